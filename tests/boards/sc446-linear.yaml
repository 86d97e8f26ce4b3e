# The reference board, dimmed by a control voltage too.
format: 1
chip: sc446
options: { dimming: linear }
supply: { min: 10.8 V, typ: 12 V, max: 13.2 V }
ambient: { min: -20 °C, max: 70 °C }
logic: 3.3 V
leds:
  strings: 3
  per_string: 8
  forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }
  mismatch: 0.5 V # the largest difference between two healthy strings
parts:
  r_ioset: 4.32 kΩ ±1%
  r_ovp_top: 210 kΩ ±1%
  r_ovp_bottom: 10 kΩ ±1%
  r_dim: 43.2 kΩ
  c_ss: 100 nF
  l: 10 µH ±20%
  c_out: 9.4 µF
