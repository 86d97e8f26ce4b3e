# A made-up chip that uses every part of the format.
format: 1
chip: ex100
source: { vendor: Acme, title: EX100 data sheet, revision: 1.10 }
channels: 2
variants: { A: In phase, B: Phase shifted }
options:
  control: { enable: EN is driven, single-wire: EN is grounded }
pins:
  en: { numbers: [1], text: Enable, source: Pins, input: { role: enable, when: control is enable } }
  pwm: { numbers: [2], text: Dimming, source: Pins, input: { role: dim, high: 1.5 V, range: 100 Hz .. 20 kHz } }
  sync: { numbers: [3], text: Clock, source: Pins, input: { role: clock, when: variant is B and not r_set is vcc } }
  adim: { numbers: [4], text: Level, source: Pins, input: { role: analog, when: c_out.given or r_set is vcc } }
  scl: { numbers: [5], text: Bus clock, source: Pins, input: { role: bus } }
  flag: { numbers: [6], text: Fault, source: Pins, fault: low }
  vin: { numbers: [7], text: Supply, source: Pins }
components:
  r_iset: { unit: Ω, text: Sets the current, required: true }
  r_set: { unit: Ω, text: Selects the range, ties: [vcc], default: 10 kΩ }
  c_out: { unit: F, text: Output capacitor }
parameters:
  v_ref: { text: Reference, table: electrical, min: 1.1 V, typ: 1.2 V, max: 1.3 V, use: rule, source: Table 1,
    when: temperature == 25 °C, otherwise: v_wide }
  v_wide: { text: Reference when hot, table: electrical, min: 1 V, max: 1.4 V, use: rule, source: Table 1 }
  uvlo: { text: Lockout, table: electrical, typ: 4 V, use: rule, source: Table 2,
    assume: { min: 3.5 V, max: 4.5 V }, credible: { min: 2 V, max: 6 V } }
  wake: { text: Start-up, table: silent, assume: { min: 0 s, max: 1 ms }, use: rule, source: Start-up }
  theta: { text: Package, table: thermal, typ: 36 °C/W, use: formula, source: Table 3 }
  esd: { text: ESD, table: absolute-maximum, max: 2 kV, use: reference, source: Table 4 }
straps:
  range: { component: r_set, columns: { gain: none }, source: Table 5,
    rows: [[10 kΩ, 500], [20 kΩ, 750], [vcc, 1000]] }
formulas:
  led_current: { text: Current, expr: range.gain * v_ref / r_iset, unit: A, source: Equation 1,
    examples: [{ with: { r_iset: 12 kΩ }, gives: 50 mA, within: 0.5 mA, source: Table 6 }] }
  power_limit: { text: Power, expr: (125 °C - temperature) / theta, unit: W, when: variant is A, source: Equation 2 }
i2c: { address: 0x2C, answers: power is not off, source: Bus }
registers:
  status: { address: 0x00, reset: 0x00, text: Status, source: Map }
  level: { address: 0x01, reset: 0xFF, text: Level, source: Map,
    disputed_reset: { when: level_reset is zero, reset: 0 } }
fields:
  OPEN: { bits: ["0x00[0]"], read_only: true, text: A string is open }
  LEVEL: { bits: ["0x00[7:6]", "0x01[7:0]"], text: Brightness }
signals:
  lit: power is on and channel is good
  dark: count(not lit)
comparators:
  powered: { input: vin, rising: uvlo, hysteresis: 0.1 V, delay: 0 s, source: Lockout }
ramps:
  held: { follows: LEVEL, deadband: 1, source: Fading }
  faded: { follows: held, time: 1 ms, zones: [{ to: 255, pace: 2 }, { to: 1023, pace: 1 }], source: Fading }
machines:
  power:
    source: Start-up
    always: [{ when: powered is low, to: off, do: reset-registers }]
    states:
      off: [{ when: powered is high, for: wake, to: on }]
      on:
  channel:
    source: Faults
    per_string: true
    states:
      good: [{ when: string.open, to: open }]
      open: [{ when: power is off, to: good }]
rules:
  led.current: { subject: device, text: Regulates., source: Table 1, when: lit, after: 1 ms,
    check: [seen.current in led_current, seen.duty in faded / 1023 ± 1 %] }
  fault.flag: { subject: device, text: Reports., source: Faults, when: dark > 0, check: seen.OPEN == 1 }
  register.readback: { subject: device, text: Reads back., source: Map, builtin: readback }
  i2c.clock: { subject: host, text: Not too fast., source: Bus, check: transfer.clock <= 400 kHz }
  output.capacitor: { subject: board, level: warn, text: Enough., source: Layout, check: c_out >= 1 µF }
errata:
  level_reset: { printed: Both 0xFF and 0, adopted: Either, why: Nothing settles it, source: Map,
    readings: { full: It is 0xFF, zero: It is 0 }, prefer: full }
silences: [What an unmapped register reads]
