#!/usr/bin/env python3
"""A behavioural SGM3756 that speaks ledproof's line protocol (docs/protocol.md).

It needs only Python. Times are whole nanoseconds; everything else is in base SI units.
"""

import math
import sys
from dataclasses import dataclass

# Electrical Characteristics, typical values.
REFERENCE = 0.200
REFERENCE_OFFSET = 0.0005  # at low duty, from the table's 1 % row
FILTER_TIME = 100_000
UVLO_RISING, UVLO_FALLING = 2.3, 2.2
CTRL_RISING, CTRL_FALLING = 1.0, 0.9  # between the guaranteed 0.4 V and 1.5 V
SHUTDOWN_DELAY = 2_500_000
OVP_THRESHOLD = 38.0
THERMAL_TRIP, THERMAL_RELEASE = 160.0, 140.0
SWITCHING = 1.2e6
QUIESCENT_CURRENT, SHUTDOWN_CURRENT = 0.2e-3, 0.1e-6

# The datasheet gives no figure for these.
SOFT_START = 2_000_000
CLIMB_TO_OVP = 500_000
DIODE_DROP = 0.3

# The reference filter smooths any faster PWM, so only its mean matters.
SMOOTHED_PERIOD = 200_000

DECLARATION = """ledproof 1 device
can supply 0 6000000
can ramp
can temperature -40000 200000
can pwm ctrl 1000
can volts ctrl 0 6000000
can open 0
can short 0
reads current 0 0
reads duty 0 0
reads frequency 0 0
reads vout 0 0
reads supply-current 0 0
reads switching 0 0
ready"""


@dataclass
class Board:
    supply: float = 0.0
    logic: float = 0.0
    leds: int = 0
    forward: float = 0.0
    r_set: float = 0.0


@dataclass
class Pwm:
    start: int
    period: int
    high: int


class Sgm3756:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.now = 0
        self.vin = board.supply
        self.powered = self.vin > UVLO_RISING
        self.hot = False
        self.ctrl = False
        self.pwm: Pwm | None = None
        self.fell_at = 0
        self.open = False
        self.shorted = 0
        self.enabled = False
        self.latched = False
        self.running_for = 0
        self.open_for = 0
        self.duty = 0.0  # the output of the reference filter
        self.latest_current = 0.0

    @property
    def running(self) -> bool:
        return self.powered and self.enabled and not self.hot and not self.latched

    def set_supply(self, volts: float, ramp: int) -> None:
        threshold = UVLO_FALLING if self.powered else UVLO_RISING
        if (volts > threshold) != self.powered:
            before = round(ramp * (threshold - self.vin) / (volts - self.vin))
            self.wait(before)
            self.powered = not self.powered
            ramp -= before
        self.vin = volts
        self.wait(ramp)

    def set_temperature(self, celsius: float) -> None:
        self.hot = celsius > (THERMAL_RELEASE if self.hot else THERMAL_TRIP)

    def hold_ctrl(self, volts: float) -> None:
        self.pwm = None
        self.set_ctrl(volts > (CTRL_FALLING if self.ctrl else CTRL_RISING))

    def set_ctrl(self, level: bool) -> None:
        if self.ctrl and not level:
            self.fell_at = self.now
        self.ctrl = level

    def wait(self, time: int) -> None:
        """Moves from one event to the next: an edge of CTRL, or a timer that runs out."""
        end = self.now + time
        while True:
            span, mean = end - self.now, float(self.ctrl)
            if pwm := self.pwm:
                into = (self.now - pwm.start) % pwm.period
                self.set_ctrl(into < pwm.high)
                if pwm.period <= SMOOTHED_PERIOD:
                    mean = pwm.high / pwm.period
                    self.fell_at = self.now - max(into - pwm.high, 0)
                else:
                    mean = float(self.ctrl)
                    span = min(span, (pwm.high if self.ctrl else pwm.period) - into)
            self.sequence(active=mean > 0)
            if self.now == end:
                return
            if self.enabled and mean == 0:
                span = min(span, self.fell_at + SHUTDOWN_DELAY + 1 - self.now)
            if self.running and self.open:
                span = min(span, CLIMB_TO_OVP - self.open_for)
            self.run(span, mean)

    def sequence(self, active: bool) -> None:
        """Shutdown, Under-Voltage Lockout and Open LED Protection."""
        if not self.powered or (not active and self.now - self.fell_at > SHUTDOWN_DELAY):
            self.enabled = False
            self.latched = False
        elif active:
            self.enabled = True
        if self.open_for >= CLIMB_TO_OVP:
            self.latched = True
        if not self.running:
            self.running_for = self.open_for = 0
            self.duty = 0.0

    def run(self, span: int, mean: float) -> None:
        self.now += span
        if self.running:
            self.running_for += span
            self.open_for = self.open_for + span if self.open else 0
            self.duty = mean + (self.duty - mean) * math.exp(-span / FILTER_TIME)
        self.latest_current = self.current() or self.latest_current

    def string_voltage(self) -> float:
        return (self.board.leds - self.shorted) * self.board.forward

    def feedback(self) -> float:
        if not self.running:
            return 0.0
        soft_start = min(self.running_for / SOFT_START, 1.0)
        return soft_start * (self.duty * REFERENCE + (1 - self.duty) * REFERENCE_OFFSET)

    def current(self) -> float:
        if self.open:
            return 0.0
        # The inductor and diode conduct even in shutdown.
        unregulated = self.vin - DIODE_DROP - self.string_voltage()
        return max(self.feedback(), unregulated) / self.board.r_set

    def vout(self) -> float:
        idle = max(self.vin - DIODE_DROP, 0.0)
        if not self.running:
            return idle
        regulated = max(self.string_voltage() + self.feedback(), idle)
        return regulated + (OVP_THRESHOLD - DIODE_DROP - regulated) * self.open_for / CLIMB_TO_OVP

    def observe(self, time: int) -> str:
        self.wait(0)
        self.latest_current = self.current()
        self.wait(time)
        awake = self.enabled and not self.latched
        # The current is never chopped, but a very slow PWM can blink it, and that is not measured.
        blinking = self.pwm and self.pwm.period > SHUTDOWN_DELAY
        chopping = "duty - frequency -" if blinking else f"duty {10**9 if self.current() else 0} frequency 0"
        return (
            f"seen current {round(self.latest_current * 1e9)} {chopping}"
            f" vout {round(self.vout() * 1e6)}"
            f" supply-current {round((QUIESCENT_CURRENT if awake else SHUTDOWN_CURRENT) * 1e9)}"
            f" switching {round(SWITCHING) if self.running else 0}"
        )


def main() -> None:
    board = Board()
    chip = Sgm3756(board)
    for line in sys.stdin:
        match line.split():
            case ["board", "chip", name] if name != "sgm3756":
                print(f"error this is a model of the sgm3756, not the {name}", flush=True)
            case ["board", "supply", _, typical, _]:
                board.supply = int(typical) / 1e6
            case ["board", "logic", volts]:
                board.logic = int(volts) / 1e6
            case ["board", "leds", count]:
                board.leds = int(count)
            case ["board", "forward", _, typical, _]:
                board.forward = int(typical) / 1e6
            case ["board", "part", "r_set", digits, exponent, _]:
                board.r_set = float(f"{digits}e{exponent}")
            case ["begin"]:
                print(DECLARATION, flush=True)
            case ["case", *_]:
                chip = Sgm3756(board)
            case ["supply", volts, ramp]:
                chip.set_supply(int(volts) / 1e6, int(ramp))
            case ["temperature", value]:
                chip.set_temperature(int(value) / 1e3)
            case ["low", "ctrl"]:
                chip.hold_ctrl(0.0)
            case ["high", "ctrl"]:
                chip.hold_ctrl(board.logic)
            case ["volts", "ctrl", volts]:
                chip.hold_ctrl(int(volts) / 1e6)
            case ["pwm", "ctrl", period, high]:
                chip.pwm = Pwm(chip.now, int(period), int(high))
            case ["open", _]:
                chip.open, chip.shorted = True, 0
            case ["short", _, leds]:
                chip.open, chip.shorted = False, int(leds)
            case ["mend", _]:
                chip.open, chip.shorted = False, 0
            case ["wait", time]:
                chip.wait(int(time))
            case ["observe", time]:
                print(chip.observe(int(time)))
            case ["end"]:
                print("done", flush=True)
        chip.wait(0)


if __name__ == "__main__":
    main()
