//! The fault lists, the models and the scripts in `tests/scripts` agree with each other.

use crate::script::{CHIPS, agree, answers, dialogue, read};

fn rows(path: &str) -> Vec<Vec<String>> {
    read(path).lines().map(|line| line.split('\t').map(Into::into).collect()).collect()
}

/// Each fault's name and the script that shows it.
pub fn scripts(chip: &str) -> Vec<(String, String)> {
    rows(&format!("tests/scripts/{chip}.tsv")).into_iter().map(|row| (row[0].clone(), row[1].clone())).collect()
}

#[test]
fn the_listed_faults_are_the_implemented_ones() {
    for chip in CHIPS {
        let mut rows = rows(&format!("faults/{chip}.tsv"));
        assert_eq!(rows.remove(0), ["name", "kind", "source", "what"]);
        assert_eq!(rows.len(), 24);
        assert!(rows.iter().all(|row| row.len() == 4 && ["limit", "missing", "typical"].contains(&row[1].as_str())));
        let listed: Vec<_> = rows.iter().map(|row| row[0].clone()).collect();
        assert_eq!(listed, outside_models::fault_names(chip));
        assert_eq!(listed, scripts(chip).into_iter().map(|(name, _)| name).collect::<Vec<_>>());
    }
}

#[test]
fn every_fault_changes_an_answer_by_more_than_two_percent() {
    let mut hidden = Vec::new();
    for chip in CHIPS {
        for (name, script) in scripts(chip) {
            if agree(&answers(chip, "typ", None, &script), &answers(chip, "typ", Some(&name), &script), 0.02, 0.0) {
                hidden.push((chip, name));
            }
        }
    }
    assert!(hidden.is_empty(), "{hidden:?}");
}

#[test]
fn an_unknown_fault_is_refused() {
    assert!(dialogue("sc446", "typ", Some("no-such-fault"), "").starts_with("error "));
}
