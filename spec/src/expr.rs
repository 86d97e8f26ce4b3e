//! The expression language of a spec.

/// An expression as written and as parsed.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub text: String,
    pub node: Node,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    Number(crate::Quantity),
    /// `true`, `false`, or `maybe` (`None`).
    Truth(Option<bool>),
    /// `name` or `name.member`; [`Spec::resolve`](crate::Spec::resolve) says what it is.
    Name(Name),
    /// `name is label`. `is not` parses as `Not` of this.
    Is(String, String),
    Negate(Box<Node>),
    Not(Box<Node>),
    Binary(Operator, Box<Node>, Box<Node>),
    Compare(Relation, Box<Node>, Box<Node>),
    /// `if a then b else c`.
    If(Box<Node>, Box<Node>, Box<Node>),
    Call(Function, Vec<Node>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub head: String,
    pub member: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// `a .. b`: any value between the two.
    Range,
    /// `a ± b`: any value within `b` of `a`.
    PlusMinus,
    And,
    Or,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
    /// `a in b`: `a` lies in the range that `b` spans.
    In,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Min,
    Max,
    Abs,
    Sqrt,
    Floor,
    /// Over the board's strings: `any`, `all` and `count` take a condition, `highest` and `lowest` a number.
    Any,
    All,
    Count,
    Highest,
    Lowest,
}
