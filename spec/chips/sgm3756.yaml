format: 1
chip: sgm3756
source:
  vendor: SG Micro
  title: SGM3756 38V High Efficiency, Boost WLED Driver with PWM Control
  revision: undated
channels: 1

roles:
  supply_range: supply_range
  led_current: led_current
  led_period: none
  power: { machine: power, shutdown: shutdown, running: running }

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
  efficiency: { unit: "%", max: 100 %,
    text: Efficiency of the converter (the datasheet's best unless given), default: 90 % }
  ripple_target: { unit: V, text: "Output ripple to design for, peak to peak" }
  dimming_duty: { unit: "%", max: 100 %, text: Duty cycle on CTRL }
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
      assume: { min: 2.1 V, max: 2.6 V }, credible: { min: 1 V, max: 2.7 V }, table: electrical, use: rule,
      source: Electrical Characteristics }
  uvlo_hysteresis: { text: Undervoltage lockout hysteresis, typ: 100 mV, when: temperature == 25 °C,
      assume: { min: 50 mV, max: 200 mV }, credible: { max: 600 mV }, table: electrical, use: rule,
      source: Electrical Characteristics }
  quiescent_current: { text: Quiescent current into VIN, typ: 0.2 mA, max: 0.35 mA,
      conditions: "FB at 400 mV, not switching", when: temperature == 25 °C, table: electrical, use: reference,
      source: Electrical Characteristics }
  shutdown_current: { text: Shutdown current, max: 1 µA, conditions: CTRL at ground, when: temperature == 25 °C,
      assume: { min: 0 A, max: 5 µA }, credible: { max: 100 µA }, table: electrical, use: rule,
      source: Electrical Characteristics }

  # Boost converter
  v_ref: { text: Feedback voltage at full duty, min: 193.5 mV, typ: 200 mV, max: 205.3 mV, when: temperature == 25 °C,
      assume: { min: 188 mV, max: 212 mV }, credible: { min: 150 mV, max: 250 mV }, table: electrical, use: rule,
      source: Electrical Characteristics }
  v_ref_10: { text: Feedback voltage at 10 % duty, min: 18.5 mV, typ: 20.3 mV, max: 22.5 mV, when: temperature == 25 °C,
      assume: { min: 17.5 mV, max: 23.5 mV }, credible: { min: 10 mV, max: 35 mV }, table: electrical, use: rule,
      source: Electrical Characteristics }
  v_ref_1: { text: Feedback voltage at 1 % duty, min: 1.65 mV, typ: 2.5 mV, max: 3.25 mV, when: temperature == 25 °C,
      assume: { min: 0.9 mV, max: 4.6 mV }, credible: { max: 12 mV }, table: electrical, use: rule,
      source: Electrical Characteristics }
  v_ref_0p2: { text: Feedback voltage at 0.2 % duty, typ: 0.92 mV, when: temperature == 25 °C, table: electrical,
      use: reference, source: Electrical Characteristics }
  fb_bias_current: { text: FB bias current, typ: 0.001 µA, max: 0.3 µA, conditions: FB at 200 mV, table: electrical,
      use: reference, source: Electrical Characteristics }
  filter_time: { text: Time constant of the reference filter, typ: 0.1 ms, when: temperature == 25 °C,
      assume: { min: 0.05 ms, max: 0.2 ms }, credible: { min: 0.02 ms, max: 5 ms }, table: electrical, use: rule,
      source: Electrical Characteristics }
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
      assume: { min: 2 ms, max: 4 ms }, credible: { min: 0.1 ms, max: 10 ms }, table: electrical, use: rule,
      source: Electrical Characteristics }
  dimming_frequency: { text: PWM dimming frequency, min: 10 kHz, max: 100 kHz, when: temperature == 25 °C,
      table: electrical, use: rule, source: Electrical Characteristics }
  min_pulse: { text: Shortest PWM on-time, min: 40 ns, when: temperature == 25 °C, table: electrical, use: rule,
      source: Electrical Characteristics }
  dimming_range: { text: Duty cycles that dim stably, min: 0.2 %, max: 100 %, when: temperature == 25 °C,
      table: electrical, use: rule, source: Electrical Characteristics }

  # Thermal shutdown
  thermal_shutdown: { text: Thermal shutdown threshold, typ: 160 °C, assume: { min: 150 °C, max: 170 °C },
      credible: { min: 86 °C, max: 195 °C }, table: electrical, use: rule, source: Electrical Characteristics }
  thermal_hysteresis: { text: Thermal shutdown hysteresis, typ: 20 °C, assume: { min: 10 °C, max: 30 °C },
      credible: { max: 55 °C }, table: electrical, use: rule, source: Electrical Characteristics }

  # From the prose
  ovp_cycles: { text: Switching cycles of overvoltage before shutdown, typ: 8, table: text, use: reference,
      source: Open LED Protection }
  v_ref_offset: { text: Offset of the feedback voltage when dimming, typ: 0.75 mV, table: text, use: formula,
      source: Equation 2 }
  lit_duty: { text: Lowest duty cycle at which the LEDs stay lit, min: 0.1 %, table: text, use: rule,
      source: LED Brightness Dimming }
  high_supply: { text: Input voltage above which the smallest inductor is advised, typ: 5 V, table: text, use: rule,
      source: Inductor Selection }
  table_temperature: { text: Temperature at which the tighter limits of the table hold, typ: 25 °C, table: text,
      use: rule, source: Electrical Characteristics }
  table_duty_10: { text: Duty cycle of the row for v_ref_10, typ: 10 %, table: text, use: rule,
      source: Electrical Characteristics }
  table_duty_1: { text: Duty cycle of the row for v_ref_1, typ: 1 %, table: text, use: rule,
      source: Electrical Characteristics }

  # Where the datasheet gives no number
  reaction: { text: Time to react to a pin or a threshold, assume: { min: 0 s, max: 100 µs }, credible: { max: 10 ms },
      table: silent, use: rule, source: Detailed Description }
  dark_current: { text: Current of a string that is off, assume: { min: 0 A, max: 20 µA }, credible: { max: 200 µA },
      table: silent, use: rule, source: Detailed Description }
  soft_start: { text: Length of the soft start, assume: { min: 0.25 ms, max: 10 ms }, credible: { max: 250 ms },
      table: silent, use: rule, source: Soft Start-Up }
  settling: { text: Time for the current to settle after a change, assume: { min: 0 s, max: 3 ms },
      credible: { max: 50 ms }, table: silent, use: rule, source: Detailed Description }
  power_down_time: { text: Time for the supply current to fall once the chip has shut down,
      assume: { min: 0 s, max: 3 ms }, credible: { max: 10 ms }, table: silent, use: rule, source: Shutdown }
  open_delay: { text: Time for an open output to climb to the threshold, assume: { min: 0 s, max: 10 ms },
      credible: { max: 250 ms }, table: silent, use: rule, source: Open LED Protection }
  stiff_output: { text: "Output capacitance at which the overshoot is small, since that falls as the capacitor grows",
      assume: { min: 10 µF, max: 10 µF }, credible: { min: 10 µF, max: 10 µF }, table: silent, use: rule,
      source: Open LED Protection }
  stiff_overshoot: { text: Rise of the output past the threshold with so large a capacitor,
      assume: { min: 0 V, max: 1 V }, credible: { max: 1.2 V }, table: silent, use: rule,
      source: Open LED Protection }
  overshoot: { text: Rise of the output past the threshold, assume: { min: 0 V, max: 1 V }, credible: { max: 4 V },
      table: silent, use: rule, source: Open LED Protection }
  gentle_time: { text: Time after a start in which even the quickest soft start is not half done,
      assume: { min: 200 µs, max: 200 µs }, credible: { min: 150 µs, max: 200 µs }, table: silent, use: rule,
      source: Soft Start-Up }
  switch_drop: { text: "Height of SW over the output, for the diode and its ringing", assume: { min: 0 V, max: 0.7 V },
      credible: { max: 1.5 V }, table: silent, use: rule, source: Open LED Protection }
  current_overshoot: { text: "Rise of the current past full scale, as a share of it", assume: { min: 0 %, max: 30 % },
      credible: { max: 100 % }, table: silent, use: rule, source: Soft Start-Up }
  flash_share: { text: "Rise of the current past what CTRL asks for, as a share of full scale, that is not yet a flash",
      assume: { min: 0 %, max: 30 % }, credible: { max: 50 % }, table: silent, use: rule, source: Soft Start-Up }
  current_dip: { text: Share of the current that may be lost while the loop answers a step of the supply,
      assume: { min: 0 %, max: 60 % }, credible: { max: 90 % }, table: silent, use: rule, source: Detailed Description }
  output_overshoot: { text: Rise of the output past what a whole string needs, assume: { min: 0 V, max: 2 V },
      credible: { max: 5 V }, table: silent, use: rule, source: Soft Start-Up }
  dimming_gain: { text: Slope of the feedback voltage between the table's duty cycles,
      assume: { min: 190 mV, max: 210 mV }, credible: { min: 150 mV, max: 250 mV }, table: silent, use: rule,
      source: Equation 2 }
  dimming_offset: { text: Its offset there, assume: { min: -1 mV, max: 2.5 mV }, credible: { min: -5 mV, max: 10 mV },
      table: silent, use: rule, source: Equation 2 }

  # Our own tolerances and margins. Where the two bands are the same, the number only says where a rule is judged.
  dark_share: { text: Share of its lowest forward voltage below which an LED passes no current to speak of,
      assume: { min: 70 %, max: 70 % }, credible: { min: 60 %, max: 70 % }, table: silent, use: rule, source: Shutdown }
  awake_current: { text: "Least supply current that shows the chip to be awake, which is twice the most in shutdown",
      assume: { min: 2 µA, max: 2 µA }, credible: { min: 1 µA, max: 2 µA }, table: silent, use: rule, source: Shutdown }
  soft_share: { text: Share of full scale that the current stays below early in a soft start,
      assume: { min: 50 %, max: 50 % }, credible: { min: 50 %, max: 50 % }, table: silent, use: rule,
      source: Soft Start-Up }
  open_duty: { text: Lowest duty cycle at which an open output is sure to climb to the threshold,
      assume: { min: 1 %, max: 1 % }, credible: { min: 1 %, max: 5 % }, table: silent, use: rule,
      source: Open LED Protection }
  steady_duty: { text: Lowest duty cycle at which the filter's ripple is too small to look like chopping,
      assume: { min: 5 %, max: 5 % }, credible: { min: 5 %, max: 20 % }, table: silent, use: rule,
      source: LED Brightness Dimming }
  rough_duty: { text: "Lowest duty cycle at which the light is judged outside the operating range, since offsets swamp a
      lower one", assume: { min: 10 %, max: 10 % }, credible: { min: 10 %, max: 20 % }, table: silent, use: rule,
      source: LED Brightness Dimming }
  least_lit_share: { text: Least share of the nominal feedback voltage at which the LEDs count as lit,
      assume: { min: 1 %, max: 1 % }, credible: { min: 0.1 %, max: 1 % }, table: silent, use: rule,
      source: LED Brightness Dimming }
  filter_lead: { text: "Lead of the feedback voltage over the filtered reference, for ripple and overshoot of the loop",
      assume: { min: 10 mV, max: 10 mV }, credible: { min: 10 mV, max: 50 mV }, table: silent, use: rule,
      source: LED Brightness Dimming }
  output_error: { text: "Error of the output voltage, for ripple and the drops that the board does not give",
      assume: { min: 0 V, max: 0.3 V }, credible: { max: 1.5 V }, table: silent, use: rule,
      source: Detailed Description }
  rough_frequency: { text: "Error of the switching frequency where the table does not hold, and it only shows that the
      converter runs", assume: { min: 0 %, max: 50 % }, credible: { max: 80 % }, table: silent, use: rule,
      source: Under-Voltage Lockout }
  rough_light: { text: "Error of the light outside the operating range, where it only shows that the strings are lit",
      assume: { min: 0 %, max: 90 % }, credible: { max: 99 % }, table: silent, use: rule,
      source: Under-Voltage Lockout; Thermal Shutdown }
  longest_pulse: { text: Longest high or low that is judged as a pulse; a longer one is a held level,
      assume: { min: 100 ms, max: 100 ms }, credible: { min: 100 ms, max: 100 ms }, table: silent, use: rule,
      source: Electrical Characteristics }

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

# What the chip does
signals:
  runaway:
    text: FB cannot reach its reference, so the converter drives the output up to the overvoltage threshold.
    expr: any(string.open or string.grounded) or string_voltage > ovp_trip
    source: Open LED Protection

comparators:
  supply_good:
    text: It is high while the supply is above the undervoltage lockout.
    input: vin
    rising: uvlo_rising
    hysteresis: uvlo_hysteresis
    delay: reaction
    source: Under-Voltage Lockout
  hot:
    text: It is high from the thermal shutdown threshold until the chip has cooled.
    input: temperature
    rising: thermal_shutdown
    hysteresis: cooling
    delay: reaction
    source: Thermal Shutdown

ramps:
  filtered_duty:
    text: The duty cycle on CTRL, as the low-pass filter of the reference passes it on.
    follows: ctrl.duty
    time: filter_time
    source: LED Brightness Dimming

machines:
  power:
    text: >-
      The chip leaves lockout, starts softly once CTRL rises, and stops after a long low or while it is too hot.
      Whatever upsets the loop counts as a new start.
    source: Shutdown; Under-Voltage Lockout; Thermal Shutdown
    always:
      - { when: supply_good is low, to: lockout }
      - { when: ctrl is low and supply_good is high, for: off_delay, to: shutdown }
    states:
      lockout:
        - { when: supply_good is high, to: shutdown }
      shutdown:
        - { when: ctrl is not low, for: reaction, to: starting }
      starting:
        - { when: hot is high, to: overheated }
        - { when: not (too_slow or overload or runaway), for: soft_start, to: running }
      running:
        - { when: hot is high, to: overheated }
        - { when: too_slow or overload or runaway, to: starting }
      overheated:
        - { when: hot is low, to: starting }
  open_led:
    text: >-
      An output that climbs to the overvoltage threshold latches the converter off until CTRL is toggled. In `upset`,
      an overload has set the latch. In `doubtful`, it may or may not have been cleared.
    source: Open LED Protection
    always:
      - { when: ctrl is low and power is shutdown, to: clear }
    states:
      clear:
        - when: runaway and not overload and (power is starting or power is running)
          for: >-
            if any(string.open) and legal_dimming and ctrl.duty >= open_duty then stretched(open_delay, ctrl.duty)
            else any time
          to: latched
        # When an overload ends, the current that it built up in the inductor can ring the output past the threshold.
        - { when: overload and (power is starting or power is running), for: any time, to: upset }
      latched:
        - { when: too_slow or ctrl is not high and latch_toggle is any-low, to: doubtful }
        - { when: perhaps(power is lockout or power is overheated), to: clear }
      upset:
        - { when: too_slow or ctrl is not high and latch_toggle is any-low, to: doubtful }
        - { when: perhaps(power is lockout or power is overheated), to: clear }
      doubtful: []

# What we allow for. Nothing here is in the chip: each item stands for a doubt, and decides when a rule is judged.
allowances:
  signals:
    operating:
      text: >-
        The table's limits are promised only inside the operating range. Below the board's lowest supply, it may be the
        board's converter that gives out.
      expr: vin in supply.min .. supply_range.max and temperature in ambient_range
      source: Recommended Operating Conditions
    leds_block:
      text: >-
        The string needs far more than the supply. One that does not is lit through the inductor and diode, whatever the
        chip does.
      expr: all((leds.per_string - string.shorted) * leds.forward_min * dark_share > vin and not string.grounded)
      source: Shutdown
    off_delay:
      text: >-
        How long CTRL is low before the chip shuts down. If the printed time is a duty of the host, any low that is
        longer than a legal dimming period may do it.
      expr: if low_time_limit is chip-waits then shutdown_delay else 1 / dimming_frequency.min .. shutdown_delay.min
      source: Electrical Characteristics; Shutdown
    cooling:
      text: >-
        The datasheet does not say that a chip which is off remembers having been hot, so it may restart with less
        cooling.
      expr: if power is lockout or power is shutdown then 0 °C .. thermal_hysteresis else thermal_hysteresis
      source: Thermal Shutdown
    too_slow:
      text: >-
        The PWM is below the dimming range, or its pulses are too short to be sure to be seen. The datasheet does not
        say whether the chip then stops and starts again.
      expr: ctrl is pwm and (ctrl.frequency < dimming_frequency.min or ctrl.high_time < min_pulse.min)
      source: LED Brightness Dimming
    legal_dimming:
      text: CTRL is high, or pulses within the table's limits. The current is promised for nothing else.
      expr: >-
        ctrl is high
        or ctrl.frequency in dimming_frequency.min .. dimming_frequency.max and ctrl.high_time >= min_pulse.min
      source: Electrical Characteristics
    table_voltage:
      text: >-
        The table's feedback voltage at the nearer of its two duty cycles. The second terms are zero, unless the duty
        cycle is known only roughly.
      expr: >-
        if abs(ctrl.duty - table_duty_10.typ) < abs(ctrl.duty - table_duty_1.typ)
        then v_ref_10 + (ctrl.duty - table_duty_10.typ) * v_ref.max
        else v_ref_1 + (ctrl.duty - table_duty_1.typ) * v_ref.max
      source: Electrical Characteristics
    regulating:
      text: Nothing excuses the chip from regulating the current.
      expr: power is running and open_led is clear and leds_block and legal_dimming
      source: Detailed Description
    trip_overshoot:
      text: How far the output may rise past the overvoltage threshold on this board.
      expr: if c_out.given and c_out.nominal >= stiff_output then stiff_overshoot else overshoot
      source: Open LED Protection
    voltage_given:
      text: A pin is at a measured voltage, and not just said to be low or high. Only then can its level be judged.
      expr: >-
        ctrl.voltage != 0 V and ctrl.voltage != logic or not surely(ctrl is low or ctrl is high or ctrl is pwm)
      source: Electrical Characteristics
    load:
      text: A number that changes whenever the load does.
      expr: if overload then leds.per_string + 1 else highest(if string.open or string.grounded then -1 else string.shorted)
      source: Shutdown
    undisturbed:
      text: >-
        Nothing outside the chip can flash the LEDs. A change of the load may empty the output capacitor or the inductor
        into them, and a step of the supply may ring the output up to a string that has lost some.
      expr: leds_block and earlier_load == load and (load == 0 or earlier_vin == vin)
      source: Shutdown
    stopped:
      text: The converter is held off.
      expr: power is lockout or power is shutdown or power is overheated or open_led is latched
      source: Shutdown; Under-Voltage Lockout; Thermal Shutdown; Open LED Protection
    held_off:
      text: The inputs ask the chip to stop, whether or not it has done so yet.
      expr: ctrl is low or vin < uvlo_rising - uvlo_hysteresis or temperature > thermal_shutdown
      source: Soft Start-Up

  ramps:
    earlier_vin:
      text: >-
        The supply as it was a settling time ago. The datasheet does not say how the current rides through a step of the
        supply.
      follows: vin
      delay: settling
      source: Detailed Description
    earlier_load:
      text: The load as it was a settling time ago.
      follows: load
      delay: settling
      source: Shutdown
    earlier_duty:
      text: The duty cycle on CTRL as it was a settling time ago, for which the output may still be charged.
      follows: ctrl.duty
      delay: settling
      source: LED Brightness Dimming
    under_way:
      text: >-
        It is zero only in the first moments of a start from rest. After a brief stop the error amplifier may still be
        charged, and the start need not be soft.
      follows: if held_off then 0 else 1
      delay: if held_off then shutdown_delay + reaction + settling else gentle_time
      source: Soft Start-Up

  machines:
    surge:
      text: An overload may have rung the output past the threshold, and only a whole string draws it down again.
      source: Open LED Protection
      always:
        - { when: overload, to: rung }
        - { when: not (overload or runaway), for: settling, to: calm }
      states:
        calm: []
        rung: []

rules:
  # The device
  uvlo.off:
    subject: device
    holds: throughout
    text: Below the lockout threshold the converter stops.
    source: Under-Voltage Lockout
    when: power is lockout and undisturbed
    after: settling
    check:
      - seen.current <= dark_current
      - seen.switching == 0 Hz
  shutdown.off:
    subject: device
    holds: throughout
    text: After CTRL has been low for 2.5 ms the converter stops.
    source: Shutdown
    when: power is shutdown and undisturbed
    after: settling
    check:
      - seen.current <= dark_current
      - seen.switching == 0 Hz
  shutdown.current:
    subject: device
    text: In shutdown the chip draws at most 1 µA.
    source: Electrical Characteristics
    when: power is shutdown and ctrl.voltage == 0 V and operating
    after: power_down_time
    check: seen.supply_current <= shutdown_current
  shutdown.delay:
    subject: device
    text: A shorter low leaves the chip awake.
    source: Shutdown
    when: power is running and open_led is clear and ctrl is low and operating
    check: seen.supply_current >= awake_current
  thermal.off:
    subject: device
    holds: throughout
    text: Above the thermal threshold the converter stops, until the chip has cooled.
    source: Thermal Shutdown
    when: power is overheated and undisturbed
    after: settling
    check:
      - seen.current <= dark_current
      - seen.switching == 0 Hz
  open.latch:
    subject: device
    holds: throughout
    text: An open string stops the converter until CTRL is toggled.
    source: Open LED Protection
    when: (open_led is latched or open_led is upset) and undisturbed
    after: settling
    check:
      - seen.current <= dark_current
      - seen.switching == 0 Hz
  ovp.limit:
    subject: device
    holds: throughout
    envelope: true
    text: The output never passes the overvoltage threshold.
    source: Open LED Protection
    when: operating and surge is calm
    check: seen.vout <= ovp_trip + trip_overshoot
  ovp.trip:
    subject: device
    holds: at-event
    text: An open string stops the converter only once SW has reached the overvoltage threshold.
    source: Open LED Protection
    when: open_led is latched
    within: reaction
    check: seen.vout >= ovp_trip - switch_drop
  startup.soft:
    subject: device
    holds: throughout
    envelope: true
    text: Every start from rest is soft, with no flash.
    source: Soft Start-Up; Operation with CTRL
    when: under_way == 0 and ctrl is not low and operating and load == 0 and undisturbed
    check: seen.current <= soft_share * led_current
  current.accuracy:
    subject: device
    text: With CTRL high, FB regulates to 200 mV.
    source: Electrical Characteristics; Equation 1
    when: regulating and operating and ctrl is high
    after: settling
    check: seen.current in led_current
  dimming.analog:
    subject: device
    text: The duty cycle on CTRL scales the feedback voltage.
    source: Equation 2
    when: regulating and operating and ctrl is pwm and ctrl.duty >= lit_duty.min
    after: settling
    check: >-
      seen.current in max(ctrl.duty * dimming_gain + dimming_offset, ctrl.duty * dimming_gain * least_lit_share) / r_set
  dimming.table:
    subject: device
    text: At 10 % and 1 % duty, FB keeps to the limits of the table.
    source: Electrical Characteristics
    when: >-
      regulating and operating and temperature == table_temperature.typ
      and possibly(ctrl.duty == table_duty_10.typ or ctrl.duty == table_duty_1.typ)
    after: settling
    check: seen.current in table_voltage / r_set
  dimming.steady:
    subject: device
    text: Dimming lowers the current, and does not chop it.
    source: LED Brightness Dimming
    when: regulating and operating and ctrl.duty >= steady_duty
    after: settling
    check:
      - seen.duty == 1
      - seen.frequency == 0 Hz
  dimming.filter:
    subject: device
    text: The current rises no faster than the filtered reference.
    source: LED Brightness Dimming
    when: regulating and operating and earlier_vin == vin and all(string.shorted == 0) and filtered_duty < ctrl.duty
    check: seen.current <= (filtered_duty * dimming_gain + dimming_offset + filter_lead) / r_set
  uvlo.running:
    subject: device
    text: Above the lockout threshold the converter runs.
    source: Under-Voltage Lockout
    when: regulating and ctrl is high and vin < supply.min and temperature in ambient_range
    after: settling
    check: seen.switching in switching_frequency * (1 ± rough_frequency)
  current.present:
    subject: device
    level: warn
    text: Outside its operating range, the chip still runs until a protection stops it.
    source: Under-Voltage Lockout; Thermal Shutdown
    when: regulating and not operating and ctrl.duty >= rough_duty
    after: settling
    check: seen.current in ctrl.duty * led_current * (1 ± rough_light)
  output.regulation:
    subject: device
    text: The output rises to what the string needs.
    source: Detailed Description
    when: regulating and operating and ctrl is high
    after: settling
    check: seen.vout in (leds.per_string - string.shorted) * leds.forward + (0 V .. v_ref) ± output_error
  switching.frequency:
    subject: device
    text: The converter switches at 0.9 to 1.45 MHz.
    source: Electrical Characteristics
    when: regulating and operating and ctrl is high
    after: settling
    check: seen.switching in switching_frequency
  current.ceiling:
    subject: device
    holds: throughout
    envelope: true
    text: Once the chip has started, the current never goes far past full scale.
    source: Current Program
    when: regulating and operating and undisturbed and earlier_vin == vin
    after: settling
    check: seen.current <= led_current * (1 + current_overshoot)
  current.steady:
    subject: device
    holds: throughout
    envelope: true
    text: The light does not drop out when the supply or the temperature moves within its range.
    source: Detailed Description
    when: regulating and operating and ctrl is high and load == 0
    after: settling
    check: seen.current >= led_current * (1 - current_dip)
  startup.overshoot:
    subject: device
    holds: throughout
    envelope: true
    text: The start is smooth, so the current never goes far past what CTRL asks for.
    source: Soft Start-Up; LED Brightness Dimming
    when: legal_dimming and operating and load == 0 and undisturbed and earlier_vin == vin
    after: an instant
    check: seen.current <= led_current * (earlier_duty + flash_share)
  output.overshoot:
    subject: device
    holds: throughout
    envelope: true
    text: With a whole string, the output never goes far past what that needs.
    source: Soft Start-Up
    when: operating and load == 0 and leds_block
    after: settling
    check: seen.vout <= output_voltage + output_overshoot
  output.fall:
    subject: device
    holds: throughout
    envelope: true
    text: Once the converter has stopped, the output falls until the string no longer conducts.
    source: Shutdown; Open LED Protection
    when: stopped and load == 0 and leds_block
    after: settling
    check: seen.vout <= string_voltage + output_error

  # The host
  pwm.frequency:
    subject: host
    text: Dim at 10 to 100 kHz.
    source: Electrical Characteristics
    when: ctrl is pwm
    check: ctrl.frequency in dimming_frequency.min .. dimming_frequency.max
  pwm.min-high:
    subject: host
    text: Keep each pulse at least 40 ns long.
    source: Electrical Characteristics
    when: ctrl.pulse > 0 s and ctrl.pulse < longest_pulse
    check: ctrl.pulse >= min_pulse.min
  pwm.min-duty:
    subject: host
    text: Dimming is stable from 0.2 %, and the LEDs stay lit from 0.1 %.
    source: Electrical Characteristics; LED Brightness Dimming
    when: ctrl is pwm
    check: ctrl.duty >= (if dimming_ratio is stable then dimming_range.min else lit_duty.min)
  pin.level:
    subject: host
    text: A logic input must rest at or below its low limit, or at or above its high limit.
    source: Electrical Characteristics
    when: voltage_given
    check:
      - ctrl.voltage <= logic_low.max or ctrl.voltage >= logic_high.min
  pin.rating:
    subject: host
    text: No input may leave its absolute maximum rating.
    source: Absolute Maximum Ratings
    when: voltage_given
    check:
      - ctrl.voltage in pin_rating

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

derived_boards:
  longest_string:
    text: The string needs nearly as much as the lowest overvoltage threshold allows, and must still be lit.
    source: Electrical Characteristics; Open LED Protection
    string_voltage: { below: ovp_trip - switch_drop - v_ref }
  stiff_output:
    text: With the largest output capacitor, the peak under an open string shows the threshold with little overshoot.
    source: Electrical Characteristics; Open LED Protection
    parts: { c_out: 10 µF }
    steps: [fault 1 open]

errata:
  minus_signs:
    printed: The ratings start at 0.3 V, the storage range at 65 °C and the operating range at 40 °C.
    adopted: -0.3 V, -65 °C and -40 °C.
    why: The text has lost its minus signs. The front page and the ordering table both give -40 °C.
    source: Absolute Maximum Ratings; Recommended Operating Conditions
    affects: [pin_rating, ambient_range]
  feedback_law:
    printed: >-
      Equation 2 gives 200.75, 20.75, 2.75 and 1.15 mV where the table's typical values are 200, 20.3, 2.5 and 0.92 mV.
    adopted: The equation is for design; the table's limits judge a part.
    why: The equation misses every typical value, but lies inside the limits wherever there are any.
    source: Equation 2; Electrical Characteristics
    affects: [feedback_voltage, dimming.table, dimming.analog]
  dimming_ratio:
    printed: The dimming range is 1:250 on the front page, 0.2 % in the table and 0.1 % in the prose.
    adopted: Dimming is stable from 0.2 %, and the LEDs are still lit at 0.1 %.
    why: The table takes precedence, and the prose promises only that the light stays on.
    source: Features; Electrical Characteristics; LED Brightness Dimming
    readings: { stable: The lowest duty cycle is 0.2 %, lit: It is 0.1 % }
    prefer: stable
  shortest_pulse:
    printed: The duty cycle may be 0.2 % and the frequency 100 kHz, but the on-time must be 40 ns.
    adopted: Both limits apply, so 0.2 % is possible only up to 50 kHz.
    why: 0.2 % at 100 kHz is a pulse of 20 ns.
    source: Electrical Characteristics
    affects: [pwm.min-high, pwm.min-duty]
  ctrl_low_delay:
    printed: One section has a low CTRL disable the chip, with no delay; another asks for more than 2.5 ms.
    adopted: The chip shuts down only after the delay.
    why: Otherwise each low of the dimming signal would shut it down.
    source: Operation with CTRL; Shutdown
    affects: [shutdown_delay]
  usable_output:
    printed: The output may be 38 V, but the overvoltage protection may trip at 36 V.
    adopted: The output plus the diode's drop must stay below 36 V.
    why: The threshold is sensed at SW, and a part at its minimum would latch off.
    source: Recommended Operating Conditions; Open LED Protection
    affects: [ovp.headroom, output.range]
  usable_current:
    printed: The switch is described as limiting at 1.5 A.
    adopted: Boards are checked against 1.15 A.
    why: 1.5 A is the typical value; the table guarantees 1.15 A.
    source: Features; Electrical Characteristics
    affects: [switch_limit]
  esr_current:
    printed: The ripple from the capacitor's resistance is the output current times that resistance.
    adopted: Kept as `esr_ripple`, with `esr_ripple_peak` beside it.
    why: The capacitor's current steps by the peak inductor current, which is many times the output current.
    source: Output Capacitor Selection
    affects: [esr_ripple, esr_ripple_peak]
  low_time_limit:
    printed: The low time to shut down has a minimum of 2.5 ms, and the prose has the chip shut down after that long.
    adopted: The chip waits at least 2.5 ms.
    why: The row may as well be a duty of the host, in which case a part may shut down sooner.
    source: Electrical Characteristics; Shutdown
    readings: { chip-waits: The chip stays on for at least 2.5 ms, host-waits: The chip is off within 2.5 ms }
    prefer: chip-waits
  latch_toggle:
    printed: After an open LED the chip stays off until CTRL is toggled.
    adopted: CTRL must be low for long enough to shut the chip down.
    why: Otherwise each low of the dimming signal would restart it, but the text gives no length.
    source: Open LED Protection
    readings: { long-low: Only a shutdown clears the latch, any-low: Any low may clear it }
    prefer: long-low
  table_conditions:
    printed: The electrical table is headed with one supply voltage and one set of components.
    adopted: Its limits hold from the board's lowest supply up, and scale with the components as the formulas say.
    why: The heading names the point of test, and the features claim the same accuracy for the whole range.
    source: Electrical Characteristics

silences:
  - The current under a PWM outside 10 to 100 kHz or below 0.1 %.
  - >-
    The length and shape of the soft start. Only its first moments are judged, so a part that waits and then jumps
    passes. No reading shows the inrush current.
  - Whether lockout or thermal shutdown clears the open-LED latch.
  - What an overloaded output does.
  - How fast the output falls to the supply once no string draws on it. The capacitor may only leak.
  - The eight cycles before an overvoltage latches, and the switch's current limit and resistance. No reading shows SW.
  - How soon an open string is found below 1 % duty, where the loop may barely drive the output.
  - The pull-down on CTRL, since no step leaves the pin floating.
  - The quiescent current is given only with FB forced high, which no step does.
