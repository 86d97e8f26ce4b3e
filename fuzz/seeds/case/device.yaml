format: 1
subject: device
rule: current.accuracy
corner: mixed 7
steps:
  - supply 3 V in 2 ms
  - temperature 85 °C
  - pin ctrl high
  - pin ctrl 1.2 V
  - pin ctrl pwm 25 µs every 50 µs
  - wait 20 ms
  - fault 1 open
  - observe 1 ms
  - fault 1 short 2
  - mend 1
  - overload on
  - observe
board: sgm3756
