use backlight_drivers::mc34845::{PWM_HERTZ, SingleWire};
use ledproof::hal::{Driver, Firmware};

pub fn firmware() -> impl Into<Firmware> {
    Driver::new(|wiring| SingleWire::new(wiring.pwm("pwm", PWM_HERTZ, 20_000), wiring.input("fail")))
        .on(SingleWire::on)
        .off(SingleWire::off)
        .level(u8::MAX, SingleWire::set_level)
        .service(SingleWire::has_fault)
}
