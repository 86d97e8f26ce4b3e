# The sketch takes no requests, so it runs free and is watched. Pins named by role suit more than one chip.
format: 1
kind: atmega328p
sketch: analogwrite.ino
pins:
  enable: D8
  dim: D9
