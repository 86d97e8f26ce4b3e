format: 1
chip: max20446c
source:
  vendor: Maxim Integrated
  title: MAX20446C Automotive 6-Channel Backlight Driver with Boost/SEPIC Controller and Hybrid Dimming
  revision: undated
channels: 6
variants:
  A: MAX20446CATGA, which staggers the strings
  B: MAX20446CATGB, which switches the strings together
options:
  topology:
    boost: For strings that always need more than the supply
    sepic: Buck-boost with two inductors and a coupling capacitor
    coupled-inductor: Buck-boost with one inductor of two equal windings

roles:
  supply_range: supply_range
  led_current: led_current
  led_period: led_period
  power: { machine: power, shutdown: shutdown, running: running }

pins:
  vin: { numbers: [1], text: Supply (printed IN), source: Pin Description }
  pgate: { numbers: [2], text: Gate of the external input switch; grounded in a buck-boost, source: Pin Description }
  out1: { numbers: [3], text: Current sink of string 1, source: Pin Description }
  out3: { numbers: [4], text: Current sink of string 3, source: Pin Description }
  out5: { numbers: [5], text: Current sink of string 5, source: Pin Description }
  fltb: { numbers: [6], text: "Fault flag, open drain", fault: low, source: Pin Description }
  set: { numbers: [7], text: A resistor picks the current range and the hybrid dimming threshold,
      source: Pin Description }
  rsdt: { numbers: [8], text: Sets the shorted-LED threshold; VCC turns the check off, source: Pin Description }
  ledgnd: { numbers: [9], text: Return of the current sinks, source: Pin Description }
  rt:
    numbers: [10]
    text: A resistor to ground sets the switching frequency; a clock may be coupled in through 10 pF
    source: Pin Description
    input: { role: clock, high: sync_threshold.min, range: frequency_setting * sync_range }
  gnd: { numbers: [11], text: Signal ground, source: Pin Description }
  iref: { numbers: [12], text: A resistor to ground sets the reference current, source: Pin Description }
  dim:
    numbers: [13]
    text: PWM dimming input; tied to VCC if unused
    source: Pin Description
    input: { role: dim, low: dim_low.max, high: dim_high.min, rating: logic_rating }
  out6: { numbers: [14], text: Current sink of string 6, source: Pin Description }
  out4: { numbers: [15], text: Current sink of string 4, source: Pin Description }
  out2: { numbers: [16], text: Current sink of string 2, source: Pin Description }
  iset: { numbers: [17], text: A resistor picks the string current, source: Pin Description }
  comp: { numbers: [18], text: Loop compensation, source: Pin Description }
  cs: { numbers: [19], text: Switch current sense, source: Pin Description }
  bstmon: { numbers: [20], text: "Output sense, from a divider", source: Pin Description }
  pgnd: { numbers: [21], text: Power ground, source: Pin Description }
  ndrv: { numbers: [22], text: Gate drive of the external switch, source: Pin Description }
  vcc: { numbers: [23], text: Output of the 5 V regulator, source: Pin Description }
  en:
    numbers: [24]
    text: Enable
    source: Pin Description
    input: { role: enable, low: en_low.max, high: en_high.min, rating: high_voltage_rating }
  pad: { numbers: [], text: "Exposed pad, joined to ground", source: Pin Description }

components:
  r_iref: { unit: Ω, text: Reference resistor on IREF, required: true }
  r_iset: { unit: Ω, text: "Strap on ISET, from Table 1", required: true }
  r_set: { unit: Ω, text: "Strap on SET, from Table 2", required: true, ties: [vcc] }
  r_rt: { unit: Ω, text: Timing resistor on RT, required: true }
  r_ovp_top: { unit: Ω, text: "BSTMON divider, output to BSTMON (R6)", required: true }
  r_ovp_bottom: { unit: Ω, text: "BSTMON divider, BSTMON to ground (R7)", required: true }
  r_rsdt_top: { unit: Ω, text: "RSDT divider, VCC to RSDT; without a divider RSDT is tied to VCC" }
  r_rsdt_bottom: { unit: Ω, text: "RSDT divider, RSDT to ground" }
  r_cs: { unit: Ω, text: Switch current-sense resistor }
  r_sc: { unit: Ω, text: Slope-compensation resistor }
  r_gate: { unit: Ω, text: Resistor in series with the switch's gate }
  r_unused: { unit: Ω, text: Resistor from each unused OUT pin to ground }
  r_bleed: { unit: Ω, text: Resistor across each string }
  r_fltb: { unit: Ω, text: Pull-up from FLTB to VCC }
  r_comp: { unit: Ω, text: Compensation resistor }
  l: { unit: H, text: Inductor; L1 of a SEPIC }
  l2: { unit: H, text: L2 of a SEPIC }
  c_s: { unit: F, text: Coupling capacitor of a SEPIC }
  c_in: { unit: F, text: Bypass capacitor on IN }
  c_vcc: { unit: F, text: Bypass capacitor on VCC }
  c_out: { unit: F, text: Output capacitor }
  c_ovp: { unit: F, text: Filter capacitor on BSTMON }
  c_rt: { unit: F, text: Capacitor from RT to ground }

  # Ratings of the parts, and figures that the designer chooses
  l_saturation: { unit: A, text: Saturation current of the inductor }
  l2_saturation: { unit: A, text: Saturation current of L2 }
  c_out_esr: { unit: Ω, text: Series resistance of the output capacitor }
  v_diode: { unit: V, text: Forward drop of the diode, default: 0.6 V }
  v_switch: { unit: V, text: Drop across the switch when it is on (ideal unless given), default: 0 V }
  diode_voltage: { unit: V, text: Reverse voltage rating of the diode }
  diode_current: { unit: A, text: Average current rating of the diode }
  fet_gate_charge: { unit: C, text: Total gate charge of the switch }
  ripple_ratio: { unit: "%", max: 200 %,
    text: "Inductor ripple to design for, peak to peak, over the average current",
      default: 60 % }
  f_target: { unit: Hz, text: Switching frequency to design for }
  f_dim: { unit: Hz, text: Frequency on DIM; 100 Hz stands for a steady high, default: 100 Hz }

parameters:
  # Absolute maximum ratings
  high_voltage_rating: { text: "Voltage on IN, EN, OUT1 to OUT6, BSTMON and PGATE", min: -0.3 V, max: 52 V,
      table: absolute-maximum, use: rule, source: Absolute Maximum Ratings }
  ground_rating: { text: PGND and LEDGND to GND, min: -0.3 V, max: 0.3 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  vcc_rating: { text: Voltage on VCC, min: -0.3 V, max: 6 V, conditions: and no more than 0.3 V above IN,
      table: absolute-maximum, use: reference, source: Absolute Maximum Ratings }
  logic_rating: { text: "Voltage on FLTB, RSDT and DIM", min: -0.3 V, max: 6 V, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  analog_rating: { text: "Voltage on CS, RT, COMP, NDRV, IREF, ISET and SET", min: -0.3 V, max: 0.3 V,
      conditions: the maximum is relative to VCC, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  gate_peak_rating: { text: NDRV peak current, min: -5 A, max: 5 A, conditions: under 100 ns, table: absolute-maximum,
      use: reference, source: Absolute Maximum Ratings }
  gate_rating: { text: NDRV continuous current, min: -100 mA, max: 100 mA, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  current_rating: { text: Continuous current of an OUT pin, min: -100 mA, max: 150 mA, table: absolute-maximum,
      use: rule, source: Absolute Maximum Ratings }
  power_rating: { text: Continuous dissipation, max: 2.857 W,
      conditions: "multilayer board, less 27.8 mW/°C above 70 °C", table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  esd_hbm: { text: "ESD, human body model", min: -2 kV, max: 2 kV, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  esd_mm: { text: "ESD, machine model", min: -200 V, max: 200 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  ambient_range: { text: Operating temperature, min: -40 °C, max: 125 °C, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  junction_rating: { text: Junction temperature, min: -40 °C, max: 150 °C, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  storage_temperature: { text: Storage temperature, min: -65 °C, max: 150 °C, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  lead_temperature: { text: Lead temperature, max: 300 °C, conditions: soldering for 10 s, table: absolute-maximum,
      use: reference, source: Absolute Maximum Ratings }

  # Package information
  theta_ja_one_layer: { text: "Thermal resistance, junction to ambient", typ: 48 °C/W, conditions: one layer,
      table: thermal, use: reference, source: Package Information }
  theta_jc_one_layer: { text: "Thermal resistance, junction to case", typ: 3 °C/W, conditions: one layer,
      table: thermal, use: reference, source: Package Information }
  theta_ja: { text: "Thermal resistance, junction to ambient", typ: 36 °C/W, conditions: four layers, table: thermal,
      use: rule, source: Package Information }
  theta_jc: { text: "Thermal resistance, junction to case", typ: 3 °C/W, conditions: four layers, table: thermal,
      use: reference, source: Package Information }

  # Electrical characteristics, from -40 to 125 °C at VIN = 12 V and R_RT = 76.8 kΩ
  # Power input
  supply_range: { text: Input voltage, min: 4.5 V, max: 36 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  supply_running: { text: Input voltage after start-up, min: 4.2 V, max: 36 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  supply_at_vcc: { text: Input voltage with IN tied to VCC, min: 4.5 V, max: 5.5 V, table: electrical, use: reference,
      source: Electrical Characteristics }
  quiescent_current: { text: Quiescent current, typ: 10 mA, max: 15 mA,
      conditions: "DIM at 5 V, BSTMON at 1.3 V, no strings", table: electrical, use: rule,
      source: Electrical Characteristics }
  shutdown_current: { text: Standby current, typ: 0.1 µA, max: 1 µA, conditions: EN low, assume: { min: 0 A },
      table: electrical, use: rule, source: Electrical Characteristics }
  uvlo_rising: { text: "Undervoltage lockout, IN rising", min: 3.8 V, typ: 4.15 V, max: 4.45 V, table: electrical,
      use: rule, source: Electrical Characteristics }
  uvlo_falling: { text: "Undervoltage lockout, IN falling", min: 3.1 V, typ: 3.7 V, max: 4 V, table: electrical,
      use: rule, source: Electrical Characteristics }
  start_delay: { text: Delay from EN high until PGATE turns on, typ: 1.2 ms, max: 1.8 ms, assume: { min: 0.6 ms },
      credible: { min: 0.3 ms }, table: electrical, use: rule, source: Electrical Characteristics }

  # VCC regulator
  ldo_voltage: { text: VCC output voltage, min: 4.75 V, typ: 5 V, max: 5.25 V,
      conditions: "IN from 5.75 to 36 V, 1 to 10 mA load", table: electrical, use: rule,
      source: Electrical Characteristics }
  ldo_dropout: { text: VCC dropout, max: 0.2 V, conditions: "IN at 4.5 V, 5 mA load", table: electrical, use: rule,
      source: Electrical Characteristics }
  ldo_limit: { text: VCC short-circuit current, typ: 60 mA, table: electrical, use: reference,
      source: Electrical Characteristics }
  vcc_uvlo_rising: { text: "VCC undervoltage lockout, rising", min: 4.05 V, typ: 4.2 V, max: 4.35 V, table: electrical,
      use: rule, source: Electrical Characteristics }
  vcc_uvlo_falling: { text: "VCC undervoltage lockout, falling", min: 3.75 V, typ: 3.9 V, max: 4.04 V,
      table: electrical, use: rule, source: Electrical Characteristics }

  # RT oscillator
  oscillator_range: { text: Switching frequency, min: 360 kHz, max: 2420 kHz, conditions: without dither,
      table: electrical, use: reference, source: Electrical Characteristics }
  max_duty_400k: { text: Highest duty cycle of the switch at 400 kHz, min: 90 %, typ: 94.5 %, max: 98.5 %,
      table: electrical, use: rule, source: Electrical Characteristics }
  max_duty_2200k: { text: Highest duty cycle of the switch at 2.2 MHz, min: 86 %, typ: 90.5 %, max: 95 %,
      table: electrical, use: rule, source: Electrical Characteristics }
  oscillator_error: { text: Error of the switching frequency, min: -10 %, max: 10 %,
      conditions: "400 kHz to 2.2 MHz, without dither", table: electrical, use: rule,
      source: Electrical Characteristics }
  dither: { text: Frequency dither, typ: 6 %, conditions: either way, table: electrical, use: formula,
      source: Electrical Characteristics }
  rt_voltage: { text: RT voltage, min: 1.2 V, typ: 1.25 V, max: 1.3 V, conditions: R_RT = 76.8 or 13.3 kΩ,
      table: electrical, use: reference, source: Electrical Characteristics }
  sync_threshold: { text: Rising threshold of a sync clock, min: 3 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  sync_duty: { text: Duty cycle of a sync clock, typ: 50 %, table: electrical, use: rule,
      source: Electrical Characteristics }
  sync_range: { text: Frequency of a sync clock, min: 1.16, max: 1.5, conditions: as a multiple of the frequency set,
      table: electrical, use: rule, source: Electrical Characteristics }

  # MOSFET driver
  gate_high_resistance: { text: "NDRV on-resistance, high side", typ: 1.5 Ω, max: 3 Ω, conditions: 30 mA,
      table: electrical, use: reference, source: Electrical Characteristics }
  gate_low_resistance: { text: "NDRV on-resistance, low side", typ: 0.8 Ω, max: 1.6 Ω, conditions: 30 mA,
      table: electrical, use: reference, source: Electrical Characteristics }
  gate_rise: { text: NDRV rise time, typ: 8 ns, conditions: 1 nF load, table: electrical, use: reference,
      source: Electrical Characteristics }
  gate_fall: { text: NDRV fall time, typ: 8 ns, conditions: 1 nF load, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Slope compensation
  slope_current: { text: Peak of the current ramp added to CS, min: 42 µA, typ: 50 µA, max: 58 µA, table: electrical,
      use: rule, source: Electrical Characteristics }

  # Current-sense comparator
  cs_threshold: { text: Current-limit threshold on CS, min: 390 mV, typ: 420 mV, max: 450 mV,
      conditions: including the slope compensation, table: electrical, use: rule, source: Electrical Characteristics }

  # Error amplifier
  regulation_high: { text: Upper threshold of the regulating sink, min: 0.95 V, typ: 1.03 V, max: 1.1 V,
      conditions: OUT falling, table: electrical, use: rule, source: Electrical Characteristics }
  regulation_low: { text: Lower threshold of the regulating sink, min: 0.7 V, typ: 0.78 V, max: 0.85 V,
      conditions: OUT rising, table: electrical, use: rule, source: Electrical Characteristics }
  transconductance: { text: Transconductance, min: 500 µS, typ: 700 µS, max: 880 µS, table: electrical, use: rule,
      source: Electrical Characteristics }
  comp_sink_current: { text: Current into COMP, min: 200 µA, typ: 480 µA, max: 800 µA, conditions: COMP at 2 V,
      table: electrical, use: reference, source: Electrical Characteristics }
  comp_source_current: { text: Current out of COMP, min: 200 µA, typ: 480 µA, max: 800 µA, conditions: COMP at 1 V,
      table: electrical, use: reference, source: Electrical Characteristics }

  # LED current sinks
  iref_voltage: { text: IREF voltage, min: 1.225 V, typ: 1.25 V, max: 1.275 V, conditions: R_IREF = 49.9 kΩ,
      table: electrical, use: formula, source: Electrical Characteristics }
  sink_current_120: { text: String current at the 120 mA setting, min: 116 mA, typ: 120 mA, max: 124.5 mA,
      table: electrical, use: rule, source: Electrical Characteristics }
  sink_current_100: { text: String current at the 100 mA setting, min: 96 mA, typ: 100 mA, max: 104 mA,
      table: electrical, use: rule, source: Electrical Characteristics }
  sink_current_50: { text: String current at the 50 mA setting, min: 49 mA, typ: 50.6 mA, max: 52.2 mA,
      table: electrical, use: rule, source: Electrical Characteristics }
  matching_120: { text: Matching of the strings at 120 mA, min: -2 %, max: 2 %, table: electrical, use: rule,
      source: Electrical Characteristics }
  matching_50: { text: Matching of the strings at 50 mA, min: -2.5 %, max: 2.5 %, table: electrical, use: rule,
      source: Electrical Characteristics }
  sink_leakage: { text: Leakage of all sinks together, typ: 8 µA, max: 12 µA, conditions: "OUT at 48 V, DIM low",
      table: electrical, use: reference, source: Electrical Characteristics }
  sink_rise: { text: Rise time of a sink, typ: 150 ns, conditions: 10 to 90 %, table: electrical, use: reference,
      source: Electrical Characteristics }
  sink_fall: { text: Fall time of a sink, typ: 50 ns, conditions: 90 to 10 %, table: electrical, use: reference,
      source: Electrical Characteristics }
  dim_sampling: { text: Rate at which DIM is sampled, typ: 20 MHz, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Logic inputs and outputs
  en_high: { text: EN high level, min: 2.1 V, table: electrical, use: rule, source: Electrical Characteristics }
  en_low: { text: EN low level, max: 0.8 V, table: electrical, use: rule, source: Electrical Characteristics }
  en_current: { text: EN input current, typ: 3 µA, max: 5 µA, conditions: EN at 5 V, table: electrical, use: reference,
      source: Electrical Characteristics }
  dim_high: { text: DIM high level, min: 2.1 V, table: electrical, use: rule, source: Electrical Characteristics }
  dim_low: { text: DIM low level, max: 0.8 V, table: electrical, use: rule, source: Electrical Characteristics }
  dim_pull_up: { text: DIM pull-up current, typ: 5 µA, table: electrical, use: reference,
      source: Electrical Characteristics }
  fltb_output_low: { text: FLTB output low, max: 0.4 V, conditions: sinking 3 mA, table: electrical, use: reference,
      source: Electrical Characteristics }
  fltb_leakage: { text: FLTB leakage, min: -1 µA, max: 1 µA, conditions: FLTB at 5.5 V, table: electrical,
      use: reference, source: Electrical Characteristics }

  # Overvoltage and undervoltage protection
  ovp_threshold: { text: "BSTMON overvoltage threshold, rising", min: 1.18 V, typ: 1.23 V, max: 1.28 V,
      table: electrical, use: rule, source: Electrical Characteristics }
  ovp_hysteresis: { text: BSTMON hysteresis, typ: 70 mV, table: electrical, use: reference,
      source: Electrical Characteristics }
  bstmon_bias: { text: BSTMON bias current, min: -500 nA, max: 500 nA, conditions: BSTMON from 0 to 1.3 V,
      table: electrical, use: reference, source: Electrical Characteristics }
  undervoltage_threshold: { text: "BSTMON undervoltage threshold, falling", min: 0.4 V, typ: 0.43 V, max: 0.46 V,
      conditions: latches PGATE off, table: electrical, use: formula, source: Electrical Characteristics }
  undervoltage_blanking: { text: Blanking of the undervoltage check after EN rises, min: 23.5 ms, typ: 26 ms,
      max: 28.5 ms, table: electrical, use: rule, source: Electrical Characteristics }
  undervoltage_delay: { text: Delay of the undervoltage check, min: 4 µs, typ: 10 µs, max: 18 µs, table: electrical,
      use: rule, source: Electrical Characteristics }
  pgate_current: { text: PGATE pull-down current, min: 180 µA, typ: 210 µA, max: 245 µA, table: electrical,
      use: reference, source: Electrical Characteristics }
  pgate_delay: { text: Delay from PGATE low until the converter starts, typ: 2 ms, max: 2.2 ms, assume: { min: 1.5 ms },
      table: electrical, use: rule, source: Electrical Characteristics }
  pgate_leakage: { text: PGATE leakage, typ: 0.1 µA, max: 1 µA, conditions: "PGATE at 12 V, EN low", table: electrical,
      use: reference, source: Electrical Characteristics }

  # LED fault detection
  rsdt_disable: { text: RSDT voltage that turns the short check off, min: 2.3 V, typ: 2.5 V, conditions: RSDT rising,
      assume: { max: 2.7 V }, credible: { max: 4.5 V }, table: electrical, use: rule,
      source: Electrical Characteristics }
  short_threshold: { text: Shorted-LED threshold, min: 7.6 V, typ: 8 V, max: 8.4 V, conditions: RSDT at 2 V,
      table: electrical, use: rule, source: Electrical Characteristics }
  short_delay: { text: Delay of the shorted-LED comparator, typ: 9 µs, assume: { min: 4 µs, max: 20 µs },
      credible: { max: 50 µs }, table: electrical, use: rule, source: Electrical Characteristics }
  check_current: { text: Current out of each OUT pin during the start-up check, min: 50 µA, typ: 60 µA, max: 70 µA,
      table: electrical, use: rule, source: Electrical Characteristics }
  grounded_threshold: { text: Threshold below which an OUT pin is grounded, min: 250 mV, typ: 300 mV, max: 365 mV,
      conditions: before the converter starts, table: electrical, use: rule, source: Electrical Characteristics }
  unused_threshold: { text: Threshold below which an OUT pin is unused, min: 1.15 V, typ: 1.25 V, max: 1.35 V,
      table: electrical, use: rule, source: Electrical Characteristics }
  open_threshold: { text: Open-LED threshold, min: 250 mV, typ: 300 mV, max: 365 mV, conditions: in operation,
      table: electrical, use: reference, source: Electrical Characteristics }

  # Thermal shutdown
  thermal_shutdown: { text: Thermal shutdown threshold, typ: 165 °C, assume: { min: 155 °C, max: 175 °C },
      credible: { min: 126 °C, max: 199 °C }, table: electrical, use: rule, source: Electrical Characteristics }
  thermal_hysteresis: { text: Thermal shutdown hysteresis, typ: 15 °C, assume: { min: 8 °C, max: 22 °C },
      credible: { max: 60 °C }, table: electrical, use: rule, source: Electrical Characteristics }

  # From the prose
  current_range: { text: Current of a string, min: 45 mA, max: 130 mA, table: text, use: rule,
      source: Detailed Description }
  min_pulse: { text: Shortest dimming pulse, min: 500 ns, table: text, use: rule, source: General Description }
  en_clamp: { text: Clamp voltage of EN, typ: 3.9 V, table: text, use: formula, source: Pin Description }
  en_resistance: { text: Resistance in front of that clamp, typ: 1.2 MΩ, table: text, use: formula,
      source: Pin Description }
  r_iref_range: { text: Reference resistor, min: 45.3 kΩ, typ: 49.9 kΩ, max: 49.9 kΩ,
      conditions: the lower value is for 130 mA, table: text, use: rule, source: Device Configuration }
  rsdt_floor: { text: RSDT voltage, min: 1.3 V, table: text, use: rule, source: Pin Description }
  r_gate_range: { text: Gate resistor, min: 1 Ω, max: 22 Ω, table: text, use: rule, source: Pin Description }
  c_in_range: { text: Bypass capacitor on IN, min: 2.2 µF, table: text, use: rule, source: Pin Description }
  c_vcc_range: { text: Bypass capacitor on VCC, min: 1 µF, conditions: with 22 nF beside it, table: text, use: rule,
      source: Pin Description }
  c_rt_advised: { text: Capacitor on RT, typ: 100 pF, table: text, use: rule, source: Pin Description }
  dac_range: { text: Reference of the error amplifier in operation, min: 0.6 V, max: 1.25 V, table: text, use: rule,
      source: 8-Bit Digital-to-Analog Converter }
  dac_step: { text: Step of that reference, typ: 2.5 mV, table: text, use: rule, source: Equation 1 }
  dac_stride: { text: Most that it moves at a time in stage 3, typ: 10 mV, table: text, use: rule, source: Equation 2 }
  dac_interval: { text: Time between its steps while DIM is held high, typ: 10 ms, assume: { min: 8 ms, max: 12 ms },
      credible: { max: 20 ms }, table: text, use: rule, source: Current-Mode DC-DC Controller }
  low_dim_entry: { text: On-time below which low-dimming mode starts, typ: 50 µs, table: text, use: rule,
      source: Low-Dimming Mode }
  low_dim_exit: { text: On-time above which it ends, typ: 51 µs, assume: { min: 48 µs, max: 54 µs },
      credible: { min: 25 µs, max: 100 µs }, table: text, use: rule, source: Low-Dimming Mode }
  check_time: { text: Length of the check of the sinks, max: 2 ms, table: text, use: rule, source: Startup Sequence }
  ramp_time: { text: Length of stage 2, typ: 25 ms, assume: { min: 20 ms, max: 28 ms },
      credible: { min: 10 ms, max: 60 ms }, table: text, use: rule, source: Stage 2 }
  ramp_target: { text: Reference at the end of stage 2, typ: 1.2 V, table: text, use: rule, source: Stage 2 }
  ramp_check: { text: BSTMON voltage that stage 2 must reach, typ: 930 mV, assume: { min: 850 mV, max: 1 V },
      credible: { min: 700 mV, max: 1.15 V }, table: text, use: rule, source: Stage 2 }
  r_rt_range: { text: Timing resistor, min: 13.3 kΩ, max: 76.8 kΩ, conditions: 2.2 MHz to 400 kHz, table: text,
      use: rule, source: Oscillator Frequency/External Synchronization }
  c_sync: { text: Capacitor that couples a sync clock, typ: 10 pF, table: text, use: reference,
      source: Oscillator Frequency/External Synchronization }
  ldo_load: { text: Current that VCC supplies, max: 50 mA, table: text, use: rule, source: 5V LDO Regulator }
  short_scan: { text: Rate of the short check while DIM is held high, typ: 100 Hz, table: text, use: rule,
      source: Short-LED Detection }
  sense_drop: { text: Drop allowed for across the sense resistor, typ: 0.3 V, table: text, use: rule,
      source: Equation 8 }
  ripple_limit: { text: "Output ripple, peak to peak", max: 200 mV, table: text, use: rule,
      source: Output Capacitor Selection }
  r_bleed_range: { text: Resistor across a string, min: 100 kΩ, table: text, use: rule,
      source: VOUT to OUT_ Bleed Resistors }
  c_ovp_range: { text: Filter capacitor on BSTMON, min: 22 pF, max: 47 pF, table: text, use: rule,
      source: PCB Layout Considerations }
  matching_120_setting: { text: Setting at which the tighter matching is given, typ: 120 mA, table: text, use: rule,
      source: Electrical Characteristics }
  matching_50_setting: { text: Lowest setting at which matching is given, typ: 50 mA, table: text, use: rule,
      source: Electrical Characteristics }
  fltb_test_current: { text: Current at which the low level of FLTB is given, typ: 3 mA, table: text, use: rule,
      source: Electrical Characteristics }
  saturation_margin: { text: Margin of an inductor's saturation current over its peak, min: 10 %, table: text,
      use: rule, source: Boost and Coupled-Inductor Configurations; SEPIC Configuration }
  diode_margin: { text: Margin of the diode's rating over the highest output voltage, min: 20 %, table: text, use: rule,
      source: Rectifier Diode Selection }

  # Not in the datasheet
  other_accuracy: { text: "String current over its setting, at the 13 settings that have no row",
      assume: { min: 95 %, max: 105 % }, credible: { min: 85 %, max: 115 % }, table: silent, use: rule,
      source: Electrical Characteristics }

  # Where the datasheet gives no number
  reaction: { text: Time to react to a pin or a threshold, assume: { min: 0 s, max: 100 µs }, credible: { max: 10 ms },
      table: silent, use: rule, source: Enable }
  dark_current: { text: Current of a string that is off, assume: { min: 0 A, max: 20 µA }, credible: { max: 200 µA },
      table: silent, use: rule, source: Enable }
  settling: { text: Time for the strings to settle after a change, assume: { min: 0 s, max: 1 ms },
      credible: { max: 20 ms }, table: silent, use: rule, source: Dimming }
  mismatch_share: { text: Share of the mismatch between strings that may lie outside their range of forward voltages,
      assume: { min: 0 %, max: 0 % }, credible: { max: 100 % }, table: silent, use: rule, source: Stage 3 }
  edge_error: { text: Error of a pulse's width, assume: { min: 0 s, max: 300 ns }, credible: { max: 1 µs },
      table: silent, use: rule, source: Dimming }
  steady_time: { text: Time to see that DIM has stopped pulsing, assume: { min: 0 s, max: 25 ms },
      credible: { max: 100 ms }, table: silent, use: rule, source: Hybrid Dimming }
  hybrid_error: { text: "Error of the hybrid dimming, as a share of full scale", assume: { min: 0 %, max: 1 % },
      credible: { max: 5 % }, table: silent, use: rule, source: Hybrid Dimming }
  low_dim_hysteresis: { text: Gap between the two pulse widths of low-dimming mode, assume: { min: 0.5 µs, max: 2 µs },
      credible: { max: 5 µs }, table: silent, use: rule, source: Low-Dimming Mode }

  # Our own tolerances and margins. Where the two bands are the same, the number only says where a rule is judged.
  slowest_dimming: { text: "Lowest dimming frequency that the strings must follow, which is the lowest that the
      datasheet uses", assume: { min: 100 Hz, max: 100 Hz }, credible: { min: 100 Hz, max: 100 Hz }, table: silent,
      use: rule, source: Dimming }
  fastest_dimming: { text: Highest dimming frequency that the strings must follow, assume: { min: 25 kHz, max: 25 kHz },
      credible: { min: 5 kHz, max: 25 kHz }, table: silent, use: rule, source: Dimming }
  settled_pulse: { text: Shortest pulse in which the current is sure to reach its level,
      assume: { min: 2 µs, max: 2 µs }, credible: { min: 2 µs, max: 5 µs }, table: silent, use: rule, source: Dimming }
  measure_periods: { text: Periods of DIM that the chip may need to measure it and act on that,
      assume: { min: 4, max: 4 }, credible: { min: 4, max: 16 }, table: silent, use: rule,
      source: Dimming; Hybrid Dimming }
  finish_periods: { text: Periods of a slower DIM for which staggered strings may still show its pulses,
      assume: { min: 3, max: 3 }, credible: { min: 3, max: 6 }, table: silent, use: rule, source: Phase-Shift Dimming }
  detect_periods: { text: "Dimming periods that the chip may need to see a short or a change of on-time, since the first
      pulse may be cut off", assume: { min: 2, max: 2 }, credible: { min: 2, max: 8 }, table: silent, use: rule,
      source: Short-LED Detection; Low-Dimming Mode }
  ground_detection: { text: "Time to see a grounded sink, which must end before the shortest check of the strings does",
      assume: { min: 0 s, max: 250 µs }, credible: { max: 250 µs }, table: silent, use: rule, source: Startup Sequence }
  diode_drop: { text: "Drop from the supply to the output while the converter idles, across the inductor and diode",
      assume: { min: 0 V, max: 1 V }, credible: { max: 1.5 V }, table: silent, use: rule,
      source: Current-Mode DC-DC Controller }
  stiff_output: { text: "Output capacitance at which the overshoot is small, since that falls as the capacitor grows",
      assume: { min: 47 µF, max: 47 µF }, credible: { min: 47 µF, max: 47 µF }, table: silent, use: rule,
      source: Open-LED Management and Overvoltage Protection }
  stiff_overshoot: { text: Rise of the output past the threshold with so large a capacitor,
      assume: { min: 0 V, max: 0.5 V }, credible: { max: 1.2 V }, table: silent, use: rule,
      source: Open-LED Management and Overvoltage Protection }
  overshoot: { text: "Rise of the output past the threshold, by the energy of the last switching cycles",
      assume: { min: 0 V, max: 0.5 V }, credible: { max: 2 V }, table: silent, use: rule,
      source: Open-LED Management and Overvoltage Protection }
  output_error: { text: "Error of the output voltage, for ripple and the drops that the board does not give",
      assume: { min: 0 V, max: 0.3 V }, credible: { max: 1.5 V }, table: silent, use: rule, source: Stage 3 }
  inrush_gain: { text: "Peak of the output over the supply, since a step of the supply rings through the inductor",
      assume: { min: 1, max: 1 }, credible: { min: 1, max: 2 }, table: silent, use: rule, source: Stage 1 }
  ring_peak: { text: "Peak of the output when an overload ends, from the current that it built up in the inductor",
      assume: { min: 0 V, max: 0 V }, credible: { max: 200 V }, table: silent, use: rule,
      source: Startup Sequence }
  rest_margin: { text: Height over the typical supply below which a stopped output counts as having fallen,
      assume: { min: 2 V, max: 2 V }, credible: { min: 2 V, max: 2 V }, table: silent, use: rule,
      source: Startup Sequence }
  drain_time: { text: Time constant with which strings that are fully on take excess charge from the output capacitor,
      assume: { min: 0 s, max: 20 ms }, credible: { max: 200 ms }, table: silent, use: rule, source: Stage 3 }
  current_transient: { text: "Passing error of a string's current, as its sink turns on or is disturbed",
      assume: { min: 0 %, max: 10 % }, credible: { max: 40 % }, table: silent, use: rule, source: LED Current Control }
  forward_sag: { text: Share by which an LED's forward voltage may fall when hybrid dimming lowers its current,
      assume: { min: 0 %, max: 10 % }, credible: { max: 20 % }, table: silent, use: rule, source: Hybrid Dimming }
  gate_draw: { text: "Supply current beyond the table's, which is given with the converter stopped",
      assume: { min: 0 A, max: 0 A }, credible: { max: 50 mA }, table: silent, use: rule, source: 5V LDO Regulator }
  same_supply: { text: Change of the supply that is too small to disturb the output, assume: { min: 1 V, max: 1 V },
      credible: { min: 0.5 V, max: 1 V }, table: silent, use: rule, source: Current-Mode DC-DC Controller }
  ramp_lag: { text: Lag of BSTMON behind the rising reference in Stage 2, assume: { min: 100 mV, max: 100 mV },
      credible: { min: 100 mV, max: 300 mV }, table: silent, use: rule, source: Stage 2 }
  dac_lead: { text: Strides by which the falling reference may be ahead of its pace in Stage 3,
      assume: { min: 3, max: 3 }, credible: { min: 3, max: 10 }, table: silent, use: rule, source: Stage 3 }
  matching_spread: { text: Further mismatch below the lowest setting at which the table gives it,
      assume: { min: 0 %, max: 1 % }, credible: { max: 5 % }, table: silent, use: rule,
      source: Electrical Characteristics }
  frequency_error: { text: "Error of a frequency that the chip copies from an input, for jitter",
      assume: { min: 0 %, max: 0.5 % }, credible: { max: 5 % }, table: silent, use: rule,
      source: Dimming; Oscillator Frequency/External Synchronization }
  phase_error: { text: "Error of a string's phase, as a share of the period, for skew between the sinks",
      assume: { min: 0 %, max: 2 % }, credible: { max: 8 % }, table: silent, use: rule, source: Phase-Shift Dimming }
  sync_duty_error: { text: Distance from the typical duty cycle of a sync clock that still counts as it,
      assume: { min: 0 %, max: 10 % }, credible: { max: 40 % }, table: silent, use: rule,
      source: Electrical Characteristics }
  rough_frequency: { text: "Error of the switching frequency where the table does not hold, and it only shows that the
      converter runs", assume: { min: 0 %, max: 50 % }, credible: { max: 80 % }, table: silent, use: rule,
      source: Undervoltage Lockout; Stage 2 }
  rough_light: { text: "Error of the light outside the operating range, where it only shows that the strings are lit",
      assume: { min: 0 %, max: 90 % }, credible: { max: 99 % }, table: silent, use: rule,
      source: Undervoltage Lockout; Thermal Shutdown }
  same_duty: { text: Change of the duty cycle of DIM that is too small to wait for, assume: { min: 0.5 %, max: 0.5 % },
      credible: { min: 0.5 %, max: 0.5 % }, table: silent, use: rule, source: Dimming }
  same_period_share: { text: "Shortening of the period of DIM that is too small to wait for, as a share of it",
      assume: { min: 10 %, max: 10 % }, credible: { min: 10 %, max: 10 % }, table: silent, use: rule, source: Dimming }
  same_period_time: { text: "Further shortening that is too small to wait for, which counts while DIM is held",
      assume: { min: 10 µs, max: 10 µs }, credible: { min: 10 µs, max: 10 µs }, table: silent, use: rule,
      source: Dimming }
  watch_periods: { text: "Dimming periods that an observation must span, so that it holds two whole ones wherever it
      starts", assume: { min: 2.5, max: 2.5 }, credible: { min: 2.5, max: 2.5 }, table: silent, use: rule,
      source: Dimming }
  longest_pulse: { text: Longest high or low that is judged as a pulse; a longer one is a held level,
      assume: { min: 100 ms, max: 100 ms }, credible: { min: 100 ms, max: 100 ms }, table: silent, use: rule,
      source: Dimming }

straps:
  iset_table:
    component: r_iset
    columns: { low_range: A, high_range: A }
    rows:
      - [3.48 kΩ, 45 mA, 85 mA]
      - [7.15 kΩ, 50 mA, 90 mA]
      - [12 kΩ, 55 mA, 95 mA]
      - [18.7 kΩ, 60 mA, 100 mA]
      - [27.4 kΩ, 65 mA, 105 mA]
      - [39 kΩ, 70 mA, 110 mA]
      - [59 kΩ, 75 mA, 115 mA]
      - [84.5 kΩ, 80 mA, 120 mA]
    source: Table 1
  set_table:
    component: r_set
    # `crossover` is the share of full scale below which hybrid dimming chops; at 100 % all dimming chops.
    columns: { high_range: "1", crossover: "%" }
    rows:
      - [3.48 kΩ, 0, 100 %]
      - [8.2 kΩ, 0, 50 %]
      - [14 kΩ, 0, 25 %]
      - [21.5 kΩ, 0, 12.5 %]
      - [27.4 kΩ, 0, 6.25 %]
      - [36.5 kΩ, 1, 50 %]
      - [47 kΩ, 1, 25 %]
      - [59 kΩ, 1, 12.5 %]
      - [75 kΩ, 1, 6.25 %]
      - [vcc, 1, 100 %]
    source: Table 2

formulas:
  # Settings
  strap_current:
    text: String current that the straps pick
    expr: if set_table.high_range == 1 then iset_table.high_range else iset_table.low_range
    unit: A
    source: Table 1
  reference_current:
    text: Current out of IREF
    expr: iref_voltage / r_iref
    unit: A
    source: Pin Description
  current_setting:
    text: String current that the straps and the nominal R_IREF ask for
    expr: strap_current * r_iref_range.typ / r_iref.nominal
    unit: A
    source: Device Configuration
  sink_current:
    text: String current with R_IREF at exactly 49.9 kΩ
    expr: >-
      if strap_current == 120 mA then sink_current_120 else if strap_current == 100 mA then sink_current_100 else if
      strap_current == 50 mA then sink_current_50 else strap_current * other_accuracy
    unit: A
    source: Electrical Characteristics
  led_current:
    text: Current of a string at full scale
    expr: sink_current * r_iref_range.typ / r_iref
    unit: A
    source: Device Configuration
  r_rt_needed:
    text: Timing resistor for a switching frequency
    expr: (29260 kHz + (2200 kHz - f_target) * 0.81) / f_target * 1 kΩ
    unit: Ω
    source: Equation 3
    examples:
      - { with: { f_target: 400 kHz }, gives: 76.8 kΩ, within: 0.05 kΩ, source: Electrical Characteristics }
      - { with: { f_target: 2.2 MHz }, gives: 13.3 kΩ, within: 0.05 kΩ, source: Electrical Characteristics }
  frequency_setting:
    text: Switching frequency that the nominal R_RT asks for
    expr: 31042 kHz / (r_rt.nominal / 1 kΩ + 0.81)
    unit: Hz
    source: Equation 3
  switching_frequency:
    text: Switching frequency, about which the spectrum is spread
    expr: 31042 kHz / (r_rt / 1 kΩ + 0.81) * (1 + oscillator_error)
    unit: Hz
    source: Equation 3
  dithered_frequency:
    text: Frequency of any one switching cycle
    expr: switching_frequency * (1 ± dither.typ)
    unit: Hz
    source: Spread-Spectrum Switching
  ovp_gain:
    text: Ratio of the BSTMON divider
    expr: 1 + r_ovp_top / r_ovp_bottom
    unit: "1"
    source: Equation 4
  ovp_trip:
    text: Output voltage that trips the overvoltage protection
    expr: ovp_threshold * ovp_gain
    unit: V
    source: Equation 4
  ovp_floor:
    text: Lowest trip voltage that suits the strings
    expr: 1.1 * (leds.per_string * leds.forward_max + 1.1 V)
    unit: V
    source: Equation 5
  ovp_ceiling:
    text: Highest trip voltage that suits the strings
    expr: 2 * (leds.per_string * leds.forward_min + 0.7 V)
    unit: V
    source: Equation 5
  undervoltage_trip:
    text: Output voltage below which the converter latches off
    expr: undervoltage_threshold * ovp_gain
    unit: V
    source: Stage 3
  output_step:
    text: Smallest step of the output voltage
    expr: dac_step * ovp_gain
    unit: V
    source: Equation 1
  soft_start_time:
    text: Estimate of the whole start-up
    expr: 26 ms + ((string_voltage + 0.91 V) / ovp_gain - 0.6 V) / (f_dim * 0.01 V)
    unit: s
    source: Equation 2
  rsdt_voltage:
    text: Voltage on RSDT
    expr: ldo_voltage / (1 + r_rsdt_top / r_rsdt_bottom)
    unit: V
    source: Pin Description
  short_trip:
    text: Sink voltage taken for a shorted LED
    expr: short_threshold * rsdt_voltage / 2 V
    unit: V
    source: Equation 6
    examples:
      - { with: { rsdt_voltage: 2 V }, gives: 8 V, within: 0.05 V, source: Electrical Characteristics }
  en_clamp_current:
    text: Current into the clamp of EN at the host's high level
    expr: max(logic - en_clamp, 0 V) / en_resistance
    unit: A
    source: Pin Description
  unused_voltage:
    text: Voltage on an unused OUT pin during the start-up check
    expr: check_current * r_unused
    unit: V
    source: Disabling Individual Strings

  # Power stage, at the lowest supply
  string_voltage:
    text: Forward voltage of a string
    expr: leds.per_string * leds.forward
    unit: V
    source: Power-Circuit Design
  output_voltage:
    text: Output voltage to design for (V_LED)
    expr: string_voltage + regulation_low.max
    unit: V
    source: Power-Circuit Design
  output_current:
    text: Current of all strings (I_LED)
    expr: led_current * leds.strings
    unit: A
    source: Equation 7
  drive_voltage:
    text: Voltage across the inductor while the switch is on
    expr: supply.min - v_switch - sense_drop.typ
    unit: V
    source: Equation 12
  switch_duty:
    text: Highest duty cycle of the switch (D_MAX)
    expr: >-
      if topology is boost then 1 - drive_voltage / (output_voltage + v_diode - v_switch - sense_drop.typ) else 1 -
      drive_voltage / (drive_voltage + output_voltage + v_diode)
    unit: "%"
    source: Equations 8 and 9
  duty_limit:
    text: Duty cycle that is guaranteed, taken as linear between the table's two frequencies
    expr: max_duty_400k.min + (max_duty_2200k.min - max_duty_400k.min) * (frequency_setting - 400 kHz) / 1800 kHz
    unit: "%"
    source: Electrical Characteristics
  inductor_current:
    text: Average inductor current; of both inductors in a SEPIC
    expr: if topology is sepic then l1_current + l2_current else output_current / (1 - switch_duty)
    unit: A
    source: Equations 10 and 17
  design_ripple:
    text: Inductor ripple to design for
    expr: inductor_current * ripple_ratio
    unit: A
    source: Equation 11
  design_peak:
    text: Peak inductor current at that ripple
    expr: inductor_current + design_ripple / 2
    unit: A
    source: Equation 11
  l_needed:
    text: Smallest inductance for that ripple
    expr: drive_voltage * switch_duty / (switching_frequency * design_ripple)
    unit: H
    source: Equation 12
  inductance:
    text: Inductance fitted; both inductors in parallel in a SEPIC
    expr: if topology is sepic then 1 / (1 / l + 1 / l2) else l
    unit: H
    source: Equation 17
  inductor_peak:
    text: Peak switch current with the inductance fitted
    expr: inductor_current + drive_voltage * switch_duty / (2 * switching_frequency * inductance)
    unit: A
    source: Equations 11 and 12

  # SEPIC
  l1_current:
    text: Average current of L1, with 10 % for losses
    when: topology is sepic
    expr: 1.1 * output_current * switch_duty / (1 - switch_duty)
    unit: A
    source: Equation 13
  l2_current:
    text: Average current of L2
    when: topology is sepic
    expr: output_current
    unit: A
    source: Equation 14
  l1_ripple:
    text: Ripple of L1 to design for
    when: topology is sepic
    expr: l1_current * ripple_ratio
    unit: A
    source: Equation 15
  l1_peak:
    text: Peak current of L1
    when: topology is sepic
    expr: l1_current + l1_ripple / 2
    unit: A
    source: Equation 15
  l2_ripple:
    text: Ripple of L2 to design for
    when: topology is sepic
    expr: l2_current * ripple_ratio
    unit: A
    source: Equation 15
  l2_peak:
    text: Peak current of L2
    when: topology is sepic
    expr: l2_current + l2_ripple / 2
    unit: A
    source: Equation 15
  l1_needed:
    text: Smallest L1
    when: topology is sepic
    expr: drive_voltage * switch_duty / (switching_frequency * l1_ripple)
    unit: H
    source: Equation 16
  l2_needed:
    text: Smallest L2
    when: topology is sepic
    expr: drive_voltage * switch_duty / (switching_frequency * l2_ripple)
    unit: H
    source: Equation 16
  c_s_needed:
    text: Smallest coupling capacitor, for a ripple of 2 % of the supply
    when: topology is sepic
    expr: output_current * switch_duty / (supply.min * 2 % * switching_frequency)
    unit: F
    source: Equation 18

  # Slope compensation and current sense
  slope_voltage:
    text: Excess of the inductor's falling voltage over its rising one
    expr: max(output_voltage - (if topology is boost then 2 else 1) * supply.min, 0 V)
    unit: V
    source: Equations 19 and 20
  r_sc_needed:
    text: Slope-compensation resistor
    expr: 3 * slope_voltage * r_cs / (4 * l_needed * slope_current.typ * switching_frequency)
    unit: Ω
    source: Equations 19 and 20
  r_cs_needed:
    text: Largest sense resistor
    expr: >-
      0.9 * cs_threshold.min / (design_peak + 3 * switch_duty * slope_voltage / (4 * l_needed * switching_frequency))
    unit: Ω
    source: Equations 21 and 22
  sense_peak:
    text: Peak voltage on CS, with the slope ramp if its resistor is given
    expr: inductor_peak * r_cs + (if r_sc.given then slope_current * r_sc * switch_duty else 0 V)
    unit: V
    source: Slope Compensation and Current-Sense Resistor
  c_out_needed:
    text: Smallest output capacitor for 200 mV of ripple
    expr: output_current * switch_duty / (ripple_limit.max * switching_frequency)
    unit: F
    source: Output Capacitor Selection
  output_ripple:
    text: Output ripple across the capacitance fitted
    expr: output_current * switch_duty / (c_out * switching_frequency)
    unit: V
    source: Output Capacitor Selection

  # Loop compensation
  topology_factor:
    text: Factor by which the buck-boost equations differ from the boost's
    expr: if topology is boost then 1 else switch_duty
    unit: "1"
    source: Equations 23 to 28
  rhp_zero:
    text: Frequency of the right-half-plane zero
    expr: output_voltage * (1 - switch_duty) ^ 2 / (2 * pi * inductance * output_current * topology_factor)
    unit: Hz
    source: Equations 23 and 24
  output_pole:
    text: Frequency of the output pole
    expr: output_current * topology_factor / (pi * output_voltage * c_out)
    unit: Hz
    source: Equations 25 and 26
  crossover:
    text: Crossover frequency to aim for
    expr: rhp_zero / 5
    unit: Hz
    source: Feedback Compensation
  r_comp_needed:
    text: Compensation resistor
    expr: >-
      crossover * r_cs * output_current * ovp_gain * topology_factor / (output_pole * transconductance.typ *
      output_voltage * (1 - switch_duty))
    unit: Ω
    source: Equations 27 and 28
  c_comp_needed:
    text: Compensation capacitor, for a zero at a fifth of the crossover
    expr: 1 / (2 * pi * (crossover / 5) * r_comp_needed)
    unit: F
    source: Equation 29
  c_pole_printed:
    text: Capacitor from COMP to ground against the ESR zero, as printed
    expr: transconductance.typ * c_out_esr * c_out
    unit: F
    source: Equation 30
  c_pole_needed:
    text: The capacitor that puts a pole on the ESR zero
    expr: c_out_esr * c_out / r_comp_needed
    unit: F
    source: Equation 30

  # Heat
  chip_power:
    text: Power lost in the chip
    expr: regulation_high.max * output_current + vin * quiescent_current.max
    unit: W
    source: Equation 32
    examples:
      - { with: { output_current: 600 mA, vin: 14 V }, gives: 0.87 W, within: 0.005 W, source: Equation 33 }
  junction_temperature:
    text: Junction temperature on a four-layer board
    expr: temperature + chip_power * theta_ja.typ
    unit: °C
    source: Equation 31
    examples:
      - { with: { output_current: 600 mA, vin: 14 V, temperature: 85 °C }, gives: 116 °C, within: 0.5 °C,
          source: Equation 34 }

# What the chip does
signals:
  supplied:
    text: Both IN and VCC are above their lockout thresholds.
    expr: supply_good is high and vcc_good is high
    source: Undervoltage Lockout
  asleep:
    text: EN is low or a supply is locked out, which resets every latch.
    expr: power is shutdown or power is lockout
    source: Enable; Undervoltage Lockout
  converting:
    text: The converter has been started, and has not been stopped since.
    expr: power is ramping or power is running
    source: Stage 2; Stage 3

  # Dimming
  dim_period:
    text: The period of DIM, which is zero while DIM is held.
    expr: if dim is pwm then 1 / dim.frequency else 0 s
    source: Dimming
  led_period:
    text: >-
      The period at which the strings pulse. One with shorted LEDs pulses at each check, even if the others are steady.
    expr: if not chopped and any(channel is shorted) then max(dim_period, 1 / short_scan.typ) else dim_period
    source: Dimming; Short-LED Detection
  hybrid:
    text: The resistor on SET selects hybrid dimming.
    expr: set_table.crossover < 100 %
    source: Hybrid Dimming; Table 2
  chopped:
    text: DIM is below the crossover, so the strings are pulsed and not only turned down.
    expr: dim is pwm and dim.duty < set_table.crossover
    source: Hybrid Dimming
  string_on_time:
    text: How long each pulse of a string lasts under hybrid dimming.
    expr: if dim.duty < set_table.crossover then dim.high_time / set_table.crossover else forever
    source: Hybrid Dimming

  # The headroom loop
  monitoring:
    text: The pulses are long enough for the chip to watch its sinks and adjust the output.
    expr: long_pulses is high and dim is not low and legal_dimming
    source: Low-Dimming Mode
  dac_travel:
    text: The time that the DAC takes to cross its whole range, at one step in each period.
    expr: (dac_range.max - dac_range.min) / dac_step.typ * update_period + settling
    source: Stage 3; 8-Bit Digital-to-Analog Converter
  ramp_top:
    text: The reference at the end of Stage 2, unless the overvoltage protection stops the output first.
    expr: min(ramp_target.typ, ovp_threshold.min)
    source: Stage 2
  regulation:
    text: The window in which the loop holds the lowest sink.
    expr: regulation_low.min .. regulation_high.max
    source: Electrical Characteristics

  # Faulty strings
  starved:
    text: A string that has not been latched off gets no current, since it is open or its sink is grounded.
    expr: (channel is healthy or channel is doubtful or channel is shorted) and (string.open or string.grounded)
    source: Open-LED Management and Overvoltage Protection
  supply_excess:
    text: What is left across a sink when the output can fall no further, because of the supply or of the DAC's floor.
    expr: >-
      max(if topology is boost then vin - diode_drop
      else 0 V, dac_range.min * ovp_gain) - (leds.per_string - string.shorted) * dimmed_forward
    source: 8-Bit Digital-to-Analog Converter
  sink_steady:
    text: The voltage across a string's sink once the output has settled.
    expr: max(regulation + string.shorted * dimmed_forward ± leds.mismatch, supply_excess)
    source: Short-LED Detection
  short_enabled:
    text: A divider on RSDT turns the detection of shorted LEDs on.
    expr: r_rsdt_top.given and possibly(rsdt_voltage * vcc_sag < rsdt_disable)
    source: Short-LED Detection

comparators:
  supply_good:
    text: It is high while IN is above its undervoltage lockout.
    input: vin
    rising: uvlo_rising
    falling: uvlo_falling
    delay: reaction
    source: Undervoltage Lockout
  vcc_good:
    text: It is high while VCC is above its lockout. VCC is off in shutdown, and otherwise follows IN less the dropout.
    input: if power is shutdown then 0 V else vin
    rising: vcc_uvlo_rising + (0 V .. ldo_dropout.max)
    falling: vcc_uvlo_falling + (0 V .. ldo_dropout.max)
    delay: reaction
    source: Undervoltage Lockout
  hot:
    text: It is high from the thermal shutdown threshold until the chip has cooled.
    input: temperature
    rising: thermal_shutdown
    hysteresis: cooling
    delay: reaction
    source: Thermal Shutdown
  long_pulses:
    text: It is low in low-dimming mode. DIM held low need not change the mode.
    input: judged_on_time
    rising: low_dim_exit
    hysteresis: low_dim_hysteresis
    delay: if dim is low then any time else reaction + (0 s .. detect_periods * dim_period)
    source: Low-Dimming Mode

ramps:
  taken_duty:
    text: The duty cycle of DIM, as the chip last measured it.
    follows: dim.duty
    delay: if dim is pwm then 0 s .. measure_periods * dim_period else steady_time
    source: Dimming; Hybrid Dimming

machines:
  power:
    text: >-
      The chip checks its sinks, turns on the external switch (Stage 1, `precharging`), ramps the output (Stage 2,
      `ramping`) and runs. A grounded sink or a collapsed output latches it off. In `unspecified`, nothing is promised.
    source: Enable; Startup Sequence; Thermal Shutdown
    always:
      - { when: en is low, for: reaction, to: shutdown }
      - { when: en is high and not supplied and power is not shutdown, to: lockout }
      - { when: hot is high and (power is checking or power is precharging or converting), to: overheated }
      - when: collapsed and (power is running or power is ramping and blanking is over)
        for: undervoltage_delay
        to: undervoltage
      - when: (power is suspecting or power is grounded) and (hot is high or not any(string.grounded))
        to: unspecified
    states:
      shutdown:
        - { when: en is high, for: reaction, to: lockout }
      lockout:
        - { when: supplied and any(string.grounded), to: suspecting }
        - { when: supplied, to: checking }
      checking:
        - { when: any(string.grounded), for: ground_detection, to: suspecting }
        - { for: start_delay, to: precharging }
      suspecting:
        - { for: start_delay, to: grounded }
      grounded: []
      precharging:
        - { for: pgate_delay, to: ramping }
      ramping:
        - { for: ramp_time, to: running }
      running:
        - { when: possibly(output_voltage > ovp_trip or topology is boost and vin > ovp_trip), to: unspecified }
      undervoltage: []
      overheated:
        - { when: hot is low and any(string.grounded), to: unspecified }
        - { when: hot is low, for: 0 s .. start_delay, to: precharging }
      unspecified: []
  blanking:
    text: A low output is ignored for a time after the chip is enabled.
    source: Electrical Characteristics
    always:
      - { when: asleep or power is overheated, to: active }
    states:
      active:
        - { when: not asleep and power is not overheated, for: undervoltage_blanking, to: over }
      over: []
  channel:
    text: >-
      An open string is latched off, and one with shorted LEDs is flagged for as long as they are there. In `doubtful`,
      a short may or may not be flagged just now.
    source: Open-LED Management and Overvoltage Protection; Short-LED Detection
    per_string: true
    always:
      - { when: asleep, to: healthy }
      - { when: converting and starved, for: open_time, to: open }
    states:
      healthy:
        - { when: may_look_shorted, to: doubtful }
      doubtful:
        - { when: must_look_shorted, for: scan_time, to: shorted }
        - { when: not may_look_shorted and power is running and monitoring, for: scan_time, to: healthy }
      shorted:
        - { when: not must_look_shorted, to: doubtful }
      open: []

# What we allow for. Nothing here is in the chip: each item stands for a doubt, and decides when a rule is judged.
allowances:
  signals:
    operating:
      text: >-
        The table's limits are promised only inside the operating range. Below the board's lowest supply, it may be the
        board's converter that gives out.
      expr: vin in supply.min .. supply_range.max and temperature in ambient_range
      source: Electrical Characteristics
    collapsed:
      text: >-
        The output may be below the undervoltage threshold. On a supply below the board's lowest, that depends on the
        board.
      expr: overload or vin < supply.min and low_supply_running is may-collapse
      source: Stage 3
    cooling:
      text: >-
        The datasheet does not say that a chip which is off remembers having been hot, so it may restart with less
        cooling.
      expr: if asleep then 0 °C .. thermal_hysteresis else thermal_hysteresis
      source: Thermal Shutdown
    trip_overshoot:
      text: How far the output may rise past the overvoltage threshold on this board.
      expr: if c_out.given and c_out.nominal >= stiff_output then stiff_overshoot else overshoot
      source: Open-LED Management and Overvoltage Protection
    voltage_given:
      text: A pin is at a measured voltage, and not just said to be low or high. Only then can its level be judged.
      expr: en.voltage != 0 V and en.voltage != logic or dim.voltage != 0 V and dim.voltage != logic
      source: Electrical Characteristics

    iref_shortfall:
      text: >-
        The lower resistor on IREF is said to give 130 mA, which is less than the current's formula does. So the share of
        the formula's current that a part gives may be that much less.
      expr: >-
        if r_iref.nominal < r_iref_range.typ
        then current_range.max * r_iref_range.min / (sink_current_120.typ * r_iref_range.typ) .. 1 else 1
      source: Device Configuration

    # Dimming
    legal_dimming:
      text: >-
        DIM is high, or pulses in a way that the strings must follow. The datasheet gives no range of frequencies; it
        uses 100 and 200 Hz.
      expr: >-
        dim is high
        or dim.frequency >= slowest_dimming and dim.frequency <= fastest_dimming and dim.high_time >= min_pulse.min
        and dim.low_time >= min_pulse.min
      source: General Description; Dimming
    caught_up:
      text: The chip has had time to measure the latest change of DIM, and to finish the pulses from before it.
      expr: >-
        abs(taken_duty - dim.duty) <= same_duty
        and recent_period <= (1 + same_period_share) * dim_period + same_period_time
      source: Dimming; Hybrid Dimming
    watched:
      text: The dimming is legal and has been taken up, and the observation is long enough to show it.
      expr: legal_dimming and caught_up and window >= watch_periods * led_period
      source: Dimming
    take_up:
      text: How long to wait after a change before the strings are judged.
      expr: settling + measure_periods * dim_period
      source: Dimming
    judged_on_time:
      text: >-
        The on-time that selects low-dimming mode. Under hybrid dimming it may be that of DIM or of the strings, and a
        chip that starts may be in either mode.
      expr: >-
        if power is lockout or power is overheated then any time else if hybrid then dim.high_time .. string_on_time
        else dim.high_time
      source: Low-Dimming Mode; Hybrid Dimming

    # The headroom loop
    update_period:
      text: The time between two steps of the DAC. Under hybrid dimming it may be the period of DIM or of the strings.
      expr: if chopped then dim_period else if dim is pwm then dim_period .. dac_interval else dac_interval
      source: Current-Mode DC-DC Controller
    output_wrong:
      text: A fault may be moving the output away from what the healthy strings need.
      expr: any(starved) or overload or all(string.shorted > 0 or channel is open)
      source: Stage 3; Open-LED Management and Overvoltage Protection
    output_right:
      text: The output has settled, or is on its way down from above, so the strings have the voltage that they need.
      expr: headroom is settled or headroom is lowering and ramp_start is high
      source: Stage 3
    working:
      text: Nothing excuses this string from carrying its current.
      expr: power is running and channel is healthy and output_right and surely(recent_shorts <= recent_shorts.target)
      source: LED Current Control
    boosting:
      text: The strings need more than the supply, or the converter can also step down. Otherwise it may idle.
      expr: topology is not boost or all(string.shorted == 0) and leds.per_string * leds.forward_min > vin
      source: Current-Mode DC-DC Controller

    # The output capacitor
    supply_steady:
      text: The converter has had time to recover from the latest step of the supply.
      expr: abs(recent_supply - vin) <= same_supply
      source: Current-Mode DC-DC Controller
    regulating:
      text: The loop has found the strings' voltage, and nothing gives it cause to leave it.
      expr: power is running and operating and headroom is settled and (monitoring or dim is low)
      source: Stage 3
    resting:
      text: The converter is stopped on the typical supply, so the output can only fall towards that.
      expr: not converting and power is not unspecified and not overload and abs(vin - supply.typ) <= same_supply
      source: Startup Sequence
    rested_output:
      text: The output below which the capacitor counts as having lost its charge.
      expr: supply.typ + rest_margin
      source: Startup Sequence
    held_output:
      text: >-
        The least that a stopped output is while it keeps its charge. A lower reading so shows that it has lost that,
        and that the next start must be soft from there.
      expr: if resting and residue is held then rested_output else -output_error
      source: Startup Sequence
    output_aim:
      text: How far the converter may be charging the output.
      expr: >-
        if regulating then max(string_voltage + regulation, dac_range.min * ovp_gain) + mismatch_share * leds.mismatch
        else if converting or power is unspecified then ovp_trip else 0 V
      source: Stage 3; Open-LED Management and Overvoltage Protection

    # Faulty strings
    dimmed_forward:
      text: The board gives an LED's forward voltage at full current. At a lower one it is less.
      expr: leds.forward * (if hybrid and dim is pwm then 1 - forward_sag else 1)
      source: Hybrid Dimming
    open_time:
      text: >-
        How long an open string may go unnoticed. That has a limit only while the chip is sure to be watching its sinks.
      expr: >-
        0 s .. (if surely(power is running and operating and monitoring and string.open) then dac_travel else forever)
      source: Open-LED Management and Overvoltage Protection
    vcc_sag:
      text: >-
        The share to which the short threshold may fall, since the RSDT divider hangs on VCC, which sags with a low
        supply.
      expr: min((vin - ldo_dropout.max) / ldo_voltage.max, 1) .. 1
      source: Short-LED Detection; 5V LDO Regulator
    may_look_shorted:
      text: A sink may be above the short threshold, by its own shorted LEDs or because the output is too high.
      expr: >-
        short_enabled and power is running and long_pulses is high and not string.open
        and possibly(sink_steady > short_trip * vcc_sag or headroom is upset
        or string.shorted > 0 and headroom is lowering)
      source: Short-LED Detection
    must_look_shorted:
      text: The sink is above the short threshold of every legal part, and the chip is sure to be watching it.
      expr: >-
        short_enabled and power is running and operating and monitoring and headroom is settled
        and surely(sink_steady > short_trip and rsdt_voltage < rsdt_disable.min) and not string.open
        and not string.grounded
      source: Short-LED Detection
    scan_time:
      text: How long the chip may take to see that a short has come or gone.
      expr: 0 s .. detect_periods * update_period + settling
      source: Short-LED Detection

  ramps:
    recent_period:
      text: >-
        The period of DIM, with a memory of a longer one. Staggered strings may finish the pulses of the old period
        first.
      follows: dim_period
      time: finish_periods * 1 s
      zones: [{ to: 1 s, pace: 1 }]
      source: Phase-Shift Dimming
    recent_shorts:
      text: >-
        It lags behind a change in the number of shorted strings, since a mended string may need more voltage than the
        DAC has yet given. It counts from 1 while the chip runs, so that each start is a change too.
      follows: if power is running then 1 + count(string.shorted > 0) else 0
      delay: if power is not running then 0 s else if monitoring then 0 s .. dac_travel else any time
      source: Stage 3
    recent_supply:
      text: It lags behind the supply for as long as a step of that may disturb the output.
      follows: vin
      delay: settling
      source: Current-Mode DC-DC Controller
    output_charge:
      text: >-
        The most that the output capacitor may hold. It keeps what the converter or a surge of the supply gave it until
        the strings take that away. In Stage 2 it is what was there before, unless that stage is cut short.
      follows: >-
        max(output_aim, inrush_gain * vin,
        if overload then ring_peak else if residue is lost then rested_output else 0 V)
      delay: >-
        if residue is lost then 0 s else if power is ramping then ramp_time
        else if regulating and dim is high then 0 s else any time
      time: if residue is lost then 0 s else if regulating and dim is high then drain_time else any time
      source: Stage 2; Stage 3
    ramp_reference:
      text: The least that the reference can be in Stage 2. The output capacitor may hold more than that.
      follows: if power is ramping then ramp_top else 0 V
      time: if power is ramping then ramp_time / ramp_top * 1 V else 0 s
      zones: [{ to: 1.25 V, pace: 1 }]
      source: Stage 2
    headroom_reference:
      text: >-
        The least that the reference can be in Stage 3. Every edge of DIM is a step of the DAC, so the way down is
        followed only while DIM is held high.
      follows: if power is not running and ramp_start is high then ramp_top else dac_range.min
      time: if power is running and dim is high then dac_interval / dac_stride.typ * 1 V else 0 s
      zones: [{ to: 1.25 V, pace: 1 }]
      source: Stage 3; Equation 2

  machines:
    headroom:
      text: >-
        The output may still be on its way to the regulation window, in Stage 3 or after a fault has moved it. The
        datasheet gives the pace of the DAC, but not how far it has to go.
      source: Stage 3; Open-LED Management and Overvoltage Protection
      always:
        - { when: power is not running, to: lowering }
      states:
        lowering:
          - { when: power is running and output_wrong, to: upset }
          - { when: power is running and monitoring, for: an instant .. dac_travel, to: settled }
        settled:
          - { when: output_wrong, to: upset }
        upset:
          - { when: not output_wrong and monitoring, for: an instant .. dac_travel, to: settled }
    residue:
      text: >-
        The output capacitor may keep its charge for any time after a stop, or lose it. Only a reading of the output
        tells which.
      source: Startup Sequence
      states:
        held:
          - { when: resting, for: any time, to: lost }
        lost:
          - { when: not resting, to: held }
    surge:
      text: The output may have been left at the overvoltage threshold, where the converter need not switch.
      source: Open-LED Management and Overvoltage Protection
      always:
        - { when: vin > supply.max or output_wrong, to: high }
      states:
        calm: []
        high:
          - { when: vin <= supply.max and not output_wrong and (residue is lost or regulating), to: calm }
    enabling:
      text: >-
        In `enabled`, EN has risen on a chip that was shut down within its operating range. The delays of the start are
        printed only for that.
      source: Electrical Characteristics
      always:
        - { when: not operating, to: other }
      states:
        other:
          - { when: operating and en is low, for: reaction + settling, to: ready }
        ready:
          - { when: en is high, to: enabled }
        enabled:
          - { when: en is not high, to: other }
    dim_mode:
      text: >-
        The last pulse that the chip saw while it ran was long, so it has had no cause to enter low-dimming mode. A PWM
        does not count, since its last pulse may be cut short.
      source: Low-Dimming Mode
      states:
        either:
          - { when: power is running and monitoring and dim is high, to: normal }
        normal:
          - when: power is not running or dim is pwm or possibly(dim is not high and dim.pulse <= low_dim_exit)
            to: either

scenarios:
  start_into_overload: [pin en low, pin dim high, overload on, wait 50 ms, pin en high, wait 20 ms, overload off]
  settled_and_disturbed:
    - pin dim high
    - wait 3.5 s
    - temperature 60 °C
    - wait 1 ms
    - pin en low
    - wait 30 ms
  grounded_during_the_check: [pin en low, wait 30 ms, pin en high, wait 300 µs, fault 1 ground]
  short_in_low_dimming: [pin dim high, wait 15 s, pin dim pwm 15 µs every 200 µs, wait 10 ms, fault 1 short 4]

rules:
  # The device
  shutdown.off:
    subject: device
    holds: throughout
    text: With EN low, the sinks and the converter are off.
    source: Enable
    when: power is shutdown
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  shutdown.current:
    subject: device
    text: In shutdown the chip draws at most 1 µA.
    source: Electrical Characteristics
    when: power is shutdown and en.voltage == 0 V and operating
    after: settling
    check: seen.supply_current <= shutdown_current
  uvlo.off:
    subject: device
    holds: throughout
    text: With IN or VCC below its lockout threshold, the sinks and the converter are off.
    source: Undervoltage Lockout
    when: power is lockout
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  startup.delay:
    subject: device
    holds: throughout
    text: The converter waits for the check of the sinks and for Stage 1.
    source: Startup Sequence; Stage 1
    when: power is checking or power is precharging
    check: seen.switching == 0 Hz
  startup.prompt:
    subject: device
    holds: throughout
    envelope: true
    text: The converter starts within 4.2 ms of EN. That shows with an overload, since it cannot then skip its pulses.
    source: Electrical Characteristics; Startup Sequence
    when: >-
      enabling is enabled and overload and dim is high and rt is low and blanking is active and not any(string.grounded)
      and (asleep or power is checking or power is precharging or power is ramping)
    after: check_time.max + pgate_delay.max
    check: seen.switching > (1 - rough_frequency) * frequency_setting
  startup.dark:
    subject: device
    holds: throughout
    envelope: true
    text: The strings do not flash at enable, since the sinks are turned on last.
    source: Enable; Startup Sequence
    when: (power is checking or power is precharging) and not string.grounded
    check: seen.current <= dark_current + check_current
  startup.grounded:
    subject: device
    holds: throughout
    text: A sink that is grounded at start-up keeps the converter off, and FLTB low.
    source: Startup Sequence
    when: power is grounded
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
      - seen.fault == 0
  startup.ramp:
    subject: device
    text: In Stage 2 the converter switches, and the output ramps up.
    source: Stage 2
    when: power is ramping and operating and boosting and dim is high and surge is calm
    after: settling
    check:
      - seen.switching > (1 - rough_frequency) * frequency_setting
      - seen.vout >= (ramp_reference - ramp_lag) * ovp_gain
  startup.soft:
    subject: device
    holds: throughout
    envelope: true
    text: On every start the output rises no faster than the reference, which may begin at the DAC's floor.
    source: Stage 2; Thermal Shutdown
    when: power is ramping
    check: >-
      seen.vout <= max(output_charge, inrush_gain * vin,
      (dac_range.min + (ramp_target.typ - dac_range.min) * ramp_reference / ramp_top) * ovp_gain) + overshoot
  startup.reached:
    subject: device
    holds: at-event
    text: The chip goes on to Stage 3 only if BSTMON has reached 930 mV.
    source: Stage 2
    when: power is running
    within: undervoltage_delay
    check: seen.vout >= ramp_check * ovp_gain
  thermal.off:
    subject: device
    holds: throughout
    text: Above the thermal threshold the sinks and the converter are off.
    source: Thermal Shutdown
    when: power is overheated
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  thermal.flag:
    subject: device
    holds: throughout
    text: FLTB is low in thermal shutdown.
    source: Thermal Shutdown
    when: power is overheated and hot is high
    after: reaction
    check: seen.fault == 0
  undervoltage.latch:
    subject: device
    holds: throughout
    text: A collapsed output latches the converter off, and FLTB low, until EN or the supply is cycled.
    source: Stage 2; Stage 3; Fault Protection
    when: power is undervoltage
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
      - seen.fault == 0
  standby.off:
    subject: device
    holds: throughout
    text: With DIM low, the strings are dark.
    source: LED Current Control
    when: converting and dim is low and taken_duty == 0 and caught_up
    after: settling
    check:
      - seen.current <= dark_current
      - seen.duty == 0
  standby.switching:
    subject: device
    holds: throughout
    envelope: true
    text: Outside low-dimming mode, the converter stops while DIM is low.
    source: Low-Dimming Mode
    when: held_dim is keeps-mode and dim_mode is normal and dim is low and taken_duty == 0 and caught_up
    after: settling
    check: seen.switching == 0 Hz
  standby.current:
    subject: device
    text: The chip draws at most 15 mA of its own.
    source: Electrical Characteristics
    when: power is running and operating and dim is low
    after: settling + steady_time
    check: seen.supply_current <= quiescent_current.max + gate_draw
  current.accuracy:
    subject: device
    text: A string carries the current that ISET and SET select.
    source: Electrical Characteristics; Table 1
    when: working and operating and watched and (dim is high or not hybrid and dim.high_time >= settled_pulse)
    after: take_up
    check: seen.current in led_current * iref_shortfall
  current.matching:
    subject: device
    text: The strings match within 2 % at 120 mA, and 2.5 % at 50 mA.
    source: Electrical Characteristics
    when: all(working) and operating and watched and dim is high
    after: take_up
    check: >-
      seen.mismatch <= (if strap_current == matching_120_setting.typ then matching_120.max else matching_50.max)
      + (if strap_current < matching_50_setting.typ then matching_spread else 0 %)
  current.ceiling:
    subject: device
    holds: throughout
    envelope: true
    text: A string's current never overshoots its setting by much.
    source: LED Current Control
    when: converting and operating and not string.grounded
    check: seen.current <= led_current * (1 + current_transient)
  current.steady:
    subject: device
    holds: throughout
    envelope: true
    text: With DIM held high the light does not drop out, whatever else is done.
    source: LED Current Control
    when: working and operating and dim is high and caught_up and supply_steady
    after: settling
    check: seen.current >= led_current * (1 - current_transient)
  dimming.direct:
    subject: device
    text: Without hybrid dimming the strings take the duty cycle and frequency of DIM.
    source: Dimming; LED Current Control
    when: >-
      working and operating and watched and (dim is high or not hybrid and dim.low_time > edge_error and dim.high_time
      > edge_error)
    after: take_up
    check:
      - seen.duty in dim.duty ± edge_error * dim.frequency
      - seen.frequency in dim.frequency * (1 ± frequency_error)
  dimming.hybrid:
    subject: device
    text: Hybrid dimming lowers the current down to the crossover, and chops it from there.
    source: Hybrid Dimming; Table 2
    when: working and operating and watched and hybrid and dim is pwm and dim.high_time >= settled_pulse
    after: take_up
    check:
      - seen.current in led_current * (max(dim.duty, set_table.crossover) ± hybrid_error)
      - seen.duty in min((dim.duty ± (hybrid_error + edge_error * dim.frequency)) / set_table.crossover, 1)
  dimming.phase:
    subject: device
    text: Variant A spaces the strings evenly over a period; variant B turns them on together.
    source: Phase-Shift Dimming
    when: working and operating and watched and chopped and string.index > 1 and all(channel is healthy)
    after: take_up
    check: >-
      seen.phase in (if variant is B then 0 else if phase_order is numbered then string.index - 1
      else 1 .. leds.strings - 1) / leds.strings ± phase_error
  uvlo.running:
    subject: device
    text: Above the lockout threshold the converter runs.
    source: Undervoltage Lockout
    when: >-
      power is running and not output_wrong and boosting and dim is high and rt is low and vin < supply.min and
      temperature in ambient_range
    after: settling
    check: seen.switching in switching_frequency * (1 ± rough_frequency)
  current.present:
    subject: device
    level: warn
    text: Outside its operating range, the chip still runs until a protection stops it.
    source: Undervoltage Lockout; Thermal Shutdown
    when: working and not operating and watched and dim.high_time >= settled_pulse
    after: take_up
    check:
      - seen.current in led_current * max(dim.duty, set_table.crossover) * (1 ± rough_light)
      - seen.duty in min(dim.duty / set_table.crossover, 1) * (1 ± rough_light)
  output.pace:
    subject: device
    text: In Stage 3 the output falls a step at a time, and never below the DAC's floor.
    source: Stage 3; 8-Bit Digital-to-Analog Converter
    when: power is running and operating and not overload and headroom is not settled and legal_dimming
    after: settling
    check: seen.vout >= (headroom_reference - dac_lead * dac_stride.typ) * ovp_gain
  output.regulation:
    subject: device
    text: The output settles with the lowest sink inside the regulation window.
    source: Stage 3
    when: >-
      power is running and operating and headroom is settled and boosting and dim is high and all(string.shorted == 0)
    after: settling
    check: >-
      seen.vout in max(string_voltage + regulation, dac_range.min * ovp_gain)
      ± (mismatch_share * leds.mismatch + output_error)
  switching.frequency:
    subject: device
    text: The converter switches at the frequency that RT sets, within 10 %.
    source: Electrical Characteristics; Equation 3
    when: >-
      power is running and operating and headroom is settled and boosting and dim is high and rt is low and
      any(channel is healthy)
    after: settling
    check: seen.switching in switching_frequency
  switching.sync:
    subject: device
    text: The converter follows a clock on RT of 1.16 to 1.5 times that frequency.
    source: Oscillator Frequency/External Synchronization
    when: >-
      power is running and operating and headroom is settled and boosting and dim is high and any(channel is healthy)
      and rt.frequency in frequency_setting * sync_range
    after: settling
    check: seen.switching in rt.frequency * (1 ± frequency_error)
  ovp.limit:
    subject: device
    holds: throughout
    envelope: true
    text: The converter never takes the output past the overvoltage threshold.
    source: Open-LED Management and Overvoltage Protection
    when: converting and operating
    check: seen.vout <= max(ovp_trip, output_charge, inrush_gain * vin) + trip_overshoot
  ovp.trip:
    subject: device
    holds: at-event
    text: An open string is dropped only once the output has risen to the overvoltage threshold.
    source: Open-LED Management and Overvoltage Protection
    when: channel is open and power is not unspecified
    within: settling
    check: seen.vout >= ovp_trip - output_error
  output.overshoot:
    subject: device
    holds: throughout
    envelope: true
    text: Once it has settled, the output stays down at what the strings need.
    source: Stage 3
    when: regulating and supply_steady
    check: seen.vout <= output_charge + output_error + overshoot
  output.fall:
    subject: device
    holds: throughout
    envelope: true
    text: While the converter is stopped the output does not rise, though its capacitor may keep its charge.
    source: Enable; Startup Sequence; Thermal Shutdown
    when: not converting and power is not unspecified
    check: seen.vout in held_output .. output_charge + output_error + overshoot
  open.latch:
    subject: device
    holds: throughout
    text: An open string latches FLTB low until EN or the supply is cycled.
    source: Fault Protection
    when: channel is open and power is not unspecified
    after: reaction
    check: seen.fault == 0
  short.flag:
    subject: device
    text: Shorted LEDs pull FLTB low for as long as they are there.
    source: Short-LED Detection
    when: channel is shorted
    after: take_up
    check: seen.fault == 0
  short.off:
    subject: device
    text: A string with shorted LEDs is cut off for the rest of each dimming period.
    source: Short-LED Detection
    when: channel is shorted and watched
    after: take_up
    check: seen.duty <= (short_delay + edge_error) / (if dim is pwm then dim_period else 1 / short_scan.typ)
  fault.clear:
    subject: device
    holds: throughout
    text: With no fault FLTB is released, and does not pulse.
    source: Fault Protection
    when: >-
      power is shutdown or all(channel is healthy) and (power is lockout or power is precharging or power is ramping
      or power is checking and not any(string.grounded) or power is running and output_right)
    after: settling
    check: seen.fault == 1

  # The host
  pwm.min-high:
    subject: host
    text: Keep each pulse at least 500 ns long.
    source: General Description
    when: dim.pulse > 0 s and dim.pulse < longest_pulse
    check: dim.pulse >= min_pulse.min
  pwm.short-detection:
    subject: host
    level: warn
    text: Shorted LEDs go unnoticed while pulses are under 50 µs.
    source: Low-Dimming Mode
    when: dim is pwm and short_enabled
    check: dim.high_time >= low_dim_entry.typ
  sync.frequency:
    subject: host
    text: Clock RT at 1.16 to 1.5 times the frequency that its resistor sets.
    source: Electrical Characteristics
    when: rt is pwm
    check: rt.frequency in frequency_setting * sync_range
  sync.duty:
    subject: host
    level: warn
    text: Give that clock a duty cycle of about 50 %.
    source: Electrical Characteristics
    when: rt is pwm
    check: rt.duty in sync_duty.typ ± sync_duty_error
  pin.level:
    subject: host
    text: A logic input must rest at or below its low limit, or at or above its high limit.
    source: Electrical Characteristics
    when: voltage_given
    check:
      - en.voltage <= en_low.max or en.voltage >= en_high.min
      - dim.voltage <= dim_low.max or dim.voltage >= dim_high.min
  pin.rating:
    subject: host
    text: No input may leave its absolute maximum rating.
    source: Absolute Maximum Ratings
    when: voltage_given
    check:
      - en.voltage in high_voltage_rating
      - dim.voltage in logic_rating

  # The board
  supply.range:
    subject: board
    text: Keep the supply between 4.2 and 36 V, and let it reach 4.5 V to start.
    source: Electrical Characteristics
    check:
      - vin in supply_running
      - supply.max >= supply_range.min
  supply.regulator:
    subject: board
    level: warn
    text: The lowest supply should be enough to start, and to lift VCC past its highest lockout threshold.
    source: Electrical Characteristics
    check: vin - ldo_dropout.max >= vcc_uvlo_rising.max
  ambient.range:
    subject: board
    text: Keep the ambient between -40 and 125 °C.
    source: Absolute Maximum Ratings
    check: temperature in ambient_range
  logic.level:
    subject: board
    text: The host's high level must read as high, and stay within the rating of DIM.
    source: Electrical Characteristics
    check:
      - logic >= dim_high.min
      - logic <= logic_rating.max
  led.rating:
    subject: board
    text: No string may carry more than 150 mA.
    source: Absolute Maximum Ratings
    check: led_current <= current_rating.max
  led.current:
    subject: board
    level: warn
    text: Set no more than 130 mA a string.
    source: Detailed Description
    check: current_setting <= current_range.max
  reference.range:
    subject: board
    level: warn
    text: Use 49.9 kΩ on IREF, or as little as 45.3 kΩ for the highest current.
    source: Device Configuration
    check: r_iref.nominal in r_iref_range
  switching.range:
    subject: board
    text: Set a switching frequency of 400 kHz to 2.2 MHz.
    source: Oscillator Frequency/External Synchronization
    check: r_rt.nominal in r_rt_range
  output.above-supply:
    subject: board
    text: A boost needs strings that always take more than the supply; otherwise use a buck-boost.
    source: DC-DC Converter
    when: topology is boost
    check: string_voltage >= vin
  ovp.headroom:
    subject: board
    text: The overvoltage protection must trip 10 % above the highest output.
    source: Equation 5
    check: ovp_trip >= ovp_floor
  ovp.regulation:
    subject: board
    text: The overvoltage protection must trip below twice the lowest output, or the loop cannot reach that output.
    source: Equation 5
    check: ovp_trip <= ovp_ceiling
  ovp.rating:
    subject: board
    text: The overvoltage protection must trip before the sinks can pass their 52 V rating.
    source: Open-LED Management and Overvoltage Protection
    check: ovp_trip <= high_voltage_rating.max
  ovp-capacitor.range:
    subject: board
    level: warn
    text: Filter BSTMON with 22 to 47 pF.
    source: PCB Layout Considerations
    check: c_ovp.nominal in c_ovp_range
  short.setting:
    subject: board
    text: Set RSDT to at least 1.3 V.
    source: Pin Description
    check: rsdt_voltage >= rsdt_floor.min
  short.enabled:
    subject: board
    level: warn
    text: Keep RSDT below 2.3 V, or the short check may be off; to turn it off, tie RSDT to VCC.
    source: Electrical Characteristics
    check: rsdt_voltage <= rsdt_disable.min
  short.margin:
    subject: board
    text: The mismatch between healthy strings must not look like a shorted LED.
    source: Short-LED Detection
    check: short_trip >= regulation_high + leds.mismatch
  sink.unused:
    subject: board
    text: The resistor on an unused OUT pin, normally 12 kΩ, must read as neither grounded nor in use.
    source: Disabling Individual Strings
    when: leds.strings < 6
    check: unused_voltage in grounded_threshold.max .. unused_threshold.min
  sink-resistor.range:
    subject: board
    level: warn
    text: A resistor across a string should be at least 100 kΩ.
    source: VOUT to OUT_ Bleed Resistors
    check: r_bleed.nominal >= r_bleed_range.min
  fault.pull-up:
    subject: board
    level: warn
    text: The pull-up on FLTB should pass no more than the 3 mA at which its low level is guaranteed.
    source: Electrical Characteristics
    check: ldo_voltage / r_fltb <= fltb_test_current.typ
  switch.max-duty:
    subject: board
    text: The converter must need no more duty cycle than is guaranteed.
    source: Electrical Characteristics
    check: switch_duty <= duty_limit
  switch.current-limit:
    subject: board
    text: The peak voltage on CS must stay below the lowest current-limit threshold.
    source: Slope Compensation and Current-Sense Resistor
    check: sense_peak <= cs_threshold.min
  switch.gate-drive:
    subject: board
    text: The gate and the chip together must draw no more than VCC supplies.
    source: 5V LDO Regulator
    check: fet_gate_charge * switching_frequency + quiescent_current.max <= ldo_load.max
  gate-resistor.range:
    subject: board
    level: warn
    text: Use a gate resistor of 1 to 22 Ω.
    source: Pin Description
    check: r_gate.nominal in r_gate_range
  sense.range:
    subject: board
    level: warn
    text: The sense resistor should leave 10 % below the current limit.
    source: Equations 21 and 22
    check: r_cs.nominal <= r_cs_needed
  compensation.slope:
    subject: board
    level: warn
    text: The slope resistor should be large enough to prevent subharmonic oscillation.
    source: Equations 19 and 20
    check: r_sc.nominal >= r_sc_needed
  compensation.resistor:
    subject: board
    level: warn
    text: The compensation resistor should keep the crossover below a fifth of the right-half-plane zero.
    source: Equations 27 and 28
    check: r_comp.nominal <= r_comp_needed
  inductor.minimum:
    subject: board
    level: warn
    text: The inductor should hold the ripple to the share chosen.
    source: Equations 12 and 16
    check: l >= (if topology is sepic then l1_needed else l_needed)
  inductor.saturation:
    subject: board
    text: The inductor must carry the peak current without saturating.
    source: Equations 11 and 15
    check: l_saturation >= (if topology is sepic then l1_peak else inductor_peak)
  inductor.saturation-margin:
    subject: board
    level: warn
    text: The inductor should saturate 10 % above the peak current.
    source: Boost and Coupled-Inductor Configurations
    check: l_saturation >= (1 + saturation_margin.min) * (if topology is sepic then l1_peak else inductor_peak)
  second-inductor.minimum:
    subject: board
    level: warn
    text: L2 should hold the ripple to the share chosen.
    source: Equation 16
    when: topology is sepic
    check: l2 >= l2_needed
  second-inductor.saturation:
    subject: board
    text: L2 must carry its peak current without saturating.
    source: SEPIC Configuration
    when: topology is sepic
    check: l2_saturation >= l2_peak
  second-inductor.saturation-margin:
    subject: board
    level: warn
    text: L2 should saturate 10 % above its peak current.
    source: SEPIC Configuration
    when: topology is sepic
    check: l2_saturation >= (1 + saturation_margin.min) * l2_peak
  coupling-capacitor.minimum:
    subject: board
    level: warn
    text: The coupling capacitor should hold its ripple to 2 % of the supply.
    source: Equation 18
    when: topology is sepic
    check: c_s >= c_s_needed
  output.ripple:
    subject: board
    level: warn
    text: Keep the output ripple under 200 mV.
    source: Output Capacitor Selection
    check: output_ripple <= ripple_limit.max
  input-capacitor.range:
    subject: board
    level: warn
    text: Bypass IN with at least 2.2 µF.
    source: Pin Description
    check: c_in.nominal >= c_in_range.min
  bias-capacitor.range:
    subject: board
    level: warn
    text: Bypass VCC with at least 1 µF.
    source: Pin Description
    check: c_vcc.nominal >= c_vcc_range.min
  timing-capacitor.range:
    subject: board
    level: warn
    text: Put 100 pF on RT.
    source: Pin Description
    check: c_rt.nominal == c_rt_advised.typ
  diode.voltage:
    subject: board
    text: The diode must block the highest output voltage, and in a buck-boost the supply as well.
    source: Rectifier Diode Selection
    check: diode_voltage >= ovp_trip + (if topology is boost then 0 V else vin)
  diode.voltage-margin:
    subject: board
    level: warn
    text: Rate the diode 20 % above the highest output voltage.
    source: Rectifier Diode Selection
    check: diode_voltage >= (1 + diode_margin.min) * ovp_trip
  diode.current:
    subject: board
    text: The diode must be rated for the output current.
    source: Rectifier Diode Selection
    check: diode_current >= output_current
  thermal.junction:
    subject: board
    text: Keep the junction at or below 150 °C.
    source: Equation 31
    check: junction_temperature <= junction_rating.max

derived_boards:
  current_50:
    text: The current is one at which the table gives its accuracy.
    source: Electrical Characteristics; Table 1
    parts: { r_iset: 7.15 kΩ, r_set: 3.48 kΩ, r_iref: 49.9 kΩ }
  current_100:
    text: The current is one at which the table gives its accuracy.
    source: Electrical Characteristics; Table 1
    parts: { r_iset: 18.7 kΩ, r_set: vcc, r_iref: 49.9 kΩ }
  current_120:
    text: The current is one at which the table gives its accuracy.
    source: Electrical Characteristics; Table 1
    parts: { r_iset: 84.5 kΩ, r_set: vcc, r_iref: 49.9 kΩ }
  current_130:
    text: The lower resistor on IREF gives the highest current.
    source: Electrical Characteristics; Table 1
    parts: { r_iset: 84.5 kΩ, r_set: vcc, r_iref: 45.3 kΩ }
  hybrid_50:
    text: Hybrid dimming crosses over at 50 %.
    source: Table 2
    parts: { r_set: 8.2 kΩ }
    steps: [pin dim pwm 700 µs every 1 ms, pin dim pwm 110 µs every 4 ms]
  hybrid_25:
    text: Hybrid dimming crosses over at 25 %.
    source: Table 2
    parts: { r_set: 14 kΩ }
    steps: [pin dim pwm 700 µs every 1 ms, pin dim pwm 110 µs every 4 ms]
  hybrid_12:
    text: Hybrid dimming crosses over at 12.5 %.
    source: Table 2
    parts: { r_set: 59 kΩ }
    steps: [pin dim pwm 700 µs every 1 ms, pin dim pwm 110 µs every 4 ms]
  hybrid_6:
    text: Hybrid dimming crosses over at 6.25 %.
    source: Table 2
    parts: { r_set: 75 kΩ }
    steps: [pin dim pwm 700 µs every 1 ms, pin dim pwm 110 µs every 4 ms]
  strings_5:
    text: The strings share the dimming period by their number.
    source: Phase-Shift Dimming
    when: leds.strings > 5
    strings: 5
    steps: [pin dim pwm 300 µs every 1 ms]
  strings_4:
    text: The strings share the dimming period by their number.
    source: Phase-Shift Dimming
    when: leds.strings > 4
    strings: 4
    steps: [pin dim pwm 300 µs every 1 ms]
  strings_3:
    text: The strings share the dimming period by their number.
    source: Phase-Shift Dimming
    when: leds.strings > 3
    strings: 3
    steps: [pin dim pwm 300 µs every 1 ms]
  strings_2:
    text: The strings share the dimming period by their number.
    source: Phase-Shift Dimming
    when: leds.strings > 2
    strings: 2
    steps: [pin dim pwm 300 µs every 1 ms]
  no_phase_shift:
    text: Variant B turns the strings on together.
    source: Phase-Shift Dimming
    variant: B
    steps: [pin dim pwm 300 µs every 1 ms]
  slowest_clock:
    text: The converter switches at its lowest frequency, with a light load so that the inductor still suits it.
    source: Electrical Characteristics
    parts: { r_rt: 76.8 kΩ, r_set: 3.48 kΩ }
  stiff_output:
    text: With a large output capacitor, the peak under an open string shows the threshold with little overshoot.
    source: Electrical Characteristics; Open-LED Management and Overvoltage Protection
    parts: { c_out: 47 µF }
    steps: [fault 1 open]
  exact_divider:
    text: The same, with a divider whose tolerance adds nothing to the threshold's.
    source: Electrical Characteristics; Open-LED Management and Overvoltage Protection
    parts: { c_out: 47 µF, r_ovp_top: 226 kΩ ±0%, r_ovp_bottom: 10 kΩ ±0% }
    steps: [fault 1 open]
  longest_string:
    text: The strings need nearly as much as Stage 2 gives, and must still be lit.
    source: Stage 2
    string_voltage: { below: ovp_trip - regulation_high - output_error }
    breaks: [ovp.headroom]
  hot_restart:
    text: >-
      The strings need far more than the supply, so a restart from an output that has fallen shows whether it is soft.
      The first wait lets the slowest DAC settle.
    source: Stage 2; Thermal Shutdown
    string_voltage: { below: ovp_trip - regulation_high - output_error }
    breaks: [ovp.headroom]
    steps: [wait 30 s, temperature 200 °C, wait 20 s, temperature 25 °C]
  short_found:
    text: The shorted LEDs take a sink just past the threshold of every part.
    source: Electrical Characteristics; Short-LED Detection
    when: r_rsdt_top.given
    shorted_voltage: { above: short_trip - (regulation_low .. regulation_high) }
  short_borne:
    text: The shorted LEDs leave a sink just under the threshold of every part.
    source: Electrical Characteristics; Short-LED Detection
    when: r_rsdt_top.given
    shorted_voltage: { below: short_trip - (regulation_low .. regulation_high) }

errata:
  regulation_window:
    printed: The regulating sink is held at 0.78 to 1.03 V, at 0.68 to 0.93 V, or at 0.6 to 0.85 V.
    adopted: 0.78 to 1.03 V.
    why: The table says so, and only that window has the 0.91 V midpoint of Equation 2.
    source: Electrical Characteristics; Stage 3; Feedback Compensation
    affects: [regulation_low, regulation_high]
  l2_ripple_factor:
    printed: The ripple of L2 is its current times 0.3 × 0.2.
    adopted: Times 0.3 × 2.
    why: The text asks for ±30 %, as for L1. As printed, L2 comes out ten times too large.
    source: Equation 15
    affects: [l2_ripple]
  divider_gain:
    printed: A_OVP is 1 + R6/R7 in one place and much less than 1 in another.
    adopted: 1 + R6/R7.
    why: The divider weakens the loop, so the compensation resistor must grow with its ratio.
    source: Equation 2; Equation 27
    affects: [ovp_gain]
  short_condition:
    printed: A short is detected when the sink voltage equals four times RSDT.
    adopted: When it exceeds that.
    why: The electrical table gives it as a threshold.
    source: Equation 6
    affects: [short_trip]
  dac_edge:
    printed: The reference steps on each falling edge of DIM, or on each rising edge.
    adopted: It steps once a period, on either edge.
    why: Nothing settles which, and the rate is the same.
    source: Current-Mode DC-DC Controller; Stage 3
    affects: [dac_travel]
  ramp_start:
    printed: Stage 2 ends with the reference at 1.2 V, but Equation 2 starts stage 3 from 0.6 V.
    adopted: Stage 2 is as described, and Equation 2 is an estimate.
    why: From 1.2 V the output falls to its working level instead of rising.
    source: Stage 2; Equation 2
    affects: [soft_start_time]
    readings:
      high: Stage 3 starts above what the strings need, so they light at once
      low: It starts from 0.6 V, so they light only at its end
    prefer: high
  dac_span:
    printed: The reference has 8 bits of 2.5 mV, and spans 0.6 to 1.25 V.
    adopted: It is taken as continuous over that span.
    why: 255 such steps cover only 0.6375 V, and the soft start ramps it from zero.
    source: 8-Bit Digital-to-Analog Converter
    affects: [dac_range, dac_step]
  stage_times:
    printed: Stages 1 and 2 take 26 ms, or 2 ms and 25 ms. The first check takes at most 2 ms, or 1.8 ms.
    adopted: The table's delays and blanking time.
    why: The electrical table takes precedence.
    source: Startup Sequence; Equation 2; Electrical Characteristics
    affects: [power, soft_start_time]
  dissipation_rating:
    printed: The package may dissipate 2.857 W up to 70 °C.
    adopted: What keeps the junction at 150 °C, which is 2.22 W at 70 °C.
    why: With 36 °C/W the printed figure would take the junction to 173 °C.
    source: Absolute Maximum Ratings; Package Information
    affects: [thermal.junction]
  vcc_ceiling:
    printed: VCC is rated to the larger of 6 V and 0.3 V above IN.
    adopted: The smaller.
    why: The larger would allow the whole supply on a 5 V pin.
    source: Absolute Maximum Ratings
    affects: [vcc_rating]
  lowest_supply:
    printed: The front page has the chip run down to 4 V.
    adopted: 4.2 V.
    why: The electrical table takes precedence.
    source: Benefits and Features; Electrical Characteristics
    affects: [supply_running]
  grounded_level:
    printed: The prose gives 350 mV as the highest threshold for a grounded OUT pin.
    adopted: 365 mV.
    why: The electrical table takes precedence.
    source: Disabling Individual Strings; Electrical Characteristics
    affects: [grounded_threshold]
  pgate_level:
    printed: The prose gives 200 µA for the PGATE current.
    adopted: 210 µA.
    why: The electrical table takes precedence.
    source: Stage 1; Electrical Characteristics
    affects: [pgate_current]
  strap_reread:
    printed: Toggling EN rereads SET in one place; elsewhere only a power cycle rereads the straps.
    adopted: EN rereads both, but firmware should not rely on it.
    why: EN low turns off the regulator that holds the settings.
    source: Pin Description; Device Configuration
    affects: [power]
  highest_setting:
    printed: 84.5 kΩ on ISET with 45.3 kΩ on IREF gives 130 mA.
    adopted: It gives 132.2 mA, which passes with a warning.
    why: The current scales with 49.9 / 45.3. Exactly 130 mA needs 46.06 kΩ.
    source: Device Configuration
    affects: [led.current]
  zero_placement:
    printed: The compensation zero goes on the output pole, or at a fifth of the crossover.
    adopted: At a fifth of the crossover.
    why: That passage defines the variable of Equation 29.
    source: Feedback Compensation; Equation 29
    affects: [c_comp_needed]
  esr_pole:
    printed: The capacitor against the ESR zero is GM × R_ESR × C_OUT.
    adopted: Kept as `c_pole_printed`, with `c_pole_needed` beside it.
    why: The printed value puts the pole on the zero only if GM × R_COMP is 1.
    source: Equation 30
    affects: [c_pole_printed, c_pole_needed]
  negative_slope:
    printed: The slope term of Equations 19 to 22 is negative at low duty cycles.
    adopted: It stops at zero.
    why: Below 50 % duty no slope compensation is needed.
    source: Equations 19 to 22
    affects: [slope_voltage, r_sc_needed, r_cs_needed]
  sink_dissipation:
    printed: The dissipation is V_OUT(MAX) times the LED current.
    adopted: V_OUT(MAX) is the 1.1 V on a sink, not the converter's output.
    why: The worked example uses 1.1 V.
    source: Equations 32 and 33
    affects: [chip_power]
  frequency_span:
    printed: The switching frequency spans 360 to 2420 kHz in the table and 400 to 2200 kHz in the prose.
    adopted: A board sets 400 to 2200 kHz.
    why: The table's span is that range with the oscillator's 10 % error.
    source: Electrical Characteristics; Oscillator Frequency/External Synchronization
    affects: [switching.range]
  ovp_upper_bound:
    printed: The trip voltage must be under twice the lowest string voltage, or twice that plus 0.7 V.
    adopted: Equation 5, with the 0.7 V.
    why: The output includes the sink's voltage.
    source: 8-Bit Digital-to-Analog Converter; Equation 5
    affects: [ovp_ceiling]
  en_input_current:
    printed: The formula for the EN current gives 0.92 µA at 5 V, and the table 3 µA.
    adopted: The formula is the clamp's share only.
    why: It gives nothing below 3.9 V.
    source: Pin Description; Electrical Characteristics
    affects: [en_clamp_current]
  fault_causes:
    printed: The list of what pulls FLTB low leaves out a grounded OUT pin.
    adopted: That pulls it low too.
    why: The start-up sequence says so.
    source: Fault Protection; Startup Sequence
    affects: [startup.grounded]
  no_bus:
    printed: The pin descriptions mention I²C dimming and masked diagnostic bits.
    adopted: There is no bus, and DIM at ground turns the LEDs off.
    why: The chip has no pins for one.
    source: Pin Description
    affects: [standby.off]
  sense_allowance:
    printed: Equations 8, 9, 12 and 16 subtract an unexplained 0.3.
    adopted: It is 0.3 V across the sense resistor.
    why: It stands beside the switch's drop, in the same path.
    source: Equations 8, 9, 12 and 16
    affects: [sense_drop]
  low_supply:
    printed: The chip starts at 4.5 V and runs down to 4.2 V.
    adopted: A supply under 4.55 V gets a warning.
    why: With 0.2 V of dropout, VCC may then be below its highest lockout threshold.
    source: Electrical Characteristics
    affects: [supply.regulator, supply.range]
  phase_order:
    printed: The strings are shifted by 360° over their number. Their order is not given.
    adopted: They turn on in the order of their numbers.
    why: It is the plainest order, and unused strings are taken from the top.
    source: Phase-Shift Dimming
    readings: { numbered: OUT1 first and then in turn, any: In any order }
    prefer: numbered
  held_dim:
    printed: >-
      The converter switches only while the dimming signal is high, but all the time if the on-time is under 50 µs. DIM
      held low is not described.
    adopted: The chip stays in the mode that the last pulse chose.
    why: Only a pulse has an on-time to measure. But a chip may also take no pulse at all for the shortest one.
    source: Low-Dimming Mode
    affects: [standby.switching]
    readings:
      keeps-mode: After a long pulse the converter stops for as long as DIM is low
      low-dimming: DIM held low counts as an on-time under 50 µs, so the converter may run on
    prefer: keeps-mode
  low_supply_running:
    printed: The chip runs down to its lockout threshold.
    adopted: It does so on any board.
    why: Below the supply that a board is designed for, its converter may run into the current limit instead.
    source: Undervoltage Lockout
    readings: { holds: The output holds up, may-collapse: A protection may trip as if the output were overloaded }
    prefer: holds
  table_conditions:
    printed: The electrical table is headed with one supply voltage and one set of components.
    adopted: Its limits hold from the board's lowest supply up, and scale with the components as the formulas say.
    why: The heading names the point of test, and the features claim the same accuracy for the whole range.
    source: Electrical Characteristics

silences:
  - The range of dimming frequencies. The strings are judged from 100 Hz to 25 kHz.
  - The current before Stage 3, of pulses under 2 µs, and while an open string is moving the output.
  - Whether a string that was latched as open lights again once mended.
  - How the chip recovers from a sink that was grounded at start-up, and a supply above the overvoltage threshold.
  - The straps are fixed by the board, so that they are read only once cannot be observed.
  - A reading of the switching frequency averages over the dither, so spread spectrum is not checked.
  - Whether the converter pauses between the pulses of a PWM, or runs on in low-dimming mode. A reading of the switching
    frequency spans both the pulses and the gaps.
  - PGATE is no reading, and a board need not fit its switch. Its sequence is judged only by when the converter starts.
  - An overload takes the output to near 0 V, so the latch at 930 mV cannot be told from that at 430 mV.
  - How fast the output falls after a stop, which is up to the board. So a restart is seen to be soft only above the
    charge that the capacitor may have kept, unless the output was seen to fall to the supply.
  - The hysteresis of the overvoltage protection, and whether an overvoltage alone pulls FLTB low.
  - The current limit and the highest duty cycle of the switch, since no reading shows a single switching cycle.
