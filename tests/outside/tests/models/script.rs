//! Compact scripts: protocol lines joined by `;`, whose numbers may carry a unit.
//!
//! `board` lines amend the chip's sample greeting. `see TIME` waits and then reads that instant.

use std::fmt::Write;

pub const CHIPS: [&str; 5] = ["sgm3756", "sc446", "mc34845", "max20446c", "sc5012"];
pub const CORNERS: [&str; 7] = ["min", "typ", "max", "mixed 1", "mixed 2", "mixed 3", "mixed 4294967295"];

pub fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Steps that bring the chip to full, steady light.
pub fn lit(chip: &str) -> &'static str {
    match chip {
        "sgm3756" => "high ctrl; wait 20ms",
        "max20446c" => "high en; high dim; wait 1s",
        "sc5012" => "high en; high pwmi; write 2 255; wait 200ms",
        _ => "high en; high pwm; wait 100ms",
    }
}

fn in_protocol_units(word: &str) -> String {
    let units = [("us", 1e3), ("ms", 1e6), ("s", 1e9), ("V", 1e6), ("C", 1e3)];
    let scaled = |(unit, scale): (&str, f64)| Some(word.strip_suffix(unit)?.parse::<f64>().ok()? * scale);
    units.into_iter().find_map(scaled).map_or(word.into(), |value| (value.round() as i64).to_string())
}

/// Everything that the device says. `lit`, `write REGISTER BYTE` and `read REGISTER` are shorthands.
pub fn dialogue(chip: &str, corner: &str, fault: Option<&str>, script: &str) -> String {
    let mut greeting = read(&format!("tests/greetings/{chip}.txt")).replace("begin\n", "");
    let mut steps = String::new();
    for line in script.split(';').flat_map(|line| if line.trim() == "lit" { lit(chip) } else { line }.split(';')) {
        let words: Vec<_> = line.split_whitespace().map(in_protocol_units).collect();
        let Some((verb, rest)) = words.split_first() else { continue };
        let rest = rest.join(" ");
        match verb.as_str() {
            "board" => writeln!(greeting, "board {rest}"),
            "see" => writeln!(steps, "wait {rest}\nobserve 0"),
            "write" => writeln!(steps, "i2c 47 2500 0 2 {rest}"),
            "read" => writeln!(steps, "i2c 47 2500 1 1 {rest}"),
            _ => writeln!(steps, "{verb} {rest}"),
        }
        .unwrap();
    }
    let mut output = Vec::new();
    let input = format!("{greeting}begin\ncase {corner}\n{steps}end\n");
    // A failure shows as an `error` line.
    let _ = outside_models::serve(input.as_bytes(), &mut output, fault);
    String::from_utf8(output).unwrap()
}

/// The answers of a case that must run to its end.
pub fn answers(chip: &str, corner: &str, fault: Option<&str>, script: &str) -> Vec<String> {
    let said = dialogue(chip, corner, fault, script);
    assert!(said.ends_with("done\n"), "{chip}: {script}: {said}");
    said.lines().skip_while(|line| *line != "ready").skip(1).filter(|line| *line != "done").map(Into::into).collect()
}

/// One value of a reading in an answer, in the protocol's unit.
pub fn value(answer: &str, reading: &str, index: usize) -> f64 {
    let word = answer.split(' ').skip_while(|word| *word != reading).nth(index + 1);
    word.and_then(|word| word.parse().ok()).unwrap_or_else(|| panic!("no {reading} {index} in {answer}"))
}

/// Whether two lists of answers agree, with numbers allowed to differ by `relative` and by `absolute`.
pub fn agree(ours: &[String], theirs: &[String], relative: f64, absolute: f64) -> bool {
    let same_word = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        (Ok(a), Ok(b)) if a.max(b) > 255.0 => (a - b).abs() <= absolute + relative * a.max(b),
        _ => a == b,
    };
    ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| a.split(' ').zip(b.split(' ')).all(same_word))
}
