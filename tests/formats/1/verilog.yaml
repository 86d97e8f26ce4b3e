format: 1
kind: verilog
sources: [backlight.sv]
top: backlight
parameters:
  R_ISET: { board: r_iset }
clock: { port: clk, frequency: 11 MHz }
reset: { port: rst_n, active: low }
ports:
  vin_mv: { role: supply, bits: 16, scale: 1 mV }
  en: { pin: en }
  pwmi: { pin: pwmi }
  scl: { role: scl }
  sda: { role: sda, type: open-drain }
  flt_n: { role: fault, type: open-drain }
  sink_on: { role: on, strings: 4 }
  scan_en: { tie: 0 }
