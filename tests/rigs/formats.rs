//! A rig file of format 1 still opens.

const SAMPLE: &str = include_str!("../formats/1/rig.yaml");

#[test]
fn the_sample_opens_in_utf_8_and_utf_16_and_a_newer_one_asks_for_an_upgrade() {
    let folder = tempfile::tempdir().unwrap();
    let lint = |bytes: &[u8]| {
        let file = folder.path().join("rig.yaml");
        std::fs::write(&file, bytes).unwrap();
        ledproof::lint(&file).map_err(|error| error.to_string())
    };
    assert_eq!(lint(SAMPLE.as_bytes()), Ok(Vec::new()));
    assert_eq!(lint(&SAMPLE.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), Ok(Vec::new()));
    assert!(lint(SAMPLE.replace("format: 1", "format: 2").as_bytes()).unwrap_err().contains("upgrade ledproof"));
}
