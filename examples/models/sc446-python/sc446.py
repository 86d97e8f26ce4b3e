"""The SC446 with its boost stage and LED strings, averaged over the switching cycle.

Times are whole nanoseconds; everything else is in base SI units.
"""

import math
from dataclasses import dataclass, field

# Electrical Characteristics, typical values.
UVLO_RISING, UVLO_HYSTERESIS = 4.3, 0.25
LOGIC_THRESHOLD = 1.2  # between the guaranteed 0.4 V and 2 V
QUIESCENT_CURRENT, SHUTDOWN_CURRENT = 3e-3, 0.1e-6
SWITCHING = 700e3
SWITCH_LIMIT = 3.32
SS_SOURCE, SS_SINK = 4.5e-6, 1e-6
SS_SWITCHING, SS_END = 0.7, 2.5
OVP_THRESHOLD = 1.52
VOUT_PULL_DOWN = 0.9e-3
SHORT_THRESHOLD = 2.35
THERMAL_TRIP, THERMAL_HYSTERESIS = 150.0, 30.0

# Applications Information.
CURRENT_GAIN = 261.0  # LED Current Programming: 2.61 kilohms gives 100 mA
SS_RESTART = 0.5  # Over-Voltage Protection
OPEN_THRESHOLD = 0.2  # LED Open-Circuit Protection
BLANKING = 2_000  # PWM Dimming

# The datasheet gives no figure for these.
HEADROOM = 0.7
DIODE_DROP = 0.3


@dataclass
class Board:
    supply: float = 0.0
    logic: float = 0.0
    strings: int = 0
    leds: int = 0
    forward: float = 0.0
    parts: dict[str, float] = field(default_factory=dict)


@dataclass
class String:
    drop: float  # across its LEDs; infinite if no current can reach the sink
    latched_open: bool = False
    latched_short: bool = False

    @property
    def active(self) -> bool:
        return not (self.latched_open or self.latched_short)


class Sc446:
    def __init__(self, board: Board) -> None:
        parts = board.parts
        self.full_scale = CURRENT_GAIN / parts["r_ioset"]
        self.ovp = OVP_THRESHOLD * (1 + parts["r_ovp_top"] / parts["r_ovp_bottom"])
        self.c_ss = parts.get("c_ss", 100e-9)
        self.c_out = parts.get("c_out", 10e-6)
        self.strings = [String(board.leds * board.forward) for _ in range(board.strings)]

        self.vin = board.supply
        self.temperature = 25.0
        self.en = False
        self.pwm = False
        self.overload = False

        self.powered = False
        self.hot = False
        self.hiccup = False
        self.high_for = 0
        self.ss = 0.0
        self.vout = 0.0

    @property
    def enabled(self) -> bool:
        return self.powered and self.en

    @property
    def lit(self) -> bool:
        """Whether the boost and the sinks run."""
        return self.enabled and self.pwm and not self.hiccup and self.ss >= SS_SWITCHING

    def current(self, string: String) -> float:
        return self.full_scale if self.lit and string.active and self.vout - string.drop > OPEN_THRESHOLD else 0.0

    def supply_current(self) -> float:
        return QUIESCENT_CURRENT if self.enabled else SHUTDOWN_CURRENT

    def state(self) -> object:
        """Equal at two times if nothing has moved between them."""
        return self.ss, self.vout, self.hiccup, [string.active for string in self.strings]

    def run(self, span: int) -> None:
        """Lets `span` pass with the inputs as they are. It must be short beside the soft start."""
        self.powered = self.vin > UVLO_RISING - (UVLO_HYSTERESIS if self.powered else 0.0)
        self.hot = self.temperature >= THERMAL_TRIP - (THERMAL_HYSTERESIS if self.hot else 0.0)
        self.high_for = self.high_for + span if self.pwm else 0
        seconds = span / 1e9
        idle = max(self.vin - DIODE_DROP, 0.0)

        if not self.enabled:
            self.hiccup, self.ss, self.vout = False, 0.0, idle
            for string in self.strings:
                string.latched_open = string.latched_short = False
        elif self.hot or self.hiccup:
            self.recover(seconds)
        else:
            self.ss = min(self.ss + SS_SOURCE / self.c_ss * seconds, SS_END)
            if self.lit:
                self.regulate(seconds)
        self.vout = 0.0 if self.overload else max(self.vout, idle)
        if self.lit and self.high_for > BLANKING:
            self.protect()

    def recover(self, seconds: float) -> None:
        """The hiccup that follows OVP and Thermal Shutdown."""
        self.ss = max(self.ss - SS_SINK / self.c_ss * seconds, 0.0)
        self.vout -= VOUT_PULL_DOWN / self.c_out * seconds
        self.hiccup = self.hot or self.ss >= SS_RESTART or self.vout > self.vin
        for string in self.strings:
            string.latched_open &= not self.hot
            string.latched_short &= self.hiccup

    def regulate(self, seconds: float) -> None:
        """The boost serves the active string that needs most, with a peak current that SS clamps."""
        needed = max((string.drop + HEADROOM for string in self.strings if string.active), default=0.0)
        if self.vout < needed:
            power = self.vin * SWITCH_LIMIT / 2 * self.ss / SS_END
            self.vout = min(math.sqrt(self.vout**2 + 2 * power * seconds / self.c_out), needed, self.ovp)
        else:
            load = sum(self.current(string) for string in self.strings)
            self.vout = max(self.vout - load / self.c_out * seconds, needed)

    def protect(self) -> None:
        """LED Short-Circuit Protection and LED Open-Circuit Protection."""
        self.hiccup = self.vout >= self.ovp
        for string in self.strings:
            if string.active:
                sink = self.vout - string.drop
                string.latched_short = sink > SHORT_THRESHOLD
                string.latched_open = self.hiccup and sink < OPEN_THRESHOLD
