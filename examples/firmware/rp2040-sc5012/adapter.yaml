# The driver of ../c-sc5012, unchanged, on a bare RP2040.
format: 1
kind: rp2040
sources: [main.c, ../c-sc5012/sc5012.c]
flags: [-I../c-sc5012, -ffreestanding, -nostdlib, -Tlink.ld, -Wall, -Wextra, -Werror]
pins:
  en: GP2
  flt: GP3
  sda: GP4
  scl: GP5
uart: # three bytes a request, and one an answer
  on: "N\0\0"
  off: "F\0\0"
  level: "L{level:u16le}"
  service: "S\0\0"
  done: "+"
  error: "-"
  fault: "!"
levels: 1020
recovers: true
settle: 1 ms # the registers are written before the answer is sent
