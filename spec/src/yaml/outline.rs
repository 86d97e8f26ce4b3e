//! A first pass over a file, event by event: it enforces the limits before anything expands, and notes where each
//! key and value stands.

use std::collections::HashMap;

use saphyr_parser::{Event, Parser, StrInput};

use super::refusal::{MAX_BYTES, MAX_DEPTH, MAX_NODES, Refusal};

/// Text with every alias written out. Decoding alone can triple a file.
const MAX_EXPANDED_BYTES: usize = 4 * MAX_BYTES;

/// Lines count from 1, and columns from 0 in characters.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
}

impl Span {
    pub fn point(line: usize, column: usize) -> Self {
        Self { line, column, end_line: line, end_column: column + 1 }
    }

    /// The first place inside the span where `word` stands by itself.
    pub fn narrowed(self, text: &str, word: &str) -> Option<Self> {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut lines = text.lines().zip(1..=self.end_line).skip(self.line.saturating_sub(1));
        lines.find_map(|(content, line)| {
            let from = content.char_indices().nth(if line == self.line { self.column } else { 0 })?.0;
            let (at, _) = content.match_indices(word).find(|&(at, _)| {
                at >= from && !content[..at].ends_with(is_word) && !content[at + word.len()..].starts_with(is_word)
            })?;
            let column = content[..at].chars().count();
            Some(Self { line, column, end_line: line, end_column: column + word.chars().count() })
        })
    }
}

#[derive(Debug)]
pub(super) struct Node {
    span: Span,
    content: Content,
}

#[derive(Debug)]
enum Content {
    Scalar(String),
    Alias,
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

impl Node {
    pub fn text(&self) -> &str {
        if let Content::Scalar(text) = &self.content { text } else { "" }
    }

    /// A map's key and value, or a list's item as both.
    pub fn child(&self, name: &str) -> Option<(&Self, &Self)> {
        match &self.content {
            Content::List(items) => items.get(name.parse::<usize>().ok()?).map(|item| (item, item)),
            Content::Map(entries) => (entries.iter().find(|(key, _)| key.text() == name))
                .or_else(|| entries.iter().find(|(key, _)| key.text().eq_ignore_ascii_case(name)))
                .map(|(key, value)| (key, value)),
            // A lone value stands for a list of one.
            Content::Scalar(_) if name == "0" => Some((self, self)),
            Content::Scalar(_) | Content::Alias => None,
        }
    }

    /// The last key found along `path`, and the single value that the path ends at, if it does.
    pub fn descend(&self, path: &[impl AsRef<str>]) -> (Span, Option<Span>) {
        let (mut key, mut value) = (self, self);
        for name in path {
            let Some(child) = value.child(name.as_ref()) else { break };
            (key, value) = child;
        }
        (key.span, (!value.text().is_empty()).then_some(value.span))
    }

    /// The first span that `pick` finds in a node that starts at `start`, from the outside in.
    fn find_at(&self, start: Span, pick: &impl Fn(&Self) -> Option<Span>) -> Option<Span> {
        let is_there = (self.span.line, self.span.column) == (start.line, start.column);
        is_there.then(|| pick(self)).flatten().or_else(|| match &self.content {
            Content::List(items) => items.iter().find_map(|item| item.find_at(start, pick)),
            Content::Map(entries) => {
                entries.iter().flat_map(|(key, value)| [key, value]).find_map(|node| node.find_at(start, pick))
            }
            Content::Scalar(_) | Content::Alias => None,
        })
    }

    pub fn scalar_at(&self, start: Span) -> Option<Span> {
        self.find_at(start, &|node| matches!(node.content, Content::Scalar(_)).then_some(node.span))
    }

    /// The second key called `name`, in any letter case, of the map at `start`.
    pub fn repeated_key_at(&self, start: Span, name: &str) -> Option<Span> {
        self.find_at(start, &|node| {
            let Content::Map(entries) = &node.content else { return None };
            entries.iter().filter(|(key, _)| key.text().eq_ignore_ascii_case(name)).nth(1).map(|(key, _)| key.span)
        })
    }
}

type Scanned<T> = Result<T, (Span, Refusal)>;

pub(super) fn scan(text: &str) -> Scanned<Node> {
    for (content, line) in text.lines().zip(1..) {
        if let Some((column, c)) = content.chars().enumerate().find(|&(_, c)| c.is_control() && c != '\t') {
            return Err((Span::point(line, column), Refusal::Control(c)));
        }
    }
    let mut scanner = Scanner { parser: Parser::new_from_str(text), anchors: HashMap::new(), total: Weight::default() };
    let root = scanner.node(0)?.ok_or((Span::point(1, 0), Refusal::Empty))?;
    match scanner.node(0)? {
        Some(second) => Err((second.span, Refusal::SecondDocument)),
        None => Ok(root),
    }
}

/// What a piece of the file amounts to with its aliases written out.
#[derive(Clone, Copy, Default)]
struct Weight {
    nodes: usize,
    bytes: usize,
}

struct Scanner<'a> {
    parser: Parser<'a, StrInput<'a>>,
    anchors: HashMap<usize, Weight>,
    total: Weight,
}

impl<'a> Scanner<'a> {
    fn event(&mut self) -> Scanned<(Event<'a>, Span)> {
        loop {
            match self.parser.next() {
                Some(Ok((Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _))) => {}
                Some(Ok((event, saphyr_parser::Span { start, end, .. }))) => {
                    let span =
                        Span { line: start.line(), column: start.col(), end_line: end.line(), end_column: end.col() };
                    return Ok((event, span));
                }
                Some(Err(error)) => {
                    let too_deep = error.info().contains("recursion limit");
                    let refusal = if too_deep { Refusal::TooDeep } else { Refusal::Syntax(error.info().to_owned()) };
                    return Err((Span::point(error.marker().line(), error.marker().col()), refusal));
                }
                None => return Ok((Event::StreamEnd, Span::point(1, 0))),
            }
        }
    }

    /// The next node, or `None` at the end of what holds it.
    fn node(&mut self, depth: usize) -> Scanned<Option<Node>> {
        let (event, span) = self.event()?;
        let before = self.total;
        let (content, anchor) = match event {
            Event::Scalar(text, _, anchor, _) => {
                self.total.bytes += text.len();
                (Content::Scalar(text.into_owned()), anchor)
            }
            Event::Alias(anchor) => return self.alias(anchor, span).map(Some),
            Event::SequenceStart(..) | Event::MappingStart(..) if depth == MAX_DEPTH => {
                return Err((span, Refusal::TooDeep));
            }
            Event::SequenceStart(anchor, _) => {
                let items = std::iter::from_fn(|| self.node(depth + 1).transpose());
                (Content::List(items.collect::<Scanned<_>>()?), anchor)
            }
            Event::MappingStart(anchor, _) => (Content::Map(self.entries(depth + 1)?), anchor),
            _ => return Ok(None),
        };
        self.total.nodes += 1;
        if self.total.nodes > MAX_NODES {
            return Err((span, Refusal::TooMany));
        }
        if anchor != 0 {
            let weight = Weight { nodes: self.total.nodes - before.nodes, bytes: self.total.bytes - before.bytes };
            self.anchors.insert(anchor, weight);
        }
        Ok(Some(Node { span, content }))
    }

    fn alias(&mut self, anchor: usize, span: Span) -> Scanned<Node> {
        // An anchor has no weight yet only if this alias is inside it, and so expands for ever.
        let weight = self.anchors.get(&anchor).ok_or((span, Refusal::AliasExpansion))?;
        self.total = Weight { nodes: self.total.nodes + weight.nodes, bytes: self.total.bytes + weight.bytes };
        if self.total.nodes > MAX_NODES || self.total.bytes > MAX_EXPANDED_BYTES {
            return Err((span, Refusal::AliasExpansion));
        }
        Ok(Node { span, content: Content::Alias })
    }

    fn entries(&mut self, depth: usize) -> Scanned<Vec<(Node, Node)>> {
        let (mut entries, mut lines) = (Vec::new(), HashMap::new());
        while let Some(key) = self.node(depth)? {
            let Content::Scalar(text) = &key.content else { return Err((key.span, Refusal::ComplexKey)) };
            if let Some(first) = lines.insert(text.clone(), key.span.line) {
                return Err((key.span, Refusal::RepeatedKey { key: text.clone(), first }));
            }
            entries.extend(self.node(depth)?.map(|value| (key, value)));
        }
        Ok(entries)
    }
}
