//! No modules use each other in a circle, and the adapters keep to their layers.
//!
//! At each level of a crate's tree, a module stands for all its descendants, and their parent's own items are one more
//! sibling, called `self`. A use counts towards the module that defines the item, whatever re-exports it.

mod modules;
mod rules;
mod uses;

use std::collections::BTreeSet;
use std::path::Path;

use uses::Use;

/// From the top down.
const ADAPTER_LAYERS: &[&[&str]] = &[&["file"], &["rig"], &["device", "host", "capture"], &["support"]];

fn uses_in_crate(root: &str) -> BTreeSet<Use> {
    let uses = uses::find(&modules::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root)));
    assert!(!uses.is_empty(), "no module of {root} seems to use another");
    uses
}

#[track_caller]
fn assert_none(breaches: &[String]) {
    assert!(breaches.is_empty(), "\n{}", breaches.join("\n"));
}

#[test]
fn the_spec_crate_has_no_circle() {
    assert_none(&rules::circles(&uses_in_crate("spec/src/lib.rs")));
}

#[test]
fn the_oracle_has_no_circle() {
    assert_none(&rules::circles(&uses_in_crate("oracle/src/lib.rs")));
}

#[test]
fn the_adapters_have_no_circle() {
    assert_none(&rules::circles(&uses_in_crate("adapters/src/lib.rs")));
}

#[test]
fn the_library_has_no_circle() {
    assert_none(&rules::circles(&uses_in_crate("src/lib.rs")));
}

#[test]
fn the_command_has_no_circle() {
    assert_none(&rules::circles(&uses_in_crate("src/cli/main.rs")));
}

#[test]
fn each_adapter_stands_only_on_the_layers_below_it() {
    assert_none(&rules::breaches_of_layers(&uses_in_crate("adapters/src/lib.rs"), ADAPTER_LAYERS));
}

/// The uses in a crate of these files, of which the first is its root.
fn uses_in_files(files: &[(&str, &str)]) -> BTreeSet<Use> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let file = folder.path().join(name);
        std::fs::create_dir_all(file.parent().unwrap()).unwrap();
        std::fs::write(file, text).unwrap();
    }
    uses::find(&modules::read(&folder.path().join(files[0].0)))
}

/// The first line of each message.
fn circles_in(source: &str) -> Vec<String> {
    let circles = rules::circles(&uses_in_files(&[("lib.rs", source)]));
    circles.iter().map(|message| message.lines().next().unwrap().to_owned()).collect()
}

#[test]
fn a_circle_across_files_is_named_with_the_uses_that_make_it() {
    let uses = uses_in_files(&[
        ("lib.rs", "mod a; mod b; mod c; mod outside;"),
        ("a.rs", "mod inner; pub struct A;"),
        ("a/inner.rs", "use crate::b::B;"),
        ("b/mod.rs", "pub struct B(crate::c::C);"),
        ("c.rs", "pub struct C(super::a::A);"),
        ("outside.rs", "use crate::a::A;"),
    ]);
    let expected = "a circle in `crate`: a → b → c → a
  a → b: a::inner uses b::B
  b → c: b uses c::C
  c → a: c uses a::A";
    assert_eq!(rules::circles(&uses), [expected]);
}

/// The circles when `a` uses `b`, and `b` also holds `code`.
fn circles_if_b_holds(code: &str) -> Vec<String> {
    circles_in(&format!(
        "pub use a::{{A as Renamed, a}};
         #[macro_use] mod a {{ use crate::b::B; pub struct A; pub fn a() {{}} macro_rules! of_a {{ () => {{}} }} }}
         mod b {{ pub struct B; {code} }}"
    ))
}

#[test]
fn every_way_of_naming_an_item_closes_a_circle() {
    for code in [
        "use crate::a::A;",
        "use super::{a::{A as _}};",
        "use crate::Renamed;",
        "use crate::a::{self as other}; type T = other::A;",
        "use crate::a::*; type T = Vec<A>;",
        "use super::*; type T = Renamed;",
        "pub use crate::a::A; type T = A;",
        "fn f() { crate::a() }",
        "fn f() { use crate::a::A; }",
        "fn f() { println!(\"{}\", (0..crate::a::A::SIZE).len()) }",
        "fn f() { of_a!() }",
        "#[derive(Deserialize)] struct S(#[serde(default = \"crate::a::a\")] ());",
        "#[cfg(not(test))] use crate::a::A;",
        "#[cfg(feature = \"test\")] use crate::a::A;",
        "mod deeper { use super::super::a::A; }",
    ] {
        assert_eq!(circles_if_b_holds(code), ["a circle in `crate`: a → b → a"], "{code}");
    }
}

#[test]
fn tests_doc_links_and_re_exports_close_no_circle() {
    for code in [
        "#[cfg(test)] mod tests { use crate::a::A; }",
        "#[cfg(all(unix, test))] use crate::a::A;",
        "impl B { #[cfg(test)] fn f(_: crate::a::A) {} }",
        "/** See [`crate::a::A`]. */ struct S;",
        "pub use crate::a::A;",
        "use other_crate::a::A;",
    ] {
        assert_eq!(circles_if_b_holds(code), [""; 0], "{code}");
    }
}

#[test]
fn a_parents_own_items_are_one_more_sibling() {
    let child = "mod child { pub struct Child(super::Shared); } pub use child::Child; struct Shared;";
    assert_eq!(circles_in(&format!("mod parent {{ {child} }}")), [""; 0]);
    assert_eq!(
        circles_in(&format!("mod parent {{ {child} fn make() -> Child {{}} }}")),
        ["a circle in `parent`: child → self → child"]
    );
}

#[test]
fn a_use_upwards_sideways_or_outside_the_layers_is_refused() {
    let source = "mod file { pub struct File(crate::support::Support); }
        mod device { pub struct Device(crate::host::Host); }
        mod host { pub struct Host(crate::stray::Stray); }
        mod support { pub struct Support(crate::file::File); }
        mod stray { pub struct Stray; }";
    assert_eq!(
        rules::breaches_of_layers(&uses_in_files(&[("lib.rs", source)]), ADAPTER_LAYERS),
        [
            "`host` is not below `device`: device uses host::Host",
            "`stray` is in no layer: host uses stray::Stray",
            "`file` is not below `support`: support uses file::File",
        ]
    );
}
