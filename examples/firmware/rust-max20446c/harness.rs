use backlight_drivers::max20446c::{Max20446c, PWM_HERTZ};
use ledproof::hal::{Driver, Firmware};

pub fn firmware() -> impl Into<Firmware> {
    Driver::new(|wiring| {
        Max20446c::new(wiring.output("en"), wiring.pwm("dim", PWM_HERTZ, 40_000), wiring.input("fltb"), wiring.delay())
    })
    .on(|driver| driver.light.on())
    .off(|driver| driver.light.off())
    .level(u8::MAX, |driver, level| driver.light.set_level(level))
    .service(Max20446c::service)
    .recovers()
}
