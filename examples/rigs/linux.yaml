# An SC5012 on a Raspberry Pi, with a SCPI supply on a serial port and a meter on the network.
# docs/rigs.md has the wiring.
format: 1
kind: rig
board: sc5012 # or the path of your own board file

fixtures:
  pi: { gpio: /dev/gpiochip0, i2c: /dev/i2c-1, pwm: /sys/class/pwm/pwmchip0 }
instruments:
  psu: { serial: /dev/serial/by-id/usb-YOUR_SUPPLY, baud: 9600, identity: YOUR_MODEL, setup: [SYST:REM] }
  dmm: { tcp: "dmm.example:5025", identity: YOUR_MODEL }

sources:
  vin:
    instrument: psu
    set: VOLT {volts}
    limit: CURR {amps}
    on: OUTP ON
    off: OUTP OFF
    measure: MEAS:VOLT?
    min: 9 V
    max: 16 V
    current: 2.5 A
    accuracy: 30 mV
    settle: 200 ms
pins:
  en: pi GPIO17
  pwmi: pi PWM0
i2c: { fixture: pi, clock: 100 kHz } # as the device tree sets it
switches:
  open1: pi GPIO22
inputs:
  flt: pi GPIO27
readings:
  vout: { meter: dmm, query: "MEAS:VOLT:DC?", accuracy: 10 mV, relative: 0.1 % }
