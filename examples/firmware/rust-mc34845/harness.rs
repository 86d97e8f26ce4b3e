use backlight_drivers::mc34845::{Mc34845, PWM_HERTZ};
use ledproof::hal::{Driver, Firmware};

pub fn firmware() -> impl Into<Firmware> {
    Driver::new(|wiring| {
        Mc34845::new(wiring.output("en"), wiring.pwm("pwm", PWM_HERTZ, 20_000), wiring.input("fail"), wiring.delay())
    })
    .on(|driver| driver.light.on())
    .off(|driver| driver.light.off())
    .level(u8::MAX, |driver, level| driver.light.set_level(level))
    .service(Mc34845::service)
    .recovers()
}
