//! Items that are found by name.

use indexmap::IndexMap;

/// Named items, in the file's order.
pub type Map<T> = IndexMap<String, T>;

/// The position, spelling and value of the item called `name` in any letter case.
pub fn find<'a, T>(map: &'a Map<T>, name: &str) -> Option<(usize, &'a String, &'a T)> {
    map.get_full(name).or_else(|| {
        let (index, (key, value)) = map.iter().enumerate().find(|(_, (key, _))| key.eq_ignore_ascii_case(name))?;
        Some((index, key, value))
    })
}
