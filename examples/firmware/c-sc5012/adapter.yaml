format: 1
kind: c
sources: [sc5012.c, harness.c]
flags: [-std=c99, -Wall, -Wextra, -Werror]
