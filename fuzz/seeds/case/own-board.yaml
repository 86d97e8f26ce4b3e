steps: [observe]
board: |
  format: 1
  chip: sgm3756
  supply: { min: 3.0 V, typ: 3.6 V, max: 4.2 V }
  ambient: { min: -20 °C, max: 70 °C }
  logic: 3.3 V
  leds:
    strings: 1
    per_string: 8
    forward: { min: 2.8 V, typ: 3.1 V, max: 3.4 V }
  parts:
    r_set: 10 Ω ±1%
    l: 10 µH ±20%
    c_in: 22 µF
    c_out: 2.2 µF
