use std::path::Path;
use std::{env, fs};

use ledproof_spec::schema;
use serde_json::Value;

fn schemas() -> [(&'static str, String); 2] {
    [("spec", schema::spec()), ("board", schema::board())]
}

#[test]
fn the_committed_schemas_are_current() {
    for (name, generated) in schemas() {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("schema/{name}.schema.json"));
        if env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(&path, &generated).unwrap();
        }
        let committed = fs::read_to_string(&path).unwrap();
        assert!(committed.lines().eq(generated.lines()), "{} is stale: rerun with INSTA_UPDATE=always", path.display());
    }
}

#[test]
fn every_key_is_documented() {
    for (name, generated) in schemas() {
        let root: Value = serde_json::from_str(&generated).unwrap();
        let objects = root["definitions"].as_object().unwrap().values().chain([&root]);
        let keys: Vec<_> = objects.filter_map(|object| object["properties"].as_object()).flatten().collect();
        assert!(keys.len() > 15);
        for (key, property) in keys {
            assert!(property["description"].is_string(), "{name}: `{key}` has no description");
        }
    }
}
