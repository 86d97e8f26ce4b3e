//! What a board cannot answer.

use ledproof_spec::UnknownName;
use ledproof_spec::expr::Expr;

/// Why a formula has no value, or a rule was not exercised.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unavailable {
    /// The board does not give these.
    #[error("needs {}", .0.join(", "))]
    Missing(Vec<String>),
    /// This condition is false on the board.
    #[error("applies only when {0}")]
    NotApplicable(String),
    #[error(transparent)]
    Unknown(#[from] UnknownName),
}

impl Unavailable {
    pub(super) fn not_applicable(when: &Option<Expr>) -> Self {
        Self::NotApplicable(when.as_ref().map(Expr::to_string).unwrap_or_default())
    }

    /// Both reasons as one. It is no use listing the parts of something that does not apply.
    pub(super) fn after(self, earlier: Option<Self>) -> Self {
        match (earlier, self) {
            (Some(Self::Missing(mut names)), Self::Missing(mut more)) => {
                more.retain(|name| !names.contains(name));
                names.append(&mut more);
                Self::Missing(names)
            }
            (None | Some(Self::Missing(_)), reason) | (Some(reason), _) => reason,
        }
    }
}
