# The datasheet does not say that a thermal shutdown ends a fade, so the light may come back before it dies away.
format: 1
steps:
  - pin en high
  - pin pwmi high
  - temperature 160 °C
  - wait 50 ms
  - i2c 0x2F write 0x0A 0x30 clock 2.5 µs
  - i2c 0x2F write 0x01 0x07 clock 2.5 µs
  - observe 20 ms
  - temperature 120 °C
  - wait 50 ms
  - observe
board: sc5012
