# An SC5012 on a Raspberry Pi Pico behind a debug probe, with a SCPI supply. docs/rigs.md has the wiring.
format: 1
kind: rig
board: sc5012 # or the path of your own board file

fixtures:
  pico: { probe: "2e8a:000c:YOUR_SERIAL" }
instruments:
  psu: { tcp: "psu.example:5025", identity: YOUR_MODEL }

power: { switch: pico GP15, rise: 20 ms, discharge: 500 ms }
sources:
  vin:
    instrument: psu
    set: VOLT {volts}
    limit: CURR {amps}
    on: OUTP ON
    off: OUTP OFF
    measure: MEAS:VOLT?
    min: 9 V
    max: 16 V
    current: 2.5 A
    accuracy: 30 mV
    settle: 200 ms
pins:
  en: pico GP2
  pwmi: pico GP0
i2c: { fixture: pico, clock: 400 kHz }
switches:
  open1: pico GP16
  short2: pico GP17
short_leds: 4
inputs:
  flt: pico GP3
  lit1: pico GP10
  lit2: pico GP11
  lit3: pico GP12
  lit4: pico GP13
readings:
  current1: { adc: pico GP26, full_scale: 165 mA, accuracy: 1.5 mA, relative: 3 % }
  vout: { adc: pico GP28, full_scale: 52.8 V, accuracy: 0.5 V, relative: 3 % }
