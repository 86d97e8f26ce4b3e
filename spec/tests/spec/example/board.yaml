format: 1
chip: chip.yaml
variant: B
options: { control: single-wire }
supply: { min: 9 V, typ: 12 V, max: 16 V }
ambient: { min: -40 °C, max: 85 °C }
logic: 3.3 V
leds:
  strings: 2
  per_string: 8
  forward: 3.1 V
parts:
  r_iset: 12k ±1%
  r_set: 20k
  c_out: 4.7 µF
readings: { level_reset: zero }
waivers: { output.capacitor: Measured on the bench }
