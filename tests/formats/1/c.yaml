format: 1
kind: c
sources: [sc5012.c, harness.c]
flags: [-std=c99, -Iinclude]
timeout: 2 s # the default: how long it may run without using a peripheral
