format: 1
kind: exec
command: python3 model.py # at 25 °C
timeout: 5 s
