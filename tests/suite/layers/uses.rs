//! Follows each path that a module mentions, through imports and re-exports, to where its item is defined.
//!
//! A call of a method names no path, so it counts only as far as its type or trait is named.

use std::collections::BTreeSet;

use super::modules::{Modules, Segments};

/// One module's use of an item that another defines.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    pub user: Segments,
    pub owner: Segments,
    pub item: String,
}

pub fn find(modules: &Modules) -> BTreeSet<Use> {
    let mut uses = BTreeSet::new();
    for (user, module) in modules {
        for path in &module.mentions {
            let mut resolver = Resolver { modules, pending: Vec::new() };
            for target in resolver.resolve(user, path) {
                if let Target::Item { owner, item } = target {
                    uses.insert(Use { user: user.clone(), owner, item });
                }
            }
        }
        // A macro needs no import: it is in scope below its definition.
        for name in module.macro_calls.difference(&module.macros) {
            for (owner, _) in modules.iter().filter(|(_, other)| other.macros.contains(name)) {
                uses.insert(Use { user: user.clone(), owner: owner.clone(), item: format!("{name}!") });
            }
        }
    }
    uses.retain(|it| it.user != it.owner);
    uses
}

enum Target {
    Module(Segments),
    Item { owner: Segments, item: String },
    OtherCrate,
}

struct Resolver<'a> {
    modules: &'a Modules,
    /// The names that are being looked up, so that imports which lead back to themselves end.
    pending: Vec<(Segments, String)>,
}

impl Resolver<'_> {
    /// All that `path` may mean in `scope`: a module and a function can share a name.
    fn resolve(&mut self, scope: &Segments, path: &[String]) -> Vec<Target> {
        let Some((first, rest)) = path.split_first() else { return Vec::new() };
        let mut targets = match first.as_str() {
            "crate" => vec![Target::Module(Vec::new())],
            _ => self.look_up(scope, first),
        };
        for name in rest {
            // Past an item, the rest of the path is a variant or an associated item.
            let Some(module) = module_among(&targets) else { break };
            targets = self.look_up(&module, name);
            if targets.is_empty() {
                // It compiles, so a macro defines it there.
                targets.push(Target::Item { owner: module, item: name.clone() });
            }
        }
        if targets.is_empty() { vec![Target::OtherCrate] } else { targets }
    }

    fn look_up(&mut self, scope: &Segments, name: &str) -> Vec<Target> {
        match (name, scope.split_last()) {
            ("self", _) => return vec![Target::Module(scope.clone())],
            ("super", Some((_, parent))) => return vec![Target::Module(parent.to_vec())],
            _ => {}
        }
        let module = &self.modules[scope];
        let mut targets = Vec::new();
        let child = [&scope[..], &[name.to_owned()]].concat();
        if self.modules.contains_key(&child) {
            targets.push(Target::Module(child));
        }
        if module.items.contains(name) {
            targets.push(Target::Item { owner: scope.clone(), item: name.to_owned() });
        }

        let question = (scope.clone(), name.to_owned());
        if self.pending.contains(&question) {
            return targets;
        }
        self.pending.push(question);
        for (_, path) in module.imports.iter().filter(|(imported, _)| imported == name) {
            targets.extend(self.resolve(scope, path));
        }
        if targets.is_empty() {
            for glob in &module.globs {
                if let Some(source) = module_among(&self.resolve(scope, glob)) {
                    targets.extend(self.look_up(&source, name));
                }
            }
        }
        self.pending.pop();
        targets
    }
}

fn module_among(targets: &[Target]) -> Option<Segments> {
    targets.iter().find_map(|target| match target {
        Target::Module(path) => Some(path.clone()),
        _ => None,
    })
}
