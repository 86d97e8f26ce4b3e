format: 1
kind: verilog
sources: [sc5012.sv, rtl/core.v, rtl/i2c_target.v, rtl/registers.v, rtl/fader.v, rtl/pwm_generator.v, rtl/faults.v, timing.sv]
top: sc5012
parameters:
  R_ISET: { board: r_iset }
  R_FSET: { board: r_fset }
  R_OVP_TOP: { board: r_ovp_top }
  R_OVP_BOTTOM: { board: r_ovp_bottom }
  R_SCP_TOP: { board: r_scp_top, otherwise: 0 }
  R_SCP_BOTTOM: { board: r_scp_bottom, otherwise: 1 }
  STRINGS: { board: leds.strings }
  LEDS: { board: leds.per_string }
  FORWARD: { board: leds.forward }
reset: { port: por }
ports:
  vin: { role: supply, type: real }
  en: { pin: en, type: real }
  pwmi: { pin: pwmi, type: real }
  sync_rate: { frequency_of: sync, type: real }
  fsync_rate: { frequency_of: fsync, type: real }
  scl: { role: scl }
  sda: { role: sda, type: open-drain }
  flt: { role: fault, type: open-drain }
  junction: { role: temperature, type: integer, scale: 0.001 °C }
  corner: { role: corner, type: real }
  string_open: { role: open, strings: 4 }
  string_grounded: { role: ground, strings: 4 }
  leds_shorted: { role: short, bits: 8, strings: 4 }
  overload: { role: overload }
  conducting: { role: on, strings: 4 }
  sink_current: { role: current, bits: 28, scale: 1 nA, strings: 4 }
  vout: { role: vout, type: real }
  supply_current: { role: supply_current, type: real }
  switching: { role: switching, type: real }
cases: 150
case_time: 600 ms
