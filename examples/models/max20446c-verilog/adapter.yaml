format: 1
kind: verilog
sources: [max20446c.sv, dimmer.sv]
top: max20446c
parameters:
  VARIANT: { board: variant }
  R_IREF: { board: r_iref }
  R_ISET: { board: r_iset }
  R_SET: { board: r_set, otherwise: 0 } # 0 stands for a tie to VCC
  R_RT: { board: r_rt }
  R_OVP_TOP: { board: r_ovp_top }
  R_OVP_BOTTOM: { board: r_ovp_bottom }
  R_RSDT_TOP: { board: r_rsdt_top, otherwise: 0 }
  R_RSDT_BOTTOM: { board: r_rsdt_bottom, otherwise: 1 }
  STRINGS: { board: leds.strings }
  LEDS: { board: leds.per_string }
  FORWARD: { board: leds.forward }
reset: { port: por }
ports:
  vin: { role: supply, type: real }
  en: { pin: en, type: real }
  dim: { pin: dim, type: real }
  sync_rate: { frequency_of: rt, type: real }
  fltb: { role: fault, type: open-drain }
  junction: { role: temperature, type: real }
  corner: { role: corner, type: real }
  string_open: { role: open, strings: 6 }
  string_grounded: { role: ground, strings: 6 }
  leds_shorted: { role: short, bits: 8, strings: 6 }
  overload: { role: overload }
  conducting: { role: on, strings: 6 }
  sink_current: { role: current, bits: 20, scale: 1 µA, strings: 6 }
  vout: { role: vout, type: real }
  supply_current: { role: supply_current, type: real }
  switching: { role: switching, type: real }
cases: 400
case_time: 1.5 s
