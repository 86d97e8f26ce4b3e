# With DIM low at start-up the chip is in normal mode, so flagging a short at 50 µs says nothing of its upper threshold.
format: 1
steps:
  - pin en high
  - wait 30 ms
  - pin dim pwm 50 µs every 800 µs
  - fault 1 short 3
  - wait 300 ms
  - observe
  - pin dim pwm 40 µs every 2 ms
  - pin dim pwm 51 µs every 2 ms
  - wait 20 ms
  - observe
board: |
  format: 1
  chip: max20446c
  options: { topology: sepic }
  supply: { min: 6.8 V, typ: 9.1 V, max: 12.1 V }
  ambient: { min: -40 °C, max: 85 °C }
  logic: 5 V
  leds: { strings: 3, per_string: 7, forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }, mismatch: 1 V }
  parts: { r_iref: 49.9 kΩ ±1%, r_iset: 7.15 kΩ ±1%, r_set: vcc, r_rt: 13.3 kΩ ±1%, r_ovp_top: 264 kΩ ±1%,
    r_ovp_bottom: 10.8 kΩ ±1%, r_rsdt_top: 30.1 kΩ ±1%, r_rsdt_bottom: 11.9 kΩ ±1%, r_cs: 40 mΩ ±1%, l: 4.7 µH ±20%,
    c_out: 10 µF }
