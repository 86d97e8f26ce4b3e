//! The five chips. Comments name the datasheet section that a behaviour comes from.

mod max20446c;
mod mc34845;
mod sc446;
mod sc5012;
mod sgm3756;

pub use max20446c::Max20446c;
pub use mc34845::Mc34845;
pub use sc446::Sc446;
pub use sc5012::Sc5012;
pub use sgm3756::Sgm3756;
