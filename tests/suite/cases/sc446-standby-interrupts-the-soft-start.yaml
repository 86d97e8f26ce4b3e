# PWM falls early in the soft start, so the output still has to rise when dimming begins.
format: 1
board: sc446
steps:
  - pin pwm high
  - pin en high
  - wait 20 ms
  - pin pwm low
  - wait 100 ms
  - pin pwm pwm 10 µs every 100 µs
  - wait 3 ms
  - observe
