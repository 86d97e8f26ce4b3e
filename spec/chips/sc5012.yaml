format: 1
chip: sc5012
source: { vendor: Semtech, title: SC5012/SC5012Q data sheet, revision: "2013" }
channels: 4
options:
  bias:
    vldo: VCC is fed from the VLDO pin
    external: VCC has a 5 V supply of its own

roles:
  supply_range: supply_range
  led_current: led_current
  led_period: led_period
  power: { machine: power, shutdown: shutdown, running: running }

pins:
  cpll: { numbers: [1], text: PLL filter; may float if unused, source: Pin Descriptions }
  sync:
    numbers: [2]
    text: Video sync for the dimming PLL; may float if unused
    source: Pin Descriptions
    input: { role: clock, low: logic_low.max, high: logic_high.min, rating: vcc_rating, range: sync_frequency }
  scl:
    numbers: [3]
    text: I²C clock; grounded if unused
    source: Pin Descriptions
    input: { role: bus, low: logic_low.max, high: logic_high.min, rating: pin_rating }
  sda:
    numbers: [4]
    text: I²C data; grounded if unused
    source: Pin Descriptions
    input: { role: bus, low: logic_low.max, high: logic_high.min, rating: pin_rating }
  iset: { numbers: [5], text: A resistor to ground sets the string current, source: Pin Descriptions }
  flt: { numbers: [6], text: "Fault flag, open drain", fault: low, source: Pin Descriptions }
  pwmi:
    numbers: [7]
    text: PWM dimming input
    source: Pin Descriptions
    input: { role: dim, low: pwmi_low.max, high: pwmi_high.min, rating: pin_rating, range: dimming_frequency }
  io1: { numbers: [8], text: Current sink of string 1; grounded if unused, source: Pin Descriptions }
  io2: { numbers: [9], text: Current sink of string 2; grounded if unused, source: Pin Descriptions }
  io3: { numbers: [10], text: Current sink of string 3; grounded if unused, source: Pin Descriptions }
  io4: { numbers: [11], text: Current sink of string 4; grounded if unused, source: Pin Descriptions }
  ovp: { numbers: [12], text: "Overvoltage sense, from a divider on the output", source: Pin Descriptions }
  en:
    numbers: [13]
    text: Enable
    source: Pin Descriptions
    input: { role: enable, low: en_low.max, high: en_high.min, rating: en_rating.min .. vin + en_rating.max }
  scp: { numbers: [14], text: Sets the shorted-LED threshold; high turns the check off, source: Pin Descriptions }
  ss: { numbers: [15], text: Soft-start capacitor, source: Pin Descriptions }
  cs: { numbers: [16], text: Switch current sense, source: Pin Descriptions }
  pgnd: { numbers: [17], text: Power ground, source: Pin Descriptions }
  drvn: { numbers: [18], text: Gate drive of the external switch, source: Pin Descriptions }
  vcc:
    numbers: [19]
    text: Supply of the gate driver
    source: Pin Descriptions
    input: { role: supply, when: bias is external, rating: vcc_rating, range: vcc_range }
  vldo: { numbers: [20], text: Output of the 5 V regulator, source: Pin Descriptions }
  vin: { numbers: [21], text: Supply, source: Pin Descriptions }
  fset: { numbers: [22], text: A resistor to ground sets the switching frequency, source: Pin Descriptions }
  agnd: { numbers: [23], text: Analog ground, source: Pin Descriptions }
  fsync:
    numbers: [24]
    text: External clock for the boost converter
    source: Pin Descriptions
    input: { role: clock, low: logic_low.max, high: logic_high.min, rating: vcc_rating,
        range: frequency_setting * (1 + fsync_range) }
  pad: { numbers: [], text: "Exposed pad, joined to analog ground", source: Pin Descriptions }

components:
  r_iset: { unit: Ω, text: Current-setting resistor (R8), required: true }
  r_fset: { unit: Ω, text: Frequency-setting resistor (R6), required: true }
  r_ovp_top: { unit: Ω, text: "OVP divider, output to OVP (R11)", required: true }
  r_ovp_bottom: { unit: Ω, text: "OVP divider, OVP to ground (R10)", required: true }
  r_scp_top: { unit: Ω, text: "SCP divider, VLDO to SCP (R5); without a divider SCP is tied to VLDO" }
  r_scp_bottom: { unit: Ω, text: "SCP divider, SCP to ground (R4)" }
  r_cs: { unit: Ω, text: Switch current-sense resistor (R9) }
  r_gate: { unit: Ω, text: Resistor in series with the switch's gate, default: 0 Ω }
  l: { unit: H, text: Boost inductor }
  c_in: { unit: F, text: Bypass capacitor on VIN }
  c_vcc: { unit: F, text: Bypass capacitor on VCC }
  c_out: { unit: F, text: Output capacitor }
  c_ss: { unit: F, text: Soft-start capacitor (C22) }
  c_sink: { unit: F, text: Capacitor from each IO pin to ground }

  # Ratings of the parts, and figures that the designer chooses
  l_saturation: { unit: A, text: Saturation current of the inductor }
  r_cs_power: { unit: W, text: Power rating of the sense resistor }
  v_diode: { unit: V, text: "Forward drop of the diode (ideal unless given, as in the worked example)", default: 0 V }
  diode_voltage: { unit: V, text: Reverse voltage rating of the diode }
  diode_current: { unit: A, text: Average current rating of the diode }
  fet_voltage: { unit: V, text: Voltage rating of the switch }
  fet_current: { unit: A, text: Current rating of the switch }
  fet_resistance: { unit: Ω, text: On-resistance of the switch }
  fet_gate_charge: { unit: C, text: Total gate charge of the switch }
  fet_miller_charge: { unit: C, text: Gate-to-drain charge of the switch }
  fet_plateau: { unit: V, text: Gate plateau voltage of the switch }
  fet_rise: { unit: s, text: Rise time of the switch }
  fet_fall: { unit: s, text: Fall time of the switch }
  efficiency: { unit: "%", max: 100 %,
    text: "Efficiency of the converter (lossless unless given, as in the worked example)",
      default: 100 % }
  ss_swing: { unit: V, text: Rise of the SS pin during soft start }

  # Register values and signals, for the dimming formulas
  idac_setting: { unit: "1", text: Value of IDAC }
  duty_setting: { unit: "1", text: "Value of D[9:0]" }
  freq_setting: { unit: "1", text: Value of FREQ, default: 0 }
  npll_setting: { unit: "1", text: Value of NPLL }
  step_mul_setting: { unit: "1", text: Value of STEP_MUL, default: 0 }
  fade_rate_setting: { unit: "1", text: Value of FADE_RATE, default: 0 }
  fade_from: { unit: "1", text: Duty code at which a fade starts }
  fade_to: { unit: "1", text: Duty code at which a fade ends }
  f_sync: { unit: Hz, text: Frequency on SYNC }
  f_dim: { unit: Hz, text: "Dimming frequency of the strings, where it is not that of FAST_FREQ = 1" }

parameters:
  # Absolute maximum ratings
  vcc_rating: { text: "Voltage on VCC, SYNC and FSYNC", min: -0.3 V, max: 6 V, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  en_rating: { text: Voltage on EN, min: -0.3 V, max: 0 V, conditions: the maximum is relative to VIN,
      table: absolute-maximum, use: rule, source: Absolute Maximum Ratings }
  sink_rating: { text: Voltage on VIN and IO1 to IO4, min: -0.3 V, max: 48 V, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  analog_rating: { text: "Voltage on DRVN, OVP, CS, SS, SCP, VLDO and FLT", min: -0.3 V, max: 6 V,
      table: absolute-maximum, use: reference, source: Absolute Maximum Ratings }
  pin_rating: { text: "Voltage on FSET, CPLL, SCL, SDA, ISET and PWMI", min: -0.3 V, max: 6 V, table: absolute-maximum,
      use: rule, source: Absolute Maximum Ratings }
  ground_rating: { text: PGND to AGND, min: -0.3 V, max: 0.3 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  esd_hbm: { text: "ESD, human body model", max: 2 kV, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }

  # Recommended operating conditions
  ambient_range: { text: Ambient temperature, min: -40 °C, max: 85 °C, table: recommended, use: rule,
      source: Recommended Operating Conditions }
  supply_recommended: { text: Input voltage, min: 4.75 V, max: 45 V, table: recommended, use: reference,
      source: Recommended Operating Conditions }
  current_range: { text: Current of a string, max: 150 mA, table: recommended, use: rule,
      source: Recommended Operating Conditions }

  # Thermal information
  theta_ja: { text: "Thermal resistance, junction to ambient", typ: 30 °C/W, conditions: "four layers, still air",
      table: thermal, use: rule, source: Thermal Information }
  junction_rating: { text: Junction temperature, max: 150 °C, table: thermal, use: rule, source: Thermal Information }
  storage_temperature: { text: Storage temperature, min: -65 °C, max: 150 °C, table: thermal, use: reference,
      source: Thermal Information }
  reflow_temperature: { text: Peak reflow temperature, max: 260 °C, conditions: 10 to 30 s, table: thermal,
      use: reference, source: Thermal Information }

  # Electrical characteristics, from -40 to 85 °C at VIN = 12 V, VCC = 5 V, R_ISET = 34 kΩ and R_FSET = 100 kΩ
  # Input supply
  supply_range: { text: Input voltage, min: 4.75 V, max: 45 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  quiescent_current: { text: Quiescent current into VIN, typ: 2 mA, conditions: "EN high, switching, no load",
      assume: { min: 1 mA, max: 4 mA }, credible: { min: 0.1 mA, max: 20 mA }, table: electrical, use: rule,
      source: Electrical Characteristics }
  shutdown_current: { text: Shutdown current, typ: 6 µA, max: 10 µA, conditions: "EN low, VIN = 12 V",
      when: vin <= 12 V, otherwise: shutdown_current_28v, assume: { min: 0 A }, table: electrical, use: rule,
      source: Electrical Characteristics }
  shutdown_current_28v: { text: Shutdown current at 28 V, typ: 14 µA, max: 25 µA, conditions: "EN low, VIN = 28 V",
      when: vin <= 28 V, assume: { min: 0 A, max: 60 µA }, credible: { max: 500 µA }, table: electrical, use: rule,
      source: Electrical Characteristics }
  vcc_range: { text: VCC supply voltage, min: 4.5 V, max: 5.5 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  vcc_uvlo_rising: { text: "VCC undervoltage lockout, rising", min: 4.0 V, typ: 4.15 V, max: 4.3 V, table: electrical,
      use: rule, source: Electrical Characteristics }
  vcc_uvlo_hysteresis: { text: VCC undervoltage lockout hysteresis, typ: 180 mV, assume: { min: 90 mV, max: 360 mV },
      credible: { max: 1 V }, table: electrical, use: rule, source: Electrical Characteristics }

  # Linear regulator
  ldo_voltage: { text: VLDO output voltage, min: 4.875 V, typ: 5 V, max: 5.125 V, conditions: 10 mA load,
      table: electrical, use: rule, source: Electrical Characteristics }
  ldo_start_limit: { text: VLDO current limit during start-up, typ: 85 mA, table: electrical, use: reference,
      source: Electrical Characteristics }
  ldo_limit: { text: VLDO current limit in operation, min: 65 mA, typ: 100 mA, table: electrical, use: rule,
      source: Electrical Characteristics }
  ldo_dropout: { text: VLDO dropout, typ: 250 mV, max: 500 mV, conditions: "VIN = 4.75 V, 50 mA load",
      table: electrical, use: rule, source: Electrical Characteristics }
  ldo_uvlo_rising: { text: "VLDO undervoltage lockout, rising", min: 4.0 V, typ: 4.15 V, max: 4.3 V, table: electrical,
      use: rule, source: Electrical Characteristics }
  ldo_uvlo_hysteresis: { text: VLDO undervoltage lockout hysteresis, typ: 180 mV, assume: { min: 90 mV, max: 360 mV },
      credible: { max: 1 V }, table: electrical, use: rule, source: Electrical Characteristics }

  # Gate drive
  gate_high: { text: DRVN high level, min: -0.5 V, typ: -0.2 V, conditions: "relative to VCC, sourcing 100 mA",
      table: electrical, use: reference, source: Electrical Characteristics }
  gate_low: { text: DRVN low level, typ: 0.2 V, max: 0.5 V, conditions: sinking 100 mA, table: electrical,
      use: reference, source: Electrical Characteristics }
  gate_resistance: { text: DRVN on-resistance, typ: 1 Ω, max: 3 Ω, conditions: high or low, table: electrical,
      use: reference, source: Electrical Characteristics }
  gate_sink_current: { text: DRVN sink current, typ: 1.9 A, conditions: DRVN at 2.5 V, table: electrical,
      use: reference, source: Electrical Characteristics }
  gate_source_current: { text: DRVN source current, typ: 1.5 A, conditions: DRVN at 2.5 V, table: electrical,
      use: reference, source: Electrical Characteristics }

  # Boost converter
  cs_threshold: { text: Current-limit threshold on CS, min: 0.36 V, typ: 0.40 V, max: 0.44 V, table: electrical,
      use: rule, source: Electrical Characteristics }
  soft_start: { text: Internal soft-start time, typ: 4.4 ms, conditions: "from EN to the end of soft start, at 1 MHz",
      assume: { min: 2 ms, max: 6.6 ms }, credible: { min: 1.1 ms, max: 44 ms }, table: electrical, use: rule,
      source: Electrical Characteristics }
  ss_current: { text: Current out of SS, typ: 10 µA, assume: { min: 7 µA, max: 13 µA },
      credible: { min: 2 µA, max: 50 µA }, table: electrical, use: rule, source: Electrical Characteristics }
  oscillator: { text: Switching frequency, min: 0.95 MHz, typ: 1 MHz, max: 1.05 MHz, conditions: R_FSET = 100 kΩ,
      table: electrical, use: rule, source: Electrical Characteristics }
  oscillator_range: { text: Switching frequencies that can be set, min: 0.2 MHz, max: 2.2 MHz, table: electrical,
      use: rule, source: Electrical Characteristics }
  min_duty: { text: Lowest duty cycle of the switch, max: 0 %, table: electrical, use: reference,
      source: Electrical Characteristics }
  max_duty: { text: Highest duty cycle of the switch, min: 85 %, typ: 90 %, table: electrical, use: rule,
      source: Electrical Characteristics }
  fsync_range: { text: FSYNC frequency, min: -10 %, max: 10 %, conditions: relative to the frequency set,
      table: electrical, use: rule, source: Electrical Characteristics }

  # EN
  en_high: { text: EN high level, min: 1.4 V, table: electrical, use: rule, source: Electrical Characteristics }
  en_low: { text: EN low level, max: 0.4 V, table: electrical, use: rule, source: Electrical Characteristics }
  en_leakage: { text: EN leakage, typ: 11 µA, max: 18 µA, conditions: EN = VIN = 28 V, table: electrical,
      use: reference, source: Electrical Characteristics }

  # SYNC, SDA, SCL and FSYNC
  logic_high: { text: "High level of SYNC, SDA, SCL and FSYNC", min: 2.1 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  logic_low: { text: "Low level of SYNC, SDA, SCL and FSYNC", max: 0.8 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  sda_output_low: { text: SDA output low, max: 0.4 V, conditions: sinking 3 mA, table: electrical, use: reference,
      source: Electrical Characteristics }
  logic_leakage: { text: "Leakage of SYNC, SDA, SCL and FSYNC", min: -1 µA, max: 1 µA,
      conditions: "EN low, pins at 5 V", table: electrical, use: reference, source: Electrical Characteristics }

  # PWMI
  pwmi_high: { text: PWMI high level, min: 2.1 V, table: electrical, use: rule, source: Electrical Characteristics }
  pwmi_low: { text: PWMI low level, max: 0.8 V, table: electrical, use: rule, source: Electrical Characteristics }
  pwmi_leakage: { text: PWMI leakage, min: -1 µA, max: 1 µA, conditions: EN = PWMI = 5 V, table: electrical,
      use: reference, source: Electrical Characteristics }
  pwmi_leakage_off: { text: PWMI leakage in shutdown, typ: 200 µA, conditions: "EN low, PWMI = 5 V", table: electrical,
      use: reference, source: Electrical Characteristics }

  # PWM dimming
  dimming_frequency: { text: PWMI frequency, min: 0.1 kHz, max: 30 kHz, table: electrical, use: rule,
      source: Electrical Characteristics }
  min_pulse: { text: Shortest dimming pulse, typ: 300 ns, conditions: 100 Hz to 30 kHz, table: electrical, use: rule,
      source: Electrical Characteristics }
  sync_frequency: { text: SYNC frequency, min: 0.03 kHz, max: 100 kHz, table: electrical, use: rule,
      source: Electrical Characteristics }
  input_bits_slow: { text: "PWMI resolution in bits, below 10 kHz", typ: 10, table: electrical, use: reference,
      source: Electrical Characteristics }
  input_bits_fast: { text: "PWMI resolution in bits, above 10 kHz", typ: 9, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Overvoltage protection
  ovp_threshold: { text: "OVP threshold, rising", min: 1.17 V, typ: 1.22 V, max: 1.27 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  ovp_hysteresis: { text: OVP hysteresis, typ: 10 mV, table: electrical, use: formula,
      source: Electrical Characteristics }
  ovp_leakage: { text: OVP leakage, typ: 0.1 µA, max: 1 µA, conditions: OVP at 5 V, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Current sinks
  iset_voltage: { text: ISET voltage, typ: 1.23 V, table: electrical, use: rule, source: Electrical Characteristics }
  sink_voltage: { text: Voltage on the sink that regulates the output, typ: 0.8 V, assume: { min: 0.6 V, max: 1 V },
      credible: { min: 0.2 V, max: 2 V }, table: electrical, use: rule, source: Electrical Characteristics }
  unused_threshold: { text: Threshold below which a sink is disabled, min: 0.6 V, conditions: checked at power-up,
      table: electrical, use: reference, source: Electrical Characteristics }
  sink_edge: { text: Rise and fall time of a sink, typ: 25 ns, conditions: 10 to 90 %, table: electrical,
      use: reference, source: Electrical Characteristics }
  sink_current_25c: { text: String current at 25 °C, min: 147 mA, typ: 150 mA, max: 153 mA, conditions: PWMI high,
      when: temperature == 25 °C, otherwise: sink_current, table: electrical, use: rule,
      source: Electrical Characteristics }
  sink_current: { text: String current, min: 144 mA, typ: 150 mA, max: 156 mA, conditions: PWMI high,
      table: electrical, use: rule, source: Electrical Characteristics }
  matching_25c: { text: Matching of the strings at 25 °C, max: 1 %, conditions: either way from their mean,
      when: temperature == 25 °C, otherwise: matching, table: electrical, use: rule,
      source: Electrical Characteristics }
  matching: { text: Matching of the strings, max: 3 %, conditions: either way from their mean, table: electrical,
      use: rule, source: Electrical Characteristics }
  sink_leakage: { text: Leakage of a sink that is off, typ: 0.1 µA, max: 1 µA,
      conditions: "PWMI and EN low, IO at 25 V", table: electrical, use: reference, source: Electrical Characteristics }
  phase_delay: { text: Delay from one string to the next, typ: 11.6 µs, conditions: "FAST_FREQ = 1, four strings",
      table: electrical, use: reference, source: Electrical Characteristics }
  output_bits_slow: { text: Output resolution in bits at 10 kHz, typ: 10, table: electrical, use: reference,
      source: Electrical Characteristics }
  output_bits_fast: { text: Output resolution in bits at 20 kHz, typ: 9, table: electrical, use: reference,
      source: Electrical Characteristics }
  output_frequency_slow: { text: Dimming frequency, typ: 10.75 kHz, conditions: FAST_FREQ = 0, table: electrical,
      use: reference, source: Electrical Characteristics }
  output_frequency_fast: { text: Dimming frequency, typ: 21.5 kHz, conditions: FAST_FREQ = 1, table: electrical,
      use: reference, source: Electrical Characteristics }

  # Fault protection
  short_gain: { text: Shorted-LED threshold, min: 8.5, typ: 10, max: 11.5,
      conditions: as a multiple of the voltage on SCP, table: electrical, use: rule,
      source: Electrical Characteristics }
  open_threshold: { text: Open-LED threshold, typ: 0.2 V, when: temperature == 25 °C, table: electrical,
      use: reference, source: Electrical Characteristics }
  short_delay: { text: "Shorted-LED delay, until FLT falls", typ: 1 µs, conditions: OVP at 1.5 V, table: electrical,
      use: reference, source: Electrical Characteristics }
  short_delay_dimming: { text: Shorted-LED delay while dimming, typ: 10 µs, assume: { min: 5 µs, max: 20 µs },
      credible: { min: 0.5 µs, max: 100 µs }, table: electrical, use: rule, source: Electrical Characteristics }
  flt_leakage: { text: FLT leakage, min: -1 µA, max: 1 µA, conditions: "EN low, FLT at VLDO", table: electrical,
      use: reference, source: Electrical Characteristics }
  flt_output_low: { text: FLT output low, max: 0.5 V, conditions: sinking 5 mA, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Over-temperature protection
  thermal_shutdown: { text: Thermal shutdown threshold, typ: 150 °C, assume: { min: 140 °C, max: 160 °C },
      credible: { min: 86 °C, max: 185 °C }, table: electrical, use: rule, source: Electrical Characteristics }
  thermal_hysteresis: { text: Thermal shutdown hysteresis, typ: 10 °C, assume: { min: 5 °C, max: 15 °C },
      credible: { max: 50 °C }, table: electrical, use: rule, source: Electrical Characteristics }

  # I²C timing
  scl_frequency: { text: SCL frequency, max: 400 kHz, table: electrical, use: rule, source: Electrical Characteristics }
  scl_low: { text: SCL low time, min: 1.3 µs, table: electrical, use: rule, source: Electrical Characteristics }
  scl_high: { text: SCL high time, min: 0.6 µs, table: electrical, use: rule, source: Electrical Characteristics }
  start_hold: { text: Hold time of a START, min: 0.6 µs, table: electrical, use: rule,
      source: Electrical Characteristics }
  data_setup: { text: SDA set-up time, min: 100 ns, table: electrical, use: rule, source: Electrical Characteristics }
  data_hold: { text: SDA hold time, min: 0 µs, max: 0.9 µs, table: electrical, use: rule,
      source: Electrical Characteristics }
  stop_setup: { text: Set-up time of a STOP, min: 0.6 µs, table: electrical, use: rule,
      source: Electrical Characteristics }
  bus_free: { text: Time between a STOP and a START, min: 1.3 µs, table: electrical, use: rule,
      source: Electrical Characteristics }

  # From the prose
  output_range: { text: Output voltage, max: 65 V, table: text, use: rule, source: Features }
  current_floor: { text: Lowest string current that R_ISET is said to set, min: 40 mA, table: text, use: rule,
      source: Description }
  string_length: { text: LEDs in a typical string, min: 3, max: 14, table: text, use: reference,
      source: General Description }
  check_current: { text: Pull-up on each IO pin during the string check, typ: 100 µA, table: text, use: reference,
      source: Start-Up }
  check_time: { text: Length of the string check, typ: 1 ms, assume: { min: 0.5 ms, max: 2 ms },
      credible: { min: 0.3 ms, max: 10 ms }, table: text, use: rule, source: Start-Up }
  unused_level: { text: Sink voltage that marks a string as unused, max: 0.2 V, table: text, use: reference,
      source: Table 3 }
  current_gain: { text: String current over ISET current, typ: 4146, table: text, use: rule,
      source: LED String Peak Current Programming }
  c_sink_range: { text: Capacitor on an IO pin, min: 0.1 nF, max: 8.2 nF, table: text, use: rule,
      source: LED Short-Circuit Protection }
  idac_settling: { text: Time to reach a new analog dimming level, typ: 160 µs, assume: { min: 0 s, max: 500 µs },
      credible: { max: 10 ms }, table: text, use: rule, source: LED Analog Dimming Control }
  system_clock: { text: Clock of the dimming generator, typ: 11 MHz, assume: { min: 10.4 MHz, max: 11.6 MHz },
      credible: { min: 8 MHz, max: 14 MHz }, table: text, use: rule, source: PLL Control Registers }
  ripple_ratio_range: { text: Inductor ripple over the highest input current, min: 30 %, max: 50 %, table: text,
      use: rule, source: Inductor Selection }
  inductor_range: { text: Inductor, min: 2.2 µH, max: 22 µH, table: text, use: rule, source: Inductor Selection }
  ripple_limit: { text: "Output ripple, peak to peak", max: 200 mV, table: text, use: rule,
      source: Output Capacitor Selection }
  c_in_range: { text: Bypass capacitor on VIN, min: 10 µF, table: text, use: rule, source: Input Capacitor Selection }
  c_vcc_range: { text: Bypass capacitor on VCC, min: 2.2 µF, table: text, use: rule, source: Input Capacitor Selection }
  fet_margin: { text: Margin of the switch's rating over the output, min: 30 %, table: text, use: rule,
      source: External Power MOSFET Selection }
  table_temperature: { text: Temperature at which the tighter limits of the table hold, typ: 25 °C, table: text,
      use: rule, source: Electrical Characteristics }
  ten_bit_frequency: { text: Frequency of PWMI below which it is resolved to ten bits, max: 10 kHz, table: text,
      use: rule, source: Electrical Characteristics }
  idac_full_scale: { text: Code of IDAC for the full current, typ: 255, table: text, use: rule,
      source: Analog Dimming Control Register }
  duty_full_code: { text: Ten-bit code for a duty cycle of 100 %, typ: 1023, table: text, use: rule,
      source: I²C Control }

  # Where the datasheet gives no number
  reaction: { text: Time to react to a pin or a threshold, assume: { min: 0 s, max: 100 µs }, credible: { max: 10 ms },
      table: silent, use: rule, source: Start-Up }
  dark_current: { text: Current of a string that is off, assume: { min: 0 A, max: 20 µA }, credible: { max: 200 µA },
      table: silent, use: rule, source: Start-Up }
  wake_time: { text: Time for VLDO to rise, assume: { min: 0 s, max: 1 ms }, credible: { max: 10 ms }, table: silent,
      use: rule, source: Start-Up }
  ss_rise: { text: Rise of the SS pin during soft start, assume: { min: 0.3 V, max: 2.5 V },
      credible: { min: 0.1 V, max: 5 V }, table: silent, use: rule, source: Start-Up }
  settling: { text: Time for the output to settle after a change, assume: { min: 0 s, max: 1 ms },
      credible: { max: 20 ms }, table: silent, use: rule, source: Boost Converter Operation }
  open_delay: { text: Time for an open output to climb to the threshold, assume: { min: 0 s, max: 5 ms },
      credible: { max: 50 ms }, table: silent, use: rule, source: LED Open-Circuit Protection }
  mismatch_share: { text: Share of the mismatch between strings that may lie outside their range of forward voltages,
      assume: { min: 0 %, max: 0 % }, credible: { max: 100 % }, table: silent, use: rule, source: Start-Up }
  edge_error: { text: Error of a pulse's width, assume: { min: 0 s, max: 100 ns }, credible: { max: 1 µs },
      table: silent, use: rule, source: PWM Direct Control }
  idac_error: { text: "Error of the analog dimming, in codes", assume: { min: 0, max: 1.5 }, credible: { max: 4 },
      table: silent, use: rule, source: LED Analog Dimming Control }
  extraction_error: { text: "Error of the duty cycle taken from PWMI, in codes", assume: { min: 0, max: 2 },
      credible: { max: 6 }, table: silent, use: rule, source: PWM Indirect Control }
  steady_time: { text: Time to see that PWMI has stopped pulsing, assume: { min: 0 s, max: 25 ms },
      credible: { max: 100 ms }, table: silent, use: rule, source: PWM Indirect Control }
  fade_error: { text: "Length of a fade, over what Table 2 gives", assume: { min: 0.9, max: 1.1 },
      credible: { min: 0.4, max: 2.5 }, table: silent, use: rule, source: Table 2 }
  clock_detection: { text: Time to see a clock on SYNC or FSYNC come or go, assume: { min: 0 s, max: 100 ms },
      credible: { max: 1 s }, table: silent, use: rule, source: Fault Status Register }
  lock_periods: { text: Periods of SYNC that the PLL takes to lock, assume: { min: 0, max: 300 },
      credible: { max: 3000 }, table: silent, use: rule, source: PLL Control Registers }

  # Our own tolerances and margins. Where the two bands are the same, the number only says where a rule is judged.
  soft_start_stretch: { text: "Length of the soft start, over what scaling with the switching period gives",
      assume: { min: 1, max: 1.25 }, credible: { min: 1, max: 2 }, table: silent, use: rule, source: Start-Up }
  early_share: { text: Share of the first soft start in which the output is still too low for the strings,
      assume: { min: 25 %, max: 25 % }, credible: { min: 5 %, max: 25 % }, table: silent, use: rule, source: Start-Up }
  early_boost: { text: String voltage over the supply from which that is so, assume: { min: 2, max: 2 },
      credible: { min: 2, max: 3 }, table: silent, use: rule, source: Start-Up }
  ground_detection: { text: "Time to see a grounded sink, which must end before the shortest check of the strings does",
      assume: { min: 0 s, max: 250 µs }, credible: { max: 250 µs }, table: silent, use: rule,
      source: Start-Up; Unused Strings }
  diode_drop: { text: "Drop from the supply to the output while the converter idles, across the inductor and diode",
      assume: { min: 0 V, max: 1 V }, credible: { max: 1.5 V }, table: silent, use: rule,
      source: Boost Converter Operation }
  output_error: { text: "Error of the output voltage, for ripple and the drops that the board does not give",
      assume: { min: 0 V, max: 0.2 V }, credible: { max: 1.5 V }, table: silent, use: rule, source: Start-Up }
  trip_margin: { text: Distance of the supply from the OVP threshold that covers the diode's drop and the hysteresis,
      assume: { min: 1 V, max: 1 V }, credible: { min: 1 V, max: 2 V }, table: silent, use: rule,
      source: Over-Voltage Protection }
  ovp_offset: { text: "Distance from the OVP threshold of an output that is held at it, for hysteresis and ripple",
      assume: { min: -1 V, max: 0.5 V }, credible: { min: -3 V, max: 2 V }, table: silent, use: rule,
      source: Over-Voltage Protection }
  overshoot: { text: Rise of the output past its level when the load or the supply changes,
      assume: { min: 0 V, max: 1 V }, credible: { max: 2 V }, table: silent, use: rule, source: Start-Up }
  inrush_gain: { text: "Peak of the output over the supply, since a step of the supply rings through the inductor",
      assume: { min: 1, max: 1 }, credible: { min: 1, max: 2 }, table: silent, use: rule,
      source: Boost Converter Operation }
  ring_peak: { text: "Peak of the output when an overload ends, from the current that it built up in the inductor",
      assume: { min: 0 V, max: 0 V }, credible: { max: 200 V }, table: silent, use: rule,
      source: Start-Up }
  rest_margin: { text: Height over the typical supply below which a stopped output counts as having fallen,
      assume: { min: 2 V, max: 2 V }, credible: { min: 2 V, max: 2 V }, table: silent, use: rule,
      source: Start-Up }
  drain_time: { text: Time in which strings that are fully on take excess charge from the output capacitor,
      assume: { min: 0 s, max: 20 ms }, credible: { max: 200 ms }, table: silent, use: rule,
      source: Output Capacitor Selection }
  recharge_time: { text: "Further time for the output to recover outside the operating range, where the current limit
      may slow it", assume: { min: 0 s, max: 10 ms }, credible: { max: 100 ms }, table: silent, use: rule,
      source: Boost Converter Operation }
  current_transient: { text: "Passing error of a string's current, as its sink turns on or is disturbed",
      assume: { min: 0 %, max: 10 % }, credible: { max: 40 % }, table: silent, use: rule, source: LED Current Sink }
  forward_sag: { text: Share by which an LED's forward voltage may fall when IDAC lowers its current,
      assume: { min: 0 %, max: 10 % }, credible: { max: 20 % }, table: silent, use: rule,
      source: LED Analog Dimming Control }
  rating_time: { text: "Time that EN must be high with no supply, so that edges which come together do not count",
      assume: { min: 10 µs, max: 10 µs }, credible: { min: 10 µs, max: 100 µs }, table: silent, use: rule,
      source: Absolute Maximum Ratings }
  same_supply: { text: Change of the supply that is too small to disturb the output, assume: { min: 1 V, max: 1 V },
      credible: { min: 0.5 V, max: 1 V }, table: silent, use: rule, source: Boost Converter Operation }
  open_pulse: { text: Shortest pulse in which an open string is sure to be seen, assume: { min: 1 µs, max: 1 µs },
      credible: { min: 1 µs, max: 10 µs }, table: silent, use: rule, source: LED Open-Circuit Protection }
  judged_idac: { text: "Lowest code of IDAC at which faults must be found and the light is roughly judged, since offsets
      swamp a lower one", assume: { min: 16, max: 16 }, credible: { min: 16, max: 32 }, table: silent, use: rule,
      source: LED Analog Dimming Control }
  detect_periods: { text: Periods of the generator or of a fade that the chip may need to see a short or take up a new
      duty cycle, assume: { min: 2, max: 2 }, credible: { min: 2, max: 8 }, table: silent, use: rule,
      source: LED Short-Circuit Protection; PWM Indirect Control }
  measure_periods: { text: Periods of PWMI that the chip may need to see two alike and act on them,
      assume: { min: 4, max: 4 }, credible: { min: 4, max: 16 }, table: silent, use: rule,
      source: PWM Indirect Control }
  divider_time: { text: "Time for each count of the old divider to run out, which covers the slowest system clock",
      assume: { min: 150 µs, max: 150 µs }, credible: { min: 150 µs, max: 300 µs }, table: silent, use: rule,
      source: PWM Indirect Control }
  nine_bit_fade: { text: "Length of a fade with nine bits, over that with ten, since a step may be twice as large",
      assume: { min: 0.5, max: 1 }, credible: { min: 0.5, max: 1 }, table: silent, use: rule, source: Table 2 }
  linear_fade: { text: "Length of a linear fade, whose law is not given, over that of Table 2",
      assume: { min: 0.25, max: 4 }, credible: { min: 0.05, max: 10 }, table: silent, use: rule,
      source: Backlight Fade-in and Fade-out Options }
  fade_lag: { text: Steps by which a fade may be ahead of its pace or behind it, assume: { min: 0, max: 4 },
      credible: { max: 8 }, table: silent, use: rule, source: Backlight Fade-in and Fade-out Options }
  full_fade: { text: "Length of a whole fade over that at the pace of the middle zone, rounded up from the 1.375 of
      Table 2", assume: { min: 1.4, max: 1.4 }, credible: { min: 1.4, max: 1.4 }, table: silent, use: rule,
      source: Table 2 }
  lowest_pace: { text: "Time for a change of duty in the lowest zone, over that in the middle zone",
      assume: { min: 2, max: 2 }, credible: { min: 2, max: 2 }, table: silent, use: rule, source: Table 2 }
  lock_lowest: { text: Lowest system clock that the PLL is sure to lock at, assume: { min: 10 MHz, max: 10 MHz },
      credible: { min: 10 MHz, max: 10.5 MHz }, table: silent, use: rule, source: PLL Control Registers }
  lock_highest: { text: Highest system clock that the PLL is sure to lock at, assume: { min: 12 MHz, max: 12 MHz },
      credible: { min: 11.5 MHz, max: 12 MHz }, table: silent, use: rule, source: PLL Control Registers }
  pll_drift: { text: "System clock over its nominal value, when the PLL has nothing to lock to",
      assume: { min: 0.4, max: 2 }, credible: { min: 0.1, max: 4 }, table: silent, use: rule,
      source: PLL Control Registers }
  fsync_pull: { text: Share by which a clock on FSYNC may move the system clock, assume: { min: 0 %, max: 20 % },
      credible: { max: 50 % }, table: silent, use: rule, source: FSYNC }
  sync_periods: { text: Periods of SYNC that a status bit may lag behind it, assume: { min: 8, max: 8 },
      credible: { min: 8, max: 32 }, table: silent, use: rule, source: Fault Status Register }
  sync_clock_error: { text: Distance from 11 MHz at which the system clock still counts as near it,
      assume: { min: 0 %, max: 10 % }, credible: { max: 50 % }, table: silent, use: rule,
      source: PLL Control Registers }
  direct_frequency_error: { text: "Error of the dimming frequency in direct mode, beyond that of its edges",
      assume: { min: 0 %, max: 0.1 % }, credible: { max: 5 % }, table: silent, use: rule, source: PWM Direct Control }
  frequency_error: { text: "Error of a frequency that is locked to SYNC or FSYNC. A lock leaves only jitter, far less
      than the tolerance of the free oscillator", assume: { min: 0 %, max: 0.5 % }, credible: { max: 1 % },
      table: silent, use: rule, source: FSYNC; PLL Control Registers }
  phase_error: { text: "Error of a string's phase, as a share of the period, for skew between the sinks",
      assume: { min: 0 %, max: 2 % }, credible: { max: 8 % }, table: silent, use: rule,
      source: Phase-Shift PWM Dimming }
  resolved_duty: { text: Duty cycle above which the gaps may be too short to show, assume: { min: 98 %, max: 98 % },
      credible: { min: 95 %, max: 98 % }, table: silent, use: rule, source: PWM Indirect Control }
  rough_duty: { text: "Lowest duty cycle at which the light is judged outside the operating range, since offsets swamp a
      lower one", assume: { min: 5 %, max: 5 % }, credible: { min: 5 %, max: 10 % }, table: silent, use: rule,
      source: Table 3 }
  rough_frequency: { text: "Error of the switching frequency where the table does not hold, and it only shows that the
      converter runs", assume: { min: 0 %, max: 50 % }, credible: { max: 80 % }, table: silent, use: rule,
      source: Start-Up; Table 3 }
  rough_light: { text: "Error of the light outside the operating range, where it only shows that the strings are lit",
      assume: { min: 0 %, max: 90 % }, credible: { max: 99 % }, table: silent, use: rule, source: Table 3 }
  stretched_low: { text: "Low time of SCL from which the clock counts as stretched, so that the longest hold time does
      not apply", assume: { min: 2.6 µs, max: 2.6 µs }, credible: { min: 1.3 µs, max: 2.6 µs }, table: silent,
      use: rule, source: Electrical Characteristics; Serial Interface }
  lit_margin: { text: "Duty cycle from which the strings must light, as a multiple of its error",
      assume: { min: 2, max: 2 }, credible: { min: 2, max: 2 }, table: silent, use: rule, source: PWM Indirect Control }
  same_duty: { text: Codes by which a fade may be short of its end and count as over, assume: { min: 8, max: 8 },
      credible: { min: 8, max: 8 }, table: silent, use: rule, source: PWM Indirect Control }
  same_clock: { text: Change of the locked clock that is too small to wait for, assume: { min: 1 kHz, max: 1 kHz },
      credible: { min: 1 kHz, max: 1 kHz }, table: silent, use: rule, source: Fault Status Register }
  watch_periods: { text: "Dimming periods that an observation must span, so that it holds two whole ones wherever it
      starts", assume: { min: 2.5, max: 2.5 }, credible: { min: 2.5, max: 2.5 }, table: silent, use: rule,
      source: Table 1 }
  longest_pulse: { text: Longest high or low that is judged as a pulse; a longer one is a held level,
      assume: { min: 100 ms, max: 100 ms }, credible: { min: 100 ms, max: 100 ms }, table: silent, use: rule,
      source: Electrical Characteristics }

formulas:
  # Settings
  current_setting:
    text: String current that the nominal R_ISET asks for
    expr: current_gain.typ * iset_voltage.typ / r_iset.nominal
    unit: A
    source: LED String Peak Current Programming
    examples:
      - { with: { r_iset: 34 kΩ }, gives: 150 mA, within: 0.05 mA, source: Electrical Characteristics }
  led_current:
    text: Current of a string at full scale
    expr: current_gain.typ * iset_voltage.typ / r_iset * sink_current_25c / sink_current.typ
    unit: A
    source: LED String Peak Current Programming
  frequency_setting:
    text: Switching frequency that the nominal R_FSET asks for
    expr: oscillator.typ * 100 kΩ / r_fset.nominal
    unit: Hz
    source: Boost Converter Switching Frequency Selection
  switching_frequency:
    text: Switching frequency
    expr: oscillator * 100 kΩ / r_fset
    unit: Hz
    source: Boost Converter Switching Frequency Selection
    examples:
      - { with: { r_fset: 100 kΩ }, gives: 1 MHz, within: 0.5 kHz, source: Electrical Characteristics }
  ovp_gain:
    text: Ratio of the OVP divider
    expr: 1 + r_ovp_top / r_ovp_bottom
    unit: "1"
    source: Over-Voltage Protection
  ovp_trip:
    text: Output voltage that trips the overvoltage protection
    expr: ovp_threshold * ovp_gain
    unit: V
    source: Over-Voltage Protection
  ovp_trip_hysteresis:
    text: Fall of the output that releases it
    expr: ovp_hysteresis * ovp_gain
    unit: V
    source: Over-Voltage Protection
  short_trip:
    text: Sink voltage taken for a shorted LED
    expr: short_gain * ldo_voltage / (1 + r_scp_top / r_scp_bottom)
    unit: V
    source: LED Short-Circuit Protection
  current_limit:
    text: Peak current at which the switch turns off
    expr: cs_threshold / r_cs
    unit: A
    source: Current Sensing Resistor Selection
  soft_start_internal:
    text: Length of the internal soft start
    expr: soft_start * oscillator.typ / switching_frequency
    unit: s
    source: Start-Up
  soft_start_external:
    text: Length of the soft start that the SS capacitor sets
    expr: c_ss * ss_swing / ss_current
    unit: s
    source: Start-Up

  # Dimming
  dimmed_current:
    text: Current of a string at an IDAC value
    expr: led_current * idac_setting / 255
    unit: A
    source: LED Analog Dimming Control
  slow_frequency:
    text: Dimming frequency with FAST_FREQ = 0
    expr: system_clock / (1024 * (freq_setting + 1))
    unit: Hz
    source: PWM Indirect Control
    examples:
      - { with: { freq_setting: 0 }, gives: 10.75 kHz, within: 0.01 kHz, source: PWM Indirect Control }
  fast_frequency:
    text: Dimming frequency with FAST_FREQ = 1
    expr: system_clock / (512 * (freq_setting + 1))
    unit: Hz
    source: PWM Indirect Control
    examples:
      - { with: { freq_setting: 0 }, gives: 21.5 kHz, within: 0.05 kHz, source: PWM Indirect Control }
  string_frequency:
    text: Dimming frequency of the strings
    expr: if f_dim.given then f_dim else fast_frequency
    unit: Hz
    source: PWM Indirect Control
  slow_duty:
    text: Duty cycle that the registers set with FAST_FREQ = 0
    expr: duty_setting / 1023
    unit: "%"
    source: I²C Control
  fast_duty:
    text: Duty cycle that the registers set with FAST_FREQ = 1
    expr: floor(duty_setting / 2) / 511
    unit: "%"
    source: I²C Control
  string_count:
    text: Strings in operation
    expr: leds.strings
    unit: "1"
    source: Phase-Shift PWM Dimming
  phase_step:
    text: Delay from one string to the next
    expr: 1 / (string_count * string_frequency)
    unit: s
    source: Phase-Shift PWM Dimming
    examples:
      - { with: { string_count: 4, freq_setting: 0 }, gives: 11.6 µs, within: 0.05 µs,
          source: Electrical Characteristics }
  pll_frequency:
    text: System clock when the PLL tracks SYNC
    expr: (npll_setting + 2) * f_sync
    unit: Hz
    source: PLL Control Registers
  npll_needed:
    text: NPLL value that brings the system clock nearest to 11 MHz
    expr: floor(system_clock.typ / f_sync + 0.5) - 2
    unit: "1"
    source: PLL Control Registers

  # Fading
  fade_low:
    text: Lower end of the fade
    expr: min(fade_from, fade_to)
    unit: "1"
    source: Table 2
  fade_high:
    text: Upper end of the fade
    expr: max(fade_from, fade_to)
    unit: "1"
    source: Table 2
  fade_zone_1:
    text: Dimming periods spent below code 512, two to a code
    expr: 2 * (min(fade_high, 511) - min(fade_low, 511))
    unit: "1"
    source: Table 2
  fade_zone_2:
    text: Dimming periods spent from code 512 to 767, one to a code
    expr: min(max(fade_high, 512), 768) - min(max(fade_low, 512), 768)
    unit: "1"
    source: Table 2
  fade_zone_3:
    text: Dimming periods spent from code 768 up, two codes to each
    expr: (max(fade_high, 768) - max(fade_low, 768)) / 2
    unit: "1"
    source: Table 2
  fade_cycles:
    text: Dimming periods that a logarithmic fade takes at the default rate
    expr: fade_zone_1 + fade_zone_2 + fade_zone_3
    unit: "1"
    source: Backlight Fade-in and Fade-out Options
    examples:
      - { with: { fade_from: 102, fade_to: 922 }, gives: 1151, within: 0,
          source: Backlight Fade-in and Fade-out Options }
  fade_multiplier:
    text: Factor on each step of a fade
    expr: 2 ^ min(step_mul_setting, 5)
    unit: "1"
    source: Fade Options Registers
    examples:
      - { with: { step_mul_setting: 7 }, gives: 32, within: 0, source: Fade Options Registers }
  fade_update_rate:
    text: How often a fade changes the duty cycle
    expr: string_frequency / (1 + fade_rate_setting)
    unit: Hz
    source: Fade Rate Register
  fade_time:
    text: Length of a logarithmic fade
    expr: fade_cycles / (fade_multiplier * fade_update_rate)
    unit: s
    source: Backlight Fade-in and Fade-out Options
    examples:
      - { with: { fade_from: 102, fade_to: 922, f_dim: 10 kHz }, gives: 115.1 ms, within: 0.05 ms,
          source: Backlight Fade-in and Fade-out Options }

  # Power stage
  string_voltage:
    text: Forward voltage of a string
    expr: leds.per_string * leds.forward
    unit: V
    source: General Description
  output_voltage:
    text: Boost output voltage
    expr: string_voltage + sink_voltage
    unit: V
    source: Start-Up
  output_current:
    text: Current of all strings
    expr: string_count * led_current
    unit: A
    source: Output Capacitor Selection
    examples:
      - { with: { string_count: 4, led_current: 150 mA }, gives: 600 mA, within: 0.5 mA,
          source: Output Capacitor Selection }
  input_current:
    text: Average inductor current
    expr: output_voltage * output_current / (vin * efficiency)
    unit: A
    source: Inductor Selection
  switch_duty:
    text: Duty cycle of the switch in continuous conduction
    expr: 1 - vin / (output_voltage + v_diode)
    unit: "%"
    source: Inductor Selection
    examples:
      - { with: { vin: 12 V, output_voltage: 33 V }, gives: 63.6 %, within: 0.05 %,
          source: Current Sensing Resistor Selection }
  inductor_ripple:
    text: Inductor ripple, peak to peak
    expr: vin * switch_duty / (switching_frequency * l)
    unit: A
    source: Inductor Selection
  inductor_peak:
    text: Peak inductor current
    expr: input_current + inductor_ripple / 2
    unit: A
    source: Inductor Selection
  nominal_output:
    text: Output voltage with typical LEDs
    expr: leds.per_string * leds.forward_typ + sink_voltage.typ
    unit: V
    source: Inductor Selection
  ripple_ratio:
    text: Inductor ripple over input current, with nominal parts at the lowest supply
    expr: >-
      supply.min ^ 2 * (1 - supply.min / nominal_output) * efficiency.nominal / (frequency_setting * l.nominal *
      nominal_output * string_count * current_setting)
    unit: "%"
    source: Inductor Selection
  c_out_needed:
    text: Smallest output capacitor for 200 mV of ripple
    expr: (1 - vin / output_voltage) * output_current / (switching_frequency * ripple_limit.max)
    unit: F
    source: Output Capacitor Selection
  output_ripple:
    text: Output ripple across the capacitance fitted
    expr: c_out_needed / c_out * ripple_limit.max
    unit: V
    source: Output Capacitor Selection

  # Losses
  gate_current:
    text: Average current that drives the switch's gate
    expr: fet_gate_charge * switching_frequency
    unit: A
    source: External Power MOSFET Selection
  switch_rms_squared:
    text: Square of the switch's RMS current, which the datasheet takes for the current itself
    expr: switch_duty * (output_current / (1 - switch_duty)) ^ 2 / (1 A) ^ 2
    unit: "1"
    source: Current Sensing Resistor Selection
    examples:
      - { with: { switch_duty: 63.6 %, output_current: 0.6 A }, gives: 1.728, within: 0.0005,
          source: Current Sensing Resistor Selection }
  switch_rms:
    text: RMS current of the switch and the sense resistor
    expr: sqrt(switch_duty) * output_current / (1 - switch_duty)
    unit: A
    source: Current Sensing Resistor Selection
  sense_power_printed:
    text: Power in the sense resistor as the datasheet works it out
    expr: (switch_rms_squared * 1 A) ^ 2 * r_cs
    unit: W
    source: Current Sensing Resistor Selection
    examples:
      - { with: { switch_duty: 63.6 %, output_current: 0.6 A, r_cs: 0.11 Ω }, gives: 0.328 W, within: 0.0005 W,
          source: Current Sensing Resistor Selection }
  sense_power:
    text: Power in the sense resistor
    expr: switch_rms ^ 2 * r_cs
    unit: W
    source: Current Sensing Resistor Selection
  conduction_loss:
    text: Conduction loss of the switch
    expr: switch_rms ^ 2 * fet_resistance
    unit: W
    source: External Power MOSFET Selection
  turn_on_time:
    text: Time that the switch takes to turn on
    expr: fet_rise + fet_miller_charge * (5 Ω + r_gate) / (5 V - fet_plateau)
    unit: s
    source: External Power MOSFET Selection
  turn_off_time:
    text: Time that the switch takes to turn off
    expr: fet_fall + fet_miller_charge * (5 Ω + r_gate) / fet_plateau
    unit: s
    source: External Power MOSFET Selection
  switching_loss:
    text: Switching loss of the switch
    expr: output_voltage * inductor_peak * switching_frequency * (turn_on_time + turn_off_time) / 2
    unit: W
    source: External Power MOSFET Selection
  sink_power:
    text: Power in the sinks, with all strings but one low by the whole mismatch
    expr: led_current * (string_count * sink_voltage + (string_count - 1) * leds.mismatch)
    unit: W
    source: Thermal Information
  junction_temperature:
    text: Junction temperature from the sinks and the quiescent current
    expr: temperature + (sink_power + vin * quiescent_current) * theta_ja.typ
    unit: °C
    source: Thermal Information

i2c:
  address: 0x2F
  answers: awake or perhaps(power is overheated) or unreliably(power is waking or power is checking)
  source: Slave Address Assignment

registers:
  fault_status: { address: 0x00, reset: 0x00, text: Fault status, source: Register Map }
  device_control: { address: 0x01, reset: 0xB5, text: Device control, source: Register Map }
  analog_dimming: { address: 0x02, reset: 0x1F, disputed_reset: { when: idac_reset is full-scale, reset: 0xFF },
      text: Analog dimming level, source: Register Map }
  duty_msb: { address: 0x03, reset: 0x00, text: "Dimming duty cycle, top two bits", source: Register Map }
  duty_lsb: { address: 0x04, reset: 0x00, text: "Dimming duty cycle, low byte", source: Register Map }
  frequency_select: { address: 0x05, reset: 0x00, text: Dimming frequency divider, source: Register Map }
  pll_msb: { address: 0x06, reset: 0x00, text: "PLL divider, top two bits", source: Register Map }
  pll_middle: { address: 0x07, reset: 0x00, text: "PLL divider, middle byte", source: Register Map }
  pll_lsb: { address: 0x08, reset: 0x08, text: "PLL divider, low byte", source: Register Map }
  fade_options: { address: 0x09, reset: 0x80, text: Fade options, source: Register Map }
  fade_timing: { address: 0x0A, reset: 0x00, text: Fade rate, source: Register Map }

fields:
  fsync_gd: { bits: ["0x00[7]"], read_only: true, text: A clock is present on FSYNC }
  pll_rdy: { bits: ["0x00[6]"], read_only: true, text: The PLL is ready }
  led_short: { bits: ["0x00[5]"], read_only: true, text: A string has a shorted LED }
  led_open: { bits: ["0x00[4]"], read_only: true, text: A string is open }
  sync_gd: { bits: ["0x00[3]"], read_only: true, text: A signal is present on SYNC }
  otp: { bits: ["0x00[2]"], read_only: true, text: Thermal shutdown }
  ovp_fault: { bits: ["0x00[1]"], read_only: true, text: Output overvoltage }
  any_fault: { bits: ["0x00[0]"], read_only: true, text: Any fault (printed FAULT/CLF) }
  wnd: { bits: ["0x01[7:6]"], text: Changes of the PWMI duty cycle up to this many codes are ignored }
  fast_freq: { bits: ["0x01[5]"], text: "1 dims with 9 bits at up to 21.5 kHz, 0 with 10 bits at up to 10.75 kHz" }
  flt_en: { bits: ["0x01[4]"], text: Check for open and shorted LEDs }
  sync_en: { bits: ["0x01[3]"], text: The PLL tracks SYNC }
  phase_shift: { bits: ["0x01[2]"], text: Stagger the strings; needs int_pwm }
  int_duty: { bits: ["0x01[1]"], text: Take the duty cycle from duty_code instead of PWMI; needs int_pwm }
  int_pwm: { bits: ["0x01[0]"], text: Dim from the internal generator instead of straight from PWMI }
  idac: { bits: ["0x02[7:0]"], text: "String current, in 255ths of full scale" }
  duty_code: { bits: ["0x03[1:0]", "0x04[7:0]"], text: Dimming duty cycle (printed D) }
  freq: { bits: ["0x05[7:0]"], text: The dimming frequency is divided by this plus one }
  npll: { bits: ["0x06[1:0]", "0x07[7:0]", "0x08[7:0]"], text: The system clock is SYNC times this plus two }
  fade_en: { bits: ["0x09[7]"], text: Fade to each new duty cycle }
  fade_type: { bits: ["0x09[6]"], text: "0 fades logarithmically, 1 linearly" }
  step_mul: { bits: ["0x09[2:0]"], text: "Each fade step is multiplied by two to this power, at most 32" }
  aresync_en: { bits: ["0x0A[7]"], text: Resynchronise the dimming to SYNC; needs sync_en }
  fade_rate: { bits: ["0x0A[6:0]"], text: A fade steps once in this many dimming periods plus one }

# What the chip does
signals:
  supplied:
    text: Both VLDO and VCC are above their lockout thresholds.
    expr: ldo_good is high and vcc_good is high
    source: Start-Up
  awake:
    text: The chip is in its soft start or past it.
    expr: power is starting or power is running
    source: Start-Up
  asleep:
    text: EN is low or a supply is locked out, which resets every latch.
    expr: power is shutdown or power is suspend
    source: Shutdown

  # Where the duty cycle comes from
  direct:
    text: The strings follow PWMI directly.
    expr: int_pwm == 0
    source: Table 1
  indirect:
    text: The generator pulses the strings with the duty cycle that it measures on PWMI.
    expr: int_pwm == 1 and int_duty == 0
    source: Table 1
  input_period:
    text: The period of PWMI, which is zero while PWMI is held.
    expr: if pwmi is pwm then 1 / pwmi.frequency else 0 s
    source: PWM Direct Control
  code:
    text: One step of the duty cycle, which has nine bits with FAST_FREQ and ten without.
    expr: if fast_freq == 1 then 1 / 511 else 1 / 1023
    source: PWM Indirect Control
  input_code:
    text: One step of the duty cycle that is measured on PWMI. A fast PWMI may be resolved to nine bits only.
    expr: if pwmi.frequency < ten_bit_frequency.max then code else code .. 1 / 511
    source: Electrical Characteristics; PWM Indirect Control
  nine_bits:
    text: The nine bits of the duty registers that count with FAST_FREQ.
    expr: if nine_bit_duty is upper then floor(duty_code / 2) else duty_code - 512 * floor(duty_code / 512)
    source: I²C Control; Device Control Register
  register_duty:
    text: The duty cycle that the registers ask for.
    expr: if fast_freq == 1 then nine_bits / 511 else duty_code / 1023
    source: I²C Control
  wanted_duty:
    text: The duty cycle that the strings are heading for, in whichever mode the chip is.
    expr: if direct then pwmi.duty else if indirect then measured_duty else register_duty
    source: Table 1

  # The dimming generator
  sync_clock:
    text: The system clock that the PLL makes from SYNC.
    expr: (npll + 2) * sync.frequency
    source: PLL Control Registers
  tracking:
    text: The PLL is told to follow SYNC, and SYNC is one that it can lock to.
    expr: >-
      awake and int_pwm == 1 and sync_en == 1 and sync.frequency in sync_frequency and sync_clock >= lock_lowest
      and sync_clock <= lock_highest
    source: PLL Control Registers; Device Control Register
  free_clock:
    text: >-
      The system clock while the PLL is not told to follow SYNC. It is 11 MHz with NPLL at its reset value, and may
      scale with any other.
    expr: system_clock * boost_scale * (if npll == 8 then 1 else 1 .. (npll + (2 .. 3)) / 11)
    source: PLL Control Registers
  divider:
    text: How many times 512 cycles of the system clock make one dimming period.
    expr: (freq + 1) * (if fast_freq == 1 then 1 else 2)
    source: Dimming Frequency Select Register
  generator_period:
    text: The period of the dimming generator.
    expr: 512 * divider / pll_clock
    source: PWM Indirect Control
  led_period:
    text: The period at which the strings pulse, if they do.
    expr: if direct then input_period else generator_period
    source: Table 1

  # Fading
  fade_step:
    text: The factor by which STEP_MUL speeds a fade up.
    expr: 2 ^ min(step_mul, 5)
    source: Fade Options Registers
  fade_interval:
    text: The time between two steps of a fade.
    expr: generator_period * (1 + fade_rate)
    source: Fade Rate Register
  fade_unit:
    text: >-
      The time that a fade over the whole range would take at the pace of the middle zone. Table 2 counts ten-bit codes;
      with nine bits a step may be twice as large.
    expr: >-
      if fade_en == 0 or direct then 0 s
      else 1023 * fade_interval / fade_step * fade_error * (if fast_freq == 1 then nine_bit_fade else 1)
      * (if fade_type == 1 then linear_fade else 1)
    source: Backlight Fade-in and Fade-out Options; Table 2

  # Soft start
  internal_ramp:
    text: The length of the internal soft start, which scales with the switching period.
    expr: soft_start * oscillator.typ / switching_frequency * soft_start_stretch
    source: Start-Up
  external_ramp:
    text: The length of the soft start that a capacitor on SS sets.
    expr: if c_ss.given then c_ss * ss_rise / ss_current else 0 s
    source: Start-Up
  ramp_time:
    text: >-
      The length of the soft start with the strings on all the time. The slower of the internal and the external one
      dominates, and they may add up.
    expr: max(internal_ramp, external_ramp) .. internal_ramp + external_ramp
    source: Start-Up
  paused:
    text: PWMI is low in the soft start, which stops the converter and saves the progress.
    expr: power is starting and direct and pwmi is low
    source: Start-Up
  fade_start_time:
    text: >-
      The time in which a fade from dark, at the pace of the first zone, has the strings on for as long as the soft
      start takes.
    expr: sqrt(4 * ramp_time * fade_unit)
    source: Start-Up; Table 2

  # The strings
  starved:
    text: A string that has not been latched off gets no current, since it is open or its sink is grounded.
    expr: channel is healthy and (string.open or string.grounded)
    source: LED Open-Circuit Protection
  latched:
    text: Some string is latched off.
    expr: any(channel is open or channel is shorted)
    source: Table 3
  checking_leds:
    text: The chip looks for open and shorted strings.
    expr: awake and flt_en == 1 and not overload
    source: Device Control Register
  pulse_width:
    text: How long each pulse of the strings lasts just now.
    expr: if direct then pwmi.high_time else if lit_duty == 1 then forever else lit_duty * generator_period
    source: Table 1
  wanted_pulse:
    text: How long each pulse will last once any fade is over.
    expr: if direct then pwmi.high_time else if wanted_duty == 1 then forever else wanted_duty * generator_period
    source: Table 1
  fewest_shorted:
    text: The fewest shorted LEDs in any string that is still on. That string sets the output voltage.
    expr: lowest(if channel is healthy then string.shorted else leds.per_string)
    source: Start-Up
  first_unused:
    text: The place of the first string that was found unused, or one past the last string.
    expr: lowest(if channel is unused then string.index else leds.strings + 1)
    source: Unused Strings
  last_unused:
    text: The place of the last string that was found unused, or zero.
    expr: highest(if channel is unused then string.index else 0)
    source: Unused Strings
  phase_slot:
    text: >-
      How many strings in operation turn on before this one. With it and the first in use, at most two others are not.
    expr: >-
      string.index - 1 - (if first_unused < string.index then 1 else 0)
      - (if first_unused < last_unused and last_unused < string.index then 1 else 0)
    source: Phase-Shift PWM Dimming
  supply_excess:
    text: What a high supply leaves across a sink, since it reaches the output through the diode.
    expr: vin - (leds.per_string - string.shorted) * dimmed_forward - diode_drop
    source: Boost Converter Operation
  sink_steady:
    text: The voltage across a string's sink once the output has settled.
    expr: max(sink_voltage + (string.shorted - fewest_shorted) * dimmed_forward ± leds.mismatch, supply_excess)
    source: LED Short-Circuit Protection

comparators:
  ldo_good:
    text: >-
      It is high while VLDO is above its lockout. VLDO is off in shutdown, and otherwise follows VIN less the dropout.
    input: if surely(power is shutdown) or power is shutdown and en is low then 0 V else vin
    rising: ldo_uvlo_rising + (0 V .. ldo_dropout.max)
    hysteresis: ldo_uvlo_hysteresis
    delay: reaction
    source: Start-Up; Table 3
  vcc_good:
    text: It is high while VCC is above its lockout, whether VCC comes from VLDO or from outside.
    input: if bias is external then vcc.voltage else ldo_voltage.typ
    rising: vcc_uvlo_rising
    hysteresis: vcc_uvlo_hysteresis
    delay: reaction
    source: Start-Up; Table 3
  hot:
    text: It is high from the thermal shutdown threshold until the chip has cooled.
    input: temperature
    rising: thermal_shutdown
    hysteresis: cooling
    delay: reaction
    source: Thermal Shutdown

ramps:
  pll_clock:
    text: The system clock, which takes time to lock to SYNC and to let go of it.
    follows: >-
      if tracking then sync_clock * (1 ± frequency_error) else if sync_en == 1 then untracked_clock else free_clock
    delay: if not awake then 0 s else if tracking then lock_periods / sync.frequency + settling else clock_detection
    source: PLL Control Registers
  saved_duty:
    text: The duty cycle that the extractor has measured on PWMI. It ignores a change inside the jitter window.
    follows: if awake and indirect then input_duty else 0 .. 1
    deadband: if wnd == 0 or pwmi is not pwm then 0 else (wnd - 1 .. wnd + 1) * input_code
    delay: if not awake then 0 s else if pwmi is pwm then 0 s .. measure_periods * input_period else steady_time
    source: PWM Indirect Control; Device Control Register
  lit_duty:
    text: >-
      The duty cycle of the strings, which fades through the zones of Table 2. Until the generator has started, a fade
      may begin from anywhere. One may also outlast a thermal shutdown.
    follows: >-
      if not awake then (if thermal_flag is raised then 0 .. 1 else 0)
      else if direct or power is starting and wanted_duty > 0 then 0 .. 1 else wanted_duty
    delay: if not direct and (power is running or awake and wanted_duty == 0) then take_up else 0 s
    time: if power is running or awake and wanted_duty == 0 then fade_unit else 0 s
    zones: [{ to: 50 %, pace: 2 }, { to: 75 %, pace: 1 }, { to: 100 %, pace: 0.5 }]
    source: Backlight Fade-in and Fade-out Options; Table 2
  sync_seen:
    text: The SYNC_GD bit. It may be either for a signal that the chip is not told to follow, or that is out of range.
    follows: >-
      if sync is low then 0 else if awake and sync_en == 1 and sync.frequency in sync_frequency then 1 else 0 .. 1
    delay: if awake then clock_detection else 0 s
    source: Fault Status Register
  fsync_seen:
    text: The FSYNC_GD bit. It may be either for a clock that is out of range.
    follows: >-
      if fsync is low then 0 else if awake and fsync.frequency in frequency_setting * (1 + fsync_range) then 1
      else 0 .. 1
    delay: if awake then clock_detection else 0 s
    source: Fault Status Register
  pll_locked:
    text: The clock that the PLL has locked to, or zero. PLL_RDY is set once it has arrived.
    follows: if tracking then sync_clock else 0 Hz
    delay: if tracking then lock_periods / sync.frequency + settling else 0 s
    source: Fault Status Register

machines:
  power:
    text: >-
      The chip waits for VLDO and VCC, looks for unused strings, starts softly and runs. After overheating it starts
      again from the string check.
    source: Start-Up; Shutdown; Thermal Shutdown
    always:
      - { when: en is low, for: reaction, to: shutdown }
      - { when: not supplied and power is not shutdown, to: suspend }
    states:
      shutdown:
        - { when: en is high, for: reaction, to: suspend }
      suspend:
        - { when: supplied, to: waking }
      waking:
        - { for: wake_time, to: checking }
      checking:
        - { when: hot is high, to: overheated }
        - { for: check_time, to: starting }
      starting:
        - { when: hot is high, to: overheated }
        - { for: if overload then start_time .. forever else start_time, to: running }
      running:
        - { when: hot is high, to: overheated }
      overheated:
        - { when: hot is low, to: checking }
  memory:
    text: >-
      The registers take their reset values when the chip loses its supply or EN, and may do so in a thermal shutdown.
    source: Shutdown; Register Map
    always:
      - when: (power is shutdown and en is low or power is suspend and not supplied) and register_loss is reset
        to: blank
        do: reset-registers
    states:
      blank:
        - { when: not asleep and power is not overheated, to: holding }
      holding:
        - { when: perhaps(power is overheated and hot is high), to: blank, do: reset-registers }
  thermal_flag:
    text: A thermal shutdown latches FLT low until EN or VCC is cycled.
    source: Thermal Shutdown
    always:
      - { when: asleep, to: clear }
    states:
      clear:
        - { when: power is overheated, to: raised }
      raised: []
  channel:
    text: >-
      A string that is grounded during the check is unused. One that is later open, or has shorted LEDs, is latched off.
    source: Unused Strings; LED Short-Circuit Protection; LED Open-Circuit Protection; Table 3
    per_string: true
    always:
      - { when: asleep and string.grounded, to: unused }
      - { when: asleep and not string.grounded, to: healthy }
    states:
      healthy:
        - { when: perhaps(power is waking and string.grounded), to: unused }
        - { when: power is checking and string.grounded, for: ground_detection, to: unused }
        - when: checking_leds and (string.open or string.grounded)
          for: >-
            if surely(driven and string.open and wanted_pulse >= open_pulse)
            then stretched(open_delay, on_share) + catch_up else any time
          to: open
        - when: checking_leds and may_look_shorted
          for: >-
            if surely(driven and all_well and sink_steady > short_trip and wanted_pulse > short_delay_dimming)
            then settling + (0 s .. detect_periods * led_period) + widening else any time
          to: shorted
      unused:
        - { when: perhaps((power is waking or power is checking) and not string.grounded), to: healthy }
      open: []
      shorted: []

# What we allow for. Nothing here is in the chip: each item stands for a doubt, and decides when a rule is judged.
allowances:
  signals:
    operating:
      text: >-
        The table's limits are promised only inside the operating range. Below the board's lowest supply, it may be the
        board's converter that gives out.
      expr: vin in supply.min .. supply_range.max and temperature in ambient_range and bias_in_range
      source: Recommended Operating Conditions
    bias_in_range:
      text: VCC comes from VLDO, or from an outside supply that is within its range. Nothing is promised otherwise.
      expr: bias is vldo or vcc.voltage in vcc_range
      source: Electrical Characteristics
    cooling:
      text: >-
        The datasheet does not say that a chip which is off remembers having been hot, so it may restart with less
        cooling.
      expr: if asleep then 0 °C .. thermal_hysteresis else thermal_hysteresis
      source: Thermal Shutdown
    voltage_given:
      text: A pin is at a measured voltage, and not just said to be low or high. Only then can its level be judged.
      expr: >-
        en.voltage != 0 V and en.voltage != logic or pwmi.voltage != 0 V and pwmi.voltage != logic
        or sync.voltage != 0 V and sync.voltage != logic or fsync.voltage != 0 V and fsync.voltage != logic
        or scl.voltage != 0 V or sda.voltage != 0 V
      source: Electrical Characteristics

    # The duty cycle
    legal_input:
      text: PWMI is held, or pulses within its printed range. The strings are not promised to follow anything else.
      expr: pwmi is not pwm or pwmi.frequency in dimming_frequency
      source: Electrical Characteristics
    input_duty:
      text: >-
        The duty cycle that the chip may measure. It may be any if PWMI is out of range, or is held low and the chip
        does not follow that.
      expr: if legal_input and (pwmi is not low or steady_input is followed) then pwmi.duty else 0 .. 1
      source: PWM Indirect Control
    early_duty_time:
      text: A duty cycle that was measured before the strings could light may hold until PWMI is seen to have stopped.
      expr: if indirect and power is starting then steady_time else 0 s
      source: PWM Indirect Control
    measured_duty:
      text: The duty cycle that the extractor holds, which may be any until it has measured PWMI afresh.
      expr: if extractor is stale then 0 .. 1 else saved_duty.target
      source: PWM Indirect Control
    duty_error:
      text: >-
        How far the duty cycle of the strings may be from what was asked for, by rounding and by the error of measuring
        PWMI.
      expr: if indirect then extraction_error * input_code else code
      source: PWM Indirect Control; I²C Control
    take_up:
      text: How long the chip may take to begin acting on a new duty cycle.
      expr: >-
        if direct then 0 s .. input_period
        else 0 s .. detect_periods * generator_period + (if fade_en == 1 then detect_periods * fade_interval else 0 s)
        + (if not indirect then 0 s else if pwmi is pwm then measure_periods * input_period else steady_time)
      source: PWM Indirect Control; Backlight Fade-in and Fade-out Options
    catch_up:
      text: How long the strings may take to reach a new duty cycle, with the longest fade.
      expr: 0 s .. take_up + full_fade * fade_unit
      source: Backlight Fade-in and Fade-out Options
    widening:
      text: How long a fade from dark may take to make the pulses wide enough for a short to be found in them.
      expr: >-
        0 s .. take_up + fade_unit * min(full_fade, lowest_pace
        * (short_delay_dimming / generator_period + duty_error + fade_lag * fade_step / duty_full_code.typ))
      source: Backlight Fade-in and Fade-out Options; LED Short-Circuit Protection

    # The system clock
    boost_scale:
      text: >-
        The datasheet does not say whether the system clock scales with the switching frequency, so it may or may not.
      expr: 1 .. frequency_setting / oscillator.typ * (if fsync is low then 1 else 1 ± fsync_pull)
      source: PLL Control Registers; FSYNC
    railed_clock:
      text: Where the system clock may drift when the PLL has nothing to lock to.
      expr: free_clock .. system_clock * pll_drift
      source: PLL Control Registers
    untracked_clock:
      text: Where the system clock may be when the PLL is told to follow a SYNC that it need not lock to.
      expr: if sync is low then railed_clock else railed_clock .. sync_clock
      source: PLL Control Registers
    generating:
      text: The generator drives the strings with its latest divider, and the observation is long enough to show that.
      expr: >-
        power is running and not direct and operating and idac >= 1 and clocked_divider == divider
        and window >= watch_periods * generator_period
      source: PWM Indirect Control

    # Soft start
    on_share:
      text: The share of the time for which the strings may be on, and so the soft start runs.
      expr: if direct then wanted_duty else max(wanted_duty - (0 .. duty_error), 0)
      source: Start-Up
    start_time:
      text: >-
        How long the soft start may take. It may run only while the strings are on, which a fade from dark puts off, and
        it waits for as long as they are to be dark.
      expr: >-
        if wanted_duty > 0 then (ramp_time .. stretched(ramp_time, on_share)) + (0 s .. fade_start_time + take_up)
        else forever
      source: Start-Up

    # The strings
    below_trip:
      text: The output is clear of the overvoltage threshold, although a high supply reaches it through the diode.
      expr: vin < ovp_trip - trip_margin and output_voltage < ovp_trip
      source: Over-Voltage Protection
    surged:
      text: The supply is sure to hold the output above the overvoltage threshold, through the diode.
      expr: awake and vin > ovp_trip + trip_margin and not overload
      source: Over-Voltage Protection
    all_well:
      text: >-
        Nothing drives the output up or pulls it down. Otherwise the datasheet does not say what the healthy strings do.
      expr: not any(starved) and recharge is charged and not overload and below_trip
      source: LED Open-Circuit Protection; Over-Voltage Protection
    working:
      text: Nothing excuses this string from carrying its current.
      expr: power is running and channel is healthy and all_well
      source: LED Current Sink
    boosting:
      text: Some string is on, and all of them need more than the supply. Otherwise the converter may idle.
      expr: all((leds.per_string - string.shorted) * leds.forward_min > vin) and any(channel is healthy)
      source: Boost Converter Operation
    full_on:
      text: The strings are on all the time at full scale, which is where the table's limits hold.
      expr: (if direct then pwmi is high else lit_duty == 1) and idac == 255
      source: Electrical Characteristics
    lit:
      text: The pulses are long enough that the strings must light.
      expr: >-
        if direct then legal_input and pwmi.high_time >= min_pulse.typ
        else pulse_width >= min_pulse.typ and lit_duty > lit_margin * duty_error
      source: Electrical Characteristics
    watched:
      text: The observation is long enough to show the strings' current, duty and frequency.
      expr: >-
        if direct then pwmi is high or window >= watch_periods * input_period
        else clocked_divider == divider and window >= watch_periods * generator_period
      source: Table 1
    driven:
      text: >-
        The chip runs within its printed conditions and with enough current, so it must find a faulty string in a
        bounded time.
      expr: power is running and operating and idac >= judged_idac and (legal_input or not direct)
      source: LED Current Sink
    dimmed_forward:
      text: The board gives an LED's forward voltage at full current. At a lower one it is less.
      expr: leds.forward * (if idac == 255 then 1 else 1 - forward_sag)
      source: LED Analog Dimming Control
    sink_peak:
      text: The most that a sink may see before the output has come down to what the strings need.
      expr: max(sink_voltage + string.shorted * leds.forward + leds.mismatch, supply_excess)
      source: LED Short-Circuit Protection
    ldo_sag:
      text: >-
        The share to which the short threshold may fall, since the SCP divider hangs on VLDO, which sags with a low
        supply.
      expr: min((vin - ldo_dropout.max) / ldo_voltage.min, 1) .. 1
      source: LED Short-Circuit Protection
    may_look_shorted:
      text: >-
        A sink may be above the short threshold for long enough, by its own shorted LEDs or because an open string or a
        surge has driven the output up.
      expr: >-
        r_scp_top.given and not string.open and not string.grounded
        and possibly(sink_peak > short_trip * ldo_sag or string.shorted > 0 and any(starved)
        or surely(capacitor is surged))
        and not (direct and surely(pwmi.high_time < short_delay_dimming))
      source: LED Short-Circuit Protection

    # The output capacitor
    supply_steady:
      text: The converter has had time to recover from the latest step of the supply.
      expr: abs(recent_supply - vin) <= same_supply
      source: Boost Converter Operation
    supply_high:
      text: The supply may be charging the output past the overvoltage threshold, or far enough to look like a short.
      expr: >-
        possibly(vin >= ovp_trip - trip_margin
        or r_scp_top.given and vin - leds.per_string * leds.forward * (1 - forward_sag) > short_trip)
      source: Over-Voltage Protection; LED Short-Circuit Protection
    left_high:
      text: >-
        The output is known to have been driven high, and may still be so. A capture that begins after that is taken, as
        for its supply, to be of a board in its normal state.
      expr: surely(capacitor is not drained)
      source: Table 3
    running_away:
      text: An open string that is not latched off asks for more voltage, in pulses that are long enough to show it.
      expr: >-
        driven and any(starved and string.open) and flt_en == 0 and not overload
        and surely(wanted_pulse >= open_pulse and on_share > 0)
      source: Over-Voltage Protection
    resting:
      text: The converter is stopped on the typical supply, so the output can only fall towards that.
      expr: (not awake or paused) and not overload and abs(vin - supply.typ) <= same_supply
      source: Start-Up
    rested_output:
      text: The output below which the capacitor counts as having lost its charge.
      expr: supply.typ + rest_margin
      source: Start-Up
    held_output:
      text: >-
        The least that a stopped output is while it keeps its charge. A lower reading so shows that it has lost that,
        and that the next start must be soft from there.
      expr: if resting and residue is held then rested_output else -output_error
      source: Start-Up
    output_aim:
      text: >-
        How far the converter may be charging the output. A loop that has been unable to hold it may overshoot to the
        overvoltage threshold.
      expr: >-
        if not awake or paused then 0 V else if any(starved) or overload or vin < supply.min then ovp_trip
        else min(output_voltage + mismatch_share * leds.mismatch, ovp_trip)
      source: Start-Up; Over-Voltage Protection
    coming_up:
      text: The chip is on its way from an enable to the end of its soft start, wherever on that way it has got to.
      expr: power is waking or power is checking or power is starting or asleep and en is high and operating
      source: Start-Up
    draining:
      text: Some string is sure to be taking charge from the output capacitor.
      expr: >-
        surely(driven and any(channel is healthy) and not any(starved) and on_share > 0 and wanted_pulse >= open_pulse)
      source: Output Capacitor Selection
    draining_time:
      text: How long the strings may need to take excess charge away, as they are dimmed now.
      expr: 0 s .. stretched(drain_time, on_share * idac / idac_full_scale.typ)
      source: Output Capacitor Selection

  ramps:
    clocked_divider:
      text: It lags behind the divider, since a new one may have to wait for the old period to end.
      follows: divider
      time: divider_time
      zones: [{ to: 512, pace: 1 }]
      source: PWM Indirect Control
    recent_idac:
      text: It lags behind IDAC for as long as the current may take to follow.
      follows: idac
      delay: idac_settling
      source: LED Analog Dimming Control
    recent_supply:
      text: It lags behind the supply for as long as a step of that may disturb the output.
      follows: vin
      delay: settling
      source: Boost Converter Operation
    start_progress:
      text: How far the soft start can have come.
      follows: if power is starting then 1 else 0
      time: if paused then forever else if power is starting then ramp_time else 0 s
      zones: [{ to: 1, pace: 1 }]
      source: Start-Up
    output_charge:
      text: >-
        The most that the output capacitor may hold. It keeps what the converter or a surge of the supply gave it until
        the strings take that away. In the soft start it is what was there before, unless that is cut short.
      follows: >-
        max(output_aim .. inrush_gain * vin,
        if overload then ring_peak else if residue is lost then rested_output else 0 V)
      delay: >-
        if residue is lost then 0 s else if power is starting then ramp_time
        else if draining then catch_up else any time
      time: if residue is lost then 0 s else if draining then draining_time else any time
      source: Start-Up; Output Capacitor Selection
    pin_over_supply:
      text: >-
        How far EN has been above a supply that is off. A pin that is only known to be high may be tied to the supply,
        so no higher supply is sure to be below it.
      follows: if vin < en_low.max and en is not low then logic - vin else 0 V
      delay: rating_time
      source: Absolute Maximum Ratings

  machines:
    first_ramp:
      text: >-
        The output capacitor is known to be empty only early in the first soft start. Any later start may light the
        strings at once.
      source: Start-Up
      states:
        early:
          - when: awake or power is overheated
            for: if power is starting then start_time * early_share else 0 s
            to: later
        later: []
    residue:
      text: >-
        The output capacitor may keep its charge for any time after a stop, or lose it. Only a reading of the output
        tells which.
      source: Start-Up
      states:
        held:
          - { when: resting, for: any time, to: lost }
        lost:
          - { when: not resting, to: held }
    recharge:
      text: An overload has emptied the output capacitor, and the current limit may slow its return.
      source: Table 3
      always:
        - { when: overload, to: emptied }
        - { when: asleep and not overload, to: charged }
      states:
        charged: []
        emptied:
          - { when: not overload, for: recharge_time, to: charged }
    extractor:
      text: On return to indirect mode, the duty cycle that was last measured may hold until there is a new one.
      source: PWM Indirect Control
      always:
        - { when: not awake, to: fresh }
      states:
        fresh:
          - { when: awake and not indirect, to: stale }
        stale:
          - { when: indirect, for: if pwmi is pwm then measure_periods * input_period else steady_time, to: fresh }
    ovp_record:
      text: >-
        There may have been an overvoltage since the chip was enabled. The datasheet does not say whether the OVP and
        FAULT bits remember that.
      source: Fault Status Register
      always:
        - { when: asleep, to: clear }
      states:
        clear:
          - { when: not asleep and (any(starved) or not below_trip or left_high), to: doubtful }
        doubtful: []
    output:
      text: >-
        An open string that is not latched off has had time to drive the output to the overvoltage threshold. The
        datasheet does not say how long that takes.
      source: Over-Voltage Protection
      always:
        - { when: not running_away, to: regulated }
      states:
        regulated:
          - when: running_away
            for: stretched(an instant .. open_delay + settling, on_share) + catch_up
            to: limited
        limited: []
    capacitor:
      text: >-
        The output may still be where a high supply or an open string left it, even after EN has been cycled, since only
        the strings are sure to discharge it.
      source: Over-Voltage Protection; Output Capacitor Selection
      always:
        - { when: supply_high, to: surged }
        - { when: draining and not supply_high, for: an instant .. draining_time + catch_up, to: drained }
      states:
        drained:
          - { when: awake and any(starved), to: tripped }
        tripped: []
        surged: []

scenarios:
  lock_to_sync:
    - pin sync pwm 25 µs every 50 µs
    - i2c 0x2F write 0x07 0x02
    - i2c 0x2F write 0x08 0x0E
    - i2c 0x2F write 0x01 0xBD
  lock_to_frame_rate:
    - pin pwmi pwm 500 µs every 1 ms
    - pin sync pwm 8 ms every 16 ms
    - i2c 0x2F write 0x06 0x02
    - i2c 0x2F write 0x07 0xAF
    - i2c 0x2F write 0x08 0x7E
    - i2c 0x2F write 0x01 0xBD
  dim_by_register:
    - i2c 0x2F write 0x02 0xFF
    - i2c 0x2F write 0x03 0x02
    - i2c 0x2F write 0x01 0x97
  direct_at_full_scale:
    - i2c 0x2F write 0x02 0xFF
    - i2c 0x2F write 0x01 0xB4
    - pin pwmi high
  low_supply:
    - i2c 0x2F write 0x02 0xFF
    - pin pwmi high
    - wait 200 ms
    - supply 4.9 V
  short_in_a_fade:
    - i2c 0x2F write 0x05 0x0F
    - i2c 0x2F write 0x01 0x97
    - wait 2 s
    - fault 1 short 4
    - i2c 0x2F write 0x03 0x03
    - wait 500 ms
  jitter_window:
    - i2c 0x2F write 0x09 0x00
    - i2c 0x2F write 0x01 0xD5
    - pin pwmi pwm 900 µs every 1 ms
    - wait 150 ms
    - pin pwmi pwm 100 µs every 1 ms
    - wait 10 ms
    - pin pwmi pwm 101.9 µs every 1 ms
  back_to_indirect:
    - i2c 0x2F write 0x09 0x00
    - i2c 0x2F write 0x01 0xB4
    - wait 1 ms
    - i2c 0x2F write 0x01 0xB5
  unused_string:
    - pin en low
    - fault 2 ground
    - wait 1 ms
    - pin en high
  unused_after_overheating:
    - temperature 190 °C
    - wait 10 ms
    - fault 2 ground
    - temperature 25 °C
  faults_unchecked:
    - i2c 0x2F write 0x01 0xA4
    - pin pwmi high
    - fault 1 open
  every_string_open:
    - i2c 0x2F write 0x01 0xB4
    - pin pwmi high
    - fault 1 open
    - wait 100 ms
    - fault 2 open
    - wait 100 ms
    - fault 3 open
    - wait 100 ms
    - fault 4 open
    - wait 100 ms
  start_held_dark:
    - pin en low
    - pin pwmi low
    - wait 30 ms
    - pin en high
    - i2c 0x2F write 0x01 0xB4
    - wait 100 ms
  slow_linear_fade:
    - i2c 0x2F write 0x09 0x00
    - i2c 0x2F write 0x04 0x40
    - i2c 0x2F write 0x01 0x97
    - wait 200 ms
    - i2c 0x2F write 0x0A 0x7F
    - i2c 0x2F write 0x09 0xC0
    - i2c 0x2F write 0x03 0x03
    - wait 50 ms

rules:
  # The device
  shutdown.off:
    subject: device
    holds: throughout
    text: With EN low, the sinks and the converter are off.
    source: Shutdown
    when: power is shutdown
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  shutdown.current:
    subject: device
    text: In shutdown the chip draws at most 10 µA at 12 V, and 25 µA at 28 V.
    source: Electrical Characteristics
    when: power is shutdown and en.voltage == 0 V and operating
    after: settling
    check: seen.supply_current <= shutdown_current
  uvlo.off:
    subject: device
    holds: throughout
    text: With VLDO or VCC below its lockout threshold, the sinks and the converter are off.
    source: Shutdown; Table 3
    when: power is suspend
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  thermal.off:
    subject: device
    holds: throughout
    text: Above the thermal threshold the sinks and the converter are off, and FLT is low.
    source: Thermal Shutdown
    when: power is overheated
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
      - seen.fault == 0
  startup.check:
    subject: device
    holds: throughout
    text: The strings stay dark, with no flash at enable, while the chip looks for unused ones.
    source: Start-Up
    when: (power is waking or power is checking) and not string.grounded
    check:
      - seen.current <= dark_current
      - seen.duty == 0
  startup.unused:
    subject: device
    holds: throughout
    text: A string whose sink is grounded at start-up stays off.
    source: Unused Strings
    when: channel is unused and awake
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
  startup.soft:
    subject: device
    level: warn
    holds: throughout
    text: The output rises slowly, and only while the strings are asked to be on, so they stay dark at first.
    source: Start-Up
    when: >-
      first_ramp is early and power is starting
      and all((leds.per_string - string.shorted) * leds.forward_min > early_boost * vin)
    check: seen.current <= dark_current
  startup.ramp:
    subject: device
    holds: throughout
    envelope: true
    text: On every start the output rises from the supply no faster than the soft start, which SS can lengthen.
    source: Start-Up
    when: coming_up
    check: >-
      seen.vout in held_output
      .. max(output_charge, inrush_gain * vin, vin + start_progress * (output_aim - vin)) + overshoot
  startup.standby:
    subject: device
    holds: throughout
    envelope: true
    text: The converter stops while the PWM is low in the soft start.
    source: Start-Up
    when: paused
    after: reaction
    check: seen.switching == 0 Hz
  standby.off:
    subject: device
    holds: throughout
    text: With a duty cycle or an IDAC of zero, the strings are dark.
    source: PWM Direct Control; I²C Control; LED Analog Dimming Control
    when: awake and (idac == 0 or (if direct then pwmi is low else lit_duty == 0))
    after: idac_settling + early_duty_time
    check: >-
      seen.current <= dark_current
      + (if idac == 0 then (recent_idac + idac_error) / idac_full_scale.typ * led_current else 0 A)
  standby.current:
    subject: device
    text: With the strings off, the chip draws about 2 mA.
    source: Electrical Characteristics
    when: >-
      power is running and operating and bias is vldo and all_well and (if direct then pwmi is low else lit_duty == 0)
    after: settling
    check: seen.supply_current in quiescent_current
  standby.duty:
    subject: device
    holds: throughout
    text: With a duty cycle of zero, the sinks never turn on.
    source: PWM Direct Control; I²C Control
    when: awake and (if direct then pwmi is low else lit_duty == 0)
    after: reaction + early_duty_time
    check: seen.duty == 0
  current.accuracy:
    subject: device
    text: At full scale a string carries what R_ISET sets, within 2 % at 25 °C and 4 % over temperature.
    source: Electrical Characteristics
    when: working and operating and full_on
    after: settling
    check: seen.current in led_current
  current.matching:
    subject: device
    text: The strings match within 1 % at 25 °C, and 3 % over temperature.
    source: Electrical Characteristics
    when: all(working) and operating and full_on
    after: settling
    check: seen.mismatch <= (if temperature == table_temperature.typ then matching_25c.max else matching.max)
  current.ceiling:
    subject: device
    holds: throughout
    envelope: true
    text: A string's current never overshoots what R_ISET and IDAC set by much.
    source: LED String Peak Current Programming; LED Analog Dimming Control
    when: awake and operating and not string.grounded
    check: seen.current <= led_current * (recent_idac + idac_error) / idac_full_scale.typ * (1 + current_transient)
  current.steady:
    subject: device
    holds: throughout
    envelope: true
    text: At a duty cycle of 100 % the light does not drop out at a register write, unless that changes the period.
    source: LED Current Sink; LED Analog Dimming Control
    when: >-
      working and operating and idac >= 1 and (if direct then pwmi is high else lit_duty == 1) and supply_steady
      and all(string.shorted == 0) and (direct or clocked_divider == divider)
    after: settling
    check: seen.current >= led_current * (recent_idac - idac_error) / idac_full_scale.typ * (1 - current_transient)
  dimming.analog:
    subject: device
    text: IDAC scales the current in 255 steps.
    source: LED Analog Dimming Control
    when: working and operating and idac >= 1 and lit and watched
    after: settling
    check: seen.current in led_current * (idac ± idac_error) / idac_full_scale.typ
  dimming.direct:
    subject: device
    text: In direct mode the strings follow PWMI.
    source: PWM Direct Control
    when: >-
      working and operating and direct and idac >= 1 and lit and watched and pwmi.low_time >= (if pwmi is pwm then
      min_pulse.typ else 0 s)
    after: settling
    check:
      - seen.duty in pwmi.duty ± edge_error * pwmi.frequency
      - seen.frequency in pwmi.frequency * (1 ± (direct_frequency_error + edge_error * pwmi.frequency))
  dimming.indirect:
    subject: device
    text: In indirect mode the strings take the duty cycle of PWMI, but for changes inside the jitter window.
    source: PWM Indirect Control
    when: >-
      working and generating and indirect and abs(lit_duty - lit_duty.target) <= same_duty * input_code and lit_duty > 0
    after: settling
    check: seen.duty in lit_duty ± duty_error
  dimming.register:
    subject: device
    text: In I²C mode the duty cycle is D[9:0] / 1023, or D[9:1] / 511 with FAST_FREQ.
    source: I²C Control
    when: working and generating and not indirect and lit_duty == lit_duty.target and lit_duty > 0
    after: settling
    check: seen.duty in lit_duty ± duty_error
  dimming.fade:
    subject: device
    text: A fade moves the duty cycle at the pace of Table 2, STEP_MUL and FADE_RATE.
    source: Backlight Fade-in and Fade-out Options
    when: working and generating and fade_en == 1 and lit_duty > 0 and not surely(lit_duty == lit_duty.target)
    after: settling
    check: seen.duty in lit_duty ± (duty_error + fade_lag * fade_step / duty_full_code.typ)
  dimming.frequency:
    subject: device
    text: The generator divides its clock by 512 or 1024, and by FREQ plus one.
    source: PWM Indirect Control; PLL Control Registers
    when: working and generating and lit and lit_duty < resolved_duty
    after: settling
    check: seen.frequency in 1 / generator_period
  dimming.phase:
    subject: device
    text: With PHASE_SHIFT the strings in use turn on evenly over a period; without it, or in soft start, together.
    source: Phase-Shift PWM Dimming
    when: >-
      operating and watched and string.index > 1
      and (power is starting and fade_en == 0 and not direct
      or working and idac >= 1 and lit and thermal_flag is clear and first_unused > 1
      and (if direct then pwmi is pwm else lit_duty < resolved_duty))
    after: settling
    check: >-
      seen.phase in (if phase_shift == 1 and not direct and power is running
      then phase_slot / count(channel is not unused) else 0) ± phase_error
  uvlo.running:
    subject: device
    text: Above the lockout threshold the converter runs.
    source: Start-Up; Table 3
    when: >-
      power is running and all_well and boosting and full_on and fsync is low and fsync_seen == 0 and vin < supply.min
      and temperature in ambient_range
    after: settling
    check: seen.switching in switching_frequency * (1 ± rough_frequency)
  current.present:
    subject: device
    level: warn
    text: Outside its operating range, the chip still runs until a protection stops it.
    source: Table 3
    when: working and not operating and idac >= judged_idac and lit and watched and (direct or lit_duty > rough_duty)
    after: settling + recharge_time
    check:
      - seen.current in led_current * idac / idac_full_scale.typ * (1 ± rough_light)
      - seen.duty in (if direct then pwmi.duty else lit_duty) * (1 ± rough_light)
  output.regulation:
    subject: device
    text: The output settles 0.8 V above what the longest string needs.
    source: Start-Up
    when: power is running and operating and all_well and boosting and full_on
    after: settling
    check: >-
      seen.vout in (leds.per_string - fewest_shorted) * leds.forward + sink_voltage
      ± (mismatch_share * leds.mismatch + output_error)
  switching.frequency:
    subject: device
    text: The converter switches at the frequency that R_FSET sets, within 5 %.
    source: Electrical Characteristics
    when: power is running and operating and all_well and boosting and full_on and fsync is low and fsync_seen == 0
    after: settling
    check: seen.switching in switching_frequency
  switching.sync:
    subject: device
    text: The converter follows a clock on FSYNC within 10 % of its own frequency.
    source: FSYNC
    when: >-
      power is running and operating and all_well and boosting and full_on and fsync_seen == 1 and fsync.frequency >=
      switching_frequency * (1 + fsync_range.min) and fsync.frequency <= switching_frequency * (1 + fsync_range.max)
    after: settling
    check: seen.switching in fsync.frequency * (1 ± frequency_error)
  open.latch:
    subject: device
    holds: throughout
    text: An open string is latched off, and FLT low, until EN or VCC is cycled.
    source: LED Open-Circuit Protection
    when: channel is open
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.fault == 0
  short.latch:
    subject: device
    holds: throughout
    text: A string with shorted LEDs is latched off, and FLT low, until EN or VCC is cycled.
    source: LED Short-Circuit Protection
    when: channel is shorted
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.fault == 0
  fault.latch-off:
    subject: device
    holds: throughout
    envelope: true
    text: Once every string has been found open, or every one shorted, the converter is latched off.
    source: Table 3
    when: latched and (all(channel is open or channel is unused) or all(channel is shorted))
    after: reaction
    check: seen.switching == 0 Hz
  thermal.flag:
    subject: device
    holds: throughout
    text: FLT stays low after a thermal shutdown, until EN or VCC is cycled.
    source: Thermal Shutdown
    when: thermal_flag is raised
    after: reaction
    check: seen.fault == 0
  ovp.limit:
    subject: device
    holds: throughout
    envelope: true
    text: The converter never takes the output past the OVP threshold.
    source: Over-Voltage Protection
    when: awake and operating
    check: seen.vout <= max(ovp_trip, output_charge, inrush_gain * vin) + ovp_offset
  ovp.trip:
    subject: device
    holds: at-event
    text: An open string is latched off only once the output has risen to the OVP threshold.
    source: LED Open-Circuit Protection; Table 3
    when: channel is open
    within: settling
    check: seen.vout >= ovp_trip - output_error
  ovp.hold:
    subject: device
    text: While the strings are on, an open one that is not latched off holds the output at the OVP threshold.
    source: Over-Voltage Protection; Table 3
    when: output is limited and below_trip and capacitor is not surged
    after: settling
    check: seen.vout in ovp_trip + ovp_offset
  ovp.flag:
    subject: device
    holds: throughout
    text: While a supply holds the output above the OVP threshold, the converter is off and FLT is low.
    source: Over-Voltage Protection; Table 3
    when: surged
    after: settling
    check:
      - seen.switching == 0 Hz
      - seen.fault == 0
  output.overshoot:
    subject: device
    holds: throughout
    envelope: true
    text: The output rises to what the strings need with no overshoot, and stays there.
    source: Start-Up
    when: power is running and operating and all_well and supply_steady
    check: seen.vout <= output_charge + overshoot
  output.fall:
    subject: device
    holds: throughout
    envelope: true
    text: While the converter is stopped the output does not rise, though its capacitor may keep its charge.
    source: Start-Up; Shutdown; Thermal Shutdown
    when: not awake and not coming_up
    check: seen.vout in held_output .. output_charge + overshoot
  fault.clear:
    subject: device
    text: With no fault FLT is released. Lockout, overcurrent and unused strings are no faults.
    source: Table 3
    when: asleep or not latched and thermal_flag is clear and not any(starved) and below_trip and not left_high
    after: settling
    check: seen.fault == 1
  fault.steady:
    subject: device
    holds: throughout
    envelope: true
    text: A healthy chip does not pulse FLT, as it starts or at any other time.
    source: Table 3
    when: not latched and thermal_flag is clear and all_well and capacitor is drained and operating
    after: settling
    check: seen.fault == 1
  i2c.address:
    subject: device
    text: The chip acknowledges 0x2F while it runs, and no other address.
    source: Slave Address Assignment
    builtin: acknowledge
  register.readback:
    subject: device
    text: A register reads back what was written, and a longer write does not spill into the next.
    source: Register Map; Serial Interface
    builtin: readback
  register.reset:
    subject: device
    text: A register that has not been written holds its reset value.
    source: Register Map
    builtin: reset-value
  status.leds:
    subject: device
    text: LED_OPEN and LED_SHORT show the strings that are latched off.
    source: Fault Status Register
    after: reaction
    check:
      - seen.led_open == (if any(channel is open) then 1 else 0)
      - seen.led_short == (if any(channel is shorted) then 1 else 0)
  status.thermal:
    subject: device
    text: OTP is set in thermal shutdown, and clear if there has been none.
    source: Fault Status Register
    when: power is overheated or thermal_flag is clear
    after: reaction
    check: seen.otp == (if power is overheated then 1 else 0)
  status.overvoltage:
    subject: device
    text: OVP is set while a supply holds the output above the threshold.
    source: Fault Status Register; Over-Voltage Protection
    when: surged
    after: settling
    check: seen.ovp_fault == 1
  status.fault:
    subject: device
    text: FAULT is set by any fault.
    source: Fault Status Register
    when: latched or power is overheated or surged
    after: settling
    check: seen.any_fault == 1
  status.clear:
    subject: device
    text: OVP and FAULT are clear as long as there has been no fault.
    source: Fault Status Register
    when: ovp_record is clear and thermal_flag is clear and all_well and not latched
    after: settling
    check:
      - seen.ovp_fault == 0
      - seen.any_fault == 0
  status.sync:
    subject: device
    text: SYNC_GD shows whether there is a signal on SYNC.
    source: Fault Status Register
    when: awake and sync_seen == sync_seen.target
    after: if sync is pwm then sync_periods / sync.frequency else 0 s
    check: seen.sync_gd == sync_seen
  status.fsync:
    subject: device
    text: FSYNC_GD shows whether there is a clock on FSYNC.
    source: Fault Status Register
    when: awake and fsync_seen == fsync_seen.target
    after: settling
    check: seen.fsync_gd == fsync_seen
  status.pll:
    subject: device
    text: PLL_RDY is set once the PLL has locked to SYNC.
    source: Fault Status Register
    when: tracking and abs(pll_locked - pll_locked.target) < same_clock
    after: if sync is pwm then sync_periods / sync.frequency else 0 s
    check: seen.pll_rdy == 1

  # The host
  pwm.frequency:
    subject: host
    text: Dim at 100 Hz to 30 kHz.
    source: Electrical Characteristics
    when: pwmi is pwm
    check: pwmi.frequency in dimming_frequency
  pwm.min-high:
    subject: host
    level: warn
    text: A pulse under 300 ns may not light the strings.
    source: Electrical Characteristics
    when: pwmi.pulse > 0 s and pwmi.pulse < longest_pulse
    check: pwmi.pulse >= min_pulse.typ
  pwm.short-detection:
    subject: host
    level: warn
    text: Shorted LEDs go unnoticed while the strings are on for less than 10 µs.
    source: LED Short-Circuit Protection
    when: pwmi is pwm and r_scp_top.given and possibly(direct)
    check: pwmi.high_time >= short_delay_dimming.typ
  sync.frequency:
    subject: host
    text: Give SYNC 30 Hz to 100 kHz.
    source: Electrical Characteristics
    when: sync is pwm
    check: sync.frequency in sync_frequency
  sync.divider:
    subject: host
    level: warn
    text: Set NPLL so that SYNC gives a system clock near 11 MHz.
    source: PLL Control Registers
    when: sync is pwm and sync_en == 1
    check: sync_clock in system_clock.typ * (1 ± sync_clock_error)
  fsync.frequency:
    subject: host
    text: Keep FSYNC within 10 % of the frequency that R_FSET sets.
    source: FSYNC
    when: fsync is pwm
    check: fsync.frequency in frequency_setting * (1 + fsync_range)
  i2c.clock:
    subject: host
    text: Clock the bus at no more than 400 kHz.
    source: Electrical Characteristics
    check: transfer.clock <= scl_frequency.max
  i2c.timing:
    subject: host
    text: Keep to the table's set-up, hold and pulse times.
    source: Electrical Characteristics
    check:
      - transfer.low >= scl_low.min
      - transfer.high >= scl_high.min
      - transfer.start_hold >= start_hold.min
      - transfer.data_setup >= data_setup.min
      - transfer.data_hold <= data_hold.max or transfer.low > stretched_low
      - transfer.stop_setup >= stop_setup.min
      - transfer.bus_free >= bus_free.min
  i2c.auto-increment:
    subject: host
    text: Move one data byte in a transfer, since the register address does not advance.
    source: Serial Interface
    check: transfer.written + transfer.read <= 1
  i2c.unmapped:
    subject: host
    text: Address only the registers 0x00 to 0x0A.
    source: Register Map
    when: transfer.written + transfer.read > 0
    check: transfer.mapped
  i2c.too-soon:
    subject: host
    level: warn
    text: Leave the bus alone until EN is high and the string check has had its 1 ms.
    source: Start-Up
    when: transfer.written > 0 and vin in supply_range
    check: awake or power is overheated
  pin.level:
    subject: host
    text: A logic input must rest at or below its low limit, or at or above its high limit.
    source: Electrical Characteristics
    when: voltage_given
    check:
      - en.voltage <= en_low.max or en.voltage >= en_high.min
      - pwmi.voltage <= pwmi_low.max or pwmi.voltage >= pwmi_high.min
      - sync.voltage <= logic_low.max or sync.voltage >= logic_high.min
      - fsync.voltage <= logic_low.max or fsync.voltage >= logic_high.min
      - scl.voltage <= logic_low.max or scl.voltage >= logic_high.min
      - sda.voltage <= logic_low.max or sda.voltage >= logic_high.min
  pin.rating:
    subject: host
    text: No input may leave its absolute maximum rating.
    source: Absolute Maximum Ratings
    when: voltage_given or pin_over_supply > 0 V
    check:
      - en.voltage in en_rating.min .. vin
      - pin_over_supply <= en_rating.max
      - pwmi.voltage in pin_rating
      - sync.voltage in vcc_rating
      - fsync.voltage in vcc_rating
      - scl.voltage in pin_rating
      - sda.voltage in pin_rating

  # The board
  supply.range:
    subject: board
    text: Keep the supply between 4.75 and 45 V.
    source: Recommended Operating Conditions
    check: vin in supply_range
  supply.regulator:
    subject: board
    level: warn
    text: The supply should leave VLDO enough headroom to hold VCC at 4.5 V.
    source: Electrical Characteristics
    when: bias is vldo
    check: vin - ldo_dropout.max >= vcc_range.min
  ambient.range:
    subject: board
    text: Keep the ambient between -40 and 85 °C.
    source: Recommended Operating Conditions
    check: temperature in ambient_range
  logic.level:
    subject: board
    text: The host's high level must read as high, and stay within the ratings of the inputs.
    source: Electrical Characteristics
    check:
      - logic >= logic_high.min
      - logic <= pin_rating.max
      - logic <= vin + en_rating.max
  led.current:
    subject: board
    text: Set no more than 150 mA a string.
    source: Recommended Operating Conditions
    check: current_setting <= current_range.max
  led.low-current:
    subject: board
    level: warn
    text: Set at least 40 mA a string.
    source: Description
    check: current_setting >= current_floor.min
  switching.range:
    subject: board
    text: Set a switching frequency of 200 kHz to 2.2 MHz.
    source: Boost Converter Switching Frequency Selection
    check: frequency_setting in oscillator_range
  output.range:
    subject: board
    text: Keep the output at or below 65 V.
    source: Features
    check: output_voltage <= output_range.max
  output.above-supply:
    subject: board
    text: A boost converter cannot regulate an output below its supply.
    source: Inductor Selection
    check: string_voltage + sink_voltage.typ + v_diode >= vin
  ovp.headroom:
    subject: board
    text: The overvoltage protection must not trip while the strings are healthy.
    source: Over-Voltage Protection
    check: ovp_trip >= output_voltage
  ovp.rating:
    subject: board
    text: The overvoltage protection must trip by 65 V.
    source: Features
    check: ovp_trip <= output_range.max
  sink.rating:
    subject: board
    text: A healthy string must leave no more than 48 V on its sink when the output is at the trip point.
    source: Absolute Maximum Ratings
    check: ovp_trip - string_voltage <= sink_rating.max
  sink.exposure:
    subject: board
    level: warn
    text: Above 48 V, give each sink a cascode, since a string that is off or shorted can pass it the whole output.
    source: High Output Voltage Configuration
    check: ovp_trip <= sink_rating.max
  short.margin:
    subject: board
    text: The mismatch between healthy strings must not look like a shorted LED.
    source: LED Short-Circuit Protection
    check: short_trip >= sink_voltage + leds.mismatch
  switch.max-duty:
    subject: board
    text: The converter must need no more than the 85 % duty cycle that is guaranteed.
    source: Electrical Characteristics
    check: switch_duty <= max_duty.min
  switch.current-limit:
    subject: board
    text: The peak inductor current must stay below the current limit.
    source: Current Sensing Resistor Selection
    check: inductor_peak <= current_limit
  switch.voltage:
    subject: board
    level: warn
    text: Rate the switch 30 % above the output.
    source: External Power MOSFET Selection
    check: fet_voltage >= (1 + fet_margin.min) * output_voltage
  switch.current:
    subject: board
    text: The switch must be rated for the peak inductor current.
    source: External Power MOSFET Selection
    check: fet_current >= inductor_peak
  switch.gate-drive:
    subject: board
    text: The gate must draw less than VLDO is sure to give.
    source: External Power MOSFET Selection
    when: bias is vldo
    check: gate_current <= ldo_limit.min
  sense.power:
    subject: board
    text: The sense resistor must be rated for its dissipation.
    source: Current Sensing Resistor Selection
    check: r_cs_power >= sense_power
  inductor.range:
    subject: board
    level: warn
    text: Use an inductor of 2.2 to 22 µH.
    source: Inductor Selection
    check: l.nominal in inductor_range
  inductor.ripple:
    subject: board
    level: warn
    text: Aim for an inductor ripple of 30 to 50 % of the highest input current.
    source: Inductor Selection
    check: ripple_ratio in ripple_ratio_range
  inductor.saturation:
    subject: board
    text: The inductor must carry the peak current without saturating.
    source: Inductor Selection
    check: l_saturation >= inductor_peak
  output.ripple:
    subject: board
    level: warn
    text: Keep the output ripple under 200 mV.
    source: Output Capacitor Selection
    check: output_ripple <= ripple_limit.max
  input-capacitor.range:
    subject: board
    level: warn
    text: Bypass VIN with at least 10 µF.
    source: Input Capacitor Selection
    check: c_in.nominal >= c_in_range.min
  bias-capacitor.range:
    subject: board
    level: warn
    text: Bypass VCC with at least 2.2 µF.
    source: Input Capacitor Selection
    check: c_vcc.nominal >= c_vcc_range.min
  sink-capacitor.range:
    subject: board
    level: warn
    text: A capacitor on an IO pin should be 100 pF to 8.2 nF.
    source: LED Short-Circuit Protection
    check: c_sink.nominal in c_sink_range
  diode.voltage:
    subject: board
    text: The diode must block the highest output voltage.
    source: Output Freewheeling Diode Selection
    check: diode_voltage >= ovp_trip
  diode.current:
    subject: board
    text: The diode must be rated for the output current.
    source: Output Freewheeling Diode Selection
    check: diode_current >= output_current
  thermal.junction:
    subject: board
    text: Keep the junction at or below 150 °C.
    source: Thermal Information
    check: junction_temperature <= junction_rating.max

derived_boards:
  table_current:
    text: The current is the one at which the table gives its accuracy.
    source: Electrical Characteristics
    parts: { r_iset: 34 kΩ }
    steps: [i2c 0x2F write 0x02 0xFF]
  table_frequency:
    text: The frequency is the one at which the table gives its accuracy.
    source: Electrical Characteristics
    parts: { r_fset: 100 kΩ }
    steps: [i2c 0x2F write 0x02 0xFF]
  external_bias:
    text: VCC has a supply of its own, so its lockout shows apart from that of VLDO.
    source: Electrical Characteristics
    options: { bias: external }
    steps: [i2c 0x2F write 0x02 0xFF, pin vcc 2.9 V, pin vcc 3.99 V, pin vcc 4.31 V, pin vcc 5 V]
  slow_start:
    text: A capacitor on SS lengthens the soft start, also after a lockout and after a pause.
    source: Start-Up
    parts: { c_ss: 4.7 µF }
    steps:
      - supply 3 V
      - wait 60 s
      - supply 12 V
      - pin en low
      - pin pwmi low
      - wait 60 s
      - pin en high
      - wait 4 ms
      - i2c 0x2F write 0x01 0xB4
      - wait 30 s
      - pin pwmi high
  longest_string:
    text: The strings need nearly as much as the lowest overvoltage threshold allows, and must still be lit.
    source: Electrical Characteristics; Over-Voltage Protection
    string_voltage: { below: ovp_trip - sink_voltage - output_error }
    steps: [i2c 0x2F write 0x02 0xFF]
  strings_3:
    text: The strings share the dimming period by their number.
    source: Phase-Shift PWM Dimming
    when: leds.strings > 3
    strings: 3
    steps: [pin pwmi pwm 300 µs every 1 ms]
  strings_2:
    text: The strings share the dimming period by their number.
    source: Phase-Shift PWM Dimming
    when: leds.strings > 2
    strings: 2
    steps: [pin pwmi pwm 300 µs every 1 ms]
  short_found:
    text: The shorted LEDs take a sink just past the threshold of every part.
    source: Electrical Characteristics; LED Short-Circuit Protection
    when: r_scp_top.given
    shorted_voltage: { above: short_trip - sink_voltage }
    steps: [i2c 0x2F write 0x02 0xFF]
  short_borne:
    text: The shorted LEDs leave a sink just under the threshold of every part.
    source: Electrical Characteristics; LED Short-Circuit Protection
    when: r_scp_top.given
    shorted_voltage: { below: short_trip - sink_voltage }
    steps: [i2c 0x2F write 0x02 0xFF]

errata:
  dimming_clock:
    printed: The dimming frequency formulas divide 1 MHz.
    adopted: They divide 11 MHz.
    why: Only that gives the 10.75 and 21.5 kHz printed beside them, and the register descriptions say 11 MHz.
    source: PWM Indirect Control; Dimming Frequency Select Register
    affects: [system_clock]
  duty_law:
    printed: The duty cycle is D / 2^10 - 1, or D / 2^9 - 1.
    adopted: D[9:0] / 1023, or D[9:1] / 511.
    why: As printed it is never positive; the brackets are missing.
    source: I²C Control
    affects: [register_duty, slow_duty, fast_duty]
  duty_full_scale:
    printed: The duty cycle reaches 100 % at 0x3F.
    adopted: It does at 0x3FF.
    why: The field has ten bits.
    source: Dimming Duty Cycle Control Register
    affects: [register_duty, slow_duty]
  nine_bit_duty:
    printed: With FAST_FREQ = 1 the duty cycle is D[9:1] in one place and D[8:0] in another.
    adopted: D[9:1].
    why: It is stated twice, once with the bit positions in the registers.
    source: I²C Control; Device Control Register
    readings: { upper: "D[9:1]", lower: "D[8:0]" }
    prefer: upper
  idac_reset:
    printed: >-
      IDAC resets to 0x1F, which is 12 % of full scale, yet the table gives the full current with no register written.
    adopted: >-
      0x1F stands as printed but is in doubt. The table's current is taken at 0xFF, and firmware should write IDAC.
    why: I²C is optional, so 0xFF may be meant; 0x1F is the full scale of five bits.
    source: Register Map; Electrical Characteristics
    affects: [current.accuracy, register.reset]
    readings: { printed: IDAC resets to 0x1F, full-scale: It resets to 0xFF }
    prefer: printed
  pll_law:
    printed: The PLL gives (N + 2) times its input, and 11 MHz for N = 8 at 1 MHz.
    adopted: The clock is 11 MHz at reset, and (N + 2) times SYNC when it tracks SYNC.
    why: The formula gives 10 MHz for the example, but the table's dimming frequencies need 11 MHz.
    source: PLL Control Registers
    affects: [sync_clock, pll_frequency, npll_needed]
  sync_floor:
    printed: SYNC may be as slow as 30 Hz.
    adopted: The PLL can reach 11 MHz only from 42 Hz up.
    why: NPLL has 18 bits, and 30 Hz would need about 366,660.
    source: Electrical Characteristics; PLL Control Registers
    affects: [sync.frequency, sync.divider]
  rms_current:
    printed: The sense resistor's RMS current is D × (Io / (1 - D))², giving 1.728 A and 0.328 W.
    adopted: Its square root, giving 1.315 A and 0.190 W.
    why: The printed expression is in amperes squared, and the example squares it again.
    source: Current Sensing Resistor Selection
    affects: [switch_rms, sense_power, sense_power_printed]
  ovp_levels:
    printed: The fault table has the overvoltage protection trip at 1.23 V and release at 1.22 V.
    adopted: It trips at 1.22 V and releases 10 mV lower.
    why: The electrical table, the pin description and the formula agree on that.
    source: Table 3; Electrical Characteristics
    affects: [ovp_threshold, ovp_hysteresis]
  ovp_flag:
    printed: The pin description has FLT latch on overvoltage.
    adopted: It does not latch.
    why: The prose and the fault table both release it when the output falls.
    source: Pin Descriptions; Over-Voltage Protection; Table 3
    affects: [fault.clear, status.overvoltage]
  open_disable:
    printed: The fault table says that open-LED protection cannot be turned off.
    adopted: FLT_EN = 0 turns off both the open and the short check.
    why: The register description is the more specific.
    source: Table 3; Device Control Register
    affects: [channel]
  unused_string:
    printed: A sink is disabled below at least 0.6 V in one table, and when all sinks are below 0.2 V in another.
    adopted: Each string is judged alone. Below 0.2 V it is unused; from there to 0.6 V is undefined.
    why: The prose disables single strings, and both figures agree below 0.2 V.
    source: Electrical Characteristics; Table 3
    affects: [startup.unused]
  fade_shape:
    printed: The worked fade is called linear but uses the three slopes of Table 2.
    adopted: Table 2 is the logarithmic fade; the linear one is not defined.
    why: A linear fade has one slope, and logarithmic is the default.
    source: Backlight Fade-in and Fade-out Options
    affects: [dimming.fade, fade_cycles]
  fade_arithmetic:
    printed: Zone 3 ends at 1024, and zone 1 is counted up to 511.
    adopted: Codes end at 1023. `fade_cycles` keeps the printed count, 1151 for the example.
    why: 1024 does not fit ten bits. Counting the step from 511 to 512 would give 1153.
    source: Table 2
    affects: [dimming.fade, fade_cycles]
  fade_step:
    printed: Register 0x0A is said to set the size of a fade's steps.
    adopted: It sets how often they come; STEP_MUL sets their size.
    why: The register descriptions are the more specific.
    source: Backlight Fade-in and Fade-out Options; Fade Rate Register
    affects: [fade_interval, fade_update_rate]
  dimming_ceiling:
    printed: Dimming reaches 30 kHz in most places and 20 kHz in others.
    adopted: PWMI may run at 30 kHz; the generator reaches 21.48 kHz.
    why: 20 kHz is the generator's limit, rounded.
    source: Description; Electrical Characteristics; Table 1
    affects: [dimming_frequency]
  input_resolution:
    printed: The resolution depends on the PWMI frequency in the table, and on FAST_FREQ in the prose.
    adopted: The lower of the two applies.
    why: The duty cycle passes through both the extractor and the generator.
    source: Electrical Characteristics; PWM Indirect Control
    affects: [dimming.indirect]
  uvlo_release:
    printed: The fault table shuts down at 4.0 V.
    adopted: 180 mV below the rising threshold, typically 3.97 V.
    why: The electrical table takes precedence.
    source: Table 3; Electrical Characteristics
    affects: [ldo_uvlo_hysteresis, vcc_uvlo_hysteresis]
  soft_start_length:
    printed: Soft start takes 4.4 ms in the table and 4 ms in the prose.
    adopted: 4.4 ms at 1 MHz, in inverse proportion to the frequency.
    why: The electrical table takes precedence.
    source: Electrical Characteristics; Start-Up
    affects: [soft_start]
  shutdown_draw:
    printed: The prose gives 14 µA in shutdown.
    adopted: 6 µA at 12 V.
    why: 14 µA is the table's row for 28 V.
    source: Shutdown; Electrical Characteristics
    affects: [shutdown_current]
  switched_voltage:
    printed: The switching loss is worked out from the input voltage.
    adopted: From the output voltage.
    why: The switch of a boost converter swings to the output.
    source: External Power MOSFET Selection
    affects: [switching_loss]
  sink_exposure:
    printed: The output may be 65 V, and the chip is said not to see it.
    adopted: The IO pins are checked against their own 48 V rating.
    why: A string that is off or shorted passes the output to its sink.
    source: Features; External Power MOSFET Selection; Absolute Maximum Ratings
    affects: [sink.rating, sink.exposure]
  low_supply:
    printed: The supply may be 4.75 V.
    adopted: With VCC fed from VLDO, a supply under 5 V gets a warning.
    why: VLDO may then give 4.25 V, below both the VCC range and the highest lockout threshold.
    source: Electrical Characteristics
    affects: [supply.regulator]
  short_delay_condition:
    printed: The 1 µs shorted-LED delay is given with OVP at 1.5 V.
    adopted: 1 µs stands, and 10 µs applies while dimming.
    why: The condition belongs to an overvoltage test.
    source: Electrical Characteristics
    affects: [short_delay_dimming]
  bypass_values:
    printed: VCC needs 1 µF or 2.2 µF, and VIN 2.2 µF or 10 µF.
    adopted: The larger of each.
    why: It satisfies both passages.
    source: Pin Descriptions; Input Capacitor Selection
    affects: [c_in_range, c_vcc_range]
  address_width:
    printed: The 7-bit address is 0101 111x.
    adopted: 0x2F, which is 0x5E and 0x5F on the wire.
    why: The printed pattern includes the direction bit.
    source: Slave Address Assignment
    affects: [i2c.address, i2c.unmapped]
  headline_accuracy:
    printed: The front page gives ±1 % matching and ±2 % accuracy.
    adopted: Those hold at 25 °C; over temperature they are ±3 % and ±4 %.
    why: The electrical table takes precedence.
    source: Features; Electrical Characteristics
    affects: [current.accuracy, current.matching]
  register_loss:
    printed: Shutdown and suspend turn off the internal circuitry. The registers are not mentioned.
    adopted: Both reset the registers.
    why: VLDO, which powers the logic, is off or too low in both.
    source: Start-Up; Shutdown
    readings: { reset: They return to their reset values, kept: They keep their values }
    prefer: reset
  steady_input:
    printed: Indirect mode takes a duty cycle from PWMI once it has seen two that are the same.
    adopted: PWMI held high is 100 %, and held low is 0 %.
    why: The table gives the full current with PWMI high in the default mode. Held low is not described.
    source: PWM Indirect Control; Electrical Characteristics
    readings: { followed: PWMI held low turns the strings off, ignored: It may leave the last duty cycle }
    prefer: followed
  split_fields:
    printed: The duty cycle and the PLL divider span several registers, with no word on when they take effect.
    adopted: Each byte takes effect as it is written.
    why: The formulas give the output from the registers as they stand, and no buffer or order of writing is described.
    source: I²C Control; PLL Control Registers
    affects: [register_duty, divider]
  table_conditions:
    printed: The electrical table is headed with one supply voltage and one set of components.
    adopted: Its limits hold from the board's lowest supply up, and scale with the components as the formulas say.
    why: The heading names the point of test, and the features claim the same accuracy for the whole range.
    source: Electrical Characteristics

silences:
  - The current during soft start, of pulses under 300 ns, and under a PWM outside 100 Hz to 30 kHz.
  - Whether the bus answers before the string check ends or in thermal shutdown, and whether that resets the registers.
  - Whether a thermal shutdown ends a fade.
  - Addresses above 0x0A, reserved bits, writes to the status register, and where the extra bytes of a transfer go.
  - The law of the linear fade, which is only held to a wide band of paces, and what ARESYNC_EN does.
  - The system clock when NPLL is not 8 and the PLL is not locked to SYNC, or the converter is not at 1 MHz.
  - Whether OTP and OVP stay set once their cause is gone, and what PLL_RDY shows without SYNC.
  - The phases when the first string is unused, since they are read against it, and what a grounded sink does after
    start-up.
  - That IO1 turns on at the rising edge of SYNC, and DRVN at that of FSYNC. No reading gives a phase against an input.
  - How far SS rises in the soft start, so the time that its capacitor sets is only held to a wide band.
  - How fast the output falls after a stop, which is up to the board. So a restart is seen to be soft only above the
    charge that the capacitor may have kept, unless the output was seen to fall to the supply.
  - Whether the converter runs with the strings off after the soft start, or with some latched open and the rest shorted.
  - The 10 mV hysteresis of OVP, the current limit and the highest duty cycle, which are finer than the readings.
