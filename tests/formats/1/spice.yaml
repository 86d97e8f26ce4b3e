format: 1
kind: spice
sources: [sgm3756.lib]
subcircuit: sgm3756
nodes: [vin, sw, sink1, ctrl, gnd, vout, temperature, switching]
parts:
  r_set: [sink1, gnd]
