# Pulses shorter than the 40 ns minimum may go unseen, so that the chip shuts down and forgets its open string.
format: 1
board: sgm3756
steps: [pin ctrl high, fault 1 open, wait 20 ms, pin ctrl pwm 10 ns every 10 µs, wait 3 ms, pin ctrl high, observe]
