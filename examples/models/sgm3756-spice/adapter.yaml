format: 1
kind: spice
sources: [sgm3756.lib]
subcircuit: sgm3756
# In the order of the .subckt line. FB is where the string ends.
nodes: [vin, sw, sink1, ctrl, gnd, vout, temperature, switching]
parts:
  r_set: [sink1, gnd]
fastest: 25 kHz # every edge costs the analysis dozens of time steps
cases: 80
case_time: 80 ms
