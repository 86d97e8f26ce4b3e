# Pulses too short to resolve need not run the converter, so the output may still have to rise after them.
format: 1
board: sc446
steps: [pin en high, pin pwm pwm 200 ns every 100 µs, wait 500 ms, pin pwm pwm 20 µs every 300 µs, wait 10 ms, observe]
