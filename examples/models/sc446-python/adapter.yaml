format: 1
kind: exec
command: python3 model.py
