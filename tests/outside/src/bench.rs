//! One case: a chip on its board, carried from event to event.

use crate::board::Board;
use crate::chip::{Chip, Drive, Interface};
use crate::corner::Corner;
use crate::fault::Injected;
use crate::leds::{Condition, MAX_STRINGS};
use crate::output::{Line, Path, Stage};
use crate::pins::Applied;
use crate::recorder::Recorder;
use crate::sense::{DIODE, Sense, Watched};
use crate::step::{Signal, Transfer};
use crate::time::{LONGEST, MS, NEVER, Ns, after, seconds};
use crate::wave::Wave;

const OVERLOADED_OUTPUT: f64 = 0.1;
/// The clock stops here, after some 70 years, instead of overflowing.
const END_OF_TIME: Ns = 32 * LONGEST;

pub struct Observation {
    pub strings: [Recorder; MAX_STRINGS],
    pub vout: f64,
    pub fault_pin_low: bool,
    pub supply_current: f64,
    pub switching: f64,
}

pub struct Bench<'a, C> {
    board: &'a Board,
    interface: &'a Interface,
    chip: C,
    stage: Stage,
    pins: Vec<Applied>,
    now: Ns,
    supply: Line,
    vout: f64,
    temperature: f64,
    overload: bool,
    drive: Drive,
    /// The gates of the time that has just passed.
    past_gates: [Wave; MAX_STRINGS],
}

/// What holds from one evaluation to the next.
struct Outlook {
    path: Path,
    until: Ns,
    /// When a ramping supply reaches the next level that matters.
    supply_event: Ns,
}

impl<'a, C: Chip> Bench<'a, C> {
    pub fn new(
        board: &'a Board,
        interface: &'a Interface,
        mut corner: Corner,
        fault: Injected<C::Fault>,
    ) -> Result<Self, String> {
        let (chip, stage) = C::new(board, &mut corner, fault)?;
        let mut bench = Self {
            board,
            interface,
            chip,
            stage,
            pins: vec![Applied::default(); interface.pins.len()],
            now: 0,
            supply: Line { volts: board.supply, slope: 0.0 },
            vout: 0.0,
            temperature: 25.0,
            overload: false,
            drive: Drive::default(),
            past_gates: Default::default(),
        };
        bench.wait(0);
        Ok(bench)
    }

    pub fn set_supply(&mut self, volts: f64, ramp: Ns) {
        if ramp > 0 {
            self.supply.slope = (volts - self.supply.volts) / seconds(ramp);
            self.wait(ramp);
        }
        self.supply = Line { volts, slope: 0.0 };
        self.wait(0);
    }

    pub fn set_temperature(&mut self, temperature: f64) {
        self.temperature = temperature;
        self.wait(0);
    }

    pub fn set_overload(&mut self, overload: bool) {
        self.overload = overload;
        self.wait(0);
    }

    pub fn set_pin(&mut self, name: &str, signal: Signal) -> Result<(), String> {
        let pins = &self.interface.pins;
        let index = pins.iter().position(|pin| pin.name == name).ok_or_else(|| format!("there is no pin {name}"))?;
        self.pins[index] = Applied::new(&pins[index], signal, self.board.logic, self.now)?;
        self.wait(0);
        Ok(())
    }

    pub fn set_string(&mut self, index: usize, condition: Condition) -> Result<(), String> {
        let strings = &mut self.stage.strings[..self.board.strings];
        strings.get_mut(index).ok_or_else(|| format!("there is no string {index}"))?.condition = condition;
        self.wait(0);
        Ok(())
    }

    /// The chip acts on a transfer just before its STOP.
    pub fn transfer(&mut self, transfer: &Transfer) -> Option<Vec<u8>> {
        let starts = if transfer.reads > 0 && !transfer.writes.is_empty() { 2 } else { 1 };
        let periods = 9 * (starts + transfer.writes.len() + transfer.reads) + 2 * starts;
        self.wait(transfer.period.saturating_mul(periods as Ns));
        let answer = self.chip.transfer(transfer);
        self.wait(2 * transfer.period);
        answer
    }

    pub fn wait(&mut self, duration: Ns) {
        self.advance(duration, &mut []);
    }

    pub fn observe(&mut self, duration: Ns) -> Observation {
        let mut strings = self.past_gates.map(|gate| Recorder::new(gate.is_high(self.now - 1)));
        self.advance(duration, &mut strings[..self.board.strings]);
        // A boost that runs in bursts shows its clock if the window holds a whole period of them.
        let switches = |burst: Wave| burst.is_high(self.now) || burst.period().is_some_and(|period| period <= duration);
        Observation {
            strings,
            vout: self.vout,
            fault_pin_low: self.drive.fault_pin_low,
            supply_current: self.drive.supply_current * self.supply.volts.clamp(0.0, 1.0),
            switching: self.drive.boost.filter(|boost| switches(boost.burst)).map_or(0.0, |boost| boost.hertz),
        }
    }

    fn advance(&mut self, duration: Ns, recorders: &mut [Recorder]) {
        let mut end = self.now.saturating_add(duration).min(END_OF_TIME);
        let mut repetition = Repetition::default();
        loop {
            let outlook = self.evaluate(end);
            let (from, to) = (self.now, outlook.until.min(end));
            for (index, recorder) in recorders.iter_mut().enumerate() {
                let (string, set) = (&self.stage.strings[index], self.drive.set[index]);
                recorder
                    .record(from, to, self.drive.gates[index], |at| string.current(set, outlook.path.at(at - from)));
            }
            if from == end {
                return;
            }
            self.now = to;
            self.vout = outlook.path.at(to - from);
            self.supply.volts = self.supply.at(seconds(to - from));
            self.past_gates = self.drive.gates;
            end -= self.skip_repeats(&mut repetition, end.min(outlook.supply_event));
        }
    }

    fn evaluate(&mut self, horizon: Ns) -> Outlook {
        self.vout = if self.overload { OVERLOADED_OUTPUT } else { self.vout.max(self.supply.volts - DIODE) };
        let mut sense = Sense {
            now: self.now,
            horizon,
            wake: NEVER,
            supply: Watched::new(self.supply.volts),
            output: Watched::new(self.vout),
            temperature: self.temperature,
            overload: self.overload,
            strings: &self.stage.strings,
            pins: &self.pins,
        };
        self.drive = self.chip.update(&mut sense);
        let path = Path::plan(&mut sense, &self.stage, &self.drive, self.supply.slope);
        let supply_event = after(self.now, self.supply.time_to_leave(sense.supply.lower, sense.supply.upper));
        Outlook { path, until: sense.wake.min(supply_event), supply_event }
    }

    /// Once a pin that is followed edge by edge has the board in a steady cycle, drops whole periods of it from the
    /// time before `limit`. The chip's clock does not move. Returns the time dropped.
    fn skip_repeats(&mut self, repetition: &mut Repetition, limit: Ns) -> Ns {
        let slowest = self.pins.iter().filter(|pin| pin.followed).map(|pin| pin.wave).max_by_key(|wave| wave.period());
        let Some(Wave::Pulses { origin, period, .. }) = slowest else { return 0 };
        if (self.now - origin) % period != 0 || !repetition.is_steady(period, self.vout) {
            return 0;
        }
        let skipped = ((limit - self.now) / period - 4).max(0) * period;
        for pin in &mut self.pins {
            pin.wave = pin.wave.delayed(-(skipped % pin.wave.period().unwrap_or(1)));
        }
        self.supply.volts = self.supply.at(seconds(skipped));
        *repetition = Repetition::default();
        skipped
    }
}

/// Counts the periods of a followed pin within one step.
#[derive(Default)]
struct Repetition {
    periods: Ns,
    vout: f64,
}

impl Repetition {
    /// Whether the output repeats, and for longer than any chip's timers run. It gives up waiting in the end.
    fn is_steady(&mut self, period: Ns, vout: f64) -> bool {
        let repeats = (vout - self.vout).abs() < 1e-6;
        (self.periods, self.vout) = (self.periods + 1, vout);
        let enough = (5_000 * MS / period).clamp(8, 2_000);
        (repeats && self.periods >= enough) || self.periods >= 50_000
    }
}
