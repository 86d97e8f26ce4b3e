# Short pulses take the output up, and the strings draw it down again only while PWM is high.
format: 1
board: mc34845
steps:
  - pin en high
  - pin pwm high
  - wait 10 ms
  - pin pwm pwm 300 ns every 1 ms
  - wait 500 µs
  - pin pwm pwm 170 µs every 1.6 ms
  - wait 3 ms
  - observe
