# The firmware of a board with an SGM3756, recorded by a logic analyzer. docs/rigs.md has the wiring.
format: 1
kind: rig
board: sgm3756 # or the path of your own board file

host:
  # Without `flash`, the firmware that is already on the board is tested.
  # flash: { probe: "2e8a:000c:YOUR_SERIAL", chip: RP2040, firmware: firmware.elf }
  serial: /dev/serial/by-id/usb-YOUR_BOARD
  baud: 115200
  uart:
    on: "on\n"
    off: "off\n"
    level: "level {level}\n"
    done: "ok\r\n"
    error: "error\r\n"
  levels: 255
  analyzer:
    driver: fx2lafw:conn=1.7 # the USB bus and address
    sample_rate: 12 MHz
    channels: { ctrl: D0 }
