# A made-up chip with roles, allowances and sentences. No item has the name of its role.
format: 1
chip: ex300
source: { vendor: Acme, title: EX300 data sheet, revision: Rev. A }
channels: 2
roles:
  supply_range: v_in
  led_current: i_led
  led_period: t_dim
  power: { machine: sequencer, shutdown: idle, running: active }
pins:
  pwm: { numbers: [1], text: Dimming, source: Pins, input: { role: dim, range: 100 Hz .. 20 kHz } }
components:
  r_set: { unit: Ω, text: Sets the current, required: true }
parameters:
  v_in: { text: Supply, table: recommended, min: 3 V, max: 18 V, use: rule, source: Table 1 }
  gain: { text: Current times R_SET, table: electrical, min: 970 V, max: 1030 V, use: rule, source: Table 2 }
  wake: { text: Start-up, table: silent, assume: { min: 0 s, max: 1 ms }, use: rule, source: Start-up }
formulas:
  i_led: { text: Current, expr: gain / r_set, unit: A, source: Equation 1 }
  power_in: { text: Power, expr: i_led * vin, unit: W, source: Equation 2 }
signals:
  t_dim: { text: The period of the strings., expr: if pwm is pwm then 1 / pwm.frequency else 0 s, source: Dimming }
  starved: { text: A string gets no current., expr: string.open or string.grounded, source: Faults }
machines:
  sequencer:
    text: The chip starts while PWM is high.
    source: Start-up
    states:
      idle:
        - when: pwm is not low
          for: stretched(wake, pwm.duty)
          to: active
      active: [{ when: perhaps(pwm is low), to: idle }]
allowances:
  signals:
    operating: { text: Nothing is promised outside the range., expr: vin in v_in, source: Table 1 }
  ramps:
    earlier_vin: { text: A step of the supply may upset the current., follows: vin, delay: wake, source: Start-up }
  machines:
    surge:
      text: A high supply may have damaged the chip.
      source: Table 1
      states:
        none: [{ when: vin > v_in.max, for: any time, to: seen }]
        seen: []
rules:
  current.accuracy:
    subject: device
    text: Regulates.
    source: Equation 1
    when: sequencer is active and surge is none and operating and earlier_vin == vin and pwm is high and not starved
    check: seen.current in i_led
