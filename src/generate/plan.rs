//! What the spec and the adapter offer to aim at, worked out once for all cases.

use ledproof_adapters::Capabilities;
use ledproof_oracle::{Drive, Forecast, InputPin, Landmarks, Lever, Model, Nanos, Step};
use ledproof_spec::Spec;
use ledproof_spec::chip::{Role, Slice};
use ledproof_spec::symbol::PinMeasure;

use super::times::{LONGEST_WAIT, affords, round_up};

/// The periods of fast mode and standard mode.
const CLOCKS: [Nanos; 2] = [Nanos(2_500), Nanos(10_000)];

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub model: Model,
    pub capabilities: Capabilities,
    pub supply: Landmarks,
    pub temperature: Landmarks,
    pub pins: Vec<PinPlan>,
    pub bus: Option<BusPlan>,
    /// Those of the spec that the adapter has the time for.
    pub scenarios: Vec<Vec<Step>>,
    pub moves: Vec<Move>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Move {
    Pull(Lever),
    /// Pull a lever that guards a transition not yet taken.
    Explore,
    Restart,
    Interrupt,
    Jolt,
    Pinch,
    Glance,
    Scenario,
}

impl Plan {
    pub fn new(model: &Model, capabilities: &Capabilities, mut forecast: Forecast) -> (Self, Forecast) {
        let pins = model.inputs().iter().filter(|pin| capabilities.pin(pin.name).is_some());
        let pins: Vec<_> = pins.map(|pin| PinPlan::new(*pin, &mut forecast)).collect();
        let bus = BusPlan::new(model.spec(), capabilities);
        let faults = &capabilities.faults;
        let is_offered = |lever: &Lever| match lever {
            Lever::Supply => capabilities.supply.is_some(),
            Lever::Temperature => capabilities.temperature.is_some(),
            Lever::Pin(name) => pins.iter().any(|plan| plan.pin.name == *name),
            Lever::Fault => [&faults.open, &faults.short, &faults.ground].iter().any(|strings| !strings.is_empty()),
            Lever::Overload => faults.overload,
            Lever::Registers => bus.is_some(),
            _ => false,
        };
        let mut moves = vec![Move::Explore, Move::Restart, Move::Interrupt, Move::Jolt, Move::Glance];
        for lever in forecast.levers().into_iter().filter(is_offered) {
            let weight = match lever {
                Lever::Registers => 4,
                Lever::Fault => 2,
                Lever::Pin(name) if pins.iter().any(|plan| plan.pin.name == name && plan.dims()) => 3,
                _ => 1,
            };
            moves.extend(std::iter::repeat_n(Move::Pull(lever), weight));
        }
        let can_pinch = moves.contains(&Move::Pull(Lever::Fault)) && pins.iter().any(PinPlan::has_critical_widths);
        moves.extend([Move::Pinch; 2].into_iter().filter(|_| can_pinch));
        let scenarios: Vec<_> =
            model.scenarios().iter().filter(|steps| affords(capabilities, steps)).cloned().collect();
        moves.extend(std::iter::repeat_n(Move::Scenario, scenarios.len().div_ceil(3)));
        // A threshold may be looser in a chip that is off, so the ones to aim at are those of a running chip.
        let lights = |plan: &&PinPlan| matches!(plan.pin.role, Role::Enable | Role::Dim | Role::Supply);
        pins.iter().filter(lights).for_each(|plan| forecast.apply(&Step::Pin(plan.pin.name, Drive::High)));
        forecast.settle(false, LONGEST_WAIT);
        let (supply, temperature) = (forecast.supply_landmarks(), forecast.temperature_landmarks());
        (
            Self {
                model: model.clone(),
                capabilities: capabilities.clone(),
                supply,
                temperature,
                pins,
                bus,
                scenarios,
                moves,
            },
            forecast,
        )
    }
}

#[derive(Clone, Debug)]
pub(super) struct PinPlan {
    pub pin: InputPin,
    pub duties: Vec<f64>,
    /// In rising order.
    pub high_times: Vec<f64>,
    pub low_times: Vec<f64>,
    pub frequencies: Vec<f64>,
    pub voltages: Landmarks,
    pub widths: Landmarks,
}

impl PinPlan {
    pub fn new(pin: InputPin, forecast: &mut Forecast) -> Self {
        let mut voltages = forecast.pin_landmarks(pin.name, PinMeasure::Voltage);
        voltages.limits = pin.range.map_or(Vec::new(), |range| vec![range.lo, range.hi]);
        let [duties, widths, gaps, frequencies] =
            [PinMeasure::Duty, PinMeasure::HighTime, PinMeasure::LowTime, PinMeasure::Frequency]
                .map(|measure| forecast.pin_landmarks(pin.name, measure));
        let limits = |Landmarks { limits, thresholds, .. }: &Landmarks| {
            let edges = thresholds.iter().flatten().flat_map(|range| [range.lo, range.hi]);
            let mut limits: Vec<f64> = limits.iter().copied().chain(edges).filter(|limit| *limit > 0.0).collect();
            limits.sort_by(f64::total_cmp);
            limits
        };
        Self {
            pin,
            duties: limits(&duties),
            high_times: limits(&widths),
            low_times: limits(&gaps),
            frequencies: limits(&frequencies),
            voltages,
            widths,
        }
    }

    pub fn dims(&self) -> bool {
        self.pin.role == Role::Dim
    }

    /// Whether the chip treats pulses differently by their width.
    pub fn has_critical_widths(&self) -> bool {
        self.dims() && !self.high_times.is_empty()
    }
}

#[derive(Clone, Debug)]
pub(super) struct BusPlan {
    pub address: u8,
    pub clocks: Vec<Nanos>,
    /// Each register's address and reset value.
    pub registers: Vec<(u8, u8)>,
    pub status: Vec<u8>,
    pub writable: Vec<Vec<Slice>>,
}

impl BusPlan {
    pub fn new(spec: &Spec, capabilities: &Capabilities) -> Option<Self> {
        let (address, shortest) = (spec.i2c.as_ref()?.address, capabilities.i2c?);
        let clocks = CLOCKS.map(|clock| round_up(clock.max(shortest), capabilities.tick)).to_vec();
        let registers: Vec<_> = spec.registers.values().map(|register| (register.address, register.reset)).collect();
        let with = |read_only| spec.fields.values().filter(move |field| field.read_only == read_only);
        let mut status: Vec<u8> = with(true).flat_map(|field| &field.bits).map(|slice| slice.address).collect();
        status.dedup();
        let writable = with(false).map(|field| field.bits.clone()).collect();
        (!registers.is_empty()).then_some(Self { address, clocks, registers, status, writable })
    }
}
