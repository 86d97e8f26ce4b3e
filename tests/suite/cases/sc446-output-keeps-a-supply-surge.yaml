# A supply above the overvoltage threshold charges the output, which is still high when the supply has come back down.
format: 1
steps:
  - pin en high
  - supply 30 V
  - supply 10 V
  - fault 1 open
  - wait 10 ms
  - observe
board: |
  format: 1
  chip: sc446
  supply: { min: 9 V, typ: 10 V, max: 11 V }
  ambient: { min: -20 °C, typ: 25 °C, max: 70 °C }
  logic: 3.3 V
  leds: { strings: 2, per_string: 4, forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }, mismatch: 500 mV }
  parts: { r_ioset: 4.32 kΩ ±1%, r_ovp_top: 105 kΩ ±1%, r_ovp_bottom: 10 kΩ ±1%, c_ss: 56 nF, l: 10 µH ±20%, c_out: 8.2 µF }
