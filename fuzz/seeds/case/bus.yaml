corner: max
steps:
  - pin en high
  - wait 10 ms
  - i2c 0x2F write 0x01 0xFF clock 2.5 µs
  - i2c 0x2F write 0 read 2
  - fault 2 ground
  - observe 10 ms
board: sc5012
