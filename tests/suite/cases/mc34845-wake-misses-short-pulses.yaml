# On a single wire, pulses that WAKE does not see let the chip time out and forget its open string.
format: 1
steps: [pin pwm high, wait 100 ms, fault 1 open, wait 500 µs, pin pwm pwm 100 ns every 1 ms, wait 50 ms, observe]
board: |
  format: 1
  chip: mc34845
  options: { control: single-wire }
  supply: { min: 8.1 V, typ: 9 V, max: 9.9 V }
  ambient: { min: 0 °C, max: 70 °C }
  logic: 3.3 V
  leds: { strings: 6, per_string: 12, forward: { min: 2.85 V, typ: 3.0 V, max: 3.2 V }, mismatch: 1 V }
  parts: { r_iset: 7.68 kΩ ±0.1%, r_ovp_top: 604 kΩ ±1%, r_ovp_bottom: 100 kΩ ±1%, l: 10 µH ±20%, c_out: 3 µF }
