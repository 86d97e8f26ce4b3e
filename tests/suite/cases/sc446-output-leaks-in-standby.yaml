# The converter rests while PWM is low, so the output leaks away and has to rise again.
format: 1
board: sc446
steps:
  - pin en high
  - pin pwm high
  - wait 100 ms
  - pin pwm low
  - wait 500 ms
  - pin pwm pwm 10 µs every 100 µs
  - wait 5 ms
  - observe
