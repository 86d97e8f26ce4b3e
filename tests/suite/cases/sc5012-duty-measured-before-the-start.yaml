# PWMI stops while the chip is still waking, which starts with the duty cycle that it had already measured.
format: 1
steps:
  - pin pwmi pwm 30 µs every 40 µs
  - fault 3 short 4
  - pin en high
  - wait 480 µs
  - pin pwmi low
  - i2c 0x2F read 1 clock 10 µs
  - wait 600 µs
  - observe 5 µs
  - wait 500 µs
  - observe 20 µs
board: |
  format: 1
  chip: sc5012
  supply: { min: 7.8 V, typ: 10.35 V, max: 13.8 V }
  ambient: { min: -40 °C, max: 85 °C }
  logic: 5 V
  leds: { strings: 3, per_string: 7, forward: { min: 2.9 V, typ: 3.1 V, max: 3.3 V }, mismatch: 1 V }
  parts: { r_iset: 51 kΩ ±1%, r_fset: 100 kΩ ±1%, r_ovp_top: 224 kΩ ±1%, r_ovp_bottom: 10 kΩ ±1%, r_cs: 96 mΩ ±1%,
    l: 10 µH ±20%, c_out: 30 µF }
