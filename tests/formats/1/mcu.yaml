format: 1
kind: atmega328p
sketch: sgm3756.ino
pins:
  ctrl: D9
uart:
  on: "on\n"
  off: "off\n"
  level: "level {level}\n"
  service: "restart\n"
  done: "ok\r\n"
  error: "error\r\n"
levels: 255
recovers: true
settle: 1 ms # the timer is set before the answer is sent
