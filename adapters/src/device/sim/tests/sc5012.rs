use ledproof_oracle::{Reply, Transfer};

use super::*;

impl Dialogue {
    fn i2c(&mut self, address: u8, write: &[u8], read: usize) -> Option<Vec<u8>> {
        let transfer = Transfer { address, write: write.into(), read, bit: Nanos(2_500) };
        match self.0.apply(&Step::I2c(transfer)).unwrap().reply.unwrap() {
            Reply::Ack(bytes) => Some(bytes.to_vec()),
            Reply::Nack | Reply::Undefined => None,
        }
    }

    fn write(&mut self, register: u8, byte: u8) -> &mut Self {
        self.i2c(0x2f, &[register, byte], 0).unwrap();
        self
    }

    fn read(&mut self, register: u8) -> u8 {
        self.i2c(0x2f, &[register], 1).unwrap()[0]
    }

    fn duty(&mut self, code: u16) -> &mut Self {
        let [high, low] = code.to_be_bytes();
        self.write(0x03, high).write(0x04, low)
    }
}

fn running() -> Dialogue {
    let mut chip = Dialogue::new(&board("sc5012"));
    chip.high("en").high("pwmi").millis(200);
    chip
}

#[test]
fn registers_start_at_their_printed_values_and_return_to_them() {
    let mut chip = running();
    assert_eq!(chip.write(0x02, 0xff).low("en").i2c(0x2f, &[0x02], 1), None);
    chip.high("en").millis(1);
    let registers: Vec<_> = (0..11).map(|register| chip.read(register)).collect();
    assert_eq!(registers, [0x00, 0xb5, 0x1f, 0, 0, 0, 0, 0, 0x08, 0x80, 0]);
    assert_eq!(chip.i2c(0x2e, &[0x02], 1), None);
}

#[test]
fn the_pointer_stays_where_it_was_put() {
    let mut chip = running();
    chip.i2c(0x2f, &[0x03, 0x01, 0x02], 0).unwrap();
    assert_eq!(chip.i2c(0x2f, &[], 2).unwrap(), [0x02, 0x02]);
    assert_eq!(chip.read(0x04), 0);
}

#[test]
fn currents_keep_accuracy_and_matching_together() {
    let board = fitted(board("sc5012"), "r_iset", 34e3);
    for seed in 0..200 {
        let mut chip = Dialogue::at(&board, Corner::Mixed(seed));
        chip.high("en").high("pwmi").millis(200).write(0x02, 0xff);
        for (celsius, limits, matching) in [(25.0, 0.147..=0.153, 0.01), (85.0, 0.144..=0.156, 0.03)] {
            let currents: Vec<_> = chip.heat(celsius).look().strings.iter().map(|it| value(it.current)).collect();
            let mean = currents.iter().sum::<f64>() / 4.0;
            assert!(
                currents.iter().all(|it| limits.contains(it) && (it / mean - 1.0).abs() <= matching),
                "{currents:?}"
            );
        }
    }
}

#[test]
fn indirect_dimming_regenerates_the_duty_in_four_phases() {
    let strings = running().pin("pwmi", pwm(1_000, 250)).millis(HOUR).watch(1).strings;
    for (string, phase) in strings.iter().zip([0.0, 0.25, 0.5, 0.75]) {
        assert_near(string.duty, 128.0 / 511.0);
        assert_near(string.frequency, 21.5e3);
        assert_near(string.phase, phase);
    }
}

#[test]
fn a_change_inside_the_jitter_window_is_ignored() {
    let mut chip = running();
    for (high, code) in [(1_000, 100.0), (1_020, 100.0), (1_030, 103.0)] {
        assert_near(chip.pin("pwmi", pwm(5_110, high)).watch(200).strings[0].duty, code / 511.0);
    }
}

#[test]
fn pulses_made_one_edge_at_a_time_are_measured_too() {
    let mut chip = running();
    chip.write(0x09, 0x00);
    for _ in 0..4 {
        chip.low("pwmi").micros(411).high("pwmi").micros(100);
    }
    assert_near(chip.watch(1).strings[0].duty, 100.0 / 511.0);
}

#[test]
fn a_fade_from_ten_to_ninety_percent_takes_the_cycles_of_table_2() {
    let cycles = |count: u64| count * 1024 / 11;
    let mut chip = running();
    chip.write(0x01, 0x97).write(0x09, 0x00).duty(102).write(0x09, 0x80).duty(922);
    let mut duty_after = |count| value(chip.micros(cycles(count)).watch(1).strings[0].duty) * 1023.0;
    // Each look takes 11 cycles more.
    assert!((duty_after(2 * 410 - 11) - 512.0).abs() < 2.0);
    assert!((duty_after(256 - 11) - 768.0).abs() < 3.0);
    assert_eq!(duty_after(77 - 10).round(), 922.0);
}

#[test]
fn the_soft_start_counts_only_on_time() {
    let mut chip = Dialogue::new(&board("sc5012"));
    chip.high("en").write(0x01, 0xb4).millis(50).pin("pwmi", pwm(1_000, 100));
    assert_eq!(chip.millis(30).lit(), "....");
    assert_eq!(chip.millis(5).lit(), "****");
}

#[test]
fn the_pll_and_the_boost_follow_their_clocks() {
    let mut chip = running();
    chip.write(0x01, 0xbf).duty(512).write(0x07, 0x01).write(0x08, 0xf2).pin("sync", pwm(50, 25));
    let seen = chip.pin("fsync", Drive::Pwm { period: Nanos(950), high: Nanos(475) }).watch(200);
    assert_near(seen.strings[0].frequency, 500.0 * 20e3 / 512.0);
    assert_near(seen.switching, 1e9 / 950.0);
    assert_eq!(chip.read(0x00), 0b1100_1000);
}

#[test]
fn a_string_grounded_at_start_up_is_unused_and_no_fault() {
    let mut chip = Dialogue::new(&board("sc5012"));
    let seen = chip.fault(1, Fault::Ground).high("en").pin("pwmi", pwm(1_000, 500)).watch(200);
    assert_near(seen.strings[2].phase, 1.0 / 3.0);
    assert_near(seen.fault, 1.0);
}

#[test]
fn open_and_shorted_strings_latch_until_enable_is_cycled() {
    for (fault, status) in [(Fault::Open, 0x11), (Fault::Short(2), 0x21)] {
        let mut chip = running();
        assert_eq!(chip.fault(2, fault).millis(1).mend(2).millis(1).lit(), "**.*");
        assert_eq!(chip.read(0x00), status);
        assert!(chip.fault_pin_is_low());
        assert_eq!(chip.cycle("en").millis(200).lit(), "****");
        assert!(!chip.fault_pin_is_low());
    }
}

#[test]
fn a_short_goes_unseen_until_a_fade_widens_the_pulses_to_ten_microseconds() {
    let mut chip = running();
    chip.write(0x01, 0xb7).duty(200).millis(200).fault(0, Fault::Short(2));
    assert!(!chip.millis(100).fault_pin_is_low());
    assert!(chip.write(0x04, 250).millis(100).fault_pin_is_low());
}

#[test]
fn an_unchecked_open_string_holds_the_output_at_its_limit() {
    let mut chip = running();
    assert_near(chip.write(0x01, 0xa5).fault(0, Fault::Open).watch(1).vout, 1.22 * 31.0);
    assert_eq!(chip.read(0x00), 0x03);
    assert!(!chip.mend(0).millis(1).fault_pin_is_low());
}

#[test]
fn the_light_returns_after_overheating_but_the_flag_stays() {
    let mut chip = running();
    assert_eq!(chip.heat(151.0).heat(141.0).millis(10).lit(), "....");
    assert_eq!(chip.heat(139.0).millis(10).lit(), "****");
    assert!(chip.fault_pin_is_low());
}

#[test]
fn an_external_bias_has_its_own_lockout() {
    let mut chip = Dialogue::new(&with_option(board("sc5012"), "bias", "external"));
    chip.high("en").high("pwmi");
    for (volts, lit) in [(4.1, "...."), (4.2, "****"), (4.0, "****"), (3.9, "....")] {
        assert_eq!(chip.pin("vcc", Drive::Volts(volts)).millis(200).lit(), lit);
    }
}
