format: 1
kind: rig
board: sgm3756

fixtures:
  uno: { serial: emulated }

power: { switch: uno D4, rise: 1 ms, discharge: 5 ms }
pins:
  ctrl: uno D9
switches:
  open1: uno D5
inputs:
  lit1: uno D2
readings:
  current1: { adc: uno A0, full_scale: 25 mA, accuracy: 0.03 mA, relative: 0.5 % }
  vout: { adc: uno A1, full_scale: 50 V, accuracy: 0.1 V, relative: 1 % }
  supply_current: { adc: uno A2, full_scale: 0.5 mA, accuracy: 0.5 µA, relative: 1 % }

cases: 16
case_time: 40 ms
