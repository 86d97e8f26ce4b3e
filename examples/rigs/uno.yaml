# An SGM3756 on an Arduino Uno. docs/rigs.md has the wiring.
format: 1
kind: rig
board: sgm3756 # or the path of your own board file

fixtures:
  uno: { serial: /dev/serial/by-id/usb-Arduino_Uno-YOUR_SERIAL-if00, flash: true }

power: { switch: uno D4, accuracy: 50 mV, rise: 20 ms, discharge: 500 ms }
pins:
  ctrl: uno D9
switches:
  open1: uno D5
readings:
  current1: { adc: uno A0, full_scale: 25 mA, accuracy: 0.1 mA, relative: 6 % }
  vout: { adc: uno A1, full_scale: 55 V, accuracy: 0.2 V, relative: 7 % }
