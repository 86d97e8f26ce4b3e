//! The chip as an I²C target.

use crate::*;

fn running() -> Dialogue {
    Dialogue::device("sc5012", "pin en high; pin pwmi high; wait 2 s")
}

#[test]
fn only_a_running_chip_acknowledges_and_only_its_own_address() {
    assert_eq!(running().replies("i2c 0x2F write 0x01", Some(&[])), NOTHING);
    assert_eq!(running().replies("i2c 0x2F write 0x01", None), fails("i2c.address"));
    assert_eq!(running().replies("i2c 0x2E write 0x01", Some(&[])), fails("i2c.address"));
    assert_eq!(Dialogue::device("sc5012", "").replies("i2c 0x2F write 0x01", Some(&[])), fails("i2c.address"));
}

#[test]
fn a_register_holds_its_reset_value_and_then_what_was_written() {
    assert_eq!(running().replies("i2c 0x2F write 0x01 read 1", Some(&[0xB5])), NOTHING);
    assert_eq!(running().replies("i2c 0x2F write 0x01 read 1", Some(&[0xB4])), fails("register.reset"));
    let mut written = running();
    written.replies("i2c 0x2F write 0x05 0x42", Some(&[]));
    assert_eq!(written.clone().replies("i2c 0x2F read 1", Some(&[0x42])), NOTHING);
    assert_eq!(written.replies("i2c 0x2F read 1", Some(&[0x00])), fails("register.readback"));
}

#[test]
fn reserved_bits_and_unmapped_addresses_may_read_as_anything() {
    assert_eq!(running().replies("i2c 0x2F write 0x03 read 1", Some(&[0xFC])), NOTHING);
    assert_eq!(running().replies("i2c 0x2F write 0x0B read 1", Some(&[0x5A])), NOTHING);
    assert_eq!(running().replies("i2c 0x2F write 0x0B read 1", None), NOTHING);
}

#[test]
fn the_other_reading_of_an_erratum_warns_unless_the_board_pins_it() {
    let read_idac = |dialogue: &mut Dialogue, byte| dialogue.replies("i2c 0x2F write 0x02 read 1", Some(&[byte]));
    assert_eq!(read_idac(&mut running(), 0x1F), NOTHING);
    assert_eq!(read_idac(&mut running(), 0xFF), warns("register.reset"));
    assert_eq!(read_idac(&mut running(), 0x00), fails("register.reset"));

    let text = Board::reference_text("sc5012").unwrap().to_owned() + "readings: { idac_reset: full-scale }\n";
    let mut pinned = Dialogue::on(&Board::parse(&text, "pinned.yaml").unwrap(), Options::DEVICE);
    pinned.take("pin en high; pin pwmi high; wait 2 s");
    assert_eq!(read_idac(&mut pinned.clone(), 0xFF), NOTHING);
    assert_eq!(read_idac(&mut pinned, 0x1F), fails("register.reset"));
}
