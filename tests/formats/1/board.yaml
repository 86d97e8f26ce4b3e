format: 1
chip: ./spec.yaml
variant: B
options: { control: enable }
supply: { min: 9 V, typ: 12 V, max: 16 V }
ambient: { min: -40 °C, max: 85 °C }
logic: 3.3 V
leds:
  strings: 2
  per_string: 8
  forward: { min: 2.8 V, typ: 3.1 V, max: 3.4 V }
  mismatch: 1 V
parts:
  r_iset: 12 kΩ ±1%
  r_set: vcc
  c_out: 0.47 µF
readings: { level_reset: full }
waivers:
  output.capacitor: Enough for this panel at 25 °C
