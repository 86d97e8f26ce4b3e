//! What a verdict takes on trust: the datasheet, its errata, and the bands that stand in for missing limits.

use indexmap::IndexMap;
use ledproof_spec::chip::{Band, Parameter, Subject};
use ledproof_spec::{Board, Reliance};
use serde::{Deserialize, Serialize};

use super::rule_result::RuleResult;
use super::terms::Status;
use crate::contract_rules;

/// One chip's spec, as far as a reviewer needs it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Basis {
    /// The chip's name, as targets, rules and findings give it.
    pub chip: String,
    /// Who publishes the datasheet.
    pub vendor: String,
    /// The datasheet's title.
    pub title: String,
    /// The revision of the datasheet that the spec was written from.
    pub revision: String,
    /// The spec's file, unless it is bundled.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// Those that bear on the exercised rules, and on a design's values.
    pub errata: Vec<Erratum>,
    /// Those that the exercised rules read.
    pub assumptions: Vec<Assumption>,
    /// What the datasheet does not say, and so was not judged.
    pub silences: Vec<String>,
}

/// A place where the datasheet is wrong or contradicts itself.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Erratum {
    /// Its name in the spec, by which a board can pin one of its readings.
    pub id: String,
    /// What the datasheet says.
    pub printed: String,
    /// What the spec takes to be true in its place.
    pub adopted: String,
    /// The reason for adopting that.
    pub why: String,
    /// The section or table of the datasheet that holds the defect.
    pub source: String,
    /// Where the text cannot settle it: each reading and its meaning.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub readings: IndexMap<String, String>,
    /// The likeliest of `readings`. Something that only this reading forbids is a warning.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prefer: Option<String>,
}

/// A parameter that the datasheet does not limit on both sides, or not in all conditions. Each band is `[min, max]`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Assumption {
    /// The parameter's name in the spec.
    pub id: String,
    /// What the parameter is, in words.
    pub text: String,
    /// The section or table of the datasheet that it comes from.
    pub source: String,
    /// The symbol of the base SI unit of the numbers here.
    pub unit: String,
    /// The datasheet's `[min, typ, max]`.
    pub printed: [Option<f64>; 3],
    /// Leaving this band warns.
    pub assumed: [Option<f64>; 2],
    /// Leaving this one fails.
    pub credible: [Option<f64>; 2],
}

impl Basis {
    pub(crate) fn new(board: &Board, rules: &[RuleResult], formulas: &[&str]) -> Self {
        let spec = &board.spec;
        let erratum = |(id, erratum): (&String, &ledproof_spec::chip::Erratum)| {
            let ledproof_spec::chip::Erratum { printed, adopted, why, source, readings, prefer, .. } = erratum.clone();
            Erratum { id: id.clone(), printed, adopted, why, source, readings, prefer }
        };
        let exercised = rules.iter().filter(|rule| rule.status != Status::NotExercised);
        let mut ids: Vec<_> = exercised.map(|rule| rule.id.as_str()).collect();
        // The driver contract judges the light of a part, which the device rules describe.
        if ids.iter().any(|id| id.starts_with(contract_rules::PREFIX)) {
            ids.extend(
                spec.rules.iter().filter(|(_, rule)| rule.subject == Subject::Device).map(|(id, _)| id.as_str()),
            );
        }
        Self {
            chip: spec.chip.clone(),
            vendor: spec.source.vendor.clone(),
            title: spec.source.title.clone(),
            revision: spec.source.revision.clone(),
            file: board.spec_file.as_ref().map(|path| path.to_string_lossy().into_owned()),
            errata: Reliance::new(spec, &ids, formulas).errata().map(erratum).collect(),
            assumptions: Reliance::new(spec, &ids, &[]).parameters().filter_map(Assumption::of).collect(),
            silences: spec.silences.clone(),
        }
    }

    /// Adds `theirs` to `ours`, keeping one of each spec.
    pub(super) fn join(ours: &mut Vec<Self>, theirs: Vec<Self>) {
        for mut basis in theirs {
            let is_same = |other: &&mut Self| {
                (&other.chip, &other.revision, &other.silences) == (&basis.chip, &basis.revision, &basis.silences)
            };
            let Some(same) = ours.iter_mut().find(is_same) else {
                ours.push(basis);
                continue;
            };
            basis.errata.retain(|erratum| !same.errata.contains(erratum));
            same.errata.extend(basis.errata);
            basis.assumptions.retain(|assumption| !same.assumptions.contains(assumption));
            same.assumptions.extend(basis.assumptions);
        }
    }
}

impl Assumption {
    fn of((id, parameter): (&String, &Parameter)) -> Option<Self> {
        let number =
            |quantity: Option<ledproof_spec::Quantity>| quantity.map(|it| it.value).filter(|it| it.is_finite());
        let ends = |band: Band| [band.min, band.max].map(number);
        Some(Self {
            assumed: ends(parameter.assume?),
            id: id.clone(),
            text: parameter.text.clone(),
            source: parameter.source.clone(),
            unit: parameter.unit().to_string(),
            printed: [parameter.min, parameter.typ, parameter.max].map(number),
            credible: parameter.credible.map(ends).unwrap_or_default(),
        })
    }
}
