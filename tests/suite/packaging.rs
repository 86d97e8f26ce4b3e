//! What comes with the command: its help and completions. `.ci/package` checks the installs.

use crate::folder::Folder;

fn commands(folder: &Folder) -> Vec<String> {
    let help = folder.run(&["--help"]).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").map(str::to_owned).collect()
}

#[test]
fn the_help_of_every_command_ends_with_examples() {
    let folder = Folder::new();
    assert!(commands(&folder).contains(&"test".to_owned()));
    for command in commands(&folder) {
        let help = folder.run(&[&command, "--help"]).stdout;
        let (_, examples) = help.split_once("Examples:").unwrap();
        assert!(examples.contains(&format!("\n  ledproof {command} ")), "{help}");
    }
}

#[test]
fn each_shell_gets_every_command_and_flag_completed() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "elvish", "PowerShell"] {
        let script = folder.run(&["completions", shell]);
        commands(&folder).into_iter().chain(["cases-dir".to_owned()]).for_each(|word| script.assert(0, &word));
    }
}

#[test]
#[ignore = "needs bash"]
fn bash_completes_a_flag() {
    let script = r#"source <("$0" completions bash); COMP_WORDS=(ledproof test --stri); COMP_CWORD=2
        _ledproof ledproof --stri test; echo "${COMPREPLY[@]}""#;
    let output = std::process::Command::new("bash").args(["-c", script, crate::folder::LEDPROOF]).output();
    assert_eq!(output.unwrap().stdout, b"--strict\n");
}
