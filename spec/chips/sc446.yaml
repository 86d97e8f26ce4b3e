format: 1
chip: sc446
source:
  vendor: Semtech
  title: SC446 High Efficiency Integrated Driver for 3-Strings of 100mA LEDs
  revision: undated
channels: 3
options:
  dimming:
    pwm: Only the PWM pin dims
    linear: A control voltage also dims, through r_dim into IOSET

roles:
  supply_range: supply_range
  led_current: led_current
  led_period: led_period
  power: { machine: power, shutdown: shutdown, running: running }

pins:
  io1: { numbers: [1], text: Current sink of string 1; tied to VIN if unused, source: Pin Descriptions }
  agnd: { numbers: [2], text: Analog ground, source: Pin Descriptions }
  ss: { numbers: [3], text: Soft-start capacitor, source: Pin Descriptions }
  comp: { numbers: [4], text: Output of the error amplifier, source: Pin Descriptions }
  en:
    numbers: [5]
    text: Enable
    source: Pin Descriptions
    input: { role: enable, low: logic_low.max, high: logic_high.min,
        rating: logic_rating.min .. vin + logic_rating.max }
  ioset:
    numbers: [6]
    text: A resistor to ground sets the string current. A step drives the control voltage, at the far end of r_dim
    source: Pin Descriptions
    input: { role: analog, when: dimming is linear, range: 0 V .. control_limit }
  pwm:
    numbers: [7]
    text: PWM dimming input
    source: Pin Descriptions
    input: { role: dim, low: logic_low.max, high: logic_high.min, rating: logic_rating.min .. vin + logic_rating.max,
        range: dimming_frequency }
  vout: { numbers: [8], text: Discharges the output after a fault; joined straight to it, source: Pin Descriptions }
  vin: { numbers: [9], text: Supply, source: Pin Descriptions }
  ovprtn: { numbers: [10], text: "Return of the OVP divider, opened in shutdown", source: Pin Descriptions }
  ovpin: { numbers: [11], text: "Overvoltage sense, from a divider on the output", source: Pin Descriptions }
  pgnd: { numbers: [12, 14], text: Power ground, source: Pin Descriptions }
  sw: { numbers: [13], text: Collector of the internal switch, source: Pin Descriptions }
  io3: { numbers: [15], text: Current sink of string 3; the first to be left unused, source: Pin Descriptions }
  io2: { numbers: [16], text: Current sink of string 2; tied to VIN if unused, source: Pin Descriptions }
  pad: { numbers: [], text: "Exposed pad, soldered to the ground plane", source: Pin Descriptions }

components:
  r_ioset: { unit: Ω, text: Current-setting resistor (R6), required: true }
  r_ovp_top: { unit: Ω, text: "OVP divider, output to OVPIN (R5)", required: true }
  r_ovp_bottom: { unit: Ω, text: "OVP divider, OVPIN to OVPRTN or ground (R7)", required: true }
  c_ss: { unit: F, text: Soft-start capacitor (C6), required: true }
  r_dim: { unit: Ω, text: Resistor from the linear dimming voltage to IOSET }
  l: { unit: H, text: Boost inductor }
  c_in: { unit: F, text: Input capacitor }
  c_out: { unit: F, text: Output capacitor }
  c_comp: { unit: F, text: Compensation capacitor (C5) }
  c_ovp: { unit: F, text: Filter capacitor on OVPIN }
  c_sink: { unit: F, text: Capacitor from each IO pin to ground }
  r_sink: { unit: Ω, text: "Resistor from each IO pin to ground, for low currents" }

  # Ratings of the parts, and figures that the designer chooses
  l_saturation: { unit: A, text: Saturation current of the inductor }
  v_diode: { unit: V, text: Forward drop of the diode (ideal unless given), default: 0 V }
  diode_voltage: { unit: V, text: Reverse voltage rating of the diode }
  diode_current: { unit: A, text: Average current rating of the diode }
  efficiency: { unit: "%", max: 100 %,
    text: Efficiency of the converter (the datasheet's figure unless given), default: 90 % }
  ripple_target: { unit: V, text: "Output ripple to design for, peak to peak" }
  f_dim: { unit: Hz, text: Frequency on PWM }
  v_control: { unit: V, text: Linear dimming voltage }
  chip_power: { unit: W, text: Power lost in the chip }

parameters:
  # Absolute maximum ratings
  supply_rating: { text: Voltage on VIN, min: -0.3 V, max: 30 V, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  power_rating: { text: Output power, max: 22 W, table: absolute-maximum, use: rule, source: Absolute Maximum Ratings }
  output_rating: { text: "Voltage on SW, OVPIN, OVPRTN, VOUT and IO1 to IO3", min: -0.3 V, max: 40 V,
      table: absolute-maximum, use: rule, source: Absolute Maximum Ratings }
  ioset_rating: { text: Voltage on IOSET, min: -0.3 V, max: 2 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  analog_rating: { text: Voltage on SS and COMP, min: -0.3 V, max: 4 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  logic_rating: { text: Voltage on EN and PWM, min: -0.3 V, max: 0.3 V, conditions: the maximum is relative to VIN,
      table: absolute-maximum, use: rule, source: Absolute Maximum Ratings }
  ground_rating: { text: PGND to AGND, min: -0.3 V, max: 0.3 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  reflow_temperature: { text: Peak reflow temperature, max: 260 °C, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  esd_hbm: { text: "ESD, human body model", max: 3.5 kV, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }

  # Recommended operating conditions
  supply_range: { text: Input voltage, min: 4.5 V, max: 27 V, table: recommended, use: rule,
      source: Recommended Operating Conditions }
  output_range: { text: Output voltage, max: 36 V, table: recommended, use: rule,
      source: Recommended Operating Conditions }
  current_range: { text: Current of a string, max: 100 mA, table: recommended, use: rule,
      source: Recommended Operating Conditions }

  # Thermal information
  theta_ja: { text: "Thermal resistance, junction to ambient", typ: 39 °C/W, conditions: "four layers, still air",
      table: thermal, use: rule, source: Thermal Information }
  junction_rating: { text: Junction temperature, max: 150 °C, table: thermal, use: rule, source: Thermal Information }
  storage_temperature: { text: Storage temperature, min: -65 °C, max: 150 °C, table: thermal, use: reference,
      source: Thermal Information }
  lead_temperature: { text: Lead temperature, max: 260 °C, conditions: soldering for 10 s, table: thermal,
      use: reference, source: Thermal Information }

  # Electrical characteristics, from -40 to 105 °C at VIN = 12 V and R_IOSET = 2.61 kΩ
  # Input supply
  uvlo_rising: { text: "Undervoltage lockout, VIN rising", typ: 4.3 V, max: 4.45 V, assume: { min: 4.1 V },
      credible: { min: 3 V }, table: electrical, use: rule, source: Electrical Characteristics }
  uvlo_hysteresis: { text: Undervoltage lockout hysteresis, typ: 250 mV, assume: { min: 125 mV, max: 500 mV },
      credible: { max: 1 V }, table: electrical, use: rule, source: Electrical Characteristics }
  quiescent_current: { text: Quiescent current into VIN, typ: 3 mA, conditions: not switching,
      assume: { min: 1.5 mA, max: 6 mA }, credible: { min: 0.1 mA, max: 30 mA }, table: electrical, use: rule,
      source: Electrical Characteristics }
  shutdown_current: { text: Shutdown current, max: 1 µA, conditions: EN and PWM low, assume: { min: 0 A },
      table: electrical, use: rule, source: Electrical Characteristics }

  # Oscillator
  oscillator: { text: Switching frequency, min: 0.56 MHz, typ: 0.7 MHz, max: 0.84 MHz, table: electrical, use: rule,
      source: Electrical Characteristics }

  # Internal switch
  switch_limit: { text: Switch current limit, min: 2.5 A, typ: 3.32 A, table: electrical, use: rule,
      source: Electrical Characteristics }
  switch_saturation: { text: Switch saturation voltage, typ: 200 mV, max: 350 mV, conditions: 1 A, table: electrical,
      use: reference, source: Electrical Characteristics }
  switch_leakage: { text: Switch leakage, typ: 0.1 µA, max: 1 µA, table: electrical, use: reference,
      source: Electrical Characteristics }
  max_duty: { text: Highest duty cycle of the switch, min: 88 %, typ: 93 %, table: electrical, use: rule,
      source: Electrical Characteristics }
  min_duty: { text: Lowest duty cycle of the switch, max: 0 %, table: electrical, use: reference,
      source: Electrical Characteristics }
  min_on_time: { text: Shortest on-time of the switch, typ: 100 ns, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Compensation
  comp_source_current: { text: Current out of COMP, typ: 5 µA, conditions: COMP at 0.5 V, table: electrical,
      use: reference, source: Electrical Characteristics }
  comp_sink_current: { text: Current into COMP, typ: 6 µA, conditions: COMP at 2 V, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Control signals
  logic_high: { text: High level of EN and PWM, min: 2 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  logic_low: { text: Low level of EN and PWM, max: 0.4 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  logic_leakage: { text: Leakage of EN and PWM, typ: 0.1 µA, max: 1 µA, conditions: pins at 5 V, table: electrical,
      use: reference, source: Electrical Characteristics }
  dimming_frequency: { text: PWM dimming frequency, min: 0.05 kHz, max: 50 kHz, table: electrical, use: rule,
      source: Electrical Characteristics }
  min_dimming_duty: { text: Lowest dimming duty cycle, typ: 0.2 %, conditions: 200 Hz, table: electrical, use: rule,
      source: Electrical Characteristics }
  min_pulse: { text: Shortest dimming pulse, max: 5 µs, table: electrical, use: rule,
      source: Electrical Characteristics }
  min_gap: { text: Shortest dimming off-time, typ: 200 ns, max: 300 ns, table: electrical, use: rule,
      source: Electrical Characteristics }
  fflag_voltage: { text: FFLAG voltage (the chip has no such pin), typ: 0.25 V, conditions: 2 mA, table: electrical,
      use: reference, source: Electrical Characteristics }
  ss_source_current: { text: Current out of SS, typ: 4.5 µA, conditions: SS at 0 V,
      assume: { min: 3.5 µA, max: 5.5 µA }, credible: { min: 1.5 µA, max: 15 µA }, table: electrical, use: rule,
      source: Electrical Characteristics }
  ss_sink_current: { text: Current into SS, typ: 1 µA, conditions: "SS at 2 V, after overvoltage or overheating",
      assume: { min: 0.7 µA, max: 1.3 µA }, credible: { min: 0.3 µA, max: 5 µA }, table: electrical, use: rule,
      source: Electrical Characteristics }
  ss_threshold: { text: SS voltage at which switching starts, min: 0.5 V, typ: 0.7 V, max: 0.85 V,
      when: temperature == 25 °C, assume: { min: 0.45 V, max: 0.95 V }, credible: { min: 0.1 V, max: 1.5 V },
      table: electrical, use: rule, source: Electrical Characteristics }
  ss_end: { text: Final SS voltage, typ: 2.5 V, assume: { min: 2.3 V, max: 2.7 V }, credible: { min: 1.5 V, max: 4 V },
      table: electrical, use: rule, source: Electrical Characteristics }

  # Overvoltage protection
  ovp_threshold: { text: OVPIN threshold, min: 1.43 V, typ: 1.52 V, max: 1.58 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  ovpin_leakage: { text: OVPIN leakage, typ: 0.1 µA, max: 1 µA, conditions: OVPIN at 20 V, table: electrical,
      use: reference, source: Electrical Characteristics }
  ovprtn_saturation: { text: OVPRTN saturation voltage, typ: 60 mV, conditions: 100 µA, table: electrical,
      use: reference, source: Electrical Characteristics }
  ovprtn_leakage: { text: OVPRTN leakage, typ: 0.1 µA, conditions: OVPRTN at 20 V, table: electrical, use: reference,
      source: Electrical Characteristics }
  discharge_current: { text: Pull-down current into VOUT, typ: 0.9 mA, conditions: VOUT 3 V above VIN,
      assume: { min: 0.6 mA, max: 1.2 mA }, credible: { min: 0.2 mA, max: 5 mA }, table: electrical, use: rule,
      source: Electrical Characteristics }
  vout_leakage: { text: VOUT leakage, typ: 0.1 µA, conditions: VOUT at 40 V, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Current sinks
  sink_current: { text: String current, min: 93 mA, typ: 100 mA, max: 107 mA, when: temperature == 25 °C,
      assume: { min: 90 mA, max: 110 mA }, credible: { min: 75 mA, max: 125 mA }, table: electrical, use: rule,
      source: Electrical Characteristics }
  matching: { text: Matching of the strings, typ: 2 %, max: 3 %, conditions: either way, when: temperature == 25 °C,
      assume: { min: 0 %, max: 5 % }, credible: { max: 15 % }, table: electrical, use: rule,
      source: Electrical Characteristics }
  sink_capability: { text: Highest current that a sink can carry, min: 150 mA, table: electrical, use: reference,
      source: Electrical Characteristics }
  short_threshold: { text: Shorted-LED threshold, min: 2.2 V, typ: 2.35 V, max: 2.55 V, when: temperature == 25 °C,
      assume: { min: 2 V, max: 2.7 V }, credible: { min: 1.3 V, max: 4 V }, table: electrical, use: rule,
      source: Electrical Characteristics }
  sink_leakage: { text: Leakage of a sink that is off, typ: 0.1 µA, max: 1 µA, conditions: "EN low, IO at VIN",
      table: electrical, use: reference, source: Electrical Characteristics }
  overshoot_threshold_25c: { text: Overshoot protection threshold at 25 °C, min: 0.963 V, typ: 1.07 V, max: 1.177 V,
      when: temperature == 25 °C, otherwise: overshoot_threshold, table: electrical, use: reference,
      source: Electrical Characteristics }
  overshoot_threshold: { text: Overshoot protection threshold, min: 0.9065 V, typ: 1.07 V, max: 1.2305 V,
      table: electrical, use: reference, source: Electrical Characteristics }
  overshoot_hysteresis: { text: Overshoot protection hysteresis, typ: 100 mV, table: electrical, use: reference,
      source: Electrical Characteristics }

  # Over-temperature protection
  thermal_shutdown: { text: Thermal shutdown threshold, typ: 150 °C, assume: { min: 140 °C, max: 160 °C },
      credible: { min: 106 °C, max: 185 °C }, table: electrical, use: rule, source: Electrical Characteristics }
  thermal_hysteresis: { text: Thermal shutdown hysteresis, typ: 30 °C, assume: { min: 20 °C, max: 40 °C },
      credible: { max: 75 °C }, table: electrical, use: rule, source: Electrical Characteristics }

  # From the prose
  ambient_range: { text: Temperatures that the electrical table covers, min: -40 °C, max: 105 °C, table: text,
      use: rule, source: Electrical Characteristics }
  string_length: { text: LEDs in a typical string, min: 3, max: 10, table: text, use: reference,
      source: SC446 Detailed Description }
  current_constant: { text: String current times R_IOSET, typ: 261 V, table: text, use: rule,
      source: LED Current Programming }
  c_in_low_supply: { text: Input capacitor for a 5 V supply, min: 22 µF, table: text, use: rule, source: Start-Up }
  c_comp_range: { text: Compensation capacitor, min: 10 nF, max: 100 nF, table: text, use: rule, source: Start-Up }
  ss_restart: { text: SS voltage below which a hiccup restarts, typ: 0.5 V, assume: { min: 0.4 V, max: 0.6 V },
      credible: { min: 0.1 V, max: 1 V }, table: text, use: rule, source: Over-Voltage Protection }
  c_ovp_range: { text: Filter capacitor on OVPIN, min: 1 nF, max: 10 nF, table: text, use: rule,
      source: Over-Voltage Protection }
  divider_range: { text: Resistance of the whole OVP divider, min: 200 kΩ, table: text, use: rule,
      source: Over-Voltage Protection }
  open_threshold: { text: Sink voltage below which a string is open, typ: 0.2 V, table: text, use: reference,
      source: LED Open-Circuit Protection }
  blanking: { text: Blanking of the open and short checks after PWM rises, typ: 2 µs, assume: { min: 1 µs, max: 4 µs },
      credible: { min: 0.2 µs, max: 10 µs }, table: text, use: rule, source: PWM Dimming }
  resolved_pulse: { text: Shortest dimming pulse that the chip resolves, min: 10 µs, table: text, use: rule,
      source: PWM Dimming }
  ioset_voltage: { text: IOSET voltage, typ: 0.5 V, table: text, use: rule, source: Linear Dimming }
  ioset_floor: { text: IOSET current in linear dimming, min: 27 µA, table: text, use: reference,
      source: Linear Dimming }
  linear_floor: { text: String current in linear dimming, min: 15 mA, table: text, use: rule, source: Linear Dimming }
  control_slew: { text: Slew rate of the linear dimming voltage, max: 100 V/s, table: text, use: rule,
      source: Linear Dimming }
  r_sink_range: { text: Resistor from an IO pin to ground, min: 1 MΩ, max: 10 MΩ, table: text, use: rule,
      source: LED Strings Connection }
  inductor_range: { text: Inductor, min: 4.7 µH, max: 22 µH, table: text, use: rule, source: Inductor Selection }
  low_supply: { text: Supply for which the larger input capacitor is advised, typ: 5 V, table: text, use: rule,
      source: Start-Up }

  # Not in the datasheet
  sink_voltage: { text: Voltage on the sink that regulates the output,
      conditions: assumed to lie below the overshoot threshold, assume: { min: 0.3 V, max: 1.1 V },
      credible: { min: 0.1 V, max: 1.7 V }, table: silent, use: rule, source: Operation }

  # Where the datasheet gives no number
  reaction: { text: Time to react to a pin or a threshold, assume: { min: 0 s, max: 100 µs }, credible: { max: 10 ms },
      table: silent, use: rule, source: Shut Down }
  stop_time: { text: "Time to see EN fall, and again to turn off, which together are said to be immediate",
      assume: { min: 0 s, max: 100 µs }, credible: { max: 500 µs }, table: silent, use: rule, source: Shut Down }
  dark_current: { text: Current of a string that is off, assume: { min: 0 A, max: 20 µA }, credible: { max: 200 µA },
      table: silent, use: rule, source: Shut Down }
  settling: { text: Time for the output to settle after a change, assume: { min: 0 s, max: 2 ms },
      credible: { max: 20 ms }, table: silent, use: rule, source: Main Power Operation }
  open_delay: { text: Time for an open output to climb to the threshold, assume: { min: 0 s, max: 20 ms },
      credible: { max: 200 ms }, table: silent, use: rule, source: LED Open-Circuit Protection }
  stiff_output: { text: "Output capacitance at which the overshoot is small, since that falls as the capacitor grows",
      assume: { min: 47 µF, max: 47 µF }, credible: { min: 47 µF, max: 47 µF }, table: silent, use: rule,
      source: Over-Voltage Protection }
  stiff_overshoot: { text: Rise of the output past the threshold with so large a capacitor,
      assume: { min: 0 V, max: 1 V }, credible: { max: 1.2 V }, table: silent, use: rule,
      source: Over-Voltage Protection }
  overshoot: { text: Rise of the output past the threshold, assume: { min: 0 V, max: 1 V }, credible: { max: 4 V },
      table: silent, use: rule, source: Over-Voltage Protection }
  trip_error: { text: "Share by which the output may trip early, for the drop across OVPRTN and for ripple",
      assume: { min: 0 %, max: 1 % }, credible: { max: 5 % }, table: silent, use: rule,
      source: Over-Voltage Protection }
  drain_margin: { text: Height over the supply at which the output counts as discharged, assume: { min: 0 V, max: 1 V },
      credible: { max: 3 V }, table: silent, use: rule, source: Over-Voltage Protection }
  current_overshoot: { text: "Rise of a sink's current past its setting, as a share of it",
      assume: { min: 0 %, max: 15 % }, credible: { max: 50 % }, table: silent, use: rule, source: Start-Up }
  current_dip: { text: Share of the current that may be lost while the loop answers a step of the supply,
      assume: { min: 0 %, max: 50 % }, credible: { max: 90 % }, table: silent, use: rule, source: Operation }
  output_overshoot: { text: Rise of the output past what whole strings need, assume: { min: 0 V, max: 2 V },
      credible: { max: 5 V }, table: silent, use: rule, source: Start-Up }
  control_step: { text: "Largest stair of the control voltage that still counts as part of a slope, as from a DAC",
      assume: { min: 0.1 V, max: 0.1 V }, credible: { min: 0.1 V, max: 0.5 V }, table: silent, use: rule,
      source: Linear Dimming }
  mismatch_share: { text: Share of the mismatch between strings that may lie outside their range of forward voltages,
      assume: { min: 0 %, max: 0 % }, credible: { max: 100 % }, table: silent, use: rule, source: Operation }
  edge_error: { text: Error of a pulse's width, assume: { min: 0 s, max: 1 µs }, credible: { max: 5 µs }, table: silent,
      use: rule, source: PWM Dimming }

  # Our own tolerances and margins. Where the two bands are the same, the number only says where a rule is judged.
  recharge_time: { text: Time with PWM high for a low output to rise again, assume: { min: 0 s, max: 1 ms },
      credible: { max: 10 ms }, table: silent, use: rule, source: Shut Down }
  draw_down: { text: Time for lit strings to draw a high output down, assume: { min: 20 ms, max: 20 ms },
      credible: { min: 20 ms, max: 100 ms }, table: silent, use: rule, source: Operation }
  soft_share: { text: Share of full scale that the current stays below until the converter starts,
      assume: { min: 10 %, max: 10 % }, credible: { min: 10 %, max: 50 % }, table: silent, use: rule, source: Start-Up }
  rating_time: { text: "Time that a pin must be high with no supply, so that edges which come together do not count",
      assume: { min: 10 µs, max: 10 µs }, credible: { min: 10 µs, max: 100 µs }, table: silent, use: rule,
      source: Absolute Maximum Ratings }
  ss_least_share: { text: "Least share of the soft start that is left after a partial discharge, which only keeps it
      from being none", assume: { min: 0.1 %, max: 0.1 % }, credible: { min: 0.1 %, max: 0.1 % }, table: silent,
      use: rule, source: Start-Up }
  drain_limit: { text: "Longest time to pull the output down, on a board that does not give its capacitor",
      assume: { min: 1 s, max: 1 s }, credible: { min: 1 s, max: 10 s }, table: silent, use: rule,
      source: Over-Voltage Protection }
  diode_drop: { text: "Drop from the supply to the output while the converter idles, across the inductor and diode",
      assume: { min: 0 V, max: 1 V }, credible: { max: 1.5 V }, table: silent, use: rule, source: Main Power Operation }
  dark_share: { text: Share of its lowest forward voltage below which an LED passes no current to speak of,
      assume: { min: 70 %, max: 70 % }, credible: { min: 60 %, max: 70 % }, table: silent, use: rule, source: Start-Up }
  open_duty: { text: "Lowest duty cycle at which an open output is sure to climb to the threshold, since it leaks in the
      gaps", assume: { min: 1 %, max: 1 % }, credible: { min: 1 %, max: 1 % }, table: silent, use: rule,
      source: LED Open-Circuit Protection }
  detect_periods: { text: "Dimming periods that the chip may need to see a short, since the first pulse may be cut off",
      assume: { min: 2, max: 2 }, credible: { min: 2, max: 8 }, table: silent, use: rule,
      source: LED Short-Circuit Protection }
  linear_error: { text: "Error of the linear dimming, as a share of full scale", assume: { min: 0 %, max: 3 % },
      credible: { max: 15 % }, table: silent, use: rule, source: Linear Dimming }
  frequency_error: { text: "Error of a frequency that the chip copies from an input, for jitter",
      assume: { min: 0 %, max: 0.5 % }, credible: { max: 5 % }, table: silent, use: rule, source: PWM Dimming }
  phase_error: { text: "Error of a string's phase, as a share of the period, for skew between the sinks",
      assume: { min: 0 %, max: 1 % }, credible: { max: 8 % }, table: silent, use: rule, source: PWM Dimming }
  output_error: { text: "Error of the output voltage, for ripple and the drops that the board does not give",
      assume: { min: 0 V, max: 0.2 V }, credible: { max: 1.5 V }, table: silent, use: rule, source: Operation }
  rough_frequency: { text: "Error of the switching frequency where the table does not hold, and it only shows that the
      converter runs", assume: { min: 0 %, max: 50 % }, credible: { max: 80 % }, table: silent, use: rule,
      source: Start-Up; Over-Current Protection }
  rough_light: { text: "Error of the light outside the operating range, where it only shows that the strings are lit",
      assume: { min: 0 %, max: 90 % }, credible: { max: 99 % }, table: silent, use: rule,
      source: Shut Down; Thermal Shutdown }
  watch_periods: { text: "Dimming periods that an observation must span, so that it holds two whole ones wherever it
      starts", assume: { min: 2.5, max: 2.5 }, credible: { min: 2.5, max: 2.5 }, table: silent, use: rule,
      source: PWM Dimming }
  longest_pulse: { text: Longest high or low that is judged as a pulse; a longer one is a held level,
      assume: { min: 100 ms, max: 100 ms }, credible: { min: 100 ms, max: 100 ms }, table: silent, use: rule,
      source: PWM Dimming }

formulas:
  # Settings
  current_setting:
    text: String current that the nominal R_IOSET asks for
    expr: current_constant.typ / r_ioset.nominal
    unit: A
    source: LED Current Programming
  led_current:
    text: Current of a string at full scale
    expr: current_constant.typ / r_ioset * sink_current / sink_current.typ
    unit: A
    source: LED Current Programming
    examples:
      - { with: { r_ioset: 2.61 kΩ }, gives: 100 mA, within: 0.05 mA, source: Electrical Characteristics }
  switching_frequency:
    text: Switching frequency
    expr: oscillator
    unit: Hz
    source: Electrical Characteristics
  ovp_trip:
    text: Output voltage that trips the overvoltage protection
    expr: ovp_threshold * (1 + r_ovp_top / r_ovp_bottom)
    unit: V
    source: Over-Voltage Protection
  start_delay:
    text: Time from enable until SS lets the converter switch
    expr: c_ss * ss_threshold / ss_source_current
    unit: s
    source: Start-Up
  soft_start_time:
    text: Time from enable until SS reaches its final voltage
    expr: c_ss * ss_end / ss_source_current
    unit: s
    source: Start-Up
  hiccup_time:
    text: Time for SS to fall far enough to restart
    expr: c_ss * (ss_end - ss_restart) / ss_sink_current
    unit: s
    source: Over-Voltage Protection

  # Dimming
  max_dimming_duty:
    text: Highest dimming duty cycle short of a steady high
    expr: 1 - min_gap * f_dim
    unit: "%"
    source: PWM Dimming
    examples:
      - { with: { f_dim: 200 Hz }, gives: 99.996 %, within: 0.0005 %, source: PWM Dimming }
      - { with: { f_dim: 25 kHz }, gives: 99.5 %, within: 0.005 %, source: PWM Dimming }
  linear_current:
    text: Current of a string at a linear dimming voltage
    when: dimming is linear
    expr: led_current * (1 - (v_control / ioset_voltage.typ - 1) * r_ioset / r_dim)
    unit: A
    source: Linear Dimming
  control_limit:
    text: Linear dimming voltage that leaves the least current allowed
    when: dimming is linear
    expr: ioset_voltage.typ * (1 + r_dim.nominal * (1 / r_ioset.nominal - linear_floor.min / current_constant.typ))
    unit: V
    source: Linear Dimming
  c_sink_limit:
    text: Largest capacitor on an IO pin
    expr: led_current * 0.6 µs / output_voltage
    unit: F
    source: LED Strings Connection
    examples:
      - { with: { led_current: 10 mA, output_voltage: 13.5 V }, gives: 444 pF, within: 0.5 pF,
          source: LED Strings Connection }
      - { with: { led_current: 100 mA, output_voltage: 13.5 V }, gives: 4.44 nF, within: 0.005 nF,
          source: LED Strings Connection }

  # Power stage
  string_voltage:
    text: Forward voltage of a string
    expr: leds.per_string * leds.forward
    unit: V
    source: SC446 Detailed Description
  output_voltage:
    text: Boost output voltage
    expr: string_voltage + sink_voltage
    unit: V
    source: Operation
  output_current:
    text: Current of all strings
    expr: leds.strings * led_current
    unit: A
    source: Inductor Selection
  output_power:
    text: Power into the strings and their sinks
    expr: output_voltage * output_current
    unit: W
    source: Absolute Maximum Ratings
  load_resistance:
    text: Resistance that the output sees
    expr: output_voltage / output_current
    unit: Ω
    source: Main Power Operation
  input_current:
    text: Average inductor current
    expr: output_power / (vin * efficiency)
    unit: A
    source: Inductor Selection
  switch_duty:
    text: Duty cycle of the switch in continuous conduction
    expr: 1 - vin / (output_voltage + v_diode)
    unit: "%"
    source: Inductor Selection
  boost_ratio:
    text: Output over input of a lossless converter at that duty cycle
    expr: 1 / (1 - switch_duty)
    unit: "1"
    source: Main Power Operation
  skip_supply_ccm:
    text: Supply above which pulses are skipped in continuous conduction
    expr: 0.92 * output_voltage
    unit: V
    source: Main Power Operation
  skip_supply_dcm:
    text: Supply above which pulses are skipped in discontinuous conduction
    expr: 2 * output_voltage / (1 + sqrt(1 + 0.016 µs * load_resistance / l))
    unit: V
    source: Main Power Operation
  inductor_ripple:
    text: Inductor ripple in continuous conduction, printed as the peak in discontinuous conduction
    expr: vin * switch_duty / (switching_frequency * l)
    unit: A
    source: Inductor Selection
  l_boundary:
    text: Inductance below which conduction is discontinuous
    expr: vin * switch_duty / (2 * switching_frequency * input_current)
    unit: H
    source: Inductor Selection
  inductor_peak:
    text: Peak inductor current, in either mode
    expr: if l >= l_boundary then input_current + inductor_ripple / 2 else sqrt(2 * input_current * inductor_ripple)
    unit: A
    source: Inductor Selection
  c_out_needed:
    text: Smallest output capacitor for the ripple target
    expr: (1 - vin / output_voltage) * output_current / (switching_frequency * ripple_target)
    unit: F
    source: Output Capacitor Selection
  output_ripple:
    text: Output ripple across the capacitance fitted
    expr: (1 - vin / output_voltage) * output_current / (switching_frequency * c_out)
    unit: V
    source: Output Capacitor Selection
  junction_temperature:
    text: Junction temperature
    expr: temperature + chip_power * theta_ja.typ
    unit: °C
    source: Thermal Information

# What the chip does
signals:
  awake:
    text: SS has passed its threshold, so the converter and the sinks work whenever PWM is high.
    expr: power is starting or power is running
    source: Start-Up
  asleep:
    text: EN is low or the supply is locked out, which resets every latch.
    expr: power is lockout or power is shutdown
    source: Shut Down
  led_period:
    text: The period at which the strings pulse, which is zero while they are steady.
    expr: if pwm is pwm then 1 / pwm.frequency else 0 s
    source: PWM Dimming
  control_factor:
    text: The share of full scale that the control voltage leaves, since it feeds a part of the IOSET current.
    expr: 1 - (ioset.voltage / ioset_voltage.typ - 1) * r_ioset / r_dim
    source: Linear Dimming

  # The strings
  starved:
    text: A string that has not been latched off gets no current, since it is open or its sink is grounded.
    expr: channel is healthy and (string.open or string.grounded)
    source: LED Open-Circuit Protection
  fewest_shorted:
    text: The fewest shorted LEDs in any string that is still on. That string sets the output voltage.
    expr: lowest(if channel is healthy then string.shorted else leds.per_string)
    source: Operation
  supply_excess:
    text: What a high supply leaves across a sink, since it reaches the output through the diode.
    expr: vin - (leds.per_string - string.shorted) * leds.forward - diode_drop
    source: Main Power Operation
  sink_steady:
    text: The voltage across a string's sink once the output has settled.
    expr: max(sink_voltage + (string.shorted - fewest_shorted) * leds.forward ± leds.mismatch, supply_excess)
    source: LED Short-Circuit Protection

comparators:
  supply_good:
    text: It is high while the supply is above the undervoltage lockout.
    input: vin
    rising: uvlo_rising
    hysteresis: uvlo_hysteresis
    delay: reaction
    source: Shut Down
  hot:
    text: It is high from the thermal shutdown threshold until the chip has cooled.
    input: temperature
    rising: thermal_shutdown
    hysteresis: cooling
    delay: reaction
    source: Thermal Shutdown

machines:
  power:
    text: >-
      The chip charges SS, starts softly and runs. An overvoltage or overheating starts a hiccup, in which SS and then
      the output are drained before it starts again. In `unspecified`, the board holds the output above the threshold
      and nothing is promised.
    source: Start-Up; Shut Down; Over-Voltage Protection; Thermal Shutdown
    always:
      - { when: supply_good is low, to: lockout }
      - { when: en is low and supply_good is high, for: stop_time, to: shutdown }
      - { when: hot is high and (awake or power is charging) or awake and any(channel is tripping), to: hiccup }
      - when: awake and possibly(output_voltage > ovp_trip or vin > ovp_trip and ovp_trip < supply_rating.max)
        to: unspecified
    states:
      lockout:
        - { when: supply_good is high, to: shutdown }
      shutdown:
        - { when: en is high, for: reaction, to: charging }
      charging:
        - for: stretched(start_delay * ss_share, ss_pace)
          to: starting
      starting:
        - for: stretched(c_ss * (ss_end - ss_threshold) / ss_source_current * ss_share, ss_pace)
          to: running
      running: []
      hiccup:
        - { for: if ss_charge is full then hiccup_time else 0 s .. hiccup_time, to: draining }
      draining:
        - { when: hot is low, for: 0 s .. drain_time, to: charging }
      unspecified: []
  channel:
    text: >-
      A string that is open, or has shorted LEDs, is latched off. In `tripping`, the output has just reached the
      overvoltage threshold.
    source: LED Short-Circuit Protection; LED Open-Circuit Protection
    per_string: true
    always:
      - { when: asleep, to: healthy }
    states:
      healthy:
        - { when: any(channel is tripping) and (string.open or string.grounded), to: open }
        - when: awake and not overload and (string.open or string.grounded)
          for: >-
            if surely(driven and string.open and pwm.duty >= open_duty)
            then stretched(open_delay, pwm.duty) + (0 s .. led_period) else any time
          to: tripping
        - when: checking_leds and may_look_shorted
          for: >-
            if surely(driven and all_well and sink_steady > short_threshold)
            then settling + (0 s .. detect_periods * led_period) else any time
          to: shorted
      tripping:
        - { to: open }
      open:
        - { when: hot is high and not awake and latch_resets is any-one, to: healthy }
      shorted:
        - when: power is hiccup and any(channel is tripping or channel is open) or perhaps(power is hiccup)
          to: healthy

# What we allow for. Nothing here is in the chip: each item stands for a doubt, and decides when a rule is judged.
allowances:
  signals:
    operating:
      text: >-
        The table's limits are promised only inside the operating range. Below the board's lowest supply, it may be the
        board's converter that gives out.
      expr: vin in supply.min .. supply_range.max and temperature in ambient_range
      source: Recommended Operating Conditions; Electrical Characteristics
    legal_dimming:
      text: PWM is high, or pulses within the printed limits. The strings are not promised to follow anything else.
      expr: >-
        pwm is high
        or pwm.frequency in dimming_frequency and pwm.high_time >= resolved_pulse.min and pwm.low_time >= min_gap.max
      source: Electrical Characteristics; PWM Dimming
    watched:
      text: The observation is long enough to show the strings' current, duty and frequency.
      expr: window >= watch_periods * led_period
      source: PWM Dimming
    trip_overshoot:
      text: How far the output may rise past the overvoltage threshold on this board.
      expr: if c_out.given and c_out.nominal >= stiff_output then stiff_overshoot else overshoot
      source: Over-Voltage Protection
    voltage_given:
      text: A pin is at a measured voltage, and not just said to be low or high. Only then can its level be judged.
      expr: >-
        en.voltage != 0 V and en.voltage != logic or pwm.voltage != 0 V and pwm.voltage != logic
        or not surely((en is low or en is high or en is pwm) and (pwm is low or pwm is high or pwm is pwm))
      source: Electrical Characteristics

    # Starting and restarting
    pulled_down:
      text: >-
        The output may be below what the strings need. The soft start may not have raised it yet, and it leaks away
        while PWM is low or its pulses are too short to run the converter.
      expr: power is not running or overload or fewest_shorted > 0 or pwm.high_time < min_pulse.max
      source: Shut Down
    recharge:
      text: The time that a low output may take to rise again, since the converter runs only while PWM is high.
      expr: stretched(recharge_time, pwm.duty)
      source: Shut Down
    recovery:
      text: How long to wait before the strings are judged, which is longer if the output may be low.
      expr: if output is charged then settling else settling + recharge
      source: Shut Down
    ss_pace:
      text: >-
        The share of the time in which SS charges. The datasheet can be read as charging it always, or only while PWM is
        high.
      expr: if ss_trigger is enable then 1 else pwm.duty
      source: Start-Up
    ss_share:
      text: The share of the soft start that is still to run. A capacitor that was not emptied may leave almost none.
      expr: if ss_charge is partial then ss_least_share .. 1 else 1
      source: Start-Up
    drain_time:
      text: The longest that the discharge path may take to pull the output down before a restart.
      expr: if c_out.given then c_out * ovp_trip / discharge_current else drain_limit
      source: Over-Voltage Protection
    cooling:
      text: >-
        The datasheet does not say that a chip which is off remembers having been hot, so it may restart with less
        cooling.
      expr: if asleep then 0 °C .. thermal_hysteresis else thermal_hysteresis
      source: Thermal Shutdown
    leds_block:
      text: The strings need far more than the supply. One that does not may be lit through the inductor and diode.
      expr: all((leds.per_string - string.shorted) * leds.forward_min * dark_share > vin)
      source: Start-Up
    glow_time:
      text: The time with PWM high for the strings to empty an output capacitor that an earlier run has left charged.
      expr: if c_out.given then c_out * ovp_trip / led_current else draw_down
      source: Shut Down

    # The output
    surging:
      text: >-
        The output may pass the overvoltage threshold whatever the chip does. A high supply reaches it through the diode
        and may ring to twice its height, and so may the current that an overload has built up in the inductor.
      expr: overload or possibly(vin > ovp_trip or vin > supply.max and vin + vin > ovp_trip)
      source: Over-Voltage Protection
    winding_up:
      text: The loop may have lost sight of the strings, and then drives the output up.
      expr: >-
        vin > supply.max or power is unspecified
        or awake and (any(starved) or not operating or not any(channel is healthy) or pwm is pwm and not legal_dimming)
      source: LED Open-Circuit Protection

    # The strings
    all_well:
      text: >-
        Nothing drives the output up or pulls it down. Otherwise the datasheet does not say what the healthy strings do.
      expr: not any(starved) and not overload
      source: LED Open-Circuit Protection
    working:
      text: Nothing excuses this string from carrying its current.
      expr: power is running and channel is healthy and all_well
      source: Operation
    boosting:
      text: Some string is on, and all of them need more than the supply. Otherwise the converter may idle.
      expr: all((leds.per_string - string.shorted) * leds.forward_min > vin) and any(channel is healthy)
      source: Main Power Operation
    driven:
      text: The chip runs within its printed conditions, so it must find a faulty string in a bounded time.
      expr: power is running and operating and legal_dimming
      source: Operation
    checking_leds:
      text: The pulses may outlast the blanking, so a string may be latched off as shorted.
      expr: awake and not overload and possibly(pwm.high_time >= blanking)
      source: PWM Dimming
    sink_peak:
      text: The most that a sink may see before the output has come down to what the strings need.
      expr: max(sink_voltage + string.shorted * leds.forward + leds.mismatch, supply_excess)
      source: LED Short-Circuit Protection
    may_look_shorted:
      text: >-
        A sink may be above the short threshold. On its way to the overvoltage threshold, an open string's output can
        latch the healthy strings off as shorted.
      expr: not string.open and not string.grounded and possibly(sink_peak > short_threshold or climb is raised)
      source: LED Short-Circuit Protection; LED Open-Circuit Protection

  ramps:
    earlier_duty:
      text: The duty cycle on PWM as it was a reaction time ago.
      follows: pwm.duty
      delay: reaction
      source: Shut Down
    slewed_control:
      text: Where the control voltage would be if it kept to its slew limit. It may jump while the chip is off.
      follows: ioset.voltage
      time: if asleep then 0 s else 1 V / control_slew.max
      zones: [{ to: 1 V, pace: 1 }]
      source: Linear Dimming
    pin_over_supply:
      text: >-
        How far EN or PWM has been above a supply that is off. A pin that is only known to be high may be tied to the
        supply, so no higher supply is sure to be below it.
      follows: if vin < logic_low.max and (en is not low or pwm is not low) then logic - vin else 0 V
      delay: rating_time
      source: Absolute Maximum Ratings

  machines:
    output:
      text: >-
        The output may still be too low for the strings. The converter runs only while PWM is high, so an output that is
        low rises at that pace.
      source: Shut Down
      states:
        sagging:
          - { when: not pulled_down, for: recharge, to: charged }
        charged:
          - { when: pulled_down, to: sagging }
    climb:
      text: >-
        The output may still be too high. A string with no current drives it up, and it stays up until the strings have
        drawn it down again.
      source: LED Open-Circuit Protection
      always:
        - { when: not awake, to: level }
      states:
        level:
          - { when: awake and any(starved), to: raised }
        raised:
          - { when: not any(starved) and pwm is not low, for: recharge + (0 s .. led_period), to: level }
    residue:
      text: >-
        The most that the output capacitor may hold, since it may only leak: too little to light a string, what the
        strings need, the overvoltage threshold, or more. Only lit strings are sure to draw it down.
      source: Shut Down; Over-Voltage Protection
      always:
        - { when: surging, to: excessive }
        - { when: power is running and pwm is high and not (surging or winding_up), for: draw_down, to: ordinary }
      states:
        empty:
          - { when: awake or winding_up or not leds_block, to: ordinary }
        ordinary:
          - { when: winding_up, to: raised }
        raised: []
        excessive: []
    restart:
      text: >-
        In `done`, the last start ended a hiccup. It is followed only on the board's own supply, so that the height to
        which the output had to fall is known.
      source: Over-Voltage Protection; Thermal Shutdown
      always:
        - { when: asleep or power is hiccup or vin > supply.max, to: none }
      states:
        none:
          - { when: power is draining and vin <= supply.max, to: due }
        due:
          - { when: power is not draining, to: done }
        done: []
    ss_charge:
      text: The SS capacitor may not have been emptied, and a start from `partial` may be quicker than one from `empty`.
      source: Start-Up; Shut Down
      always:
        - { when: asleep, for: 0 s .. c_ss * ss_end / ss_sink_current, to: empty }
      states:
        empty:
          - { when: not asleep, to: rising }
        rising:
          - { when: power is running, to: full }
          - { when: asleep or power is draining, to: partial }
        full:
          - { when: asleep or power is draining, to: partial }
        partial:
          - { when: power is running, to: full }

scenarios:
  narrow_pulses: [pin pwm high, wait 200 ms, pin pwm pwm 5 µs every 25 µs]

rules:
  # The device
  uvlo.off:
    subject: device
    holds: throughout
    text: Below the lockout threshold the sinks and the converter are off.
    source: Shut Down
    when: power is lockout
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  shutdown.off:
    subject: device
    holds: throughout
    text: With EN low, the sinks and the converter are off.
    source: Shut Down
    when: power is shutdown
    after: stop_time
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  shutdown.current:
    subject: device
    text: In shutdown the chip draws at most 1 µA.
    source: Electrical Characteristics
    when: power is shutdown and en.voltage == 0 V and pwm.voltage == 0 V and operating
    after: settling
    check: seen.supply_current <= shutdown_current
  startup.delay:
    subject: device
    holds: throughout
    text: The converter waits until SS has charged to its threshold.
    source: Start-Up
    when: power is charging
    check: seen.switching == 0 Hz
  startup.soft:
    subject: device
    text: Until then, the strings get no more than what an earlier run has left in the output capacitor.
    source: Start-Up
    when: power is charging and leds_block
    after: stretched(glow_time, pwm.duty)
    check: seen.current <= soft_share * led_current
  startup.dark:
    subject: device
    holds: throughout
    text: The strings do not flash when EN rises, with PWM low or before the first start.
    source: Start-Up
    when: en is high and (residue is empty or pwm is low and earlier_duty == 0 and power is not unspecified)
    after: an instant
    check: seen.current <= dark_current
  standby.off:
    subject: device
    holds: throughout
    text: With PWM low, the sinks and the converter are off.
    source: Shut Down
    when: awake and pwm is low
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  standby.current:
    subject: device
    text: In standby the chip draws about 3 mA.
    source: Start-Up
    when: power is running and pwm is low and operating
    after: settling
    check: seen.supply_current in quiescent_current
  hiccup.off:
    subject: device
    holds: throughout
    text: After an overvoltage or overheating, all is off until SS has run down and the chip has cooled.
    source: Over-Voltage Protection; Thermal Shutdown
    when: power is hiccup or power is draining
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
      - seen.switching == 0 Hz
  current.accuracy:
    subject: device
    text: A string carries what R_IOSET sets, within 7 % at 25 °C.
    source: Electrical Characteristics
    when: working and operating and dimming is pwm and legal_dimming and watched
    after: recovery
    check: seen.current in led_current
  current.matching:
    subject: device
    text: The strings match within 3 % at 25 °C.
    source: Electrical Characteristics
    when: all(working) and operating and dimming is pwm and pwm is high
    after: settling
    check: seen.mismatch <= matching
  dimming.linear:
    subject: device
    text: A control voltage takes its share of the IOSET current from the strings.
    source: Linear Dimming
    when: working and operating and dimming is linear and legal_dimming and watched and ioset.voltage <= control_limit
    after: control_limit / control_slew.max + recovery
    check: seen.current in led_current * (control_factor ± linear_error)
  dimming.direct:
    subject: device
    text: The strings follow PWM.
    source: PWM Dimming
    when: >-
      working and operating and legal_dimming and watched and (pwm is high or pwm.low_time > edge_error) and (dimming
      is pwm or ioset.voltage <= control_limit)
    after: recovery
    check:
      - seen.duty in pwm.duty ± edge_error * pwm.frequency
      - seen.frequency in pwm.frequency * (1 ± frequency_error)
  dimming.narrow:
    subject: device
    level: warn
    text: The table has the strings follow a pulse of 5 µs, though the prose promises only 10 µs.
    source: Electrical Characteristics; PWM Dimming
    when: >-
      working and operating and watched and dimming is pwm and pwm.frequency in dimming_frequency
      and pwm.high_time >= min_pulse.max and pwm.high_time < resolved_pulse.min and output is charged
    after: recovery
    check: seen.duty in pwm.duty ± edge_error * pwm.frequency
  dimming.phase:
    subject: device
    text: The strings turn on together.
    source: PWM Dimming
    when: working and operating and legal_dimming and watched and pwm is pwm and string.index > 1
    after: recovery
    check: seen.phase in 0 ± (phase_error + edge_error * pwm.frequency)
  uvlo.running:
    subject: device
    text: Above the lockout threshold the converter runs.
    source: Start-Up
    when: >-
      power is running and all_well and boosting and pwm is high and dimming is pwm and vin < supply.min and
      temperature in ambient_range
    after: settling
    check: seen.switching in switching_frequency * (1 ± rough_frequency)
  current.present:
    subject: device
    level: warn
    text: Outside its operating range, the chip still runs until a protection stops it.
    source: Shut Down; Thermal Shutdown
    when: working and not operating and legal_dimming and watched and (dimming is pwm or ioset.voltage <= control_limit)
    after: recovery
    check:
      - seen.current in led_current * (if dimming is pwm then 1 else control_factor) * (1 ± rough_light)
      - seen.duty in pwm.duty * (1 ± rough_light)
  output.regulation:
    subject: device
    text: The output settles just above what the longest string needs.
    source: Operation
    when: power is running and operating and all_well and boosting and pwm is high and dimming is pwm
    after: settling
    check: >-
      seen.vout in (leds.per_string - fewest_shorted) * leds.forward + sink_voltage
      ± (mismatch_share * leds.mismatch + output_error)
  switching.frequency:
    subject: device
    text: The converter switches at 560 to 840 kHz.
    source: Electrical Characteristics
    when: power is running and operating and all_well and boosting and pwm is high and dimming is pwm
    after: settling
    check: seen.switching in switching_frequency
  overload.limit:
    subject: device
    text: The current limit acts cycle by cycle, and does not stop the converter.
    source: Over-Current Protection
    when: power is running and operating and overload and pwm is high and all(channel is healthy)
    after: settling
    check: seen.switching > (1 - rough_frequency) * oscillator.min
  ovp.limit:
    subject: device
    holds: throughout
    envelope: true
    text: The output never passes the overvoltage threshold.
    source: Over-Voltage Protection
    when: operating and residue is not excessive
    after: an instant
    check: seen.vout <= ovp_trip + trip_overshoot
  ovp.trip:
    subject: device
    holds: at-event
    text: An open string is latched off only once the output has reached the overvoltage threshold.
    source: LED Open-Circuit Protection
    when: any(channel is open)
    within: reaction
    check: seen.vout >= ovp_trip * (1 - trip_error)
  hiccup.discharge:
    subject: device
    holds: at-event
    text: A hiccup ends only once the output has been pulled down to the supply.
    source: Over-Voltage Protection; Thermal Shutdown
    when: restart is done
    within: reaction
    check: seen.vout <= supply.max + drain_margin
  output.fall:
    subject: device
    holds: throughout
    envelope: true
    text: In a hiccup, 0.9 mA pulls the output down to the supply.
    source: Over-Voltage Protection; Thermal Shutdown
    when: (power is hiccup or power is draining) and vin <= supply.max and residue is not excessive
    after: drain_time * (1 - supply.max / (ovp_trip + overshoot))
    check: seen.vout <= supply.max + drain_margin
  open.latch:
    subject: device
    holds: throughout
    text: An open string stays off until EN, the supply or a thermal shutdown resets it.
    source: LED Open-Circuit Protection
    when: channel is open and power is not unspecified
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
  short.latch:
    subject: device
    holds: throughout
    text: A string with shorted LEDs stays off until EN, the supply or a hiccup resets it.
    source: LED Short-Circuit Protection
    when: channel is shorted and power is not unspecified
    after: reaction
    check:
      - seen.current <= dark_current
      - seen.duty == 0
  current.ceiling:
    subject: device
    holds: throughout
    envelope: true
    text: A sink never carries much more than R_IOSET sets, even in a start.
    source: LED Current Programming; Start-Up
    when: operating and not string.grounded
    check: seen.current <= led_current * (if dimming is pwm then 1 else 1 + r_ioset / r_dim) * (1 + current_overshoot)
  current.steady:
    subject: device
    holds: throughout
    envelope: true
    text: The light does not drop out when the supply or the temperature moves within its range.
    source: Operation
    when: all(working and string.shorted == 0) and operating and vin <= supply.max and pwm is high and dimming is pwm
    after: settling + recharge_time
    check: seen.current >= led_current * (1 - current_dip)
  output.overshoot:
    subject: device
    holds: throughout
    envelope: true
    text: With no string open, the output never goes far past what the strings need.
    source: Start-Up
    when: residue is empty or residue is ordinary
    after: an instant
    check: seen.vout <= output_voltage + output_overshoot

  # The host
  pwm.frequency:
    subject: host
    text: Dim at 50 Hz to 50 kHz.
    source: Electrical Characteristics
    when: pwm is pwm
    check: pwm.frequency in dimming_frequency
  pwm.min-high:
    subject: host
    text: Keep each pulse at least 10 µs long; no part is sure to follow one under 5 µs.
    source: Electrical Characteristics; PWM Dimming
    when: pwm.pulse > 0 s and pwm.pulse < longest_pulse
    check: pwm.pulse >= (if shortest_pulse is prose then resolved_pulse.min else min_pulse.max)
  pwm.min-low:
    subject: host
    text: Keep each gap at least 300 ns long, or hold PWM high.
    source: Electrical Characteristics; PWM Dimming
    when: pwm.gap > 0 s and pwm.gap < longest_pulse
    check: pwm.gap >= min_gap.max
  pwm.min-duty:
    subject: host
    level: warn
    text: The dimming range typically ends at 0.2 %.
    source: Electrical Characteristics
    when: pwm is pwm
    check: pwm.duty >= min_dimming_duty.typ
  dimming.control:
    subject: host
    text: Keep the control voltage low enough for 15 mA a string.
    source: Linear Dimming
    when: dimming is linear
    check: ioset.voltage <= control_limit
  dimming.slew:
    subject: host
    text: Move the control voltage by no more than 1 V in 10 ms.
    source: Linear Dimming
    when: dimming is linear and not asleep
    check: ioset.voltage in slewed_control ± control_step
  pin.level:
    subject: host
    text: A logic input must rest at or below its low limit, or at or above its high limit.
    source: Electrical Characteristics
    when: voltage_given
    check:
      - en.voltage <= logic_low.max or en.voltage >= logic_high.min
      - pwm.voltage <= logic_low.max or pwm.voltage >= logic_high.min
  pin.rating:
    subject: host
    text: No input may leave its absolute maximum rating.
    source: Absolute Maximum Ratings
    when: voltage_given or pin_over_supply > 0 V
    check:
      - en.voltage in logic_rating.min .. vin + logic_rating.max
      - pwm.voltage in logic_rating.min .. vin + logic_rating.max
      - pin_over_supply <= logic_rating.max

  # The board
  supply.range:
    subject: board
    text: Keep the supply between 4.5 and 27 V.
    source: Recommended Operating Conditions
    check: vin in supply_range
  ambient.range:
    subject: board
    text: Keep the ambient within the -40 to 105 °C that the electrical table covers.
    source: Electrical Characteristics
    check: temperature in ambient_range
  logic.level:
    subject: board
    text: The host's high level must read as high, and stay within 0.3 V above the supply.
    source: Electrical Characteristics
    check:
      - logic >= logic_high.min
      - logic <= vin + logic_rating.max
  led.current:
    subject: board
    text: Set no more than 100 mA a string.
    source: Recommended Operating Conditions
    check: current_setting <= current_range.max
  output.range:
    subject: board
    text: Keep the output at or below 36 V.
    source: Recommended Operating Conditions
    check: output_voltage <= output_range.max
  output.power:
    subject: board
    text: Keep the output power at or below 22 W.
    source: Absolute Maximum Ratings
    check: output_power <= power_rating.max
  output.above-supply:
    subject: board
    text: A boost converter cannot regulate an output below its supply.
    source: Main Power Operation
    check: output_voltage + v_diode >= vin
  ovp.headroom:
    subject: board
    text: The overvoltage protection must not trip while the strings are healthy.
    source: Over-Voltage Protection
    check: ovp_trip >= output_voltage
  ovp.rating:
    subject: board
    text: The overvoltage protection must trip before SW, VOUT and the sinks pass their 40 V rating.
    source: Absolute Maximum Ratings
    check: ovp_trip + v_diode <= output_rating.max
  ovp.divider:
    subject: board
    level: warn
    text: The OVP divider should total more than 200 kΩ.
    source: Over-Voltage Protection
    check: r_ovp_top.nominal + r_ovp_bottom.nominal >= divider_range.min
  ovp-capacitor.range:
    subject: board
    level: warn
    text: Filter OVPIN with 1 to 10 nF.
    source: Over-Voltage Protection
    check: c_ovp.nominal in c_ovp_range
  short.margin:
    subject: board
    text: The mismatch between healthy strings must not look like a shorted LED.
    source: LED Short-Circuit Protection
    check: short_threshold >= sink_voltage + leds.mismatch
  switch.max-duty:
    subject: board
    text: The converter must need no more than the 88 % duty cycle that is guaranteed.
    source: Electrical Characteristics
    check: switch_duty <= max_duty.min
  switch.pulse-skipping:
    subject: board
    level: warn
    text: Leave room between the supply and the output, or the converter skips pulses.
    source: Main Power Operation
    check: vin <= (if l >= l_boundary then skip_supply_ccm else skip_supply_dcm)
  switch.current-limit:
    subject: board
    text: The peak inductor current must stay below the lowest switch current limit.
    source: Over-Current Protection
    check: inductor_peak <= switch_limit.min
  inductor.range:
    subject: board
    level: warn
    text: Use an inductor of 4.7 to 22 µH.
    source: Inductor Selection
    check: l.nominal in inductor_range
  inductor.saturation:
    subject: board
    text: The inductor must carry the peak current without saturating.
    source: Inductor Selection
    check: l_saturation >= inductor_peak
  input-capacitor.range:
    subject: board
    level: warn
    text: Use an input capacitor of at least 22 µF on a 5 V supply.
    source: Start-Up
    when: supply.min <= low_supply.typ
    check: c_in.nominal >= c_in_low_supply.min
  output.ripple:
    subject: board
    level: warn
    text: The output capacitor should hold the ripple to its target.
    source: Output Capacitor Selection
    check: output_ripple <= ripple_target
  compensation.capacitor:
    subject: board
    level: warn
    text: Use a compensation capacitor of 10 to 100 nF.
    source: Start-Up
    check: c_comp.nominal in c_comp_range
  sink-capacitor.range:
    subject: board
    level: warn
    text: A capacitor on an IO pin should be small enough for the string current to swing it in 0.6 µs.
    source: LED Strings Connection
    check: c_sink.nominal <= c_sink_limit
  sink-resistor.range:
    subject: board
    level: warn
    text: A resistor from an IO pin to ground should be 1 to 10 MΩ.
    source: LED Strings Connection
    check: r_sink.nominal in r_sink_range
  dimming.linear-floor:
    subject: board
    text: Linear dimming must leave at least 15 mA a string.
    source: Linear Dimming
    when: dimming is linear
    check: linear_current >= linear_floor.min
  diode.voltage:
    subject: board
    text: The diode must block the highest output voltage.
    source: Output Rectifying Diode Selection
    check: diode_voltage >= ovp_trip
  diode.current:
    subject: board
    text: The diode must be rated for the output current.
    source: Output Rectifying Diode Selection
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
    when: dimming is pwm
    parts: { r_ioset: 2.61 kΩ }
  linear_dimming:
    text: A control voltage dims the strings over most of its range.
    source: Linear Dimming
    when: dimming is pwm
    options: { dimming: linear }
    parts: { r_ioset: 4.32 kΩ, r_dim: 43.2 kΩ }
    steps: [pin ioset 2 V, pin ioset 4 V]
  longest_string:
    text: The strings need nearly as much as the lowest overvoltage threshold allows, and must still be lit.
    source: Electrical Characteristics; Over-Voltage Protection
    string_voltage: { below: ovp_trip * (1 - trip_error) - sink_voltage }
  stiff_output:
    text: With a large output capacitor, the peak under an open string shows the threshold with little overshoot.
    source: Electrical Characteristics; Over-Voltage Protection
    parts: { c_out: 47 µF }
    steps: [fault 1 open]
  slow_leak:
    text: The divider draws so little that only the chip's pull-down can empty the output in a hiccup.
    source: Thermal Shutdown
    parts: { r_ovp_top: 2.1 MΩ, r_ovp_bottom: 100 kΩ }
    steps: [temperature 190 °C, wait 3 s]
  short_found:
    text: The shorted LEDs take a sink just past the threshold of every part.
    source: Electrical Characteristics; LED Short-Circuit Protection
    shorted_voltage: { above: short_threshold - sink_voltage }
  short_borne:
    text: The shorted LEDs leave a sink just under the threshold of every part.
    source: Electrical Characteristics; LED Short-Circuit Protection
    shorted_voltage: { below: short_threshold - sink_voltage }

errata:
  max_dimming_law:
    printed: The highest dimming duty cycle is 1 - T_off / f_PWM.
    adopted: 1 - T_off × f_PWM.
    why: The quotient is in seconds squared. The product gives both worked examples.
    source: PWM Dimming
    affects: [max_dimming_duty]
  string_total:
    printed: Several passages speak of four strings.
    adopted: Three.
    why: The title, the pins and the electrical table have three.
    source: Pin Descriptions; Operation; LED Current Programming
  skip_constants:
    printed: Pulses are skipped above 0.92 of the output, or by a formula with the constant 0.016.
    adopted: Kept as printed.
    why: With the 100 ns on-time they fit 800 kHz; 700 kHz gives 0.93 and 0.014. The oscillator may run that fast.
    source: Main Power Operation
    affects: [skip_supply_ccm, skip_supply_dcm]
  ss_end_value:
    printed: SS ends at 2.6 V in the prose and 2.5 V in the table.
    adopted: 2.5 V.
    why: The electrical table takes precedence.
    source: Start-Up; Electrical Characteristics
    affects: [ss_end]
  shortest_pulse:
    printed: The shortest dimming pulse is at most 5 µs in the table and 10 µs in the prose.
    adopted: A host must give 10 µs.
    why: The table's own lowest duty cycle, 0.2 % at 200 Hz, is 10 µs.
    source: Electrical Characteristics; PWM Dimming
    readings: { prose: The shortest pulse is 10 µs, table: It is 5 µs }
    prefer: prose
  shortest_gap:
    printed: The prose guarantees a shortest off-time of 200 ns.
    adopted: A host must give 300 ns, which is 99.25 % at 25 kHz.
    why: 200 ns is the table's typical value, and 300 ns its maximum.
    source: PWM Dimming; Electrical Characteristics
    affects: [min_gap]
  shutdown_condition:
    printed: The 1 µA shutdown current is given for "EN / PWM = low".
    adopted: It needs EN low.
    why: With only PWM low the chip stands by and draws 3 mA.
    source: Electrical Characteristics; Start-Up
    affects: [shutdown.current]
  highest_current:
    printed: The highest string current is at least 150 mA in the table and 100 mA elsewhere.
    adopted: 100 mA is the operating limit; 150 mA is what a sink can carry.
    why: The recommended conditions and the title both say 100 mA.
    source: Electrical Characteristics; Recommended Operating Conditions
    affects: [current_range]
  latch_resets:
    printed: >-
      The short latch clears on lockout or EN, and elsewhere also in a hiccup. The open latch clears on lockout or EN
      "and" thermal shutdown.
    adopted: The short latch clears on lockout, EN or a hiccup; the open latch on lockout, EN or thermal shutdown.
    why: Healthy strings latch as shorted while an open one drives the output up, and only the hiccup can relight them.
    source: LED Short-Circuit Protection; LED Open-Circuit Protection
    affects: [channel]
    readings:
      any-one: Lockout, EN or a thermal shutdown clears the open latch
      not-heat: A thermal shutdown alone does not
    prefer: any-one
  thermal_retry:
    printed: The chip retries once it is below the shutdown temperature.
    adopted: It retries 30 °C below it, once SS and the output have fallen.
    why: The electrical table gives that hysteresis.
    source: Thermal Shutdown; Electrical Characteristics
    affects: [thermal_hysteresis]
  current_law:
    printed: R_IOSET is 0.261 V over the string current, in kΩ; and 27 µA out of IOSET gives 15 mA.
    adopted: The constant is 261 V, a gain of 522 on the 0.5 V pin. 15 mA is the floor of linear dimming.
    why: That gives the table's 100 mA at 2.61 kΩ. At that gain 27 µA is 14.1 mA.
    source: LED Current Programming; Linear Dimming
    affects: [current_constant, linear_current, linear_floor]
  no_fault_pin:
    printed: The electrical table has a row for FFLAG.
    adopted: The row does not apply.
    why: The chip has no such pin.
    source: Electrical Characteristics; Pin Descriptions
    affects: [fflag_voltage]
  overshoot_rows:
    printed: The overshoot threshold has a second row with no condition.
    adopted: It holds over the whole temperature range.
    why: The first row is for 25 °C, and the second is wider.
    source: Electrical Characteristics
    affects: [overshoot_threshold]
  discontinuous_peak:
    printed: The peak current in discontinuous conduction uses the duty cycle of continuous conduction.
    adopted: The square root of twice the input current times that figure.
    why: The duty cycle is shorter in that mode, so the printed figure is only an upper bound.
    source: Inductor Selection
    affects: [inductor_peak]
  evaluation_divider:
    printed: The evaluation board divides by 243 kΩ ±1 % over 10 kΩ ±5 %.
    adopted: That divider fails `ovp.rating`.
    why: It can trip anywhere from 34.2 to 42.4 V, and the pins are rated 40 V.
    source: Evaluation Board Bill of Materials; Absolute Maximum Ratings
    affects: [ovp.rating]
  dimming_ratio:
    printed: Dimming reaches 0.2 %, or 500 to 1, at any frequency.
    adopted: Only up to 200 Hz.
    why: Above that, 0.2 % is shorter than the 10 µs pulse.
    source: Features; PWM Dimming
    affects: [min_dimming_duty]
  ss_trigger:
    printed: SS starts to charge when EN and PWM are both high, but PWM is also said to have no effect on SS.
    adopted: SS charges whenever EN is high.
    why: It is said twice, once with the case of starting in standby.
    source: Start-Up; Shut Down
    readings: { enable: EN alone starts the soft start, both: It advances only while PWM is high too }
    prefer: enable
  table_conditions:
    printed: The electrical table is headed with one supply voltage and one set of components.
    adopted: Its limits hold from the board's lowest supply up, and scale with the components as the formulas say.
    why: The heading names the point of test, and the features claim the same accuracy for the whole range.
    source: Electrical Characteristics

silences:
  - The current during soft start, and under a PWM that breaks its limits.
  - What the overshoot protection does. Only an output far past what the strings need is a finding.
  - How fast SS runs down in shutdown, and whether a thermal hiccup clears the short latches.
  - What happens once the supply is above the overvoltage threshold, or a sink is grounded.
  - The figure of the circuit for linear dimming is missing. The `linear` option stands for one resistor into IOSET.
  - How fast the output falls to the supply in shutdown. The capacitor may only leak, and light the strings at a restart.
  - The switch's current limit and duty cycle, SS, COMP and the disconnection of OVPRTN. No reading shows those pins.
  - How soon a faulty string is found in the soft start, outside the operating range, or under an illegal PWM; and
    an open one below 1 % duty.
  - >-
    A pin that is only known to be high is held to its rating only against a supply that is off, and that is reported at
    the next change of either.
