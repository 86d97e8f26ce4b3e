//! What an expression is made of.

/// An expression as written and as parsed.
///
/// ```
/// let expr: ledproof_spec::expr::Expr = "(v_ref / r_set) * (1 +/- 2 %)".parse()?;
/// assert_eq!(expr.node.to_string(), "v_ref / r_set * (1 ± 0.02)");
/// # Ok::<(), ledproof_spec::expr::ExprError>(())
/// ```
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// Turn a `maybe` into false, and into true.
    Surely,
    Possibly,
    /// Over the board's strings: `any`, `all` and `count` take a condition, `highest` and `lowest` a number.
    Any,
    All,
    Count,
    Highest,
    Lowest,
}

impl Node {
    /// The operands, from left to right.
    pub fn children(&self) -> Vec<&Node> {
        match self {
            Self::Number(_) | Self::Truth(_) | Self::Name(_) | Self::Is(..) => Vec::new(),
            Self::Negate(a) | Self::Not(a) => vec![a],
            Self::Binary(_, a, b) | Self::Compare(_, a, b) => vec![a, b],
            Self::If(a, b, c) => vec![a, b, c],
            Self::Call(_, arguments) => arguments.iter().collect(),
        }
    }
}

impl Function {
    /// Whether the argument is taken once for each of the board's strings.
    pub fn spans_strings(self) -> bool {
        matches!(self, Self::Any | Self::All | Self::Count | Self::Highest | Self::Lowest)
    }
}
