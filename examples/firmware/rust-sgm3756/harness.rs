use backlight_drivers::sgm3756::{PWM_HERTZ, Sgm3756};
use ledproof::hal::{Driver, Firmware};

pub fn firmware() -> impl Into<Firmware> {
    Driver::new(|wiring| Sgm3756::new(wiring.pwm("ctrl", PWM_HERTZ, 4_000), wiring.delay()))
        .on(Sgm3756::on)
        .off(Sgm3756::off)
        .level(u8::MAX, Sgm3756::set_level)
        .service(|driver| driver.restart().map(|()| false))
        .recovers()
}
