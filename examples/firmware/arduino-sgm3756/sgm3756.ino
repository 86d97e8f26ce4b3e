// An SGM3756 on pin 9 of an Uno, with Timer1 at 20 kHz. It takes lines at 115200 baud: on, off, level N, restart.
const uint16_t PERIOD = F_CPU / 20000;
// 0.375 %, where the chip is stable down to 0.2 %.
const uint16_t SHORTEST_PULSE = 3;
// CTRL low for over 2.5 ms shuts the chip down. The datasheet gives no longest time, so this leaves a margin.
const unsigned long SHUTDOWN_MS = 10;

static bool isOn;
static uint8_t level;

static void drive(uint8_t shown) {
  if (shown == 0) {
    // Even a compare value of 0 makes a pulse, so the timer lets go of the pin.
    TCCR1A = _BV(WGM11);
    return;
  }
  OCR1A = SHORTEST_PULSE - 1 + (uint32_t)(PERIOD - SHORTEST_PULSE) * (shown - 1) / 254;
  TCCR1A = _BV(COM1A1) | _BV(WGM11);
}

static bool obey(const char *line) {
  if (strcmp(line, "on") == 0) {
    isOn = true;
  } else if (strcmp(line, "off") == 0) {
    isOn = false;
  } else if (strncmp(line, "level ", 6) == 0) {
    level = constrain(atol(line + 6), 0, 255);
  } else if (strcmp(line, "restart") == 0) {
    // The chip cannot report an open-LED shutdown, so this clears one whether or not there is one.
    drive(0);
    delay(SHUTDOWN_MS);
  } else {
    return false;
  }
  drive(isOn ? level : 0);
  return true;
}

void setup() {
  // Fast PWM, with ICR1 as its top, in place of the core's 490 Hz.
  TCCR1B = 0;
  TCCR1A = _BV(WGM11);
  TCNT1 = 0;
  ICR1 = PERIOD - 1;
  OCR1A = SHORTEST_PULSE - 1;
  TCCR1B = _BV(WGM13) | _BV(WGM12) | _BV(CS10);
  pinMode(9, OUTPUT);
  Serial.begin(115200);
}

void loop() {
  static char line[16];
  static uint8_t length;
  const int received = Serial.read();
  if (received == '\n') {
    line[length] = '\0';
    length = 0;
    Serial.println(obey(line) ? "ok" : "error");
  } else if (received >= ' ' && length < sizeof line - 1) {
    line[length++] = received;
  }
}
