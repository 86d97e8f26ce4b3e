mod linux;
mod scpi;

use super::description::Rig;
use crate::AdapterSource;

fn rig(keys: &str) -> Rig {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rig.yaml");
    std::fs::write(&path, format!("format: 1\nkind: rig\n{keys}")).unwrap();
    AdapterSource::parse(path.to_str().unwrap()).unwrap().rig().unwrap().clone()
}
