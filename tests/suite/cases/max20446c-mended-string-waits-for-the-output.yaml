# The output has settled for the other string, and the mended one needs more than that until the DAC has stepped up.
format: 1
corner: mixed 39848
steps:
  - pin dim pwm 20 µs every 40 µs
  - fault 2 short 1
  - pin en high
  - wait 4 s
  - mend 2
  - wait 2 ms
  - observe 100 µs
board: |
  format: 1
  chip: max20446c
  variant: B
  options: { topology: coupled-inductor }
  supply: { min: 7.7 V, typ: 10.3 V, max: 13.7 V }
  ambient: { min: -40 °C, max: 85 °C }
  logic: 3.3 V
  leds: { strings: 2, per_string: 5, forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }, mismatch: 1 V }
  parts: { r_iref: 49.9 kΩ ±1%, r_iset: 59 kΩ ±1%, r_set: 75 kΩ ±1%, r_rt: 13.3 kΩ ±1%, r_ovp_top: 177.8 kΩ ±1%,
    r_ovp_bottom: 10.97 kΩ ±1%, r_cs: 40 mΩ ±1%, l: 3.3 µH ±20%, c_out: 10 µF }
