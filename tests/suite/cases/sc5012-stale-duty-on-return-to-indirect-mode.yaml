# The chip may still hold the duty cycle that it measured before it left indirect mode, and fade towards that.
format: 1
steps:
  - pin pwmi high
  - pin en high
  - i2c 0x2F write 0x03 0x02 clock 10 µs
  - i2c 0x2F write 0x01 0x07 clock 10 µs
  - wait 200 ms
  - pin pwmi pwm 20 µs every 6 ms
  - i2c 0x2F write 0x01 0x05 clock 2.5 µs
  - wait 1 ms
  - observe 300 µs
board: sc5012
