use backlight_drivers::sc5012::{HIGHEST_LEVEL, Sc5012};
use ledproof::hal::{Driver, Firmware};

pub fn firmware() -> impl Into<Firmware> {
    Driver::new(|wiring| Sc5012::new(wiring.i2c(400_000), wiring.output("en"), wiring.input("flt"), wiring.delay()))
        .on(Sc5012::on)
        .off(Sc5012::off)
        .level(HIGHEST_LEVEL, Sc5012::set_level)
        .service(Sc5012::service)
        .recovers()
}
