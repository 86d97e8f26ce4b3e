//! An expression reads only what is known where it stands.

use super::reach::{Read, leading_to, nodes, read};
use super::sites::{Draft, Place, Site};
use crate::Spec;
use crate::chip::Subject;
use crate::expr::{Node, Operator};
use crate::symbol::{Stimulus, Symbol, Test};
use crate::yaml::{Focus, Report};

/// What may be read; each scope includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    Board,
    Design,
    State,
    Observation,
}

#[derive(Debug, thiserror::Error)]
enum Fault<'a> {
    #[error("`{0}` is not fixed by the board; only parameters, components, straps and the board may be read here")]
    NotBoard(&'a Node),
    #[error(
        "`{0}` depends on what the chip is doing; only parameters, components, straps, formulas, the board, `vin` \
         and `temperature` may be read here"
    )]
    NotDesign(&'a Node),
    #[error("`{0}` reads an observation or a transfer, which only a device or host rule may")]
    NotState(&'a Node),
    #[error("a pin's `when` may only join tests of the variant, options, ties and `.given` with and, or and not")]
    NotWiring,
    #[error("this reads one string; put it inside any, all, count, highest or lowest{0}")]
    OneString(&'static str),
}

fn needed(read: Read) -> Scope {
    match read {
        Read::Test(Test::Variant(_) | Test::Option(..) | Test::Reading(..) | Test::Tie(..))
        | Read::Value(
            Symbol::Parameter(..)
            | Symbol::Formula(_)
            | Symbol::Component(_)
            | Symbol::Nominal(_)
            | Symbol::Given(_)
            | Symbol::Strap(..)
            | Symbol::Board(_),
        ) => Scope::Board,
        Read::Value(Symbol::Stimulus(Stimulus::Vin | Stimulus::Temperature)) => Scope::Design,
        Read::Value(
            Symbol::Transfer(_) | Symbol::Seen(_) | Symbol::SeenField(_) | Symbol::Stimulus(Stimulus::Window),
        ) => Scope::Observation,
        Read::Test(_) | Read::Value(_) => Scope::State,
    }
}

fn allowed(place: Place) -> Scope {
    match place {
        Place::Wiring | Place::FormulaWhen | Place::DisputedReset => Scope::Board,
        Place::PinLimit | Place::ParameterWhen | Place::Formula | Place::Rule(Subject::Board) | Place::DerivedBoard => {
            Scope::Design
        }
        Place::Answers | Place::Comparator | Place::Ramp(_) | Place::Machine { .. } => Scope::State,
        Place::Signal | Place::Rule(Subject::Device | Subject::Host) => Scope::Observation,
    }
}

fn is_wiring(spec: &Spec, node: &Node) -> bool {
    match node {
        Node::Truth(Some(_)) | Node::Not(_) | Node::Binary(Operator::And | Operator::Or, ..) => true,
        Node::Name(_) | Node::Is(..) => matches!(
            read(spec, node),
            None | Some(
                Read::Value(Symbol::Given(_)) | Read::Test(Test::Variant(_) | Test::Option(..) | Test::Tie(..))
            )
        ),
        _ => false,
    }
}

pub(super) fn check(Draft { spec, sites }: &Draft<'_>, report: &mut Report<'_>) {
    for site @ Site { path, node, place, .. } in sites {
        let scope = allowed(*place);
        if *place == Place::Wiring && !nodes(node).all(|node| is_wiring(spec, node)) {
            report.at_value(path, Fault::NotWiring);
        } else if let Some(name) = trespasser(spec, site) {
            let fault = match scope {
                Scope::Board => Fault::NotBoard(name),
                Scope::Design => Fault::NotDesign(name),
                Scope::State | Scope::Observation => Fault::NotState(name),
            };
            report.add(path, Focus::Word(&name.to_string()), fault);
        } else if let Some(alternative) = for_all_strings(*place).filter(|_| spec.reads_one_string(node)) {
            report.at_value(path, Fault::OneString(alternative));
        }
    }
}

fn trespasser<'a>(spec: &'a Spec, site: &Site<'a>) -> Option<&'a Node> {
    match allowed(site.place) {
        Scope::Observation => None,
        // A formula that oversteps is reported where it is defined, not at each use.
        Scope::Design => {
            nodes(site.node).find(|node| read(spec, node).is_some_and(|read| needed(read) > Scope::Design))
        }
        scope => leading_to(spec, site.node, |read| needed(read) > scope),
    }
}

/// If the place has one value for all strings: what else the author could do.
fn for_all_strings(place: Place) -> Option<&'static str> {
    match place {
        Place::Signal | Place::Machine { per_string: true } | Place::Rule(Subject::Device) => None,
        Place::Machine { per_string: false } => Some(", or make the machine `per_string`"),
        _ => Some(""),
    }
}
