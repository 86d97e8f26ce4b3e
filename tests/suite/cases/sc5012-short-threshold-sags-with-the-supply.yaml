# At 4.2 V the LDO is in dropout, which lowers the threshold for shorted LEDs to below a healthy string's sink.
format: 1
corner: mixed 8464
steps:
  - pin vcc high
  - pin en high
  - pin pwmi high
  - supply 4.2 V
  - wait 200 ms
  - observe 200 µs
board: |
  format: 1
  chip: sc5012
  options: { bias: external }
  supply: { min: 7.6 V, typ: 10.1 V, max: 13.5 V }
  ambient: { min: -40 °C, max: 85 °C }
  logic: 3.3 V
  leds: { strings: 4, per_string: 6, forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }, mismatch: 1 V }
  parts: { r_iset: 86.2 kΩ ±1%, r_fset: 76 kΩ ±1%, r_ovp_top: 180 kΩ ±1%, r_ovp_bottom: 10 kΩ ±1%,
    r_scp_top: 90.9 kΩ ±1%, r_scp_bottom: 5 kΩ ±1%, r_cs: 110 mΩ ±1%, l: 10 µH ±20%, c_out: 60 µF }
