//! Parses expressions by precedence climbing.

use std::str::FromStr;

use super::error::{ExprError, MAX_CHARACTERS, MAX_DEPTH};
use super::lexer::Lexer;
use super::syntax::{Binding, Infix};
use super::tree::{Expr, Function, Name, Node, Relation};
use super::words::{PHRASES, Word};
use crate::text::{printable, shortened};
use crate::yaml::scalar::scalar;
use crate::{Quantity, Unit, UnknownName};

impl FromStr for Expr {
    type Err = ExprError;

    fn from_str(text: &str) -> Result<Self, ExprError> {
        if text.chars().count() > MAX_CHARACTERS {
            return Err(ExprError::TooLong);
        }
        let mut parser = Parser { lexer: Lexer::new(text), depth: 0 };
        let node = parser.expression(Binding::If)?;
        if !parser.lexer.rest().is_empty() {
            return Err(parser.unexpected("an operator"));
        }
        // A long sum is deep too, though the parser does not recurse to read it.
        if is_deeper(&node, MAX_DEPTH) {
            return Err(ExprError::TooDeep);
        }
        Ok(Self { text: text.trim().to_owned(), node })
    }
}

scalar!(Expr, ["string", "number", "boolean"], "an expression");

fn is_deeper(node: &Node, depth: usize) -> bool {
    depth == 0 || node.children().into_iter().any(|child| is_deeper(child, depth - 1))
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    depth: usize,
}

impl Parser<'_> {
    fn unexpected(&self, expected: &'static str) -> ExprError {
        match self.lexer.rest() {
            "" => ExprError::Unfinished(expected),
            rest => ExprError::Unexpected { expected, found: printable(&shortened(rest, 24)).into_owned() },
        }
    }

    fn expect(&mut self, quoted_token: &'static str) -> Result<(), ExprError> {
        if self.lexer.eat(quoted_token.trim_matches('`')) { Ok(()) } else { Err(self.unexpected(quoted_token)) }
    }

    /// Reads as much as binds at least as tightly as `loosest`.
    fn expression(&mut self, loosest: Binding) -> Result<Node, ExprError> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(ExprError::TooDeep);
        }
        let mut left = self.operand(loosest)?;
        let mut left_binding = Binding::Atom;
        while let Some((token, infix)) = self.infix() {
            let [binding, loosest_left, loosest_right] = infix.bindings();
            if binding < loosest {
                break;
            }
            if left_binding < loosest_left {
                return Err(ExprError::Chained);
            }
            self.lexer.eat(token);
            let (a, b) = (Box::new(left), Box::new(self.expression(loosest_right)?));
            left = match infix {
                Infix::Relation(relation) if token == "!=" => Node::Not(Box::new(Node::Compare(relation, a, b))),
                Infix::Relation(relation) => Node::Compare(relation, a, b),
                Infix::Operator(operator) => Node::Binary(operator, a, b),
            };
            left_binding = binding;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn infix(&self) -> Option<(&'static str, Infix)> {
        match self.lexer.peek()? {
            "!=" => Some(("!=", Infix::Relation(Relation::Equal))),
            token => Infix::SPELLINGS.into_iter().find(|&(spelling, _)| spelling == token),
        }
    }

    fn operand(&mut self, loosest: Binding) -> Result<Node, ExprError> {
        if self.lexer.eat("if") {
            let condition = self.expression(Binding::If)?;
            self.expect("`then`")?;
            let then = self.expression(Binding::If)?;
            self.expect("`else`")?;
            return Ok(Node::If(condition.into(), then.into(), self.expression(Binding::If)?.into()));
        }
        if loosest <= Binding::Not && self.lexer.eat("not") {
            return Ok(Node::Not(self.expression(Binding::Not)?.into()));
        }
        if self.lexer.eat("-") {
            return Ok(Node::Negate(self.expression(Binding::Negate)?.into()));
        }
        if self.lexer.eat("(") {
            let inner = self.expression(Binding::If)?;
            return self.expect("`)`").map(|()| inner);
        }
        self.lexer.eat("+");
        for (word, truth) in [("true", Some(true)), ("false", Some(false)), ("maybe", None)] {
            if self.lexer.eat(word) {
                return Ok(Node::Truth(truth));
            }
        }
        if let Some((_, meaning)) = PHRASES.into_iter().find(|(words, _)| self.lexer.eat_phrase(*words)) {
            return Ok(meaning());
        }
        if self.lexer.eat("forever") {
            return Ok(Node::Number(Quantity::new(f64::INFINITY, Unit::SECOND)));
        }
        if self.lexer.eat("pi") {
            return Ok(Node::Number(Quantity::new(std::f64::consts::PI, Unit::NONE)));
        }
        match self.lexer.number()? {
            Some(number) => Ok(Node::Number(number)),
            None => self.named(),
        }
    }

    fn named(&mut self) -> Result<Node, ExprError> {
        let (head, member) = self.lexer.name().ok_or_else(|| self.unexpected("a number or a name"))?;
        if member.is_none() && self.lexer.eat("(") {
            return self.call(head);
        }
        if member.is_none() && self.lexer.eat("is") {
            let mut label = self.lexer.label();
            let negated = label.is_some_and(|word| word.eq_ignore_ascii_case("not"));
            if negated {
                label = self.lexer.label();
            }
            let test = Node::Is(head.to_owned(), label.ok_or_else(|| self.unexpected("a label"))?.to_owned());
            return Ok(if negated { Node::Not(test.into()) } else { test });
        }
        Ok(Node::Name(Name { head: head.to_owned(), member: member.map(str::to_owned) }))
    }

    fn call(&mut self, name: &str) -> Result<Node, ExprError> {
        let misused = |takes| ExprError::Arguments { function: name.to_ascii_lowercase(), takes };
        if let Some((_, word)) = Word::NAMES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            return word.expand(&self.arguments()?).map_err(misused);
        }
        let all_names = Function::NAMES.map(|(known, _)| known).into_iter().chain(Word::NAMES.map(|(known, _)| known));
        let (_, function) = (Function::NAMES.into_iter().find(|(known, _)| known.eq_ignore_ascii_case(name)))
            .ok_or_else(|| UnknownName::new("function", name, all_names))?;
        let arguments = self.arguments()?;
        match (matches!(function, Function::Min | Function::Max), arguments.len()) {
            (true, 1) => Err(misused("two or more arguments")),
            (false, 2..) => Err(misused("one argument")),
            _ => Ok(Node::Call(function, arguments)),
        }
    }

    /// Reads up to the closing parenthesis.
    fn arguments(&mut self) -> Result<Vec<Node>, ExprError> {
        let mut arguments = vec![self.expression(Binding::If)?];
        while self.lexer.eat(",") {
            arguments.push(self.expression(Binding::If)?);
        }
        self.expect("`)`").map(|()| arguments)
    }
}
