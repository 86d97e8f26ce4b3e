# Every kind of step, on a sound part.
format: 1
subject: device
rule: current.accuracy
corner: mixed 7
steps:
  - supply 13 V in 1 ms
  - temperature 85 °C
  - pin en high
  - pin pwmi 3 V
  - wait 500 ms
  - i2c 0x2F write 0x02 0xFF clock 10 µs
  - i2c 0x2F write 0x02 read 1 clock 2.5 µs
  - wait 2 s
  - observe 1 ms
  - pin pwmi pwm 500 µs every 1 ms
  - fault 1 open
  - fault 2 short 3
  - fault 3 ground
  - mend 1
  - overload on
  - pin en low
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
