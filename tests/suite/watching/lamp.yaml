# A made-up chip with one rule of each kind.
format: 1
chip: lamp
source: { vendor: Acme, title: LAMP data sheet, revision: A }
channels: 1
pins:
  ctrl: { numbers: [1], text: Switches the light, source: Pins, input: { role: dim } }
parameters:
  uvlo: { text: Lockout, table: electrical, min: 2 V, max: 2.5 V, use: rule, source: Table 1 }
  lit: { text: LED current, table: electrical, min: 19 mA, max: 21 mA, use: rule, source: Table 1 }
  dark: { text: Leakage, table: electrical, min: 0 A, max: 20 µA, use: rule, source: Table 1 }
  trip: { text: Overvoltage threshold, table: electrical, min: 36 V, max: 40 V, use: rule, source: Table 1 }
  reaction: { text: Time to comply, table: electrical, min: 0 s, max: 1 ms, use: rule, source: Table 1 }
comparators:
  powered: { text: The supply is up., input: vin, rising: uvlo, hysteresis: 0 V, delay: 0 s, source: Table 1 }
machines:
  power:
    text: An open string stops the chip until CTRL is low.
    source: Operation
    always: [{ when: powered is low or ctrl is low, to: stopped }]
    states:
      stopped: [{ when: powered is high and ctrl is high, to: running }]
      running: [{ when: any(string.open), for: reaction, to: latched }]
      latched: []
rules:
  current.accuracy:
    { subject: device, text: It carries 20 mA., source: Table 1,
      when: power is running and not string.open, after: reaction, check: seen.current in lit }
  shutdown.off:
    { subject: device, holds: throughout, text: A chip that has stopped stays dark., source: Operation,
      when: power is stopped, after: reaction, check: seen.current <= dark }
  ovp.limit:
    { subject: device, holds: throughout, text: The output never passes the threshold., source: Table 1,
      check: seen.vout <= trip }
  ovp.trip:
    { subject: device, holds: at-event, text: It latches only at the threshold., source: Table 1,
      when: power is latched, within: reaction, check: seen.vout >= trip }
