# The first pulse is too short to show a short by itself, but PWM was high before it.
format: 1
steps:
  - pin en high
  - pin pwm high
  - wait 100 ms
  - pin pwm pwm 9 µs every 100 µs
  - fault 6 short 3
  - wait 20 ms
  - observe 300 µs
board: mc34845
