//! The two rules on how modules may use each other. Each gives a message for every breach.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::uses::Use;

/// The name that a module's own items go by among its children.
const OWN_ITEMS: &str = "self";

/// Between the children of one module: for each user and owner, the uses by it and its descendants.
type Edges<'a> = BTreeMap<(&'a str, &'a str), Vec<&'a Use>>;

/// Names the shortest circle in each group of siblings that all reach each other, and lists the group's edges.
pub fn circles(uses: &BTreeSet<Use>) -> Vec<String> {
    let mut messages = Vec::new();
    for (parent, edges) in edges_by_parent(uses) {
        let reaches = |from, to| shortest_way(&edges, from, to).is_some();
        let users: BTreeSet<&str> = edges.keys().map(|(user, _)| *user).collect();
        let groups: BTreeSet<Vec<&str>> = users
            .iter()
            .map(|one| users.iter().copied().filter(|other| reaches(one, other) && reaches(other, one)).collect())
            .collect();
        for group in groups {
            let ways = group.iter().filter_map(|member| shortest_way(&edges, member, member));
            let Some(circle) = ways.min_by_key(Vec::len) else { continue };
            let mut message = format!("a circle in `{}`: {}", name(parent), circle.join(" → "));
            for ((user, owner), uses) in &edges {
                if group.contains(user) && group.contains(owner) {
                    message += &format!("\n  {user} → {owner}: {}", examples(uses));
                }
            }
            messages.push(message);
        }
    }
    messages
}

/// Requires each child of the crate's root to use only those in lower `layers`, which are given from the top down.
pub fn breaches_of_layers(uses: &BTreeSet<Use>, layers: &[&[&str]]) -> Vec<String> {
    let depth = |module: &str| layers.iter().position(|layer| layer.contains(&module));
    let mut messages = Vec::new();
    for ((user, owner), uses) in edges_by_parent(uses).remove(&[][..]).unwrap_or_default() {
        let breach = match (depth(user), depth(owner)) {
            (None, _) => format!("`{user}` is in no layer"),
            (_, None) => format!("`{owner}` is in no layer"),
            (Some(upper), Some(lower)) if upper < lower => continue,
            _ => format!("`{owner}` is not below `{user}`"),
        };
        messages.push(format!("{breach}: {}", examples(&uses)));
    }
    messages
}

/// Puts each use under the nearest module that holds both of its ends.
fn edges_by_parent(uses: &BTreeSet<Use>) -> BTreeMap<&[String], Edges<'_>> {
    let mut parents = BTreeMap::<_, Edges>::new();
    for it in uses {
        let shared = it.user.iter().zip(&it.owner).take_while(|(user, owner)| user == owner).count();
        let [user, owner] = [&it.user, &it.owner].map(|path| path.get(shared).map_or(OWN_ITEMS, String::as_str));
        parents.entry(&it.user[..shared]).or_default().entry((user, owner)).or_default().push(it);
    }
    parents
}

/// The way has at least one edge, and includes both of its ends.
fn shortest_way<'a>(edges: &Edges<'a>, from: &'a str, to: &str) -> Option<Vec<&'a str>> {
    let mut seen = BTreeSet::new();
    let mut ways = VecDeque::from([vec![from]]);
    while let Some(way) = ways.pop_front() {
        for &(_, next) in edges.keys().filter(|(user, _)| way.last() == Some(user)) {
            let longer = [&way[..], &[next]].concat();
            if next == to {
                return Some(longer);
            }
            if seen.insert(next) {
                ways.push_back(longer);
            }
        }
    }
    None
}

fn examples(uses: &[&Use]) -> String {
    const SHOWN: usize = 4;
    let describe = |it: &&Use| format!("{} uses {}::{}", name(&it.user), name(&it.owner), it.item);
    let mut examples: Vec<String> = uses.iter().take(SHOWN).map(describe).collect();
    if uses.len() > SHOWN {
        examples.push(format!("and {} more", uses.len() - SHOWN));
    }
    examples.join(", ")
}

fn name(module: &[String]) -> String {
    if module.is_empty() { "crate".to_owned() } else { module.join("::") }
}
