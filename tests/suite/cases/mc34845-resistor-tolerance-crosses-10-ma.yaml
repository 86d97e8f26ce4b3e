# R_ISET asks for just over 10 mA, and its tolerance puts this part in the wider band of matching below that.
format: 1
corner: mixed 23153
steps:
  - pin pwm high
  - wait 90 ms
  - observe
board: |
  format: 1
  chip: mc34845
  variant: A
  options: { control: single-wire }
  supply: { min: 7.7 V, typ: 8.6 V, max: 9.4 V }
  ambient: { min: 0 °C, typ: 35 °C, max: 70 °C }
  logic: 3.3 V
  leds: { strings: 3, per_string: 14, forward: { min: 2.85 V, typ: 3 V, max: 3.2 V }, mismatch: 1 V }
  parts: { r_iset: 15.2905 kΩ ±0.1%, r_ovp_top: 705 kΩ ±1%, r_ovp_bottom: 96.3 kΩ ±1%, l: 10 µH ±20%, c_out: 3 µF }
