//! The board's circuit around the subcircuit.

use std::fmt::{Display, Write};

use ledproof_oracle::{Nanos, PinName};
use ledproof_spec::board::Leds;
use ledproof_spec::{Board, Unit, UnknownName};

use super::file::{Feature, Spice};
use crate::device::capabilities::{Capabilities, FaultSwitches, PinAbility};
use crate::device::model::{ANY_TEMPERATURE, ANY_VOLTAGE, Misfit, Value};

/// How long every change takes, as SPICE has no true steps.
pub(super) const EDGE: Nanos = Nanos(4);

/// The nodes of every board, besides its input pins and sinks.
const NODES: [&str; 10] = ["gnd", "nc", "vin", "sw", "vout", "fault", "temperature", "corner", "switching", "clock"];

/// The values of the board that every circuit is made from.
pub(super) const ALWAYS_PLACED: [&str; 5] = ["leds.strings", "leds.per_string", "leds.forward", "l", "c_out"];

/// Each LED has its typical forward voltage at this many amperes.
const LED_CURRENT: f64 = 0.1;

/// The circuit's own nodes start with `lp_`, to keep them apart from the adapter file's.
pub(super) struct Circuit {
    /// Every line that is the same for all cases.
    fixed: String,
    nodes: Vec<String>,
    pub(super) pins: Vec<PinName>,
    pub(super) leds: Leds,
    pub(super) supply: f64,
    pub(super) logic: f64,
    longest_step: Nanos,
    pub(super) reads_vout: bool,
}

impl Circuit {
    pub(super) fn new(spice: &Spice, board: &Board) -> Result<Self, Misfit> {
        let inputs: Vec<_> = board.spec.pins.iter().filter(|(_, pin)| pin.input.is_some()).map(|it| it.0).collect();
        let mut known: Vec<String> = NODES.map(str::to_owned).into();
        known.extend(inputs.iter().copied().cloned());
        known.extend((1..=board.spec.channels).map(|channel| format!("sink{channel}")));
        known.extend(spice.parts.values().flat_map(|(from, to)| [from.clone(), to.clone()]));
        if let Some(unknown) = spice.nodes.iter().find(|node| !known.contains(node)) {
            return Err(UnknownName::new("node", unknown, &known).into());
        }
        let pins = inputs.iter().filter(|pin| spice.nodes.contains(pin)).filter_map(|pin| PinName::new(pin));
        let mut circuit = Self {
            fixed: String::new(),
            nodes: spice.nodes.clone(),
            pins: pins.collect(),
            leds: board.leds,
            supply: board.supply.typ,
            logic: board.logic,
            longest_step: spice.longest_step,
            reads_vout: !spice.without.contains(&Feature::Vout),
        };
        circuit.place_model(spice, board)?;
        circuit.place_parts(spice, board)?;
        circuit.place_board(board)?;
        Ok(circuit)
    }

    pub(super) fn has(&self, node: &str) -> bool {
        self.nodes.iter().any(|other| other == node)
    }

    fn place_model(&mut self, spice: &Spice, board: &Board) -> Result<(), Misfit> {
        for source in &spice.sources {
            _ = writeln!(self.fixed, ".include \"{}\"", source.display());
        }
        let mut instance = String::from("xmodel");
        for (index, node) in spice.nodes.iter().enumerate() {
            let node = if node == "nc" { format!("lp_nc{index}") } else { node.clone() };
            // A pin that nothing loads still needs a path to ground.
            _ = writeln!(self.fixed, "rlp_leak{index} {node} 0 1e12");
            _ = write!(instance, " {node}");
        }
        _ = write!(instance, " {}", spice.subcircuit);
        for (name, value) in spice.parameters.on(board)? {
            _ = match value {
                Value::Truth(truth) => write!(instance, " {name}={}", u8::from(truth)),
                Value::Integer(number) => write!(instance, " {name}={number}"),
                Value::Real(number) => write!(instance, " {name}={number:e}"),
                Value::Text(_) => return Err(Misfit::NotANumber(name.to_owned())),
            };
        }
        _ = writeln!(self.fixed, "{instance}");
        Ok(())
    }

    fn place_parts(&mut self, spice: &Spice, board: &Board) -> Result<(), Misfit> {
        let letters = [(Unit::OHM, 'r'), (Unit::FARAD, 'c'), (Unit::HENRY, 'l')];
        let letter = |unit| letters.iter().find(|(other, _)| *other == unit).map(|(_, letter)| *letter);
        let passives = || board.spec.components.iter().filter_map(|(name, it)| Some((name, letter(it.unit)?)));
        for (name, (from, to)) in &spice.parts {
            let unknown = || UnknownName::new("component", name, passives().map(|(name, _)| name));
            let (_, letter) = passives().find(|(other, _)| *other == name).ok_or_else(unknown)?;
            _ = writeln!(self.fixed, "{letter}part_{name} {from} {to} {:e}", nominal(board, name)?);
        }
        Ok(())
    }

    fn place_board(&mut self, board: &Board) -> Result<(), Misfit> {
        let (inductor, capacitor) = (nominal(board, "l")?, nominal(board, "c_out")?);
        _ = writeln!(
            self.fixed,
            "vlp_chip lp_supply vin 0\n\
             llp_boost lp_supply lp_winding {inductor:e}\n\
             rlp_winding lp_winding sw 0.1\n\
             dlp_boost sw vout lp_schottky\n\
             .model lp_schottky d(is=1e-7 n=1.05 rs=0.1)\n\
             clp_out vout 0 {capacitor:e}\n\
             rlp_bleed vout 0 1e6\n\
             blp_overload vout 0 i=v(vout)*v(lp_overload)/0.01\n\
             vlp_logic lp_logic 0 {:e}\n\
             rlp_pull_up lp_logic fault 10k",
            self.logic
        );
        // An LED is a knee and a slope, which keep it within the board's range of forward voltage.
        let forward = self.leds.forward;
        let knee = (forward.min + forward.typ) / 2.0;
        let ohms = (forward.typ - knee) / LED_CURRENT;
        for n in 1..=self.leds.strings {
            let excess = format!("uramp(v(vout,lp_cathode{n})-{knee:e}*v(lp_leds{n}))");
            _ = writeln!(
                self.fixed,
                "blp_string{n} vout lp_cathode{n} \
                 i=(1-v(lp_open{n}))*{excess}*{excess}/({excess}+0.01)/(0.1+{ohms:e}*v(lp_leds{n}))\n\
                 blp_ground{n} lp_cathode{n} 0 i=v(lp_cathode{n})*(1e-9+v(lp_ground{n})/1e-3)\n\
                 clp_wiring{n} lp_cathode{n} 0 20p\n\
                 vlp_sink{n} lp_cathode{n} sink{n} 0"
            );
        }
        Ok(())
    }

    /// The vectors that readings are made from: each string's current, and then those that the model has a node for.
    pub(super) fn vectors(&self) -> Vec<String> {
        let optional = ["fault", "switching", "clock"].into_iter().filter(|node| self.has(node));
        let currents = (1..=self.leds.strings).map(|n| format!("i(vlp_sink{n})"));
        let chip = self.has("vin").then(|| "i(vlp_chip)".to_owned());
        currents.chain(chip).chain(optional.chain(["vout"]).map(|node| format!("v({node})"))).collect()
    }

    /// The circuit driven by the lines of `stimulus`, in an analysis that runs until `end`.
    pub(super) fn netlist(&self, stimulus: &impl Display, end: Nanos) -> String {
        // If a step ends within rounding of an edge, ngspice 39 loses all that source's later edges. Round steps do.
        const ODD: f64 = 0.998_641_937;
        format!(
            "ledproof\n{}{stimulus}.options noinit noacct method=gear minbreak=1e-13\n.save {}\n.tran {step}n {}n 0 {step}n\n.end\n",
            self.fixed,
            self.vectors().join(" "),
            end.0,
            step = self.longest_step.min(end).0.max(1) as f64 * ODD,
        )
    }

    pub(super) fn capabilities(&self, spice: &Spice) -> Capabilities {
        let with = |feature| !spice.without.contains(&feature);
        let strings = |fault| (0..self.leds.strings).filter(|_| with(fault)).collect();
        let volts = with(Feature::Volts).then_some(ANY_VOLTAGE);
        let pin = |&name| PinAbility { name, pwm: Some(spice.shortest_period), volts };
        Capabilities {
            supply: with(Feature::Supply).then_some(ANY_VOLTAGE),
            supply_ramps: true,
            temperature: self.has("temperature").then_some(ANY_TEMPERATURE),
            pins: self.pins.iter().map(pin).collect(),
            faults: FaultSwitches {
                open: strings(Feature::Open),
                short: strings(Feature::Short),
                short_leds: None,
                ground: strings(Feature::Ground),
                overload: with(Feature::Overload),
            },
            jitter: EDGE,
            ..spice.budget.capabilities()
        }
    }
}

fn nominal(board: &Board, name: &str) -> Result<f64, Misfit> {
    board.component(name).map(|range| range.at(0.5)).ok_or_else(|| Misfit::NoValue(name.to_owned()))
}
