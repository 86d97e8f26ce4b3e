format: 1
subject: host
rule: contract.recovery
corner: min
steps:
  - "on"
  - level 200
  - nack 3 after 1
  - fault 2 short 3 after 70 µs
  - wait 2.5 ms
  - service
  - "off"
  - observe
board: sc5012
