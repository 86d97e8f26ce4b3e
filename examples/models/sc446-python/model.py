#!/usr/bin/env python3
"""A bench around sc446.py that speaks ledproof's line protocol (docs/protocol.md).

It makes the PWM edge by edge, measures the strings, and skips ahead while nothing moves.
"""

import math
import sys
from dataclasses import dataclass

from sc446 import LOGIC_THRESHOLD, SWITCHING, Board, Sc446

# The longest time, in nanoseconds, that the chip is run in one go while its state moves.
SLICE = 100_000
TREADS = 200  # of the staircase that stands for a ramp

DECLARATION = """ledproof 1 device
can supply 0 28000000
can ramp
can temperature -40000 200000
can volts en 0 28000000
can volts pwm 0 28000000
can pwm pwm 10000
can open 0 1 2
can short 0 1 2
can ground 0 1 2
can overload
reads current 0 0
reads duty 0 0
reads frequency 0 0
reads phase 0 0
reads vout 0 0
reads supply-current 0 0
reads switching 0 0
cases 400
ready"""


@dataclass
class Pwm:
    start: int
    period: int
    high: int


@dataclass
class Meter:
    """One string over an observation's window."""

    on: bool
    current: float
    rose_at: int | None = None
    fell_at: int = 0
    period: int = 0
    high: int = 0

    def sample(self, now: int, current: float) -> None:
        if current and not self.on:
            if self.rose_at is not None:
                self.period, self.high = now - self.rose_at, self.fell_at - self.rose_at
            self.rose_at = now
        elif self.on and not current:
            self.fell_at = now
        self.on = current > 0
        self.current = current or self.current

    def duty(self) -> float:
        return self.high / self.period if self.period else float(self.on)

    def frequency(self) -> float:
        return 1e9 / self.period if self.period else 0.0

    def phase(self, first: "Meter") -> float | None:
        """In billionths of a period. A string that does not pulse has none."""
        lag = (self.rose_at or 0) - (first.rose_at or 0)
        return lag % self.period / self.period * 1e9 if self.period and first.period else None


class Bench:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.chip = Sc446(board)
        self.now = 0
        self.pwm: Pwm | None = None
        self.meters: list[Meter] = []
        self.switched_at: int | None = None

    def hold(self, pin: str, volts: float) -> None:
        if pin == "en":
            self.chip.en = volts > LOGIC_THRESHOLD
        else:
            self.pwm, self.chip.pwm = None, volts > LOGIC_THRESHOLD

    def set_string(self, index: str, leds: float) -> None:
        self.chip.strings[int(index)].drop = leds * self.board.forward

    def ramp(self, volts: float, time: int) -> None:
        start, origin = self.now, self.chip.vin
        for tread in range(1, TREADS + 1):
            self.wait(start + time * tread // TREADS - self.now)
            self.chip.vin = origin + (volts - origin) * tread / TREADS

    def wait(self, time: int) -> None:
        end = self.now + time
        while self.now < end:
            cycle = self.pwm.period if self.pwm else SLICE
            before = self.chip.state()
            self.run_until(min(self.now + cycle, end))
            if self.chip.state() == before:
                # The last few cycles are run, so that the meters see them.
                self.now += max((end - self.now) // cycle - 3, 0) * cycle

    def run_until(self, end: int) -> None:
        while self.now < end:
            span = min(end - self.now, SLICE, self.follow_pwm())
            self.sample()
            self.chip.run(span)
            self.now += span

    def follow_pwm(self) -> int:
        """Sets the PWM pin, and returns how long it will stay so."""
        if not self.pwm:
            return SLICE
        into = (self.now - self.pwm.start) % self.pwm.period
        self.chip.pwm = into < self.pwm.high
        return (self.pwm.high if self.chip.pwm else self.pwm.period) - into

    def sample(self) -> None:
        if self.chip.lit:
            self.switched_at = self.now
        for meter, string in zip(self.meters, self.chip.strings, strict=False):
            meter.sample(self.now, self.chip.current(string))

    def is_switching(self) -> bool:
        """The boost pauses between the pulses of a PWM, and has stopped only once it has missed one."""
        if self.chip.lit:
            return True
        return self.pwm is not None and self.switched_at is not None and self.now - self.switched_at <= self.pwm.period

    def observe(self, time: int) -> str:
        chip = self.chip
        self.follow_pwm()
        self.meters = [Meter(current > 0, current) for current in map(chip.current, chip.strings)]
        self.switched_at = None
        self.wait(time)
        meters, self.meters = self.meters, []
        readings: dict[str, list[float | None]] = {
            "current": [meter.current * 1e9 for meter in meters],
            "duty": [meter.duty() * 1e9 for meter in meters],
            "frequency": [meter.frequency() * 1e3 for meter in meters],
            "phase": [meter.phase(meters[0]) for meter in meters],
            "vout": [chip.vout * 1e6],
            "supply-current": [chip.supply_current() * 1e9],
            "switching": [SWITCHING if self.is_switching() else 0],
        }
        return "seen" + "".join(
            f" {name} " + " ".join("-" if value is None else str(round(value)) for value in values)
            for name, values in readings.items()
        )

    def step(self, words: list[str]) -> None:
        match words:
            case ["supply", volts, ramp]:
                self.ramp(int(volts) / 1e6, int(ramp))
            case ["temperature", value]:
                self.chip.temperature = int(value) / 1e3
            case ["low", pin]:
                self.hold(pin, 0.0)
            case ["high", pin]:
                self.hold(pin, self.board.logic)
            case ["volts", pin, volts]:
                self.hold(pin, int(volts) / 1e6)
            case ["pwm", _, period, high]:
                self.pwm = Pwm(self.now, int(period), int(high))
            case ["open" | "ground", index]:
                self.set_string(index, math.inf)
            case ["short", index, leds]:
                self.set_string(index, self.board.leds - int(leds))
            case ["mend", index]:
                self.set_string(index, self.board.leds)
            case ["overload", level]:
                self.chip.overload = level == "1"
            case ["wait", time]:
                self.wait(int(time))
            case ["observe", time]:
                print(self.observe(int(time)))
        self.chip.run(0)


def main() -> None:
    board = Board()
    bench: Bench | None = None
    for line in sys.stdin:
        match words := line.split():
            case ["board", "chip", name] if name != "sc446":
                print(f"error this is a model of the sc446, not the {name}", flush=True)
            case ["board", "supply", _, typical, _]:
                board.supply = int(typical) / 1e6
            case ["board", "logic", volts]:
                board.logic = int(volts) / 1e6
            case ["board", "strings", count]:
                board.strings = int(count)
            case ["board", "leds", count]:
                board.leds = int(count)
            case ["board", "forward", _, typical, _]:
                board.forward = int(typical) / 1e6
            case ["board", "part", name, digits, exponent, _]:
                board.parts[name] = float(f"{digits}e{exponent}")
            case ["begin"]:
                print(DECLARATION, flush=True)
            case ["case", *_]:
                bench = Bench(board)
                bench.chip.run(0)
            case ["end"]:
                print("done", flush=True)
            case _ if bench:
                bench.step(words)


if __name__ == "__main__":
    main()
