# A supply that steps up during the soft start reaches the output through the diode at once.
format: 1
steps:
  - pin en high
  - wait 2 ms
  - observe
  - wait 5 ms
  - supply 40 V
  - observe
board: |
  format: 1
  chip: sc5012
  supply: { min: 9 V, typ: 12 V, max: 16 V }
  ambient: { min: -40 °C, max: 85 °C }
  logic: 3.3 V
  leds:
    strings: 4
    per_string: 10
    forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }
    mismatch: 1 V
  parts:
    r_iset: 51 kΩ ±1%
    r_fset: 100 kΩ ±1%
    r_ovp_top: 300 kΩ ±1%
    r_ovp_bottom: 10 kΩ ±1%
    r_scp_top: 90.9 kΩ ±1%
    r_scp_bottom: 10 kΩ ±1%
    r_cs: 110 mΩ ±1%
    l: 10 µH ±20%
    c_out: 30 µF
