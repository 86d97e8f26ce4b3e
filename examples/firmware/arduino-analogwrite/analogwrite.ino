// A backlight that breathes, as a first sketch would have it. On pin 9, analogWrite runs at 490 Hz.
const int enablePin = 8;
const int dimPin = 9;

void setup() {
  pinMode(enablePin, OUTPUT);
  digitalWrite(enablePin, HIGH);
}

void loop() {
  for (int brightness = 32; brightness <= 224; brightness += 32) {
    analogWrite(dimPin, brightness);
    delay(20);
  }
}
