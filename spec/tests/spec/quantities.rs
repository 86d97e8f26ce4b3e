use ledproof_spec::{Quantity, QuantityError, Unit};
use quickcheck::TestResult;

use crate::support::check_law;

fn quantity(text: &str) -> Quantity {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn unit((volt, ampere, second, celsius): (i8, i8, i8, i8)) -> Unit {
    let power = |base: Unit, power: i8| base.powi(i32::from(power % 3));
    power(Unit::VOLT, volt) * power(Unit::AMPERE, ampere) * power(Unit::SECOND, second) * power(Unit::CELSIUS, celsius)
}

#[test]
fn every_usual_spelling_gives_the_very_same_number() {
    let cases: [(f64, Unit, &[&str]); 13] = [
        (
            4320.0,
            Unit::OHM,
            &[
                "4.32k",
                "4k32",
                "4K32",
                "4320 ohm",
                "4320 Ohms",
                "4320R",
                "4,32k",
                "4k32Ω",
                "4.32e3",
                "4.32 k\u{3a9}",
                "4.32\u{a0}k\u{2126}",
                "4.32 k ohm",
                "4320,0",
            ],
        ),
        (4.7, Unit::OHM, &["4R7", "4r7", "4R7 Ω", "4,7 Ω", "+4.7"]),
        (0.47, Unit::OHM, &["R47", "0R47", ".47", "470 mΩ", "0,470"]),
        (2.2e6, Unit::OHM, &["2M2", "2.2meg", "2.2 MOhm"]),
        (10e-6, Unit::HENRY, &["10uH", "10 \u{b5}H", "10\u{202f}\u{3bc}H", "10uh", "10UH", "10u", "0.01 mH"]),
        (4.7e-9, Unit::FARAD, &["4n7", "4n7F", "4700 pF", "4.7nf"]),
        (3.3, Unit::VOLT, &["3V3", "3.3v", "3300 mV", " 3.3 volts "]),
        (2.5e-3, Unit::SECOND, &["2.5 ms", "2500us", "2.5E-3 s", "2.5e−3 sec"]),
        (1.2e6, Unit::HERTZ, &["1.2 MHz", "1.2MHZ", "1200khz"]),
        (-40.0, Unit::CELSIUS, &["-40 °C", "−40°C", "–40 ºC", "-40 degC", "-40 C", "- 40 ℃"]),
        (0.01, Unit::NONE, &["1%", "1 %", "10000 ppm"]),
        (31.0, Unit::NONE, &["0x1F", "0b11111", "31 bits"]),
        (5e5, Unit::VOLT / Unit::SECOND, &["0.5 V/µs", "500 V / ms"]),
    ];
    for (value, unit, spellings) in cases {
        for text in spellings {
            assert_eq!(Quantity::parse_as(text, unit), Ok(value), "{text}");
        }
    }
}

#[test]
fn compound_units_scale_each_factor() {
    assert_eq!(quantity("27.8 mW/°C"), Quantity::new(0.0278, Unit::WATT / Unit::CELSIUS));
    assert_eq!(quantity("0.2 %/V"), Quantity::new(0.002, Unit::VOLT.powi(-1)));
    assert_eq!(quantity("4 mA²"), Quantity::new(4e-6, Unit::AMPERE.powi(2)));
    assert_eq!(quantity("600 µS"), Quantity::new(600e-6, Unit::AMPERE / Unit::VOLT));
    assert_eq!(quantity("5 nC"), Quantity::new(5e-9, Unit::FARAD * Unit::VOLT));
    assert_eq!(Unit::HENRY / Unit::OHM, Unit::OHM * Unit::FARAD);
}

#[test]
fn what_could_be_read_two_ways_is_refused() {
    assert!(matches!("4,320".parse::<Quantity>(), Err(QuantityError::AmbiguousComma(_))));
    for text in [
        "",
        "k",
        "1,000,000",
        "1.2.3",
        "10 1",
        "4 320",
        "1 mhz",
        "4k7k",
        "inf",
        "NaN",
        "1e999",
        "1e-999",
        "5 V/",
        "--1",
    ] {
        assert!(text.parse::<Quantity>().is_err(), "{text}");
    }
    for (text, unit) in [("10 µF", Unit::HENRY), ("5 %", Unit::VOLT), ("5 mS", Unit::SECOND), ("4R7", Unit::FARAD)] {
        assert!(matches!(Quantity::parse_as(text, unit), Err(QuantityError::WrongDimension { .. })), "{text}");
    }
}

#[test]
fn display_rounds_to_four_digits_with_an_engineering_prefix() {
    for (text, shown) in [
        ("4320 ohm", "4.32 kΩ"),
        ("0.0123456 A", "12.35 mA"),
        ("999.96 mV", "1 V"),
        ("0.0000047 H", "4.7 µH"),
        ("0 V", "0 V"),
        ("-0.5 °C", "-0.5 °C"),
        ("1200 °C/W", "1200 °C/W"),
        ("2 V/ms", "2 kV/s"),
        ("99.5 %", "0.995"),
        ("65535", "65535"),
        ("3e-15 F", "3e-15 F"),
    ] {
        assert_eq!(quantity(text).to_string(), shown);
    }
    assert_eq!(Quantity::new(f64::INFINITY, Unit::SECOND).to_string(), "∞ s");
    assert_eq!(Quantity::new(0.1 + 0.2, Unit::VOLT).exact(), "300.00000000000004 mV");
}

#[test]
fn exact_text_parses_back_to_the_same_bits() {
    check_law(
        (|bits, digits, exponent, powers| {
            let everyday = f64::from(digits) * 10f64.powi(i32::from(exponent % 20));
            [f64::from_bits(bits), everyday].into_iter().filter(|value| value.is_finite()).all(|value| {
                let original = Quantity::new(value, unit(powers));
                quantity(&original.exact()) == original
            })
        }) as fn(u64, i32, i8, _) -> bool,
    );
}

#[test]
fn displayed_text_parses_back_to_four_digits() {
    check_law(
        (|digits, exponent, powers| {
            let original = Quantity::new(f64::from(digits) * 10f64.powi(i32::from(exponent % 30)), unit(powers));
            let shown = quantity(&original.to_string());
            shown.unit == original.unit && (shown.value - original.value).abs() <= original.value.abs() * 5.001e-4
        }) as fn(i32, i8, _) -> bool,
    );
}

#[test]
fn a_prefix_is_a_power_of_ten() {
    check_law(
        (|whole, fraction| {
            [("p", -12), ("n", -9), ("u", -6), ("m", -3), ("k", 3), ("M", 6), ("G", 9)].into_iter().all(
                |(prefix, power)| {
                    let expected: f64 = format!("{whole}.{fraction}e{power}").parse().unwrap();
                    let spellings = [format!("{whole}.{fraction} {prefix}F"), format!("{whole}{prefix}{fraction}")];
                    spellings.iter().all(|text| quantity(text).value == expected)
                },
            )
        }) as fn(u16, u16) -> bool,
    );
}

#[test]
fn units_form_a_group_and_read_back() {
    check_law(
        (|a, b, c| {
            let (a, b, c) = (unit(a), unit(b), unit(c));
            a * b == b * a
                && (a * b) * c == a * (b * c)
                && a * b / b == a
                && a * a == a.powi(2)
                && a.to_string().parse() == Ok(a)
        }) as fn(_, _, _) -> bool,
    );
}

#[test]
fn any_text_gives_a_finite_number_or_an_error() {
    const PIECES: [&str; 20] =
        ["1", "0", "99999", ".", ",", "e", "-", "−", "k", "µ", "Ω", "R", "/", "^", "127", "%", " ", "°C", "0x", "²"];
    check_law(
        (|picks| {
            let text: String = picks.iter().take(7).map(|&pick| PIECES[pick % PIECES.len()]).collect();
            text.parse::<Quantity>()
                .map_or(TestResult::passed(), |quantity| TestResult::from_bool(quantity.value.is_finite()))
        }) as fn(Vec<usize>) -> TestResult,
    );
}
