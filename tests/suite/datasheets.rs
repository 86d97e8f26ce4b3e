//! The bundled specs against their datasheets: nothing left out, and the vendors' own numbers come out.

use std::path::Path;

use ledproof_oracle::design::Design;
use ledproof_spec::Spec;
use ledproof_spec::chip::Table;

fn rows(spec: &Spec, table: Table) -> usize {
    spec.parameters.values().filter(|parameter| parameter.table == table).count()
}

/// A formula's typical value on no board, so that it can read nothing but `settings` and the datasheet.
fn typical<'a>(chip: &str, formula: &str, settings: impl IntoIterator<Item = (&'a str, String)>) -> f64 {
    let mut design = Design::without_board(Spec::bundled(chip).unwrap());
    for (name, text) in settings {
        design.set(name, &text).unwrap_or_else(|error| panic!("{chip} {name}: {error}"));
    }
    design.value(formula).unwrap_or_else(|error| panic!("{chip} {formula}: {error}")).spread.typ
}

#[test]
fn every_row_of_every_table_is_there() {
    // Absolute maximum, recommended, thermal, electrical, and how many of the last are typical only.
    let counted = [
        ("max20446c", [15, 0, 4, 69, 13]),
        ("mc34845", [10, 0, 8, 69, 17]),
        ("sc446", [9, 3, 4, 41, 17]),
        ("sc5012", [7, 3, 4, 75, 26]),
        ("sgm3756", [9, 6, 0, 25, 7]),
    ];
    for (chip, expected) in counted {
        let spec = Spec::bundled(chip).unwrap();
        let [ratings, recommended, thermal, electrical] =
            [Table::AbsoluteMaximum, Table::Recommended, Table::Thermal, Table::Electrical].map(|t| rows(&spec, t));
        let typical_only = (spec.parameters.values())
            .filter(|row| row.table == Table::Electrical && row.min.is_none() && row.max.is_none())
            .count();
        assert_eq!([ratings, recommended, thermal, electrical, typical_only], expected, "{chip}");
    }
}

#[test]
fn every_pin_of_every_package_is_there() {
    for (chip, pins, pads) in
        [("max20446c", 24, 1), ("mc34845", 24, 1), ("sc446", 16, 1), ("sc5012", 24, 1), ("sgm3756", 6, 0)]
    {
        let spec = Spec::bundled(chip).unwrap();
        let mut numbers: Vec<u32> = spec.pins.values().flat_map(|pin| pin.numbers.clone()).collect();
        numbers.sort_unstable();
        assert_eq!(numbers, (1..=pins).collect::<Vec<_>>(), "{chip}");
        assert_eq!(spec.pins.values().filter(|pin| pin.numbers.is_empty()).count(), pads, "{chip}");
    }
}

#[test]
fn the_register_map_has_every_named_bit() {
    let spec = Spec::bundled("sc5012").unwrap();
    let bits: u8 = spec.fields.values().flat_map(|field| &field.bits).map(|slice| slice.high - slice.low + 1).sum();
    let read_only = spec.fields.values().filter(|field| field.read_only).count();
    assert_eq!((spec.registers.len(), spec.fields.len(), read_only, bits), (11, 24, 8, 73));
}

#[test]
fn every_worked_example_gives_its_printed_result() {
    for chip in Spec::bundled_names() {
        assert!(Spec::bundled(chip).unwrap().formulas.values().any(|formula| !formula.examples.is_empty()), "{chip}");
        let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("spec/chips/{chip}.yaml"));
        ledproof::lint(&file).unwrap_or_else(|error| panic!("{error}"));
    }
}

#[test]
fn the_numbers_that_the_datasheets_print_come_out() {
    let printed = [
        ("sc446", "c_sink_limit", "led_current=10mA output_voltage=13.5V", 444e-12, 0.5e-12),
        ("sc446", "max_dimming_duty", "f_dim=25kHz", 0.995, 0.00005),
        ("sc5012", "fade_cycles", "fade_from=102 fade_to=922", 1151.0, 0.0),
        ("sc5012", "phase_step", "leds.strings=4", 11.6e-6, 0.05e-6),
        ("max20446c", "r_rt_needed", "f_target=400kHz", 76.8e3, 50.0),
        ("max20446c", "chip_power", "vin=14V leds.strings=6 led_current=100mA", 0.87, 0.005),
        ("max20446c", "junction_temperature", "vin=14V output_current=0.6A temperature=85", 116.0, 0.5),
        ("mc34845", "led_current", "r_iset=51k", 3e-3, 5e-6),
        ("mc34845", "led_current", "r_iset=5k1", 30e-3, 50e-6),
    ];
    for (chip, formula, settings, expected, rounding) in printed {
        let settings = settings.split(' ').filter_map(|pair| pair.split_once('='));
        let result = typical(chip, formula, settings.map(|(name, text)| (name, text.to_owned())));
        assert!((result - expected).abs() <= rounding, "{chip} {formula} gives {result}");
    }
}

/// The datasheet works none of these, so each expected value is its equation as printed, with the errata applied.
#[test]
fn the_rearranged_max20446c_equations_agree_with_the_printed_ones() {
    let (v_led, v_in, i_led, f, r_cs, c_out, gain): (f64, f64, f64, f64, f64, f64, f64) =
        (24.0, 9.0, 0.6, 4e5, 0.05, 2e-5, 23.6);
    let pi = std::f64::consts::PI;
    for topology in ["boost", "sepic", "coupled-inductor"] {
        let is_boost = topology == "boost";
        let d = match is_boost {
            true => (v_led + 0.6 - v_in) / (v_led + 0.6 - 0.2 - 0.3),
            false => (v_led + 0.6) / (v_in - 0.2 - 0.3 + v_led + 0.6),
        };
        let (i_avg, l) =
            if topology == "sepic" { (i_led * d * 1.1 / (1.0 - d) + i_led, 5e-6) } else { (i_led / (1.0 - d), 1e-5) };
        let l_min = (v_in - 0.2 - 0.3) * d / (f * i_avg * 0.3 * 2.0);
        let slope = v_led - if is_boost { 2.0 * v_in } else { v_in };
        let extra = if is_boost { 1.0 } else { d };
        let zero = v_led * (1.0 - d).powi(2) / (2.0 * pi * l * i_led * extra);
        let pole = i_led * extra / (pi * v_led * c_out);
        let r_comp = zero * r_cs * i_led * gain * extra / (5.0 * pole * 700e-6 * v_led * (1.0 - d));
        let expected = [
            ("switch_duty", d),
            ("l_needed", l_min),
            ("r_sc_needed", slope * r_cs * 3.0 / (l_min * 50e-6 * f * 4.0)),
            ("r_cs_needed", 4.0 * l_min * f * 0.39 * 0.9 / (1.3 * i_avg * 4.0 * l_min * f + d * slope * 3.0)),
            ("c_out_needed", i_led * d / (0.2 * f)),
            ("r_comp_needed", r_comp),
            ("c_comp_needed", 1.0 / (2.0 * pi * zero / 25.0 * r_comp)),
        ];
        for (formula, expected) in expected {
            let numbers = [
                ("output_voltage", v_led),
                ("vin", v_in),
                ("output_current", i_led),
                ("switching_frequency", f),
                ("r_cs", r_cs),
                ("c_out", c_out),
                ("ovp_gain", gain),
                ("v_switch", 0.2),
                ("l", 1e-5),
                ("l2", 1e-5),
            ];
            let settings = numbers.map(|(name, value)| (name, value.to_string()));
            let result = typical("max20446c", formula, settings.into_iter().chain([("topology", topology.to_owned())]));
            assert!((result / expected - 1.0).abs() < 1e-9, "{topology} {formula} gives {result}, not {expected}");
        }
    }
}
