//! Lists `chips/` and `boards/`, so that bundling a chip takes no Rust.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut code = String::new();
    for (folder, constant) in [("chips", "CHIP"), ("boards", "BOARD")] {
        println!("cargo::rerun-if-changed={folder}");
        let mut names: Vec<String> = (fs::read_dir(folder).into_iter().flatten().flatten())
            .filter_map(|entry| Some(entry.file_name().to_str()?.strip_suffix(".yaml")?.to_owned()))
            .filter(|name| !name.starts_with('.'))
            .collect();
        names.sort();
        writeln!(code, "const {constant}_NAMES: [&str; {}] = {names:?};", names.len())?;
        writeln!(code, "const {constant}_TEXTS: [&str; {}] = [", names.len())?;
        for name in &names {
            let file = format!("/{folder}/{name}.yaml");
            writeln!(code, "    include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {file:?})),")?;
        }
        writeln!(code, "];")?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("bundled.rs"), code)?)
}
