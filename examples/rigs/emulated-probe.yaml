# An SC5012 on a Raspberry Pi Pico, with no hardware: the agent runs on an emulated RP2040, which is reached through
# probe-rs's memory interface. The supply and the counter are SCPI instruments on loopback.
format: 1
kind: rig
board: sc5012

fixtures:
  pico: { probe: emulated }
instruments:
  psu: { tcp: emulated, identity: emulated }
  counter: { tcp: emulated, identity: emulated }

power: { switch: pico GP15, rise: 1 ms, discharge: 5 ms }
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
    current: 2 A
    accuracy: 20 mV
    settle: 2 ms
pins:
  en: pico GP2
  pwmi: pico GP0
  sync: pico GP6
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
  current1: { adc: pico GP26, full_scale: 150 mA, accuracy: 0.3 mA, relative: 0.5 % }
  current2: { adc: pico GP27, full_scale: 150 mA, accuracy: 0.3 mA, relative: 0.5 % }
  vout: { adc: pico GP28, full_scale: 50 V, accuracy: 0.1 V, relative: 1 % }
  switching: { meter: counter, query: "MEAS:FREQ?", accuracy: 100 Hz }

cases: 16
case_time: 1.5 s
