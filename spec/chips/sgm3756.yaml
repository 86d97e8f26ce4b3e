format: 1
chip: sgm3756
source:
  vendor: SG Micro
  title: SGM3756 38V High Efficiency, Boost WLED Driver with PWM Control
  revision: undated
channels: 1

pins:
  fb: { numbers: [1], text: Current feedback; the sense resistor goes from here to ground, source: Pin Description }
  nc: { numbers: [2], text: Not connected, source: Pin Description }
  gnd: { numbers: [3], text: Ground, source: Pin Description }
  sw: { numbers: [4], text: Drain of the internal switch, source: Pin Description }
  ctrl:
    numbers: [5]
    text: Enable and PWM dimming input
    source: Pin Description
    input: { role: dim, low: logic_low.max, high: logic_high.min, rating: pin_rating, range: dimming_frequency }
  vin: { numbers: [6], text: Supply, source: Pin Description }

components:
  r_set: { unit: Ω, text: Sense resistor from FB to ground, required: true }
  l: { unit: H, text: Boost inductor }
  c_in: { unit: F, text: Input capacitor }
  c_out: { unit: F, text: Output capacitor }

  # Ratings of the parts, and figures that the designer chooses
  l_saturation: { unit: A, text: Saturation current of the inductor }
  c_out_esr: { unit: Ω, text: Series resistance of the output capacitor }
  v_diode: { unit: V, text: Forward drop of the diode (ideal unless given), default: 0 V }
  diode_voltage: { unit: V, text: Reverse voltage rating of the diode }
  diode_current: { unit: A, text: Average current rating of the diode }
  diode_peak_current: { unit: A, text: Peak current rating of the diode }
  efficiency: { unit: "%", text: Efficiency of the converter (the datasheet's best unless given), default: 90 % }
  ripple_target: { unit: V, text: "Output ripple to design for, peak to peak" }
  dimming_duty: { unit: "%", text: Duty cycle on CTRL }
  chip_power: { unit: W, text: Power lost in the chip }

parameters:
  # Absolute maximum ratings
  pin_rating: { text: "Voltage on VIN, CTRL and FB", min: -0.3 V, max: 6 V, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  theta_ja: { text: "Thermal resistance, junction to ambient", typ: 120 °C/W, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  switch_rating: { text: Voltage on SW, min: -0.3 V, max: 40 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  junction_rating: { text: Junction temperature, max: 150 °C, table: absolute-maximum, use: rule,
      source: Absolute Maximum Ratings }
  storage_temperature: { text: Storage temperature, min: -65 °C, max: 150 °C, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  lead_temperature: { text: Lead temperature, max: 260 °C, conditions: soldering for 10 s, table: absolute-maximum,
      use: reference, source: Absolute Maximum Ratings }
  esd_hbm: { text: "ESD, human body model", max: 2000 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  esd_mm: { text: "ESD, machine model", max: 200 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }
  esd_cdm: { text: "ESD, charged device model", max: 1000 V, table: absolute-maximum, use: reference,
      source: Absolute Maximum Ratings }

  # Recommended operating conditions
  supply_recommended: { text: Input voltage, min: 2.7 V, max: 5.5 V, table: recommended, use: reference,
      source: Recommended Operating Conditions }
  output_range: { text: Output voltage, max: 38 V, conditions: no lower than VIN, table: recommended, use: rule,
      source: Recommended Operating Conditions }
  inductor_range: { text: Inductor, min: 4.7 µH, max: 10 µH, table: recommended, use: rule,
      source: Recommended Operating Conditions }
  c_in_range: { text: Input capacitor, min: 1 µF, table: recommended, use: rule,
      source: Recommended Operating Conditions }
  c_out_range: { text: Output capacitor, min: 1 µF, max: 10 µF, table: recommended, use: rule,
      source: Recommended Operating Conditions }
  ambient_range: { text: Operating temperature, min: -40 °C, max: 85 °C, table: recommended, use: rule,
      source: Recommended Operating Conditions }

  # Electrical characteristics, at VIN = 3.6 V with CTRL at VIN. Rows with no `when` hold from -40 to 85 °C.
  # Power supply
  supply_range: { text: Input voltage, min: 2.7 V, max: 5.5 V, table: electrical, use: rule,
      source: Electrical Characteristics }
  uvlo_falling: { text: "Undervoltage lockout, VIN falling", typ: 2.2 V, when: temperature == 25 °C, table: electrical,
      use: reference, source: Electrical Characteristics }
  uvlo_rising: { text: "Undervoltage lockout, VIN rising", typ: 2.3 V, max: 2.5 V, when: temperature == 25 °C,
      table: electrical, use: reference, source: Electrical Characteristics }
  uvlo_hysteresis: { text: Undervoltage lockout hysteresis, typ: 100 mV, when: temperature == 25 °C, table: electrical,
      use: reference, source: Electrical Characteristics }
  quiescent_current: { text: Quiescent current into VIN, typ: 0.2 mA, max: 0.35 mA,
      conditions: "FB at 400 mV, not switching", when: temperature == 25 °C, table: electrical, use: reference,
      source: Electrical Characteristics }
  shutdown_current: { text: Shutdown current, max: 1 µA, conditions: CTRL at ground, when: temperature == 25 °C,
      table: electrical, use: reference, source: Electrical Characteristics }

  # Boost converter
  v_ref: { text: Feedback voltage at full duty, min: 193.5 mV, typ: 200 mV, max: 205.3 mV, when: temperature == 25 °C,
      table: electrical, use: rule, source: Electrical Characteristics }
  v_ref_10: { text: Feedback voltage at 10 % duty, min: 18.5 mV, typ: 20.3 mV, max: 22.5 mV,
      when: temperature == 25 °C, table: electrical, use: reference, source: Electrical Characteristics }
  v_ref_1: { text: Feedback voltage at 1 % duty, min: 1.65 mV, typ: 2.5 mV, max: 3.25 mV, when: temperature == 25 °C,
      table: electrical, use: reference, source: Electrical Characteristics }
  v_ref_0p2: { text: Feedback voltage at 0.2 % duty, typ: 0.92 mV, when: temperature == 25 °C, table: electrical,
      use: reference, source: Electrical Characteristics }
  fb_bias_current: { text: FB bias current, typ: 0.001 µA, max: 0.3 µA, conditions: FB at 200 mV, table: electrical,
      use: reference, source: Electrical Characteristics }
  filter_time: { text: Time constant of the reference filter, typ: 0.1 ms, when: temperature == 25 °C,
      table: electrical, use: reference, source: Electrical Characteristics }
  switch_resistance: { text: On-resistance of the switch, typ: 0.5 Ω, max: 0.8 Ω, when: temperature == 25 °C,
      table: electrical, use: reference, source: Electrical Characteristics }
  oscillator: { text: Switching frequency, min: 0.9 MHz, typ: 1.2 MHz, max: 1.45 MHz, table: electrical, use: rule,
      source: Electrical Characteristics }
  switch_limit: { text: Switch current limit, min: 1.15 A, typ: 1.5 A, max: 1.85 A, when: temperature == 25 °C,
      table: electrical, use: rule, source: Electrical Characteristics }
  ovp_threshold: { text: "Overvoltage threshold, sensed at SW", min: 36 V, typ: 38 V, max: 39.5 V, table: electrical,
      use: rule, source: Electrical Characteristics }

  # Control
  logic_high: { text: CTRL high level, min: 1.5 V, table: electrical, use: rule, source: Electrical Characteristics }
  logic_low: { text: CTRL low level, max: 0.4 V, table: electrical, use: rule, source: Electrical Characteristics }
  ctrl_pull_down: { text: CTRL pull-down resistor, typ: 600 kΩ, when: temperature == 25 °C, table: electrical,
      use: reference, source: Electrical Characteristics }
  shutdown_delay: { text: Time that CTRL must be low to shut down, min: 2.5 ms, when: temperature == 25 °C,
      table: electrical, use: reference, source: Electrical Characteristics }
  dimming_frequency: { text: PWM dimming frequency, min: 10 kHz, max: 100 kHz, when: temperature == 25 °C,
      table: electrical, use: rule, source: Electrical Characteristics }
  min_pulse: { text: Shortest PWM on-time, min: 40 ns, when: temperature == 25 °C, table: electrical, use: reference,
      source: Electrical Characteristics }
  dimming_range: { text: Duty cycles that dim stably, min: 0.2 %, max: 100 %, when: temperature == 25 °C,
      table: electrical, use: reference, source: Electrical Characteristics }

  # Thermal shutdown
  thermal_shutdown: { text: Thermal shutdown threshold, typ: 160 °C, table: electrical, use: reference,
      source: Electrical Characteristics }
  thermal_hysteresis: { text: Thermal shutdown hysteresis, typ: 20 °C, table: electrical, use: reference,
      source: Electrical Characteristics }

  # From the prose
  ovp_cycles: { text: Switching cycles of overvoltage before shutdown, typ: 8, table: text, use: reference,
      source: Open LED Protection }
  v_ref_offset: { text: Offset of the feedback voltage when dimming, typ: 0.75 mV, table: text, use: formula,
      source: Equation 2 }
  lit_duty: { text: Lowest duty cycle at which the LEDs stay lit, min: 0.1 %, table: text, use: reference,
      source: LED Brightness Dimming }
  high_supply: { text: Input voltage above which the smallest inductor is advised, typ: 5 V, table: text, use: rule,
      source: Inductor Selection }

formulas:
  led_current:
    text: Current of the string at full scale
    expr: v_ref / r_set
    unit: A
    source: Equation 1
    examples:
      - { with: { r_set: 10 Ω }, gives: 20 mA, within: 0.005 mA, source: Table 1 }
  feedback_voltage:
    text: Feedback voltage at a dimming duty cycle
    expr: dimming_duty * v_ref.typ + v_ref_offset.typ
    unit: V
    source: Equation 2
  ovp_trip:
    text: Voltage at SW that trips the open-LED protection
    expr: ovp_threshold
    unit: V
    source: Open LED Protection
  switching_frequency:
    text: Switching frequency
    expr: oscillator
    unit: Hz
    source: Electrical Characteristics

  # Power stage
  string_voltage:
    text: Forward voltage of the string
    expr: leds.per_string * leds.forward
    unit: V
    source: Shutdown
  output_voltage:
    text: Boost output voltage
    expr: string_voltage + v_ref
    unit: V
    source: Current Program
  input_current:
    text: Average inductor current
    expr: output_voltage * led_current / (vin * efficiency)
    unit: A
    source: Equation 3
  inductor_ripple:
    text: Inductor ripple, peak to peak (the equation with its fractions cleared)
    expr: vin * (1 - vin / output_voltage) / (l * switching_frequency)
    unit: A
    source: Equation 4
  inductor_peak:
    text: Peak inductor current
    expr: input_current + inductor_ripple / 2
    unit: A
    source: Equation 5
  c_out_needed:
    text: Smallest output capacitor for the ripple target
    expr: (1 - vin / output_voltage) * led_current / (switching_frequency * ripple_target)
    unit: F
    source: Equation 6
  output_ripple:
    text: Output ripple across the capacitance fitted
    expr: (1 - vin / output_voltage) * led_current / (switching_frequency * c_out)
    unit: V
    source: Equation 6
  esr_ripple:
    text: Output ripple added by the capacitor's resistance, as printed
    expr: led_current * c_out_esr
    unit: V
    source: Output Capacitor Selection
  esr_ripple_peak:
    text: The same ripple from the peak current, which is what the capacitor sees
    expr: inductor_peak * c_out_esr
    unit: V
    source: Output Capacitor Selection
  power_allowed:
    text: Power that the package may dissipate
    expr: (junction_rating.max - temperature) / theta_ja.typ
    unit: W
    source: Equation 7

rules:
  # The board
  supply.range:
    subject: board
    text: Keep the supply between 2.7 and 5.5 V.
    source: Recommended Operating Conditions
    check: vin in supply_range
  ambient.range:
    subject: board
    text: Keep the ambient between -40 and 85 °C.
    source: Recommended Operating Conditions
    check: temperature in ambient_range
  logic.level:
    subject: board
    text: The host's high level must read as high, and stay within the rating of CTRL.
    source: Electrical Characteristics
    check:
      - logic >= logic_high.min
      - logic <= pin_rating.max
  output.range:
    subject: board
    text: Keep the output at or below 38 V.
    source: Recommended Operating Conditions
    check: output_voltage <= output_range.max
  output.above-supply:
    subject: board
    text: The string must need more than the supply, or it stays lit in shutdown.
    source: Shutdown
    check: string_voltage >= vin
  ovp.headroom:
    subject: board
    text: SW must stay below the overvoltage threshold while the string is healthy.
    source: Open LED Protection
    check: output_voltage + v_diode <= ovp_trip
  switch.current-limit:
    subject: board
    text: The peak inductor current must stay below the lowest switch current limit.
    source: Inductor Selection
    check: inductor_peak <= switch_limit.min
  inductor.range:
    subject: board
    level: warn
    text: Use an inductor of 4.7 to 10 µH.
    source: Recommended Operating Conditions
    check: l.nominal in inductor_range
  inductor.high-supply:
    subject: board
    level: warn
    text: Use 4.7 µH where the supply can exceed 5 V.
    source: Inductor Selection
    when: supply.max > high_supply.typ
    check: l.nominal <= inductor_range.min
  inductor.saturation:
    subject: board
    text: The inductor must carry the peak current without saturating.
    source: Inductor Selection
    check: l_saturation >= inductor_peak
  input-capacitor.range:
    subject: board
    level: warn
    text: Use an input capacitor of at least 1 µF.
    source: Recommended Operating Conditions
    check: c_in.nominal >= c_in_range.min
  output-capacitor.range:
    subject: board
    level: warn
    text: Use an output capacitor of 1 to 10 µF.
    source: Recommended Operating Conditions
    check: c_out.nominal in c_out_range
  output.ripple:
    subject: board
    level: warn
    text: The output capacitor should hold the ripple to its target.
    source: Equation 6
    check: output_ripple <= ripple_target
  diode.voltage:
    subject: board
    text: The diode must block the voltage at which the open-LED protection trips.
    source: Schottky Diode Selection
    check: diode_voltage >= ovp_trip
  diode.current:
    subject: board
    text: The diode must be rated for the output current.
    source: Schottky Diode Selection
    check: diode_current >= led_current
  diode.peak-current:
    subject: board
    text: The diode must be rated for the peak inductor current.
    source: Schottky Diode Selection
    check: diode_peak_current >= inductor_peak
  thermal.junction:
    subject: board
    text: The chip must dissipate no more than keeps its junction at 150 °C.
    source: Equation 7
    check: chip_power <= power_allowed

errata:
  minus_signs:
    printed: The ratings start at 0.3 V, the storage range at 65 °C and the operating range at 40 °C.
    adopted: -0.3 V, -65 °C and -40 °C.
    why: The text has lost its minus signs. The front page and the ordering table both give -40 °C.
    source: Absolute Maximum Ratings; Recommended Operating Conditions
  feedback_law:
    printed: >-
      Equation 2 gives 200.75, 20.75, 2.75 and 1.15 mV where the table's typical values are 200, 20.3, 2.5 and 0.92 mV.
    adopted: The equation is for design; the table's limits judge a part.
    why: The equation misses every typical value, but lies inside the limits wherever there are any.
    source: Equation 2; Electrical Characteristics
  dimming_ratio:
    printed: The dimming range is 1:250 on the front page, 0.2 % in the table and 0.1 % in the prose.
    adopted: Dimming is stable from 0.2 %, and the LEDs are still lit at 0.1 %.
    why: The table takes precedence, and the prose promises only that the light stays on.
    source: Features; Electrical Characteristics; LED Brightness Dimming
  shortest_pulse:
    printed: The duty cycle may be 0.2 % and the frequency 100 kHz, but the on-time must be 40 ns.
    adopted: Both limits apply, so 0.2 % is possible only up to 50 kHz.
    why: 0.2 % at 100 kHz is a pulse of 20 ns.
    source: Electrical Characteristics
  ctrl_low_delay:
    printed: One section has a low CTRL disable the chip, with no delay; another asks for more than 2.5 ms.
    adopted: The chip shuts down only after the delay.
    why: Otherwise each low of the dimming signal would shut it down.
    source: Operation with CTRL; Shutdown
  usable_output:
    printed: The output may be 38 V, but the overvoltage protection may trip at 36 V.
    adopted: The output plus the diode's drop must stay below 36 V.
    why: The threshold is sensed at SW, and a part at its minimum would latch off.
    source: Recommended Operating Conditions; Open LED Protection
  usable_current:
    printed: The switch is described as limiting at 1.5 A.
    adopted: Boards are checked against 1.15 A.
    why: 1.5 A is the typical value; the table guarantees 1.15 A.
    source: Features; Electrical Characteristics
  esr_current:
    printed: The ripple from the capacitor's resistance is the output current times that resistance.
    adopted: Kept as `esr_ripple`, with `esr_ripple_peak` beside it.
    why: The capacitor's current steps by the peak inductor current, which is many times the output current.
    source: Output Capacitor Selection
