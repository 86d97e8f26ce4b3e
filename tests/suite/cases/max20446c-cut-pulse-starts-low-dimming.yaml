# The PWM stops 10 µs into a pulse, which is short enough for low-dimming mode, so the converter runs on.
format: 1
steps:
  - pin en high
  - pin dim pwm 80 µs every 90 µs
  - wait 50.05 ms
  - pin dim low
  - wait 200 ms
  - observe
board: |
  format: 1
  chip: max20446c
  variant: A
  options: { topology: boost }
  supply: { min: 9 V, typ: 12 V, max: 16 V }
  ambient: { min: -40 °C, max: 85 °C }
  logic: 3.3 V
  leds:
    strings: 6
    per_string: 6
    forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }
    mismatch: 1 V
  parts:
    r_iref: 49.9 kΩ ±1%
    r_iset: 18.7 kΩ ±1%
    r_set: vcc
    r_rt: 13.3 kΩ ±1%
    r_ovp_top: 226 kΩ ±1%
    r_ovp_bottom: 10 kΩ ±1%
    r_rsdt_top: 30.1 kΩ ±1%
    r_rsdt_bottom: 20 kΩ ±1%
    r_cs: 40 mΩ ±1%
    l: 4.7 µH ±20%
    c_out: 10 µF
