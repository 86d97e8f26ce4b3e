//! What a chip's page holds, and in which order.

use std::fmt::Display;

use ledproof_spec::chip::{
    Band, Comparator, Example, Formula, Parameter, Ramp, Roles, Signal, StrapKey, Subject, Table,
};
use ledproof_spec::{Quantity, Spec, Unit};

use super::mermaid::diagram;
use super::page::{Block, Cell, Grid};
use super::spelling::{bits, changes, word};

const TABLES: [(Table, &str); 6] = [
    (Table::AbsoluteMaximum, "Absolute maximum ratings"),
    (Table::Recommended, "Recommended operating conditions"),
    (Table::Thermal, "Thermal ratings"),
    (Table::Electrical, "Electrical characteristics"),
    (Table::Text, "Numbers from the prose"),
    (Table::Silent, "Numbers that the datasheet does not give"),
];

const SUBJECTS: [(Subject, &str); 3] =
    [(Subject::Device, "The device"), (Subject::Host, "The host"), (Subject::Board, "The board")];

pub(super) fn outline(spec: &Spec) -> Vec<Block> {
    let source = &spec.source;
    let strings = if spec.channels == 1 { "one string".to_owned() } else { format!("{} strings", spec.channels) };
    let mut page = vec![
        Block::Heading(1, spec.chip.to_uppercase()),
        Block::Paragraph(format!(
            "Regulates {strings}. Every source below is a part of this datasheet: {}, {} ({}).",
            source.vendor, source.title, source.revision
        )),
    ];
    let sections = [
        ("Variants and options", choices(spec)),
        ("Pins", pins(spec)),
        ("Components", components(spec)),
        ("Parameters", TABLES.into_iter().flat_map(|(table, title)| parameters(spec, table, title)).collect()),
        ("Straps", straps(spec)),
        ("Formulas", formulas(spec)),
        ("Registers", registers(spec)),
        ("Behaviour", behaviour(spec, false)),
        ("What we allow for", allowances(spec)),
        ("Rules", SUBJECTS.into_iter().flat_map(|(subject, title)| rules(spec, subject, title)).collect()),
        ("Scenarios", scenarios(spec)),
        ("Derived boards", derived_boards(spec)),
        ("Roles", roles(spec)),
        ("Errata", errata(spec)),
        ("Silences", vec![Block::List(spec.silences.clone())]),
    ];
    page.extend(sections.into_iter().flat_map(|(title, blocks)| section(2, title, blocks)));
    page
}

/// The blocks under a heading, or nothing if they are all empty.
fn section(level: usize, title: &str, mut blocks: Vec<Block>) -> Vec<Block> {
    blocks.retain(|block| !block.is_empty());
    if !blocks.is_empty() {
        blocks.insert(0, Block::Heading(level, title.to_owned()));
    }
    blocks
}

fn prose(text: impl Display) -> Cell {
    Cell::Prose(text.to_string())
}

fn code(items: impl IntoIterator<Item = impl Display>) -> Cell {
    Cell::Code(items.into_iter().map(|item| item.to_string()).collect())
}

fn joined(parts: impl IntoIterator<Item = impl Display>, separator: &str) -> Cell {
    Cell::Prose(parts.into_iter().map(|part| part.to_string()).collect::<Vec<_>>().join(separator))
}

/// A spec's number with every digit. A plain number that is a share of something reads best as a percentage.
fn printed(quantity: Quantity, is_share: bool) -> String {
    match quantity.unit == Unit::NONE && is_share {
        true => format!("{} %", (quantity.value * 1e11).round() / 1e9),
        false => quantity.exact(),
    }
}

fn is_fraction(quantity: Quantity) -> bool {
    quantity.value != 0.0 && quantity.value.abs() < 1.0
}

fn choices(spec: &Spec) -> Vec<Block> {
    let all = [("variant", &spec.variants)].into_iter().chain(spec.options.iter().map(|(name, map)| (&**name, map)));
    let rows = all.flat_map(|(name, choices)| {
        choices.iter().enumerate().map(move |(at, (choice, text))| {
            vec![code([name]), code([choice]), prose(if at == 0 { "yes" } else { "" }), prose(text)]
        })
    });
    vec![Block::Table(Grid::new(&["Setting", "Choice", "Default", "Meaning"], rows))]
}

fn pins(spec: &Spec) -> Vec<Block> {
    let all = spec.pins.iter().map(|(name, pin)| {
        let fault = pin.fault.map(|level| format!("{} on a fault", word(level)));
        let role = pin.input.as_ref().map(|input| word(input.role));
        vec![joined(&pin.numbers, ", "), code([name]), joined(role.into_iter().chain(fault), ", "), prose(&pin.text)]
    });
    let inputs = spec.pins.iter().filter_map(|(name, pin)| {
        let input = pin.input.as_ref()?;
        let limits = [&input.when, &input.low, &input.high, &input.rating, &input.range].map(code);
        Some([code([name])].into_iter().chain(limits).collect())
    });
    vec![
        Block::Table(Grid::new(&["Pin", "Name", "Role", "Function"], all)),
        Block::Table(Grid::new(&["Input", "Driven when", "Low up to", "High from", "Rating", "Range"], inputs)),
    ]
}

fn components(spec: &Spec) -> Vec<Block> {
    let rows = spec.components.iter().map(|(name, component)| {
        let default = component.default.map(|default| printed(default, default.value > 0.0 && default.value <= 1.0));
        let takes = [component.unit.to_string()].into_iter().filter(|unit| !unit.is_empty());
        vec![
            code([name]),
            joined(takes.chain(component.ties.iter().cloned()), " or "),
            prose(if component.required { "required".to_owned() } else { default.unwrap_or_default() }),
            prose(&component.text),
        ]
    });
    vec![Block::Table(Grid::new(&["Name", "Takes", "Default", "Meaning"], rows))]
}

fn parameters(spec: &Spec, table: Table, title: &str) -> Vec<Block> {
    let listed = || spec.parameters.iter().filter(|(_, parameter)| parameter.table == table);
    let common_source = listed().next().map(|(_, first)| &first.source);
    let common_source = common_source.filter(|&source| listed().all(|(_, parameter)| parameter.source == *source));
    let rows = listed().map(|(name, parameter)| {
        let numbers = [parameter.min, parameter.typ, parameter.max];
        let assumed = parameter.assume.and_then(|band| band.min);
        let is_share = numbers.iter().flatten().all(|number| number.value.abs() <= 1.0)
            && assumed.is_none_or(|least| least.value < 1.0);
        let [min, typ, max] = numbers.map(|number| joined(number.map(|number| printed(number, is_share)), ""));
        let source = common_source.is_none().then(|| parameter.source.clone());
        vec![code([name]), min, typ, max, meaning(parameter, is_share, source)]
    });
    let mut blocks = vec![Block::Table(Grid::new(&["Name", "Min", "Typ", "Max", "Meaning"], rows))];
    blocks.extend(common_source.map(|source| Block::Paragraph(format!("Source: {source}."))));
    section(3, title, blocks)
}

fn meaning(parameter: &Parameter, is_share: bool, source: Option<String>) -> Cell {
    let band = |label: &str, band: Option<Band>| {
        Some(match [band?.min, band?.max].map(|side| side.map(|side| printed(side, is_share))) {
            [Some(min), Some(max)] => format!("{label} {min} to {max}"),
            [Some(min), None] => format!("{label} from {min}"),
            [None, max] => format!("{label} up to {}", max?),
        })
    };
    let conditions = parameter.conditions.as_ref().map(|conditions| format!(" ({conditions})"));
    let otherwise = parameter.otherwise.as_ref().map(|other| format!(", otherwise `{other}`"));
    let sentences = [
        Some(format!("{}{}", parameter.text, conditions.unwrap_or_default())),
        parameter.when.as_ref().map(|when| format!("Holds when `{when}`{}", otherwise.unwrap_or_default())),
        band("Assumed", parameter.assume),
        band("Credible", parameter.credible),
        source.map(|source| format!("Source: {source}")),
    ];
    joined(sentences.into_iter().flatten(), ". ")
}

fn straps(spec: &Spec) -> Vec<Block> {
    let each = spec.straps.iter().flat_map(|(name, strap)| {
        let headers = [&strap.component].into_iter().chain(strap.columns.keys()).map(String::as_str);
        let is_share = |column: usize| strap.rows.iter().any(|row| is_fraction(row.values[column]));
        let rows = strap.rows.iter().map(|row| {
            let key = match &row.at {
                StrapKey::Value(value) => value.exact(),
                StrapKey::Tie(tie) => tie.clone(),
            };
            let values = row.values.iter().enumerate().map(|(column, &value)| printed(value, is_share(column)));
            [key].into_iter().chain(values).map(prose).collect()
        });
        let table = Block::Table(Grid::new(&headers.collect::<Vec<_>>(), rows));
        section(3, &format!("`{name}`"), vec![table, Block::Paragraph(format!("Source: {}.", strap.source))])
    });
    each.collect()
}

fn formulas(spec: &Spec) -> Vec<Block> {
    let rows = spec.formulas.iter().map(|(name, formula)| {
        let Formula { text, expr, unit, when, source, .. } = formula;
        vec![code([name]), prose(text), code([expr]), prose(unit), code(when), prose(source)]
    });
    let examples = spec.formulas.iter().flat_map(|(name, formula)| {
        formula.examples.iter().map(move |Example { with, gives, source, .. }| {
            let with = with.iter().map(|(name, &value)| format!("`{name}` = {}", printed(value, is_fraction(value))));
            vec![code([name]), joined(with, ", "), prose(printed(*gives, is_fraction(*gives))), prose(source)]
        })
    });
    let mut blocks = vec![Block::Records(Grid::new(&["Name", "Meaning", "Formula", "Unit", "When", "Source"], rows))];
    let examples = Block::Table(Grid::new(&["Formula", "With", "Gives", "Source"], examples));
    blocks.extend(section(3, "Worked examples", vec![examples]));
    blocks
}

fn registers(spec: &Spec) -> Vec<Block> {
    let address = spec.i2c.iter().map(|i2c| {
        let (address, answers, source) = (i2c.address, &i2c.answers, &i2c.source);
        Block::Paragraph(format!("The chip answers I²C address {address:#04X} when `{answers}`. Source: {source}."))
    });
    let registers = spec.registers.iter().map(|(name, register)| {
        let disputed = register.disputed_reset.iter().map(|other| format!("{:#04X} if `{}`", other.reset, other.when));
        let reset = joined([format!("{:#04X}", register.reset)].into_iter().chain(disputed), ", or ");
        vec![prose(format!("{:#04X}", register.address)), code([name]), reset, prose(&register.text)]
    });
    let fields = spec.fields.iter().map(|(name, field)| {
        let access = if field.read_only { "read" } else { "read, write" };
        vec![code([name]), code(bits(field)), prose(access), prose(&field.text)]
    });
    let tables = [
        Block::Table(Grid::new(&["Address", "Name", "Reset", "Meaning"], registers)),
        Block::Table(Grid::new(&["Field", "Bits", "Access", "Meaning"], fields)),
    ];
    address.chain(tables).collect()
}

fn roles(spec: &Spec) -> Vec<Block> {
    let Roles { supply_range, led_current, led_period, power } = spec.roles();
    let power = power.map(|it| format!("`{}`, from `{}` to `{}`", it.machine, it.shutdown, it.running));
    let rows = [
        ("supply_range", code(supply_range), "The supplies that a rig keeps within"),
        ("led_current", code(led_current), "A string's current at full scale"),
        ("led_period", code(led_period), "The period at which the strings pulse"),
        ("power", joined(power, ""), "The start-up that a rig times"),
    ];
    let rows = rows.map(|(role, item, meaning)| vec![code([role]), item, prose(meaning)]);
    vec![Block::Table(Grid::new(&["Role", "Filled by", "Meaning"], rows))]
}

/// The chip's own machines, signals, comparators and ramps, or those under `allowances`.
fn behaviour(spec: &Spec, of_allowances: bool) -> Vec<Block> {
    let signals = spec.signals.iter().filter(|(_, it)| it.is_allowance == of_allowances).map(|(name, signal)| {
        let Signal { text, expr, source, .. } = signal;
        vec![code([name]), prose(text), code([expr]), prose(source)]
    });
    let comparators = spec.comparators.iter().filter(|(_, it)| it.is_allowance == of_allowances);
    let comparators = comparators.map(|(name, comparator)| {
        let Comparator { text, input, rising, hysteresis, falling, delay, source, .. } = comparator;
        let thresholds = [code([rising]), code(hysteresis), code(falling)];
        [code([name]), prose(text), code([input])]
            .into_iter()
            .chain(thresholds)
            .chain([code([delay]), prose(source)])
            .collect()
    });
    let ramps = spec.ramps.iter().filter(|(_, it)| it.is_allowance == of_allowances).map(|(name, ramp)| {
        let Ramp { text, follows, deadband, delay, time, zones, source, .. } = ramp;
        let zones = joined(zones.iter().map(|zone| format!("pace {} up to {}", zone.pace, zone.to.exact())), ", ");
        vec![code([name]), prose(text), code([follows]), code(deadband), code(delay), code(time), zones, prose(source)]
    });
    let machines =
        spec.machines.iter().filter(|(_, it)| it.is_allowance == of_allowances).flat_map(|(name, machine)| {
            let copies = machine.per_string.then_some("One copy runs for each string.");
            let source = format!("Source: {}.", machine.source);
            let sentences = [machine.text.as_str()].into_iter().chain(copies).chain([source.as_str()]);
            let note = Block::Paragraph(sentences.collect::<Vec<_>>().join(" ").trim_start().to_owned());
            section(3, &format!("State machine `{name}`"), vec![note, Block::Diagram(diagram(machine))])
        });
    let comparator_headers = ["Name", "Meaning", "Input", "Rising", "Hysteresis", "Falling", "Delay", "Source"];
    let ramp_headers = ["Name", "Meaning", "Follows", "Deadband", "Delay", "Time", "Zones", "Source"];
    let grids = [
        ("Signals", Grid::new(&["Name", "Meaning", "Value", "Source"], signals)),
        ("Comparators", Grid::new(&comparator_headers, comparators)),
        ("Ramps", Grid::new(&ramp_headers, ramps)),
    ];
    machines.chain(grids.into_iter().flat_map(|(title, grid)| section(3, title, vec![Block::Records(grid)]))).collect()
}

fn allowances(spec: &Spec) -> Vec<Block> {
    let mut blocks = behaviour(spec, true);
    if !blocks.is_empty() {
        let note = "Nothing here is a part of the chip. Each item stands for a doubt that the datasheet leaves, or for \
                    a limit of what can be measured, and so decides when a rule is judged.";
        blocks.insert(0, Block::Paragraph(note.to_owned()));
    }
    blocks
}

fn scenarios(spec: &Spec) -> Vec<Block> {
    let rows = spec.scenarios.iter().map(|(name, steps)| vec![code([name]), code(steps)]);
    vec![Block::Records(Grid::new(&["Name", "Steps"], rows))]
}

fn derived_boards(spec: &Spec) -> Vec<Block> {
    let rows = spec.derived_boards.iter().map(|(name, it)| {
        vec![code([name]), prose(&it.text), code(&it.when), code(changes(spec, it)), code(&it.steps), prose(&it.source)]
    });
    vec![Block::Records(Grid::new(&["Name", "Purpose", "When", "Changes", "Steps", "Source"], rows))]
}

fn rules(spec: &Spec, subject: Subject, title: &str) -> Vec<Block> {
    let rows = spec.rules.iter().filter(|(_, rule)| rule.subject == subject).map(|(id, rule)| {
        let checks = rule.check.iter().map(ToString::to_string).chain(rule.builtin.map(word));
        let [level, text, source] = [prose(word(rule.level)), prose(&rule.text), prose(&rule.source)];
        let holds = prose(if subject == Subject::Device { word(rule.holds) } else { String::new() });
        vec![
            code([id]),
            level,
            text,
            holds,
            code(&rule.when),
            code(&rule.after),
            code(&rule.within),
            code(checks),
            source,
        ]
    });
    let headers = ["Id", "Level", "Rule", "Holds", "When", "After", "Within", "Check", "Source"];
    section(3, title, vec![Block::Records(Grid::new(&headers, rows))])
}

fn errata(spec: &Spec) -> Vec<Block> {
    let rows = spec.errata.iter().map(|(name, erratum)| {
        let readings = erratum.readings.iter().map(|(reading, text)| {
            let is_preferred = erratum.prefer.as_ref().is_some_and(|prefer| prefer.eq_ignore_ascii_case(reading));
            format!("`{reading}`{}: {}", if is_preferred { " (preferred)" } else { "" }, text.trim_end_matches('.'))
        });
        let [printed, adopted, why] = [&erratum.printed, &erratum.adopted, &erratum.why].map(prose);
        vec![code([name]), printed, adopted, why, joined(readings, "; "), prose(&erratum.source)]
    });
    vec![Block::Records(Grid::new(&["Name", "Printed", "Adopted", "Why", "Readings", "Source"], rows))]
}
