//! Each page under `docs/chips` is what its spec generates.

use std::fs;
use std::path::Path;

use ledproof_spec::Spec;

const REGENERATE: &str = "UPDATE_DOCS=1 cargo test --test suite chip_docs";

#[test]
fn the_page_of_each_chip_is_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/chips");
    for chip in Spec::bundled_names() {
        let body = ledproof::describe::markdown(&Spec::bundled(chip).unwrap());
        let page = format!("<!-- Generated from spec/chips/{chip}.yaml by: {REGENERATE} -->\n\n{body}");
        let path = folder.join(format!("{chip}.md"));
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::create_dir_all(&folder).unwrap();
            fs::write(&path, &page).unwrap();
        }
        let saved = fs::read_to_string(&path).unwrap_or_default().replace("\r\n", "\n");
        assert!(saved == page, "docs/chips/{chip}.md is out of date; run: {REGENERATE}");
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), Spec::bundled_names().len(), "a page has no spec");
}
