use backlight_drivers::{Enabled, sc446};
use ledproof::hal::{Driver, Firmware};

pub fn firmware() -> impl Into<Firmware> {
    Driver::new(|wiring| sc446::new(wiring.output("en"), wiring.pwm("pwm", sc446::PWM_HERTZ, 16_000), wiring.delay()))
        .on(Enabled::on)
        .off(Enabled::off)
        .level(u8::MAX, Enabled::set_level)
        .service(|driver| driver.restart().map(|()| false))
        .recovers()
}
