format: 1
chip: mc34845
source:
  vendor: Freescale
  title: MC34845 Low Cost 6 Channel LED Backlight Driver with Integrated Power Supply
  revision: Rev. 3.0, 2/2010
channels: 6
variants:
  base: MC34845, 600 kHz with a 2.1 A switch
  A: MC34845A, 1.2 MHz with a 2.1 A switch
  B: MC34845B, 300 kHz with a 2.35 A switch
  C: MC34845C, 600 kHz with a 2.1 A switch
  D: MC34845D, 300 kHz with a 2.35 A switch
options:
  control:
    enable: EN turns the chip on and off
    single-wire: WAKE is tied to PWM and EN is grounded, so a long low on PWM turns the chip off

roles:
  supply_range: supply_range
  led_current: led_current
  led_period: led_period
  power: { machine: power, shutdown: shutdown, running: running }

pins:
  vin: { numbers: [1], text: Supply, source: Table 4 }
  pgndb: { numbers: [2], text: Ground of the internal switch, source: Table 4 }
  swb: { numbers: [3], text: Switch node, source: Table 4 }
  swa: { numbers: [4], text: Switch node, source: Table 4 }
  pgnda: { numbers: [5], text: Ground of the internal switch, source: Table 4 }
  en:
    numbers: [6]
    text: Enable, with a pull-down
    source: Table 4
    input: { role: enable, when: control is enable, low: en_low.max, high: en_high.min, rating: supply_rating }
  ch1: { numbers: [7], text: Current sink of string 1, source: Table 4 }
  ch2: { numbers: [8], text: Current sink of string 2, source: Table 4 }
  ch3: { numbers: [9], text: Current sink of string 3, source: Table 4 }
  ch4: { numbers: [10], text: Current sink of string 4, source: Table 4 }
  ch5: { numbers: [11], text: Current sink of string 5, source: Table 4 }
  ch6: { numbers: [12], text: Current sink of string 6, source: Table 4 }
  gnd: { numbers: [13, 19, 21], text: Ground, source: Table 4 }
  fail: { numbers: [14], text: "Fault flag, open drain; low while all is well", fault: high, source: Table 4 }
  iset: { numbers: [15], text: A resistor to ground sets the string current, source: Table 4 }
  pwm:
    numbers: [16]
    text: PWM dimming input
    source: Table 4
    input: { role: dim, low: pwm_low.max, high: dim_level, rating: logic_rating, range: dimming_frequency }
  comp: { numbers: [17], text: Loop compensation, source: Table 4 }
  wake: { numbers: [18], text: Tied to PWM for single-wire control, source: Table 4 }
  vdc1: { numbers: [20], text: Bypass of the internal 2.5 V rail, source: Table 4 }
  ovp: { numbers: [22], text: "Overvoltage sense, from a divider on the output; grounded if unused", source: Table 4 }
  vdc2: { numbers: [23], text: Bypass of the internal 6 V rail, source: Table 4 }
  vout: { numbers: [24], text: Output sense, source: Table 4 }
  pad: { numbers: [], text: "Exposed pad, joined to ground", source: Table 4 }

components:
  r_iset: { unit: Ω, text: Current-setting resistor, required: true }
  r_ovp_top: { unit: Ω, text: "OVP divider, output to OVP; without a divider only the internal limit acts" }
  r_ovp_bottom: { unit: Ω, text: "OVP divider, OVP to ground" }
  r_comp: { unit: Ω, text: Compensation resistor }
  r_inject_top: { unit: Ω, text: "Divider that feeds PWM into the compensation, from PWM" }
  r_inject_bottom: { unit: Ω, text: "Divider that feeds PWM into the compensation, to ground" }
  l: { unit: H, text: Boost inductor }
  c_out: { unit: F, text: Output capacitor }
  c_comp: { unit: F, text: Compensation capacitor in series with the resistor (C_COMP1) }
  c_comp_shunt: { unit: F, text: Compensation capacitor from COMP to ground (C_COMP2) }
  c_vdc1: { unit: F, text: Bypass capacitor on VDC1 }
  c_vdc2: { unit: F, text: Bypass capacitor on VDC2 }

  # Ratings of the parts, and figures that the designer chooses
  l_saturation: { unit: A, text: Current rating of the inductor }
  l_resistance: { unit: Ω, text: Winding resistance of the inductor (that of the efficiency test unless given),
      default: 0.1 Ω }
  c_in_current: { unit: A, text: RMS current rating of the input capacitor }
  c_out_current: { unit: A, text: RMS current rating of the output capacitor }
  c_out_esr: { unit: Ω, text: Series resistance of the output capacitor }
  v_diode: { unit: V, text: Forward drop of the diode (that of the efficiency test unless given), default: 0.35 V }
  v_switch: { unit: V, text: Drop across the switch when it is on (ideal unless given), default: 0 V }
  v_fail: { unit: V, text: Voltage that FAIL is pulled up to }
  ripple_ratio: { unit: "%", max: 200 %,
    text: "Inductor ripple to design for, peak to peak, over the average current" }
  ripple_target: { unit: V, text: "Output ripple to design for, peak to peak" }
  chip_power: { unit: W, text: Power lost in the chip }

parameters:
  # Absolute maximum ratings
  output_rating: { text: "Voltage on SWA, SWB and VOUT", min: -0.3 V, max: 65 V, table: absolute-maximum,
      use: reference, source: Table 2 }
  sink_off_rating: { text: Voltage on a sink that is off, min: -0.3 V, max: 45 V, table: absolute-maximum, use: rule,
      source: Table 2 }
  sink_on_rating: { text: Voltage on a sink that is on, min: -0.3 V, max: 20 V, table: absolute-maximum, use: rule,
      source: Table 2 }
  fail_rating: { text: Voltage on FAIL and OVP, min: -0.3 V, max: 7 V, table: absolute-maximum, use: rule,
      source: Table 2 }
  analog_rating: { text: Voltage on COMP and ISET, min: -0.3 V, max: 2.7 V, table: absolute-maximum, use: reference,
      source: Table 2 }
  logic_rating: { text: Voltage on PWM and WAKE, min: -0.3 V, max: 5.5 V, table: absolute-maximum, use: rule,
      source: Table 2 }
  supply_rating: { text: Voltage on EN and VIN, min: -0.3 V, max: 24 V, table: absolute-maximum, use: rule,
      source: Table 2 }
  current_rating: { text: Current of a string, max: 33 mA, table: absolute-maximum, use: rule, source: Table 2 }
  esd_hbm: { text: "ESD, human body model", min: -2000 V, max: 2000 V, table: absolute-maximum, use: reference,
      source: Table 2 }
  esd_mm: { text: "ESD, machine model", min: -200 V, max: 200 V, table: absolute-maximum, use: reference,
      source: Table 2 }

  # Thermal ratings. The row for the peak reflow temperature gives no number, and refers to J-STD-020C.
  ambient_range: { text: Ambient temperature, min: -40 °C, max: 85 °C, table: thermal, use: rule, source: Table 2 }
  junction_rating: { text: Junction temperature, max: 150 °C, table: thermal, use: rule, source: Table 2 }
  storage_temperature: { text: Storage temperature, min: -40 °C, max: 150 °C, table: thermal, use: reference,
      source: Table 2 }
  soldering_time: { text: Time at the peak reflow temperature, max: 10 s, table: thermal, use: reference,
      source: "Table 2, note 2" }
  theta_ja: { text: "Thermal resistance, junction to ambient", typ: 36 °C/W, conditions: multilayer board,
      table: thermal, use: rule, source: Table 2 }
  theta_jc: { text: "Thermal resistance, junction to case", typ: 3.1 °C/W, table: thermal, use: reference,
      source: Table 2 }
  power_rating_25c: { text: Dissipation at 25 °C, max: 3.4 W, table: thermal, use: reference, source: Table 2 }
  power_rating_85c: { text: Dissipation at 85 °C, max: 1.8 W, table: thermal, use: reference, source: Table 2 }

  # Electrical characteristics, from -40 to 85 °C at VIN = 12 V, VOUT = 35 V, 30 mA a string and 600 Hz on PWM
  # Supply
  supply_range: { text: Input voltage, min: 5 V, typ: 10 V, max: 21 V, table: electrical, use: rule, source: Table 3 }
  shutdown_current: { text: Shutdown current, typ: 2 µA, max: 10 µA, conditions: EN and PWM low, assume: { min: 0 A },
      table: electrical, use: rule, source: Table 3 }
  quiescent_current: { text: Operating current, typ: 5 mA, max: 6.5 mA,
      conditions: "EN high, PWM low, the converter skipping pulses", table: electrical, use: rule, source: Table 3 }
  uvlo_rising: { text: "Undervoltage lockout, VIN rising", min: 4.0 V, max: 4.4 V, table: electrical, use: rule,
      source: Table 3 }
  uvlo_hysteresis: { text: Undervoltage lockout hysteresis, typ: 0.25 V, assume: { min: 0.125 V, max: 0.5 V },
      credible: { max: 1 V }, table: electrical, use: rule, source: Table 3 }
  vdc1_voltage: { text: VDC1 voltage, min: 2.4 V, typ: 2.5 V, max: 2.6 V, conditions: 2.2 µF, table: electrical,
      use: reference, source: Table 3 }
  vdc2_voltage: { text: VDC2 voltage, min: 5.7 V, typ: 6.0 V, max: 6.3 V, conditions: 2.2 µF, when: vin >= 7 V,
      table: electrical, use: reference, source: Table 3 }

  # Boost
  output_range_5v: { text: Output voltage from a 5 V supply, min: 8 V, max: 43 V, table: electrical, use: rule,
      source: Table 3 }
  output_range_21v: { text: Output voltage from a 21 V supply, min: 24 V, max: 60 V, table: electrical, use: rule,
      source: Table 3 }
  switch_limit_base: { text: "Switch current limit of the base part, A and C", min: 1.9 A, typ: 2.1 A, max: 2.3 A,
      table: electrical, use: rule, source: Table 3 }
  switch_limit_b: { text: Switch current limit of B and D, min: 2.1 A, typ: 2.35 A, max: 2.6 A, table: electrical,
      use: rule, source: Table 3 }
  overcurrent_timeout: { text: Time at the current limit before shutdown, typ: 10 ms, assume: { min: 7 ms, max: 13 ms },
      credible: { min: 1 ms, max: 50 ms }, table: electrical, use: rule, source: Table 3 }
  switch_resistance: { text: On-resistance of the switch, typ: 300 mΩ, max: 520 mΩ, conditions: 1 A, table: electrical,
      use: reference, source: Table 3 }
  switch_leakage: { text: Switch leakage, max: 1 µA, conditions: SWA and SWB at 60 V, table: electrical,
      use: reference, source: Table 3 }
  vout_leakage: { text: VOUT leakage when off, max: 500 µA, conditions: VOUT at 60 V, table: electrical,
      use: reference, source: Table 3 }
  peak_efficiency: { text: Peak efficiency, typ: 90 %, conditions: 33 V into 330 Ω, table: electrical, use: reference,
      source: Table 3 }
  line_regulation: { text: Change of string current with the supply, min: -0.2 %/V, max: 0.2 %/V, conditions: 7 to 21 V,
      table: electrical, use: rule, source: Table 3 }
  load_regulation: { text: Change of string current with its voltage, min: -0.2 %/V, max: 0.2 %/V,
      conditions: 24 to 40 V, table: electrical, use: rule, source: Table 3 }
  min_duty: { text: Lowest duty cycle of the switch, typ: 10 %, max: 15 %, table: electrical, use: rule,
      source: Table 3 }
  max_duty: { text: Highest duty cycle of the switch, min: 88 %, typ: 90 %, table: electrical, use: rule,
      source: Table 3 }
  ovp_internal: { text: Internal overvoltage threshold, min: 56 V, typ: 60 V, max: 64 V, table: electrical, use: rule,
      source: Table 3 }
  ovp_range: { text: Overvoltage thresholds that a divider can set, min: 15 V, max: 60 V, table: electrical, use: rule,
      source: Table 3 }
  ovp_threshold: { text: Threshold of the OVP pin, min: 6.3 V, typ: 6.9 V, max: 7.5 V, table: electrical, use: rule,
      source: Table 3 }
  ovp_sink_current: { text: Current into the OVP pin, typ: 0.2 µA, table: electrical, use: reference, source: Table 3 }
  oscillator_base: { text: Switching frequency of the base part and C, min: 540 kHz, typ: 600 kHz, max: 660 kHz,
      table: electrical, use: rule, source: Table 3 }
  oscillator_a: { text: Switching frequency of A, min: 1080 kHz, typ: 1200 kHz, max: 1320 kHz, table: electrical,
      use: rule, source: Table 3 }
  oscillator_b: { text: Switching frequency of B and D, min: 270 kHz, typ: 300 kHz, max: 330 kHz, table: electrical,
      use: rule, source: Table 3 }
  soft_start: { text: Soft-start time, typ: 3 ms, conditions: "600 kHz, PWM high", assume: { min: 1 ms, max: 6 ms },
      credible: { min: 0.5 ms, max: 30 ms }, table: electrical, use: rule, source: Table 3 }
  soft_start_overshoot: { text: Highest output during soft start, max: 100 %,
      conditions: "of the overvoltage threshold; 600 kHz, PWM high", table: electrical, use: rule,
      source: Table 3 }
  switch_rise: { text: Rise time of the switch, typ: 8 ns, table: electrical, use: reference, source: Table 3 }
  switch_fall: { text: Fall time of the switch, typ: 6 ns, table: electrical, use: reference, source: Table 3 }
  sense_gain: { text: Gain of the current-sense amplifier, typ: 9, table: electrical, use: reference, source: Table 3 }
  transconductance: { text: Transconductance of the error amplifier, typ: 200 µS, table: electrical, use: rule,
      source: Table 3 }
  comp_current: { text: Current that the error amplifier can sink or source, typ: 100 µA, table: electrical,
      use: reference, source: Table 3 }
  slope_base: { text: Slope compensation of the base part and C, typ: 0.52 V/µs, table: electrical, use: formula,
      source: Table 3 }
  slope_a: { text: Slope compensation of A, typ: 0.73 V/µs, table: electrical, use: formula, source: Table 3 }
  slope_b: { text: Slope compensation of B and D, typ: 0.22 V/µs, table: electrical, use: formula, source: Table 3 }

  # LED driver
  sink_current_3: { text: String current with 51 kΩ, min: 2.88 mA, typ: 3.0 mA, max: 3.12 mA,
      conditions: "0.1 % resistor, PWM at 3.3 V", table: electrical, use: rule, source: Table 3 }
  sink_current_30: { text: String current with 5.1 kΩ, min: 29.4 mA, typ: 30 mA, max: 30.6 mA,
      conditions: "0.1 % resistor, PWM at 3.3 V", table: electrical, use: rule, source: Table 3 }
  iset_voltage: { text: ISET voltage, min: 2.011 V, typ: 2.043 V, max: 2.074 V, conditions: 5.1 kΩ, table: electrical,
      use: reference, source: Table 3 }
  sink_voltage: { text: Voltage on the sink that regulates the output, min: 0.675 V, typ: 0.75 V, max: 0.825 V,
      conditions: pulses over 400 ns, table: electrical, use: rule, source: Table 3 }
  matching: { text: Matching of the strings from 10 to 30 mA, min: -2 %, max: 2 %,
      when: resistor_current >= 10 mA, otherwise: matching_low, table: electrical, use: rule, source: Table 3 }
  matching_low: { text: Matching of the strings from 3 to 10 mA, min: -4 %, max: 4 %, table: electrical, use: rule,
      source: Table 3 }
  sink_leakage: { text: Leakage of the sinks when off, max: 1 µA, conditions: CH at 45 V, table: electrical,
      use: reference, source: Table 3 }
  sink_edge: { text: Rise and fall time of a sink, typ: 50 ns, max: 75 ns, table: electrical, use: reference,
      source: Table 3 }
  open_threshold: { text: Open-LED threshold, max: 0.55 V, table: electrical, use: reference, source: Table 3 }
  short_threshold: { text: Shorted-LED threshold, min: 6.5 V, typ: 7.0 V, max: 7.5 V,
      conditions: on-time of at least 10 µs, table: electrical, use: rule, source: Table 3 }

  # FAIL
  fail_leakage: { text: FAIL leakage, max: 5 µA, conditions: FAIL at 5.5 V, table: electrical, use: reference,
      source: Table 3 }
  fail_output_low: { text: FAIL output low, max: 0.4 V, conditions: sinking 4 mA, table: electrical, use: reference,
      source: Table 3 }

  # Over-temperature shutdown
  thermal_shutdown: { text: Thermal shutdown threshold, min: 150 °C, typ: 165 °C, assume: { max: 180 °C },
      credible: { max: 199 °C }, table: electrical, use: rule, source: Table 3 }
  thermal_hysteresis: { text: Thermal shutdown hysteresis, typ: 25 °C, assume: { min: 15 °C, max: 35 °C },
      credible: { max: 100 °C }, table: electrical, use: rule, source: Table 3 }

  # PWM input
  dimming_10: { text: Mean string current at 10 % duty, min: 9.9 %, typ: 10 %, max: 10.1 %, conditions: 600 Hz,
      table: electrical, use: rule, source: Table 3 }
  dimming_50: { text: Mean string current at 50 % duty, min: 49.5 %, typ: 50 %, max: 50.5 %, conditions: 600 Hz,
      table: electrical, use: rule, source: Table 3 }
  dimming_100: { text: Mean string current at full duty, typ: 100 %, table: electrical, use: reference,
      source: Table 3 }
  first_pulse_wake: { text: "Shortest first pulse, with single-wire control", min: 1.6 µs, table: electrical, use: rule,
      source: Table 3 }
  min_pulse_wake: { text: "Shortest later pulse, with single-wire control", typ: 0.2 µs, table: electrical, use: rule,
      source: Table 3 }
  first_pulse_enable: { text: "Shortest first pulse, with EN", min: 0.4 µs, table: electrical, use: rule,
      source: Table 3 }
  min_pulse_enable: { text: "Shortest later pulse, with EN", typ: 0.2 µs, table: electrical, use: rule,
      source: Table 3 }
  dimming_frequency: { text: PWM frequency, min: 0 kHz, max: 100 kHz, table: electrical, use: rule, source: Table 3 }

  # WAKE
  wake_timeout: { text: Time that WAKE must be low to shut down, min: 27 ms, typ: 30 ms, max: 33 ms, table: electrical,
      use: rule, source: Table 3 }

  # Logic inputs
  pwm_low: { text: PWM low level, min: -0.3 V, max: 0.5 V, table: electrical, use: rule, source: Table 3 }
  pwm_high: { text: PWM high level, min: 1.5 V, max: 5.5 V, table: electrical, use: rule, source: Table 3 }
  pwm_current: { text: PWM input current, min: -1 µA, max: 1 µA, table: electrical, use: reference, source: Table 3 }
  en_low: { text: EN low level, min: -0.3 V, max: 0.5 V, table: electrical, use: rule, source: Table 3 }
  en_high: { text: EN high level, min: 2.1 V, max: 21 V, table: electrical, use: rule, source: Table 3 }
  en_current: { text: EN input current, typ: 6 µA, max: 10 µA, conditions: EN at 12 V, table: electrical,
      use: reference, source: Table 3 }
  wake_low: { text: WAKE low level, min: -0.3 V, max: 0.5 V, table: electrical, use: reference, source: Table 3 }
  wake_high: { text: WAKE high level, min: 2.1 V, max: 5.5 V, table: electrical, use: rule, source: Table 3 }
  wake_current: { text: WAKE input current, min: -1 µA, max: 1 µA, table: electrical, use: reference, source: Table 3 }

  # From the prose
  current_range: { text: Current of a string, min: 3 mA, max: 30 mA, table: text, use: rule, source: Features }
  string_length: { text: LEDs in a string, max: 16, table: text, use: rule, source: Front page }
  output_power_range: { text: Power of the backlight, max: 10 W, table: text, use: rule, source: Introduction }
  ovp_margin: { text: Margin of the overvoltage threshold over the highest string voltage, min: 5 V, table: text,
      use: rule, source: "Table 3, note 9" }
  c_vdc_advised: { text: Bypass capacitor on VDC1 and VDC2, typ: 2.2 µF, table: text, use: rule, source: Table 4 }
  supply_rise: { text: "Time for VIN to rise to 5 V, if EN and PWM come first", max: 2 ms, table: text, use: rule,
      source: Power Supply }
  headroom_pulse: { text: Shortest pulse at which the headroom control works, min: 400 ns, table: text, use: rule,
      source: Boost Converter }
  ovp_internal_from: { text: String voltage from which the internal threshold alone is advised, typ: 55 V, table: text,
      use: rule, source: Boost Converter }
  current_constant: { text: String current times R_ISET, typ: 153 V, table: text, use: rule, source: LED Driver }
  r_iset_tolerance: { text: Tolerance of R_ISET, max: 0.1 %, table: text, use: rule, source: LED Driver }
  short_pulse: { text: Shortest on-time at which shorted LEDs are detected, min: 10 µs, table: text, use: rule,
      source: LED Error Detect }
  r_comp_advised: { text: Compensation resistor, typ: 8.2 kΩ, table: text, use: rule, source: Network Compensation }
  c_comp_advised: { text: Series compensation capacitor that suits most boards, typ: 2.2 nF, table: text, use: rule,
      source: Network Compensation }
  c_comp_shunt_advised: { text: Shunt compensation capacitor that suits most boards, typ: 56 pF, table: text,
      use: rule, source: Network Compensation }
  injection_advised: { text: Voltage to inject into COMP, typ: 1 V, max: 1.3 V,
      conditions: the higher value is for a faster response, table: text, use: rule, source: Network Compensation }
  table_supply: { text: Supply at which the table's limits hold, typ: 12 V, table: text, use: rule, source: Table 3 }
  table_output: { text: Output voltage at which the table's limits hold, typ: 35 V, table: text, use: rule,
      source: Table 3 }
  table_frequency: { text: Dimming frequency at which the table's limits hold, typ: 600 Hz, table: text, use: rule,
      source: Table 3 }

  # Where the datasheet gives no number
  reaction: { text: Time to react to a pin or a threshold, assume: { min: 0 s, max: 100 µs }, credible: { max: 10 ms },
      table: silent, use: rule, source: Power Supply }
  dark_current: { text: Current of a string that is off, assume: { min: 0 A, max: 20 µA }, credible: { max: 200 µA },
      table: silent, use: rule, source: Power Supply }
  wake_time: { text: Time for the internal supplies to rise, assume: { min: 0 s, max: 2 ms }, credible: { max: 20 ms },
      table: silent, use: rule, source: Power Supply }
  settling: { text: Time for the output to settle after a change, assume: { min: 0 s, max: 1 ms },
      credible: { max: 20 ms }, table: silent, use: rule, source: Boost Converter }
  open_delay: { text: Time for an open output to climb to the threshold, assume: { min: 0 s, max: 5 ms },
      credible: { max: 50 ms }, table: silent, use: rule, source: LED Error Detect }
  trip_error: { text: "Share by which the output may trip early, for ripple", assume: { min: 0 %, max: 1 % },
      credible: { max: 3 % }, table: silent, use: rule, source: LED Error Detect }
  current_overshoot: { text: "Rise of a sink's current past its setting, as a share of it",
      assume: { min: 0 %, max: 15 % }, credible: { max: 50 % }, table: silent, use: rule, source: LED Driver }
  current_dip: { text: Share of the current that may be lost while the loop answers a step of the supply,
      assume: { min: 0 %, max: 50 % }, credible: { max: 90 % }, table: silent, use: rule, source: Boost Converter }
  mismatch_share: { text: Share of the mismatch between strings that may lie outside their range of forward voltages,
      assume: { min: 0 %, max: 0 % }, credible: { max: 100 % }, table: silent, use: rule, source: Boost Converter }
  edge_error: { text: Error of a pulse's width, assume: { min: 0 s, max: 200 ns }, credible: { max: 1 µs },
      table: silent, use: rule, source: Table 3 }
  current_spread: { text: Further error of the current between the table's two settings,
      assume: { min: 0 %, max: 0.5 % }, credible: { max: 2 % }, table: silent, use: rule, source: Table 3 }

  # Our own tolerances and margins. Where the two bands are the same, the number only says where a rule is judged.
  reset_supply: { text: Supply below which the chip is sure to have forgotten its errors,
      assume: { min: 1 V, max: 1 V }, credible: { min: 0.3 V, max: 1 V }, table: silent, use: rule, source: FAIL Pin }
  draw_down: { text: Time for lit strings to draw a high output down, assume: { min: 20 ms, max: 20 ms },
      credible: { min: 20 ms, max: 100 ms }, table: silent, use: rule, source: Boost Converter }
  soft_share: { text: "Share of full scale that the current stays below, for at most that share of the soft start",
      assume: { min: 50 %, max: 50 % }, credible: { min: 50 %, max: 50 % }, table: silent, use: rule,
      source: Boost Converter }
  seen_pulse: { text: "Shortest pulse that WAKE is sure to see, since the table's is only typical",
      assume: { min: 0.2 µs, max: 0.2 µs }, credible: { min: 0.2 µs, max: 0.4 µs }, table: silent, use: rule,
      source: Table 3 }
  awake_current: { text: "Least supply current that shows the chip to be awake, which is twice the most in shutdown",
      assume: { min: 20 µA, max: 20 µA }, credible: { min: 10 µA, max: 20 µA }, table: silent, use: rule,
      source: Table 3 }
  diode_drop: { text: "Drop from the supply to the output while the converter idles, across the inductor and diode",
      assume: { min: 0 V, max: 1 V }, credible: { max: 1.5 V }, table: silent, use: rule, source: Boost Converter }
  boost_share: { text: Share of the string voltage below which the supply leaves the converter its least duty cycle,
      assume: { min: 85 %, max: 85 % }, credible: { min: 75 %, max: 85 % }, table: silent, use: rule,
      source: Boost Converter }
  short_pulse_margin: { text: Share by which a pulse must outlast the printed time for a short to be sure to show,
      assume: { min: 10 %, max: 10 % }, credible: { min: 10 %, max: 50 % }, table: silent, use: rule,
      source: LED Error Detect }
  open_duty: { text: "Lowest duty cycle at which an open output is sure to climb to the threshold, since it leaks in the
      gaps", assume: { min: 1 %, max: 1 % }, credible: { min: 1 %, max: 1 % }, table: silent, use: rule,
      source: LED Error Detect }
  detect_periods: { text: "Dimming periods that the chip may need to see a short, since the first pulse may be cut off",
      assume: { min: 2, max: 2 }, credible: { min: 2, max: 8 }, table: silent, use: rule, source: LED Error Detect }
  ring_peak: { text: "Peak that the output may have kept from the end of an overload, by the current in the inductor",
      assume: { min: 200 V, max: 200 V }, credible: { min: 200 V, max: 200 V }, table: silent, use: rule,
      source: Boost Converter }
  overshoot: { text: "Rise of the output past the threshold, by the energy of the last switching cycles",
      assume: { min: 0 V, max: 0.5 V }, credible: { max: 2 V }, table: silent, use: rule, source: Boost Converter }
  output_error: { text: "Error of the output voltage, for ripple and the drops that the board does not give",
      assume: { min: 0 V, max: 0.2 V }, credible: { max: 1.5 V }, table: silent, use: rule, source: Boost Converter }
  light_load_error: { text: "The same with LEDs that are known exactly and the lowest current, which leaves little of
      either", assume: { min: 0 V, max: 0.2 V }, credible: { max: 0.5 V }, table: silent, use: rule,
      source: Boost Converter }
  headroom_duty: { text: "Lowest duty cycle at which the output is judged, since it may sag in the gaps of a lower one",
      assume: { min: 10 %, max: 10 % }, credible: { min: 10 %, max: 20 % }, table: silent, use: rule,
      source: Boost Converter }
  duty_error: { text: "Error of the duty cycle, as a share of itself, away from the table's two points",
      assume: { min: 0 %, max: 1 % }, credible: { max: 5 % }, table: silent, use: rule, source: Table 3 }
  resolved_duty: { text: Duty cycle above which the gaps may be too short to show, assume: { min: 98 %, max: 98 % },
      credible: { min: 95 %, max: 98 % }, table: silent, use: rule, source: Table 3 }
  frequency_error: { text: "Error of a frequency that the chip copies from an input, for jitter",
      assume: { min: 0 %, max: 0.5 % }, credible: { max: 5 % }, table: silent, use: rule, source: Introduction }
  phase_error: { text: "Error of a string's phase, as a share of the period, for skew between the sinks",
      assume: { min: 0 %, max: 1 % }, credible: { max: 8 % }, table: silent, use: rule, source: Introduction }
  rough_frequency: { text: "Error of the switching frequency where the table does not hold, and it only shows that the
      converter runs", assume: { min: 0 %, max: 50 % }, credible: { max: 80 % }, table: silent, use: rule,
      source: Power Supply; Boost Converter }
  rough_light: { text: "Error of the light outside the operating range, where it only shows that the strings are lit",
      assume: { min: 0 %, max: 90 % }, credible: { max: 99 % }, table: silent, use: rule,
      source: Power Supply; Over-Temperature Shutdown }
  table_frequency_error: { text: "Distance from the table's dimming frequency that still counts as it, for the rounding
      of a period", assume: { min: 0 Hz, max: 1 Hz }, credible: { max: 1 Hz }, table: silent, use: rule,
      source: Table 3 }
  watch_periods: { text: "Dimming periods that an observation must span, so that it holds two whole ones wherever it
      starts", assume: { min: 2.5, max: 2.5 }, credible: { min: 2.5, max: 2.5 }, table: silent, use: rule,
      source: Table 3 }
  longest_pulse: { text: Longest high or low that is judged as a pulse; a longer one is a held level,
      assume: { min: 100 ms, max: 100 ms }, credible: { min: 100 ms, max: 100 ms }, table: silent, use: rule,
      source: Table 3 }
  r_comp_error: { text: "Distance from the advised compensation resistor that still counts as it, for a neighbouring
      standard value", assume: { min: 0 %, max: 2 % }, credible: { max: 50 % }, table: silent, use: rule,
      source: Network Compensation }
  injection_error: { text: Distance from the advised injection that still counts as about that much,
      assume: { min: 0 %, max: 10 % }, credible: { max: 50 % }, table: silent, use: rule, source: Network Compensation }

formulas:
  # Settings
  current_setting:
    text: String current that the nominal R_ISET asks for
    expr: current_constant.typ / r_iset.nominal
    unit: A
    source: LED Driver
  resistor_current:
    text: That current, over the tolerance of R_ISET
    expr: current_constant.typ / r_iset
    unit: A
    source: LED Driver
  current_accuracy:
    text: String current over its setting, from the row for the same band of matching
    expr: >-
      if resistor_current >= 10 mA then sink_current_30 / sink_current_30.typ
      else sink_current_3 / sink_current_3.typ
    unit: "%"
    source: Table 3
  led_current:
    text: Current of a string at full scale
    expr: resistor_current * current_accuracy
    unit: A
    source: LED Driver
    examples:
      - { with: { r_iset: 51 kΩ }, gives: 3 mA, within: 0.005 mA, source: Table 3 }
      - { with: { r_iset: 5.1 kΩ }, gives: 30 mA, within: 0.05 mA, source: Table 3 }
  switching_frequency:
    text: Switching frequency of the variant
    expr: if variant is A then oscillator_a else if variant is B or variant is D then oscillator_b else oscillator_base
    unit: Hz
    source: Table 1
  switch_limit:
    text: Switch current limit of the variant
    expr: if variant is B or variant is D then switch_limit_b else switch_limit_base
    unit: A
    source: Table 1
  slope:
    text: Slope compensation of the variant
    expr: if variant is A then slope_a else if variant is B or variant is D then slope_b else slope_base
    unit: V/s
    source: Table 1
  dim_level:
    text: Lowest voltage that is sure to read high on PWM, and on WAKE if it is tied there
    expr: if control is single-wire then wake_high.min else pwm_high.min
    unit: V
    source: Table 3
  ovp_setting:
    text: Overvoltage threshold that the nominal divider asks for
    expr: ovp_threshold.typ * (1 + r_ovp_top.nominal / r_ovp_bottom.nominal)
    unit: V
    source: Boost Converter
  ovp_external:
    text: Output voltage at which the divider trips the OVP pin
    expr: ovp_threshold * (1 + r_ovp_top / r_ovp_bottom)
    unit: V
    source: Boost Converter
  ovp_trip:
    text: Output voltage that trips the overvoltage protection
    expr: if r_ovp_top.given or r_ovp_bottom.given then min(ovp_external, ovp_internal) else ovp_internal
    unit: V
    source: Boost Converter

  # Power stage
  string_voltage:
    text: Forward voltage of a string
    expr: leds.per_string * leds.forward
    unit: V
    source: Table 3, note 9
  output_voltage:
    text: Boost output voltage
    expr: string_voltage + sink_voltage
    unit: V
    source: Boost Converter
  output_current:
    text: Current of all strings
    expr: leds.strings * led_current
    unit: A
    source: Components Calculation
  output_ceiling:
    text: Highest output, taken as linear between the table's two supplies
    expr: output_range_5v.max + (output_range_21v.max - output_range_5v.max) * (vin - 5 V) / 16 V
    unit: V
    source: Table 3
  output_floor:
    text: Lowest output, taken as linear between the table's two supplies
    expr: output_range_5v.min + (output_range_21v.min - output_range_5v.min) * (vin - 5 V) / 16 V
    unit: V
    source: Table 3
  switch_duty:
    text: Duty cycle of the switch
    expr: 1 - (vin - v_switch) / (output_voltage + v_diode - v_switch)
    unit: "%"
    source: Components Calculation
  input_current:
    text: Average inductor current
    expr: output_current / (1 - switch_duty)
    unit: A
    source: Components Calculation
  l_needed:
    text: Inductance for the ripple chosen
    expr: >-
      (vin - v_switch - input_current * l_resistance) * switch_duty / (input_current * ripple_ratio *
      switching_frequency)
    unit: H
    source: Inductor
  inductor_ripple:
    text: Inductor ripple, peak to peak
    expr: vin * (1 - vin / output_voltage) / (l * switching_frequency)
    unit: A
    source: Inductor
  inductor_peak:
    text: Peak inductor current
    expr: input_current + inductor_ripple / 2
    unit: A
    source: Inductor
  c_in_rms_printed:
    text: RMS current of the input capacitor, as printed
    expr: 0.3 * inductor_ripple / 2
    unit: A
    source: Input Capacitor
  c_in_rms:
    text: RMS current of the input capacitor, for a triangular ripple
    expr: inductor_ripple / sqrt(12)
    unit: A
    source: Input Capacitor
  c_out_needed:
    text: Output capacitor that suits the fixed compensation resistor
    expr: 5 * r_comp_advised.typ * transconductance * output_current * l / ((1 - switch_duty) * output_voltage * 0.35 Ω)
    unit: F
    source: Output Capacitor
  esr_limit:
    text: Highest series resistance of the output capacitor for the ripple target
    expr: ripple_target * switching_frequency * l / (output_voltage * (1 - switch_duty))
    unit: Ω
    source: Output Capacitor
  c_out_rms:
    text: RMS current of the output capacitor
    expr: output_current * sqrt(switch_duty / (1 - switch_duty))
    unit: A
    source: Output Capacitor

  # Loop compensation
  rhp_zero:
    text: Frequency of the right-half-plane zero
    expr: output_voltage * (1 - switch_duty) ^ 2 / (2 * pi * output_current * l)
    unit: Hz
    source: Network Compensation
  crossover:
    text: Crossover frequency to aim for
    expr: rhp_zero / 5
    unit: Hz
    source: Network Compensation
  c_comp_needed:
    text: Series compensation capacitor
    expr: 2 / (2 * pi * crossover * r_comp_advised.typ)
    unit: F
    source: Network Compensation
  c_comp_shunt_needed:
    text: Shunt compensation capacitor
    expr: transconductance / (6.28 * switching_frequency)
    unit: F
    source: Network Compensation
  injection_voltage:
    text: Voltage that the divider on PWM injects
    expr: logic / (1 + r_inject_top / r_inject_bottom)
    unit: V
    source: Network Compensation
  injection_resistance:
    text: Resistance of that divider as COMP sees it
    expr: 1 / (1 / r_inject_top + 1 / r_inject_bottom)
    unit: Ω
    source: Network Compensation
    examples:
      - { with: { r_inject_top: 39 kΩ, r_inject_bottom: 10 kΩ }, gives: 8.2 kΩ, within: 0.3 kΩ,
          source: Network Compensation }

  # Heat
  power_allowed:
    text: Power that the package may dissipate
    expr: (junction_rating.max - temperature) / theta_ja.typ
    unit: W
    source: Table 2
    examples:
      - { with: { temperature: 25 °C }, gives: 3.4 W, within: 0.1 W, source: Table 2 }
      - { with: { temperature: 85 °C }, gives: 1.8 W, within: 0.05 W, source: Table 2 }

# What the chip does
signals:
  enabled:
    text: The host asks the chip to run, by EN or, on a single wire, by any pulse of PWM.
    expr: if control is single-wire then pwm is not low else en is high
    source: Wake Operation
  awake:
    text: The chip is in its soft start or past it.
    expr: power is starting or power is running
    source: Power Supply
  converting:
    text: The chip is awake, and has not been stopped by an overcurrent.
    expr: awake and overcurrent is clear
    source: Boost Converter
  errors_cleared:
    text: EN or the supply has been cycled, which clears every latched error.
    expr: >-
      power is shutdown and (control is enable or error_reset is any-stop)
      or power is lockout and (vin < reset_supply or error_reset is any-stop)
    source: FAIL Pin; LED Error Detect
  slow_rise:
    text: The supply rises more slowly than is allowed when EN and PWM come first.
    expr: vin.slew < supply_range.min / supply_rise.max
    source: Power Supply

  # Dimming
  led_period:
    text: The period at which the strings pulse, which is zero while they are steady.
    expr: if pwm is pwm then 1 / pwm.frequency else 0 s
    source: Introduction
  first_pulse:
    text: The shortest first pulse that starts the chip.
    expr: if control is single-wire then first_pulse_wake.min else first_pulse_enable.min
    source: Table 3

  # The strings
  starved:
    text: A string that has not been latched off gets no current, since it is open or its sink is grounded.
    expr: channel is healthy and (string.open or string.grounded)
    source: LED Error Detect
  fewest_shorted:
    text: The fewest shorted LEDs in any string that is still on. That string sets the output voltage.
    expr: lowest(if channel is healthy then string.shorted else leds.per_string)
    source: Boost Converter
  supply_excess:
    text: What a high supply leaves across a sink, since it reaches the output through the diode.
    expr: vin - (leds.per_string - string.shorted) * leds.forward - diode_drop
    source: Boost Converter
  sink_steady:
    text: The voltage across a string's sink once the output has settled.
    expr: max(sink_voltage + (string.shorted - fewest_shorted) * leds.forward ± leds.mismatch, supply_excess)
    source: LED Error Detect

comparators:
  supply_good:
    text: It is high while the supply is above the undervoltage lockout.
    input: vin
    rising: uvlo_rising
    hysteresis: uvlo_hysteresis
    delay: reaction
    source: Power Supply
  hot:
    text: It is high from the thermal shutdown threshold until the chip has cooled.
    input: temperature
    rising: thermal_shutdown
    hysteresis: cooling
    delay: reaction
    source: Over-Temperature Shutdown

machines:
  power:
    text: >-
      The chip leaves lockout, starts softly once it is enabled, and stops while it is too hot. In `unspecified`, the
      host has broken a rule of sequence and nothing is promised.
    source: Power Supply; Boost Converter; Wake Operation; Over-Temperature Shutdown
    always:
      - { when: supply_good is low, to: lockout }
      - when: supply_good is high and (if control is single-wire then pwm is low or unseen_pulses else en is low)
        for: if control is single-wire then wake_timeout else reaction
        to: shutdown
      - { when: too_slow and (awake or power is overheated), to: unspecified }
    states:
      lockout:
        - { when: supply_good is high and enabled and pwm is not low and slow_rise, to: unspecified }
        - { when: supply_good is high, to: shutdown }
      shutdown:
        - { when: enabled, for: reaction, to: starting }
      starting:
        - { when: hot is high, to: overheated }
        - for: >-
            wake_time + stretched(start_time + (if spare_channels then open_delay else 0 s), start_pace)
            + (0 s .. led_period)
          to: running
      running:
        - { when: hot is high, to: overheated }
      overheated:
        - { when: hot is low, to: starting }
      unspecified: []
  overcurrent:
    text: A current limit that lasts for the whole timeout latches the chip off.
    source: Boost Converter; FAIL Pin
    always:
      - { when: errors_cleared, to: clear }
    states:
      clear:
        - when: awake and collapsed
          for: >-
            if surely(driven and pwm is high and any(channel is healthy)) then overcurrent_timeout
            else overcurrent_timeout .. forever
          to: latched
      latched:
        - { when: perhaps(power is overheated), to: clear }
  headroom:
    text: Headroom control stops under very short pulses, and the output then rises to the overvoltage level.
    source: Boost Converter
    always:
      - { when: not converting or pwm.high_time > headroom_pulse.min, for: settling, to: held }
    states:
      held:
        - { when: converting and pwm is pwm and pwm.high_time <= headroom_pulse.min, to: lost }
      lost: []
  channel:
    text: A string that is open, or has shorted LEDs, is latched off.
    source: LED Error Detect
    per_string: true
    always:
      - { when: errors_cleared, to: healthy }
    states:
      healthy:
        - when: converting and not overload and (string.open or string.grounded)
          for: >-
            if surely(driven and string.open and pwm.duty >= open_duty)
            then stretched(open_delay, pwm.duty) + (0 s .. led_period) else any time
          to: open
        - when: converting and not overload and may_look_shorted
          for: >-
            if surely(driven and all_well and sink_steady > short_threshold
            and pwm.high_time > (1 + short_pulse_margin) * short_pulse.min)
            then settling + (0 s .. detect_periods * led_period) else any time
          to: shorted
      open:
        - { when: perhaps(power is overheated), to: healthy }
      shorted:
        - { when: perhaps(power is overheated), to: healthy }

# What we allow for. Nothing here is in the chip: each item stands for a doubt, and decides when a rule is judged.
allowances:
  signals:
    operating:
      text: >-
        The table's limits are promised only inside the operating range. Below the board's lowest supply, it may be the
        board's converter that gives out.
      expr: vin in supply.min .. supply_range.max and temperature in ambient_range
      source: Table 3
    collapsed:
      text: The switch may be at its current limit. On a supply below the board's lowest, that depends on the board.
      expr: overload or vin < supply.min and low_supply_running is may-collapse
      source: Boost Converter
    cooling:
      text: >-
        The datasheet does not say that a chip which is off remembers having been hot, so it may restart with less
        cooling.
      expr: if power is lockout or power is shutdown then 0 °C .. thermal_hysteresis else thermal_hysteresis
      source: Over-Temperature Shutdown
    voltage_given:
      text: A pin is at a measured voltage, and not just said to be low or high. Only then can its level be judged.
      expr: >-
        en.voltage != 0 V and en.voltage != logic or pwm.voltage != 0 V and pwm.voltage != logic
        or not surely((en is low or en is high or en is pwm) and (pwm is low or pwm is high or pwm is pwm))
      source: Table 3

    # Starting
    start_time:
      text: The soft start is printed for 600 kHz. It may be a fixed time, or a count of switching cycles.
      expr: soft_start * (1 .. oscillator_base.typ / switching_frequency)
      source: Table 3
    gentle_time:
      text: >-
        The least time in which a soft start takes an empty output up to the strings. The quickest kind raises the
        switch's current limit evenly, and puts all that it draws into the capacitor.
      expr: >-
        if c_out.given and string_voltage > supply.max
        then min(soft_share * start_time,
        sqrt(start_time * c_out * (string_voltage ^ 2 - supply.max ^ 2) / (supply.max * switch_limit)))
        else 0 s
      source: Boost Converter
    resting:
      text: The converter is stopped, and nothing outside the chip can charge the output past the supply's range.
      expr: power is shutdown and not enabled and not overload and vin in supply.min .. supply.max
      source: Boost Converter
    spare_channels:
      text: >-
        The datasheet gives no wiring for a channel that has no string. A part may find it open at each start, and then
        takes the output to the overvoltage level and releases FAIL.
      expr: unreliably(leds.strings < 6)
      source: LED Error Detect
    discharge_time:
      text: >-
        The time with PWM high for one string to draw the output down from the overvoltage level. The converter cannot
        lower it.
      expr: if c_out.given then c_out * max(ovp_trip - string_voltage, 0 V) / led_current else draw_down
      source: LED Error Detect
    surging:
      text: >-
        The output may pass the overvoltage threshold whatever the chip does. A high supply reaches it through the diode
        and may ring to twice its height, and so may the current that an overload has built up in the inductor.
      expr: overload or possibly(vin > ovp_trip or vin > supply.max and vin + vin > ovp_trip)
      source: Boost Converter

    # Dimming
    too_slow:
      text: >-
        On a single wire, each gap of the PWM may shut the chip down, and the datasheet does not say what it then shows.
      expr: control is single-wire and pwm is pwm and pwm.low_time >= wake_timeout.min
      source: Wake Operation
    unseen_pulses:
      text: WAKE may miss pulses that are too short, and then times out as if PWM were low.
      expr: unreliably(pwm is pwm and pwm.high_time < seen_pulse)
      source: Wake Operation; Table 3
    legal_dimming:
      text: >-
        PWM is high, or pulses within the printed limits and long enough for headroom control. The current is promised
        for nothing else.
      expr: >-
        pwm is high
        or pwm.frequency <= dimming_frequency.max and pwm.high_time > headroom_pulse.min and pwm.low_time > edge_error
      source: Table 3; Boost Converter
    watched:
      text: The dimming is legal, and the observation is long enough to show it.
      expr: legal_dimming and window >= watch_periods * led_period
      source: Table 3
    start_pace:
      text: >-
        The share of the time in which the soft start advances. It may wait out the gaps of PWM, and need not begin on
        pulses that are too short.
      expr: if pwm.high_time >= first_pulse then pwm.duty .. 1 else 0
      source: Table 3
    table_dimming:
      text: PWM is at one of the two points where the table limits the dimming error.
      expr: >-
        pwm.frequency in table_frequency.typ ± table_frequency_error
        and (pwm.duty == dimming_10.typ or pwm.duty == dimming_50.typ)
      source: Table 3
    at_table_setting:
      text: R_ISET sets one of the two currents whose accuracy the table gives.
      expr: current_setting == sink_current_30.typ or current_setting == sink_current_3.typ
      source: Table 3
    lightly_loaded:
      text: The LEDs are known exactly and carry the lowest current, so the output shows the sink's voltage closely.
      expr: leds.forward_min == leds.forward_max and current_setting <= sink_current_3.typ
      source: Table 3
    regulation_error:
      text: How far the current may be from its limits, away from the table's supply, output and settings.
      expr: >-
        line_regulation.max * abs(vin - table_supply.typ)
        + load_regulation.max * abs((leds.per_string - string.shorted) * leds.forward - table_output.typ)
        + (if at_table_setting then 0 else current_spread)
      source: Table 3

    # The strings
    all_well:
      text: >-
        Nothing drives the output up or pulls it down. Otherwise the datasheet does not say what the healthy strings do.
      expr: not any(starved) and not overload and output_voltage < ovp_trip
      source: LED Error Detect; Boost Converter
    driven:
      text: The chip runs within its printed conditions, so it must find a fault in a bounded time.
      expr: power is running and overcurrent is clear and operating and legal_dimming
      source: Boost Converter
    working:
      text: Nothing excuses this string from carrying its current.
      expr: power is running and overcurrent is clear and channel is healthy and all_well
      source: LED Driver
    boosting:
      text: >-
        Some string is on, and all of them need well above the supply. Otherwise the converter's least duty cycle may be
        too much, and it may idle.
      expr: all((leds.per_string - string.shorted) * leds.forward_min * boost_share > vin) and any(channel is healthy)
      source: Boost Converter
    sink_peak:
      text: The most that a sink may see before the output has come down to what the strings need.
      expr: max(sink_voltage + string.shorted * leds.forward + leds.mismatch, supply_excess)
      source: LED Error Detect
    may_look_shorted:
      text: >-
        A sink may be above the short threshold, by its own shorted LEDs or because something has driven the output up.
      expr: >-
        not string.open and not string.grounded and (pwm.high_time >= short_pulse.min or long_pulse is lasting)
        and possibly(sink_peak > short_threshold or string.shorted > 0 and any(starved)
        or (headroom is not held or spare_channels and power is starting) and high_output is trips
        or string.shorted > 0 and spare_channels and power is starting)
      source: LED Error Detect

  ramps:
    earlier_duty:
      text: The duty cycle on PWM as it was a reaction time ago.
      follows: pwm.duty
      delay: reaction
      source: Wake Operation

  machines:
    first_start:
      text: >-
        The output capacitor is known to be empty at first, and again in `rested`, once the output has been seen low. It
        may only leak, so any other start may light the strings at once.
      source: Boost Converter
      states:
        ahead:
          - { when: overload or vin > supply.max, to: past }
          - { when: enabled and vin > reset_supply, to: early }
        early:
          - { when: overload or vin > supply.max, to: past }
          - { for: gentle_time, to: past }
        past:
          - { when: resting, for: any time, to: rested }
        rested:
          - { when: enabled and not overload and vin in supply.min .. supply.max, to: early }
          - { when: not resting, to: past }
    surge:
      text: The output may have been rung past the overvoltage threshold, and only lit strings draw it down again.
      source: Boost Converter
      always:
        - { when: surging, to: rung }
        - { when: any(working) and pwm is high and not surging, for: draw_down, to: calm }
      states:
        calm: []
        rung: []
    heat_record:
      text: >-
        The chip has overheated since its errors were last cleared. The datasheet does not say whether FAIL shows that.
      source: FAIL Pin
      always:
        - { when: errors_cleared, to: clear }
      states:
        clear:
          - { when: power is overheated, to: overheated }
        overheated: []
    long_pulse:
      text: A PWM that takes over from a high level or a longer pulse continues it, so its first pulse may show a short.
      source: LED Error Detect
      always:
        - { when: pwm.high_time >= short_pulse.min, to: lasting }
        - { when: pwm.high_time < short_pulse.min, for: short_pulse.min, to: over }
      states:
        over: []
        lasting: []
    pulses:
      text: Counts the pulses since the chip was last off, so that the rule on the first pulse is put to no other.
      source: Table 3
      always:
        - { when: (power is shutdown or power is lockout) and not enabled, to: none }
      states:
        none:
          - { when: enabled and pwm is high, to: first }
          - { when: enabled and pwm is pwm, to: more }
        first:
          - { when: pwm is not high, to: more }
        more: []

scenarios:
  starts_from_rest: [pin en low, wait 10 s, pin en high, wait 100 ms, pin en low, wait 10 s, pin en high]
  table_10: [pin pwm pwm 166.7 µs every 1.667 ms]
  table_50: [pin pwm pwm 833.5 µs every 1.667 ms]

rules:
  # The device
  uvlo.off:
    subject: device
    holds: throughout
    text: Below the lockout threshold the channels and the converter are off.
    source: Power Supply
    when: power is lockout
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  shutdown.off:
    subject: device
    holds: throughout
    text: With EN low, or after 33 ms of PWM low on a single wire, the channels and the converter are off.
    source: Wake Operation; Table 3
    when: power is shutdown
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  shutdown.current:
    subject: device
    text: In shutdown the chip draws at most 10 µA.
    source: Table 3
    when: power is shutdown and en.voltage == 0 V and pwm.voltage == 0 V and operating
    after: settling
    check: seen.supply_current <= shutdown_current
  thermal.off:
    subject: device
    holds: throughout
    text: Above the thermal threshold the channels and the converter are off, until the chip has cooled.
    source: Over-Temperature Shutdown
    when: power is overheated
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  standby.off:
    subject: device
    holds: throughout
    text: With PWM low, the strings are dark.
    source: Wake Operation
    when: awake and pwm is low
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
  startup.dark:
    subject: device
    holds: throughout
    envelope: true
    text: With PWM low, the strings do not flash when EN rises.
    source: Power Supply
    when: enabled and pwm is low and earlier_duty == 0 and power is not unspecified
    after: an instant
    check: seen.current <= dark_current
  startup.soft:
    subject: device
    holds: throughout
    envelope: true
    text: The soft start takes time to bring an empty output up to the strings.
    source: Boost Converter; Table 3
    when: first_start is early and pwm is not low and all(string.shorted == 0 and not string.grounded) and operating
    check: seen.current <= soft_share * led_current
  output.fall:
    subject: device
    holds: throughout
    envelope: true
    text: In shutdown an output that has fallen to the supply does not rise again.
    source: Boost Converter
    when: resting and (first_start is past or first_start is rested)
    after: settling
    check: >-
      seen.vout in (if first_start is rested then 0 V .. supply.max + supply.max - supply.min + overshoot
      else supply.max .. ring_peak)
  standby.current:
    subject: device
    text: With PWM low the chip stays awake, on a single wire for 27 ms, and draws at most 6.5 mA.
    source: Table 3; Wake Operation
    when: >-
      power is running and overcurrent is clear and pwm is low and operating and all_well and all(channel is healthy)
    after: settling
    check: seen.supply_current in awake_current .. quiescent_current.max
  current.accuracy:
    subject: device
    text: A string carries 153 V over R_ISET, within the accuracy and regulation of the table.
    source: Table 3; LED Driver
    when: working and operating and watched
    after: settling
    check: seen.current in led_current * (1 ± regulation_error)
  current.matching:
    subject: device
    text: The strings match within 2 %, or 4 % below 10 mA.
    source: Table 3
    when: all(working and string.shorted == 0) and operating and pwm is high
    after: settling
    check: seen.mismatch <= abs(matching)
  dimming.table:
    subject: device
    text: At 600 Hz, duty cycles of 10 % and 50 % come out within a hundredth of themselves.
    source: Table 3
    when: working and operating and watched and table_dimming
    after: settling
    check: seen.duty in (if pwm.duty == dimming_10.typ then dimming_10 else dimming_50)
  dimming.direct:
    subject: device
    text: The strings follow PWM.
    source: Introduction; Table 3
    when: working and operating and watched and (pwm is high or pwm.high_time > edge_error)
    after: settling
    check:
      - seen.duty in pwm.duty ± (if pwm is pwm then duty_error * pwm.duty + edge_error * pwm.frequency else 0)
      - >-
        seen.frequency in pwm.frequency
        * (if pwm.duty < resolved_duty then 1 ± frequency_error else 0 .. 1 + frequency_error)
  dimming.phase:
    subject: device
    text: The strings turn on together.
    source: Introduction
    when: working and operating and watched and pwm is pwm and string.index > 1
    after: settling
    check: seen.phase in 0 ± (phase_error + edge_error * pwm.frequency)
  uvlo.running:
    subject: device
    text: Above the lockout threshold and below 150 °C the converter runs.
    source: Power Supply; Table 3
    when: power is running and overcurrent is clear and all_well and boosting and pwm is high and not operating
    after: settling
    check: seen.switching in switching_frequency * (1 ± rough_frequency)
  current.present:
    subject: device
    level: warn
    text: Outside its operating range, the chip still runs until a protection stops it.
    source: Power Supply; Over-Temperature Shutdown
    when: working and not operating and watched
    after: settling
    check:
      - seen.current in led_current * (1 ± rough_light)
      - seen.duty in pwm.duty * (1 ± rough_light)
  output.regulation:
    subject: device
    text: Headroom control holds the output 0.75 V above what the longest string needs.
    source: Boost Converter; Table 3
    when: driven and all_well and boosting and headroom is held and pwm.duty >= headroom_duty
    after: settling + stretched(discharge_time, max(pwm.duty, headroom_duty))
    check: >-
      seen.vout in (leds.per_string - fewest_shorted) * leds.forward + sink_voltage
      ± (mismatch_share * leds.mismatch + (if lightly_loaded then light_load_error else output_error))
  ovp.limit:
    subject: device
    holds: throughout
    envelope: true
    text: The output never passes the OVP level, whether in a soft start, with an open string or under short pulses.
    source: Boost Converter; Table 3
    when: operating and surge is calm
    check: seen.vout <= soft_start_overshoot.max * ovp_trip + overshoot
  ovp.trip:
    subject: device
    holds: at-event
    text: An open string is turned off only once the output has reached the OVP level.
    source: LED Error Detect
    when: any(channel is open)
    within: reaction
    check: seen.vout >= ovp_trip * (1 - trip_error)
  switching.frequency:
    subject: device
    text: The converter switches at its variant's frequency, within 10 %.
    source: Table 1
    when: driven and all_well and boosting and pwm is high
    after: settling
    check: seen.switching in switching_frequency
  overload.limit:
    subject: device
    level: warn
    text: For 10 ms the current limit acts cycle by cycle, and the converter keeps switching.
    source: Boost Converter
    when: driven and overload and pwm is high and any(channel is healthy)
    after: reaction
    check: seen.switching > (1 - rough_frequency) * switching_frequency
  overload.latch:
    subject: device
    holds: throughout
    text: After 10 ms of overcurrent the chip stops, with FAIL released, until EN or the supply is cycled.
    source: Boost Converter; FAIL Pin
    when: overcurrent is latched and awake
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
      - seen.fault == 1
  open.latch:
    subject: device
    holds: throughout
    text: An open string is turned off, with FAIL released, until EN or the supply is cycled.
    source: LED Error Detect; FAIL Pin
    when: channel is open and awake
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.fault == 1
  short.latch:
    subject: device
    holds: throughout
    text: A string with shorted LEDs is turned off until EN or the supply is cycled.
    source: LED Error Detect
    when: channel is shorted and awake
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
  short.flag:
    subject: device
    holds: throughout
    text: Shorted LEDs are an error too, so they release FAIL.
    source: LED Error Detect; FAIL Pin
    when: channel is shorted and awake
    after: reaction
    check: seen.fault == 1
  fault.clear:
    subject: device
    holds: throughout
    text: With no fault FAIL is pulled low, and never pulses.
    source: FAIL Pin
    when: >-
      power is running and overcurrent is clear and heat_record is clear and all(channel is healthy)
      and not spare_channels
    after: settling
    check: seen.fault == 0
  current.ceiling:
    subject: device
    holds: throughout
    envelope: true
    text: A sink never carries much more than R_ISET sets, even in a start.
    source: LED Driver
    when: operating and not string.grounded
    check: seen.current <= led_current * (1 + current_overshoot)
  current.steady:
    subject: device
    holds: throughout
    envelope: true
    text: The light does not drop out when the supply or the temperature moves within its range.
    source: Table 3
    when: all(working and string.shorted == 0) and operating and vin <= supply.max and pwm is high
    after: settling
    check: seen.current >= led_current * (1 - current_dip)

  # The host
  pwm.frequency:
    subject: host
    text: Dim at no more than 100 kHz.
    source: Table 3
    when: pwm is pwm
    check: pwm.frequency <= dimming_frequency.max
  pwm.first-pulse:
    subject: host
    text: Make the first pulse at least 0.4 µs long, or 1.6 µs on a single wire.
    source: Table 3
    when: pulses is none and enabled and pwm is pwm or pulses is first and pwm is low and pwm.pulse > 0 s
    check: pwm.pulse >= first_pulse
  pwm.min-high:
    subject: host
    level: warn
    text: Later pulses typically work down to 0.2 µs.
    source: Table 3
    when: pwm.pulse > 0 s and pwm.pulse < longest_pulse
    check: pwm.pulse >= (if control is single-wire then min_pulse_wake.typ else min_pulse_enable.typ)
  pwm.headroom:
    subject: host
    level: warn
    text: Pulses of 400 ns or less stop the headroom control, and the output rises to the OVP level.
    source: Boost Converter
    when: pwm is pwm
    check: pwm.high_time > headroom_pulse.min
  pwm.short-detection:
    subject: host
    level: warn
    text: Shorted LEDs go unnoticed while pulses are under 10 µs.
    source: LED Error Detect
    when: pwm is pwm
    check: pwm.high_time >= short_pulse.min
  pwm.max-low:
    subject: host
    text: On a single wire, keep each gap of the dimming signal under 27 ms, or the chip shuts down in it.
    source: Wake Operation; Table 3
    when: control is single-wire and pwm is pwm
    check: pwm.low_time <= wake_timeout.min
  supply.sequence:
    subject: host
    text: If EN and PWM come before the supply, it must rise to 5 V within 2 ms.
    source: Power Supply
    when: power is lockout and enabled and pwm is not low and vin >= supply_range.min
    check: vin.slew >= supply_range.min / supply_rise.max
  pin.level:
    subject: host
    text: A logic input must rest at or below its low limit, or at or above its high limit.
    source: Table 3
    when: voltage_given
    check:
      - en.voltage <= en_low.max or en.voltage >= en_high.min
      - pwm.voltage <= pwm_low.max or pwm.voltage >= dim_level
  pin.rating:
    subject: host
    text: No input may leave its absolute maximum rating.
    source: Table 2
    when: voltage_given
    check:
      - en.voltage in supply_rating
      - pwm.voltage in logic_rating

  # The board
  supply.range:
    subject: board
    text: Keep the supply between 5 and 21 V.
    source: Table 3
    check: vin in supply_range
  ambient.range:
    subject: board
    text: Keep the ambient between -40 and 85 °C.
    source: Table 2
    check: temperature in ambient_range
  logic.level:
    subject: board
    text: The host's high level must read as high on PWM and on EN or WAKE, and stay within the rating of PWM.
    source: Table 3
    check:
      - logic >= (if control is enable then en_high.min else wake_high.min)
      - logic <= pwm_high.max
  led.current:
    subject: board
    text: Set 3 to 30 mA a string.
    source: Features
    check: current_setting in current_range
  led.rating:
    subject: board
    text: No string may carry more than 33 mA.
    source: Table 2
    check: led_current <= current_rating.max
  led.resistor-tolerance:
    subject: board
    level: warn
    text: Use a 0.1 % resistor on ISET.
    source: LED Driver
    check: r_iset / r_iset.nominal - 1 <= r_iset_tolerance.max
  led.count:
    subject: board
    level: warn
    text: Use no more than 16 LEDs in a string.
    source: Front page
    check: leds.per_string <= string_length.max
  output.range:
    subject: board
    text: Keep the output between 8 and 60 V.
    source: Table 3
    check: output_voltage in output_range_5v.min .. output_range_21v.max
  output.span:
    subject: board
    level: warn
    text: The output should lie in the range that the table implies for this supply.
    source: Table 3
    check: output_voltage in output_floor .. output_ceiling
  output.power:
    subject: board
    level: warn
    text: Keep the backlight to 10 W.
    source: Introduction
    check: output_voltage * output_current <= output_power_range.max
  output.above-supply:
    subject: board
    text: A boost converter cannot regulate an output below its supply.
    source: Table 3
    check: output_voltage + v_diode >= vin
  ovp.headroom:
    subject: board
    text: The overvoltage protection must trip 5 V above the highest string voltage.
    source: Table 3, note 9
    check: ovp_trip >= string_voltage + ovp_margin.min
  ovp.range:
    subject: board
    text: A divider must set the overvoltage protection between 15 and 60 V.
    source: Table 3
    check: ovp_setting in ovp_range
  ovp.external:
    subject: board
    level: warn
    text: Fit an OVP divider unless the strings come near the internal threshold.
    source: Boost Converter
    when: not r_ovp_top.given
    check: leds.per_string * leds.forward_max >= ovp_internal_from.typ - ovp_margin.min
  sink.rating:
    subject: board
    text: A string must leave no more than 45 V on its sink when the output is at the trip point.
    source: Boost Converter
    check: ovp_trip - string_voltage <= sink_off_rating.max
  sink.on-rating:
    subject: board
    level: warn
    text: A sink that conducts with the output at the trip point should see no more than 20 V.
    source: Table 2
    check: ovp_trip - string_voltage <= sink_on_rating.max
  short.margin:
    subject: board
    text: The mismatch between healthy strings must not look like a shorted LED.
    source: LED Error Detect
    check: short_threshold >= sink_voltage + leds.mismatch
  fault.rating:
    subject: board
    text: Pull FAIL up to no more than 7 V.
    source: Table 2
    check: v_fail <= fail_rating.max
  switch.max-duty:
    subject: board
    text: The converter must need no more than the 88 % duty cycle that is guaranteed.
    source: Table 3, note 7
    check: switch_duty <= max_duty.min
  switch.pulse-skipping:
    subject: board
    level: warn
    text: The converter should need at least 15 % duty cycle, or it may skip pulses.
    source: Table 3, note 7
    check: switch_duty >= min_duty.max
  switch.current-limit:
    subject: board
    text: The peak inductor current must stay below the switch current limit.
    source: Boost Converter
    check: inductor_peak <= switch_limit
  inductor.minimum:
    subject: board
    level: warn
    text: The inductor should hold the ripple to the share chosen.
    source: Inductor
    check: l >= l_needed
  inductor.saturation:
    subject: board
    text: The inductor must be rated for the peak current.
    source: Inductor
    check: l_saturation >= inductor_peak
  input-capacitor.current:
    subject: board
    text: The input capacitor must be rated for its RMS current.
    source: Input Capacitor
    check: c_in_current >= c_in_rms
  output-capacitor.current:
    subject: board
    text: The output capacitor must be rated for its RMS current.
    source: Output Capacitor
    check: c_out_current >= c_out_rms
  output.ripple:
    subject: board
    level: warn
    text: The output capacitor's resistance should hold the ripple to its target.
    source: Output Capacitor
    check: c_out_esr <= esr_limit
  bias-capacitor.range:
    subject: board
    level: warn
    text: Bypass VDC1 and VDC2 with 2.2 µF each.
    source: Table 4
    check:
      - c_vdc1.nominal >= c_vdc_advised.typ
      - c_vdc2.nominal >= c_vdc_advised.typ
  compensation.resistor:
    subject: board
    level: warn
    text: Use a compensation resistor of 8.2 kΩ.
    source: Network Compensation
    check: r_comp.nominal in r_comp_advised.typ * (1 ± r_comp_error)
  compensation.capacitor:
    subject: board
    level: warn
    text: The series capacitor should be the 2.2 nF advised, or no smaller than the formula asks.
    source: Network Compensation
    check: c_comp.nominal >= min(c_comp_advised.typ, c_comp_needed)
  compensation.shunt:
    subject: board
    level: warn
    text: The shunt capacitor should be the 56 pF advised, or no larger than the formula allows.
    source: Network Compensation
    check: c_comp_shunt.nominal <= max(c_comp_shunt_advised.typ, c_comp_shunt_needed)
  compensation.injection:
    subject: board
    level: warn
    text: The divider on PWM should inject 1 to 1.3 V through about 8.2 kΩ; about is taken as 10 %.
    source: Network Compensation
    check:
      - >-
        injection_voltage in (1 - injection_error) * injection_advised.typ .. (1 + injection_error)
        * injection_advised.max
      - injection_resistance in r_comp_advised.typ * (1 ± injection_error)
  thermal.junction:
    subject: board
    text: The chip must dissipate no more than keeps its junction at 150 °C.
    source: Table 2
    check: chip_power <= power_allowed

derived_boards:
  highest_current:
    text: The current is the higher of the two at which the table gives its accuracy.
    source: Table 3
    parts: { r_iset: 5.1 kΩ }
  lowest_current:
    text: The current is the lower of the two at which the table gives its accuracy.
    source: Table 3
    parts: { r_iset: 51 kΩ }
  sink_voltage:
    text: With LEDs that are known exactly and the lowest current, the output shows the voltage on the sinks.
    source: Table 3
    parts: { r_iset: 51 kΩ }
    string_voltage: { below: string_voltage }
  frequency_600k:
    text: The variant switches at 600 kHz.
    source: Table 1
    variant: base
  frequency_1200k:
    text: The variant switches at 1.2 MHz.
    source: Table 1
    variant: A
  frequency_300k:
    text: The variant switches at 300 kHz, with a light load so that the inductor still suits it.
    source: Table 1
    variant: B
    parts: { r_iset: 15 kΩ }
  single_wire:
    text: A low on PWM shuts the chip down only once the timeout has passed.
    source: Table 3; Wake Operation
    options: { control: single-wire }
    steps: [pin pwm low, wait 26.5 ms, observe]
  internal_ovp:
    text: With no divider, only the internal threshold stops the output under an open string.
    source: Table 3; Boost Converter
    without: [r_ovp_top, r_ovp_bottom]
    breaks: [sink.rating]
    steps: [fault 1 open]
  longest_string:
    text: The strings need nearly as much as the lowest overvoltage threshold allows, and must still be lit.
    source: Table 3; Boost Converter
    string_voltage: { below: ovp_trip * (1 - trip_error) - sink_voltage }
    breaks: [ovp.headroom]
  longest_string_internal:
    text: The same with no divider, for the internal threshold.
    source: Table 3; Boost Converter
    without: [r_ovp_top, r_ovp_bottom]
    string_voltage: { below: ovp_trip * (1 - trip_error) - sink_voltage }
    breaks: [ovp.headroom]
  short_found:
    text: The shorted LEDs take a sink just past the threshold of every part.
    source: Table 3; LED Error Detect
    shorted_voltage: { above: short_threshold - sink_voltage }
  short_borne:
    text: The shorted LEDs leave a sink just under the threshold of every part.
    source: Table 3; LED Error Detect
    shorted_voltage: { below: short_threshold - sink_voltage }

errata:
  esr_law:
    printed: The ESR formula has the output voltage both above and below the line.
    adopted: Only below it.
    why: As printed the result is in volt-ohms.
    source: Output Capacitor
    affects: [esr_limit]
  c_out_constant:
    printed: The output capacitor's formula divides by a bare 0.35.
    adopted: 0.35 Ω.
    why: Otherwise the result is in seconds.
    source: Output Capacitor
    affects: [c_out_needed]
  injection_divider:
    printed: 10 kΩ and 39 kΩ inject 1 V.
    adopted: The voltage is worked out from the host's level, with 10 kΩ to ground.
    why: They give 1 V only from 5 V logic; the application circuits use 3.3 V, which gives 0.67 V.
    source: Network Compensation
    affects: [injection_voltage, injection_resistance]
  usable_current:
    printed: The switch is said to carry at least 2.0 A.
    adopted: 1.9 A, or 2.1 A for B and D.
    why: The electrical table takes precedence.
    source: Boost Converter; Table 3
    affects: [switch_limit]
  wake_time:
    printed: The prose gives the WAKE timeout as 27 ms.
    adopted: The chip stays on below 27 ms and is off above 33 ms.
    why: 27 ms is the table's minimum.
    source: WAKE Operation; Table 3
    affects: [wake_timeout]
  ovp_pin_rating:
    printed: The OVP pin is rated 7.0 V, but its threshold may be 7.5 V.
    adopted: Both stand, and a normal trip is not a violation.
    why: No divider could keep the pin within its rating on every part.
    source: Table 2; Table 3
    affects: [ovp_threshold]
  usable_output:
    printed: The output may be 60 V, and the internal protection alone is advised from 55 V.
    adopted: A string may need 51 V at most. The internal protection alone passes from 50 V.
    why: That protection may trip at 56 V, and must be 5 V above the string.
    source: Table 3; Boost Converter
    affects: [ovp.headroom, ovp.external]
  output_and_duty:
    printed: The output may be 43 V from 5 V, and 24 V from 21 V.
    adopted: The duty cycle is checked as well.
    why: Those need 88.4 % and 12.5 %, and only 15 to 88 % is guaranteed.
    source: Table 3
    affects: [output.span, switch.max-duty]
  headline_matching:
    printed: The strings match within ±2 % at most.
    adopted: ±4 % below 10 mA.
    why: The electrical table takes precedence.
    source: LED Driver; Table 3
    affects: [matching]
  sink_limit:
    printed: With short pulses the sinks must stay within their 45 V rating when off.
    adopted: The 20 V rating of a conducting sink is checked too, as a warning.
    why: The sinks conduct during those pulses.
    source: Boost Converter; Table 2
    affects: [sink.rating, sink.on-rating]
  operating_condition:
    printed: The operating current is given both at 1 % duty and with PWM low.
    adopted: EN high with PWM low.
    why: That is the line which carries the numbers.
    source: Table 3
    affects: [quiescent_current]
  compensation_values:
    printed: 2.2 nF and 56 pF are advised, but the formulas give other values.
    adopted: A board may follow either.
    why: The shunt formula gives 106, 53 and 27 pF at the three frequencies, so 56 pF fits only 600 kHz.
    source: Network Compensation
    affects: [compensation.capacitor, compensation.shunt]
  input_rms:
    printed: The input capacitor's RMS current is 0.3 times half the ripple.
    adopted: The ripple over the square root of 12. The printed form is kept as `c_in_rms_printed`.
    why: That is the RMS value of a triangle, nearly twice the printed figure.
    source: Input Capacitor
    affects: [c_in_rms, c_in_rms_printed]
  table_temperature:
    printed: The table's conditions read "600 Hz - 40°C ≤ TA".
    adopted: The range starts at -40 °C.
    why: The dash is the minus sign, as the ratings show.
    source: Table 3; Table 2
    affects: [ambient_range]
  current_law:
    printed: R_SET is 153 over the string current, with no units.
    adopted: 153 V, so ohms with amperes.
    why: That gives the table's 3 and 30 mA.
    source: LED Driver; Table 3
    affects: [current_constant]
  error_reset:
    printed: Errors are cleared by cycling EN or by a complete power-on reset.
    adopted: Any lockout clears them, and so does the timeout on a single wire.
    why: On a single wire EN is grounded, and the level of the power-on reset is not given.
    source: LED Error Detect; FAIL Pin
    readings: { any-stop: Every shutdown and lockout clears them, strict: Only EN or a supply near 0 V does }
    prefer: any-stop
  high_output:
    printed: Short pulses take the output to the OVP level, and a channel above 7 V is turned off.
    adopted: The output comes down again without turning a healthy channel off.
    why: The datasheet says as much for an open string, but the first long pulse does meet a high output.
    source: Boost Converter; LED Error Detect
    readings: { recovers: No channel is lost, trips: Healthy channels may be taken for shorted }
    prefer: recovers
  low_supply_running:
    printed: The chip runs down to its lockout threshold.
    adopted: It does so on any board.
    why: Below the supply that a board is designed for, its converter may run into the current limit instead.
    source: Power Supply
    readings: { holds: The output holds up, may-collapse: A protection may trip as if the output were overloaded }
    prefer: holds
  table_conditions:
    printed: The electrical table is headed with one supply voltage and one set of components.
    adopted: Its limits hold from the board's lowest supply up, and scale with the components as the formulas say.
    why: The heading names the point of test, and the features claim the same accuracy for the whole range.
    source: Table 3

silences:
  - The current during soft start, and of pulses up to 400 ns.
  - FAIL in shutdown, lockout and soft start, and after a thermal shutdown; and whether that clears the errors.
  - What the chip does after a slow rise of the supply with EN and PWM already high, until it is shut down.
  - How soon an open string is found below 1 % duty.
  - What a grounded channel does, and a single wire whose gaps reach the timeout.
  - How to wire a channel that has no string. With fewer than six strings, FAIL may be released at each start.
  - The soft start from an output that was not seen to be empty, or on a board that gives no `c_out`.
  - How fast the output falls once the converter stops, and any overshoot that stays below the OVP level.
  - How long short pulses take to raise the output to the OVP level, so only its not passing that level is judged.
  - Whether the converter switches into an overload, so one that does not only warns.
  - The switch's current limit and duty cycle, VDC1, VDC2 and the sinks' edges. No reading shows them.
  - That the internal OVP level takes over from a divider that fails, since no step opens the divider.
