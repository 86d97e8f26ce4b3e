//! What the starter model of `ledproof init` leaves out.

use ledproof::adapters::{Capabilities, PinAbility, Simulator};
use ledproof::oracle::{Corner, Drive, Observation, PinName, Step, StringReading};
use ledproof::report::Level;
use ledproof::spec::Interval;
use ledproof::{Board, Error, Suite};

const CASES: u64 = 30;
const REASON: &str = "The starter model does not do this yet";

/// The behaviour of every template for a device: the strings are lit while every input is high.
#[derive(Clone)]
struct Starter {
    capabilities: Capabilities,
    strings: usize,
    amperes: f64,
    high: Vec<PinName>,
}

impl Simulator for Starter {
    fn capabilities(&self) -> &Capabilities {
        &self.capabilities
    }

    fn reset(&mut self, _: Corner) {
        self.high.clear();
    }

    fn apply(&mut self, step: &Step) -> Option<Observation> {
        if let Step::Pin(pin, drive) = *step {
            self.high.retain(|other| *other != pin);
            self.high.extend((drive == Drive::High).then_some(pin));
        }
        let amperes = if self.high.len() == self.capabilities.pins.len() { self.amperes } else { 0.0 };
        let string = StringReading { current: Some(Interval::point(amperes)), ..StringReading::default() };
        step.is_observed().then(|| Observation { strings: vec![string; self.strings], ..Observation::default() })
    }
}

/// The lines that waive, in a board's file, each rule that the starter fails. It lights at once, which no real chip does.
pub fn waivers(board: &Board, pins: &[String], amperes: f64) -> Result<String, Error> {
    let pins = pins.iter().filter_map(|pin| PinName::new(pin)).map(|name| PinAbility { name, pwm: None, volts: None });
    let capabilities = Capabilities { pins: pins.collect(), ..Capabilities::default() };
    let starter = Starter { capabilities, strings: board.leds.strings, amperes, high: Vec::new() };
    let mut board = board.clone();
    // One failure may hide another until it is waived.
    loop {
        let report = Suite::new(&board)?.cases(CASES).test_device_with(|_| Ok(Box::new(starter.clone())))?;
        let (failures, waived) =
            (report.findings.into_iter().filter(|it| it.level == Level::Fail), board.waivers.len());
        board.waivers.extend(failures.map(|finding| (finding.rule, REASON.to_owned())));
        if board.waivers.len() == waived {
            break;
        }
    }
    let lines: String = board.waivers.keys().map(|rule| format!("  {rule}: {REASON}\n")).collect();
    Ok(if lines.is_empty() { lines } else { format!("waivers: # delete each one as your model grows\n{lines}") })
}
