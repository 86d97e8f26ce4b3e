# Starting a slow PWM again each millisecond makes a PWM of 1 kHz, whose duty cycle the chip takes.
format: 1
steps:
  - pin pwmi high
  - pin en high
  - wait 100 ms
  - pin pwmi pwm 10 µs every 10 ms
  - wait 201 ms
  - pin pwmi pwm 10 µs every 10 ms
  - wait 1 ms
  - pin pwmi pwm 10 µs every 10 ms
  - wait 1 ms
  - observe 200 µs
board: sc5012
