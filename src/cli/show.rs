//! `ledproof show`

use std::path::Path;
use std::sync::Arc;

use ledproof::spec::text::printable;
use ledproof::spec::yaml::{Document, Kind};
use ledproof::spec::{Error, Spec};
use ledproof::{Board, describe};
use serde_json::json;

use crate::output::{Failure, print};

/// Print a chip's pins, parameters, formulas, registers, state machines, rules and errata; or list the chips.
#[derive(clap::Args)]
pub struct Arguments {
    /// A chip's name, or a spec or board file.
    chip: Option<String>,
    /// How to print it.
    #[arg(long, value_enum, default_value_t, requires_ifs = [("markdown", "chip"), ("mermaid", "chip")])]
    format: View,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum View {
    #[default]
    Text,
    /// One object, with numbers in base SI units.
    Json,
    /// The chip's page of the manual.
    Markdown,
    /// Only the state machines, each as a fenced Mermaid diagram.
    Mermaid,
}

/// What a CHIP argument names.
pub enum Chip {
    OnBoard(Box<Board>),
    Alone(Arc<Spec>),
}

impl Chip {
    /// A bundled chip comes on its reference board.
    pub fn load(argument: &str) -> Result<Self, Error> {
        let path = Path::new(argument);
        if Spec::bundled_text(argument).is_none() && path.is_file() && Document::read(path)?.kind()? == Kind::Spec {
            return Ok(Self::Alone(Arc::new(Spec::load(path)?)));
        }
        Ok(Self::OnBoard(Box::new(Board::load(argument)?)))
    }
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let spec = match arguments.chip.as_deref().map(Chip::load).transpose()? {
        Some(Chip::OnBoard(board)) => board.spec,
        Some(Chip::Alone(spec)) => spec,
        None => return print(list(arguments.format)?).map(|()| 0),
    };
    let diagram = |(name, diagram): (String, String)| format!("{}\n\n```mermaid\n{diagram}```\n\n", printable(&name));
    print(match arguments.format {
        View::Text => describe::text(&spec),
        View::Json => format!("{:#}\n", describe::json(&spec)),
        View::Markdown => describe::markdown(&spec),
        View::Mermaid => describe::mermaid(&spec).into_iter().map(diagram).collect(),
    })?;
    Ok(0)
}

fn list(view: View) -> Result<String, Error> {
    let specs = Spec::bundled_names().iter().map(|name| Spec::bundled(name)).collect::<Result<Vec<_>, _>>()?;
    let variants = |spec: &Spec| spec.variants.keys().cloned().collect::<Vec<_>>();
    if view == View::Json {
        let chips = specs.iter().map(|spec| {
            json!({ "id": spec.chip, "vendor": spec.source.vendor, "channels": spec.channels, "variants": variants(spec) })
        });
        return Ok(format!("{:#}\n", json!({ "format": 1, "chips": chips.collect::<Vec<_>>() })));
    }
    let row = |spec: &Arc<Spec>| {
        vec![spec.chip.clone(), spec.source.vendor.clone(), spec.channels.to_string(), variants(spec).join(", ")]
    };
    let headers = ["Chip", "Vendor", "Strings", "Variants"].map(str::to_owned).to_vec();
    Ok(describe::columns(&[headers].into_iter().chain(specs.iter().map(row)).collect::<Vec<_>>()))
}
