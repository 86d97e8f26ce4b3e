//! Reads a crate's source into its modules: what each defines, imports and mentions.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, ExprLit, ImplItem, Item, Lit, Meta, Token, UseTree, Visibility};

/// The segments of a path. A module is known by its path from the crate's root, which itself has none.
pub type Segments = Vec<String>;

pub type Modules = BTreeMap<Segments, Module>;

#[derive(Default)]
pub struct Module {
    pub items: BTreeSet<String>,
    pub macros: BTreeSet<String>,
    /// Each name that a `use` brings in, with the path as it is written.
    pub imports: Vec<(String, Segments)>,
    pub globs: Vec<Segments>,
    /// The paths in its code and in its private imports. A re-export is not among them.
    pub mentions: BTreeSet<Segments>,
    pub macro_calls: BTreeSet<String>,
}

/// Reads the crate whose root is the file `root`, without its `#[cfg(test)]` code.
pub fn read(root: &Path) -> Modules {
    let mut modules = Modules::new();
    add(&mut modules, Vec::new(), &parse(root), root.parent().unwrap());
    modules
}

fn parse(file: &Path) -> Vec<Item> {
    let text = fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    syn::parse_file(&text).unwrap_or_else(|error| panic!("{}: {error}", file.display())).items
}

/// Adds a module and its descendants, whose files are in `folder`.
fn add(modules: &mut Modules, path: Segments, items: &[Item], folder: &Path) {
    // A module that has a file for each platform is the sum of them.
    let mut module = modules.remove(&path).unwrap_or_default();
    for item in items.iter().filter(|item| !is_for_tests(describe(item).0)) {
        let Item::Mod(child) = item else {
            module.items.extend(describe(item).1.map(ToString::to_string));
            module.visit_item(item);
            continue;
        };
        let name = child.ident.to_string();
        let child_path = [&path[..], std::slice::from_ref(&name)].concat();
        let child_folder = folder.join(&name);
        if let Some((_, items)) = &child.content {
            add(modules, child_path, items, &child_folder);
            continue;
        }
        let mut files: Vec<_> = child.attrs.iter().filter_map(named_file).map(|file| folder.join(file)).collect();
        if files.is_empty() {
            let beside = child_folder.with_extension("rs");
            files.push(if beside.exists() { beside } else { child_folder.join("mod.rs") });
        }
        for file in files {
            add(modules, child_path.clone(), &parse(&file), &child_folder);
        }
    }
    modules.insert(path, module);
}

/// The file that a `#[path]` names, be it inside a `#[cfg_attr]`.
fn named_file(attribute: &Attribute) -> Option<String> {
    let inner = attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).unwrap_or_default();
    let path = inner.iter().chain([&attribute.meta]).find(|meta| meta.path().is_ident("path"))?;
    match &path.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(file), .. }) => Some(file.value()),
        _ => None,
    }
}

/// An item's attributes, and the name that it defines.
fn describe(item: &Item) -> (&[Attribute], Option<&syn::Ident>) {
    match item {
        Item::Const(item) => (&item.attrs, Some(&item.ident)),
        Item::Enum(item) => (&item.attrs, Some(&item.ident)),
        Item::Fn(item) => (&item.attrs, Some(&item.sig.ident)),
        Item::Static(item) => (&item.attrs, Some(&item.ident)),
        Item::Struct(item) => (&item.attrs, Some(&item.ident)),
        Item::Trait(item) => (&item.attrs, Some(&item.ident)),
        Item::Type(item) => (&item.attrs, Some(&item.ident)),
        Item::Union(item) => (&item.attrs, Some(&item.ident)),
        Item::Macro(item) => (&item.attrs, item.ident.as_ref()),
        Item::Impl(item) => (&item.attrs, None),
        Item::Mod(item) => (&item.attrs, None),
        Item::Use(item) => (&item.attrs, None),
        _ => (&[], None),
    }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    fn needs_test(condition: &Meta) -> bool {
        match condition {
            Meta::Path(path) => path.is_ident("test"),
            Meta::List(list) if list.path.is_ident("cfg") || list.path.is_ident("all") => list
                .parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)
                .is_ok_and(|conditions| conditions.iter().any(needs_test)),
            _ => false,
        }
    }
    attributes.iter().any(|attribute| attribute.path().is_ident("cfg") && needs_test(&attribute.meta))
}

impl Module {
    fn import(&mut self, mut path: Segments, tree: &UseTree, is_private: bool) {
        let (last, name) = match tree {
            UseTree::Path(tree) => {
                path.push(tree.ident.to_string());
                return self.import(path, &tree.tree, is_private);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(path.clone(), tree, is_private));
            }
            UseTree::Glob(_) => return self.globs.push(path),
            UseTree::Name(tree) => (&tree.ident, None),
            UseTree::Rename(tree) => (&tree.ident, Some(tree.rename.to_string())),
        };
        if last != "self" {
            path.push(last.to_string());
        }
        if is_private {
            self.mentions.insert(path.clone());
        }
        self.imports.push((name.unwrap_or_else(|| path[path.len() - 1].clone()), path));
    }

    /// Finds the paths in the arguments of a macro or an attribute, which have no syntax tree.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let is = |token: &TokenTree, mark| matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark);
        let mut path = Segments::new();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Group(group) => self.scan(group.stream()),
                TokenTree::Ident(name) => match &tokens[..index] {
                    [.., first, second] if is(first, ':') && is(second, ':') => path.push(name.to_string()),
                    // A field or a method, unless the dot is the second of a range.
                    [.., before, dot] if is(dot, '.') && !is(before, '.') => {}
                    _ => {
                        self.mentions.insert(std::mem::replace(&mut path, vec![name.to_string()]));
                    }
                },
                // As in `#[serde(with = "crate::text")]`.
                TokenTree::Literal(literal) => {
                    if let Ok(path) = syn::parse_str::<syn::Path>(literal.to_string().trim_matches('"'))
                        && path.segments.len() > 1
                    {
                        self.visit_path(&path);
                    }
                }
                TokenTree::Punct(_) => {}
            }
        }
        self.mentions.insert(path);
    }
}

impl Visit<'_> for Module {
    fn visit_impl_item(&mut self, item: &ImplItem) {
        if !matches!(item, ImplItem::Fn(function) if is_for_tests(&function.attrs)) {
            visit::visit_impl_item(self, item);
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(Vec::new(), &item.tree, matches!(item.vis, Visibility::Inherited));
    }

    fn visit_item_macro(&mut self, item: &syn::ItemMacro) {
        self.macros.extend(item.ident.as_ref().map(ToString::to_string));
        self.visit_macro(&item.mac);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.macro_calls.extend(call.path.get_ident().map(ToString::to_string));
        self.visit_path(&call.path);
        self.scan(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        if let Meta::List(list) = &attribute.meta {
            self.scan(list.tokens.clone());
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.mentions.insert(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        visit::visit_path(self, path);
    }
}
