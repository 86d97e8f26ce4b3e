//! `design`, `calc` and `show`, through the real binary.

use ledproof::spec::{Board, Spec};
use serde_json::{Value, json};

use crate::folder::Folder;

/// The exit status, standard output and standard error.
fn run_with_file(text: &str, arguments: &str) -> (i32, String, String) {
    Folder::with(&[("mine.yaml", text)]).line(arguments).parts()
}

fn json_of(arguments: &str) -> Value {
    let (status, out, err) = run_with_file("", &format!("{arguments} --format json"));
    assert_eq!(status, 0, "{err}");
    serde_json::from_str(&out).unwrap()
}

fn entry<'a>(list: &'a Value, id: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|entry| entry["id"] == id).unwrap_or_else(|| panic!("no {id}"))
}

fn evaluation_board() -> String {
    Board::reference_text("sc446").unwrap().replace("210 kΩ", "243 kΩ").replace("10 kΩ ±1%", "10 kΩ ±5%")
}

#[test]
fn design_passes_each_reference_board_and_gives_its_main_values() {
    for chip in Spec::bundled_names() {
        let report = json_of(&format!("design {chip} --strict"));
        assert_eq!((&report["verdict"], &report["findings"]), (&json!("pass"), &json!([])), "{chip}");
        for name in ["led_current", "ovp_trip", "switching_frequency"] {
            let numbers = ["min", "typ", "max"].map(|key| report["values"][name][key].as_f64().unwrap());
            assert!(0.0 < numbers[0] && numbers[0] < numbers[1] && numbers[1] < numbers[2], "{chip} {name}");
        }
    }
}

#[test]
fn design_explains_a_failure_and_offers_a_value() {
    let (status, out, _) = run_with_file(&evaluation_board(), "design mine.yaml");
    assert_eq!(status, 1);
    for part in
        ["can be 42.4 V", "2.399 V above the limit of 40 V", "r_ovp_bottom = 9.5 kΩ", "r_ovp_top = 226 kΩ (E96)"]
    {
        assert!(out.contains(part), "no `{part}` in:\n{out}");
    }
}

#[test]
fn design_gives_margins_and_names_what_it_assumed_or_lacked() {
    let report = json_of("design sgm3756");
    let headroom = &entry(&report["rules"], "ovp.headroom")["measured"];
    // 36 V, less eight LEDs of 3.4 V and the feedback voltage.
    assert!((headroom["margin"].as_f64().unwrap() - 8.6).abs() < 0.02, "{headroom}");
    assert!(headroom["assumed"].as_array().unwrap().contains(&json!("v_diode")));
    let saturation = entry(&report["rules"], "inductor.saturation");
    assert_eq!((&saturation["status"], &saturation["reason"]), (&json!("not-exercised"), &json!("needs l_saturation")));
}

#[test]
fn design_honours_waivers_and_strictness() {
    let waived = evaluation_board() + "waivers:\n  ovp.rating: A Zener clamps the output.\n";
    assert_eq!(run_with_file(&waived, "design mine.yaml").0, 0);
    let large_inductor = Board::reference_text("sc446").unwrap().replace("10 µH", "33 µH");
    let (status, out, _) = run_with_file(&large_inductor, "design mine.yaml");
    assert!(status == 0 && out.contains("try l = 22 µH (E24)"), "{out}");
    assert_eq!(run_with_file(&large_inductor, "design mine.yaml --strict").0, 1);
}

#[test]
fn calc_takes_values_tolerances_ranges_and_choices() {
    let numbers = |arguments: &str| {
        let result = json_of(&format!("calc {arguments}"));
        ["min", "typ", "max"].map(|key| (result[key].as_f64().unwrap() * 1e6).round() / 1e6)
    };
    assert_eq!(numbers("mc34845 led_current r_iset=5k1"), [0.0294, 0.03, 0.0306]);
    assert_eq!(numbers("MC34845 Switching_Frequency variant=a"), [1080e3, 1200e3, 1320e3]);
    assert_eq!(numbers("sgm3756 led_current v_ref=200mV r_set=10R+/-20%"), [0.016667, 0.02, 0.025]);
    assert_eq!(numbers("sc5012 switch_duty vin=8..16V output_voltage=32"), [0.5, 0.625, 0.75]);
    assert_eq!(numbers("max20446c strap_current r_iset=12k r_set=14k"), [0.055; 3]);
    let (_, out, _) = run_with_file("", "calc max20446c r_rt_needed f_target=2.2MHz");
    assert_eq!(out.lines().next(), Some("r_rt_needed = 13.3 kΩ"));
}

#[test]
fn calc_points_out_a_setting_that_the_formula_does_not_read() {
    let (status, _, err) = run_with_file("", "calc max20446c switching_frequency f_target=400k r_rt=13k3±1%");
    assert_eq!((status, err.as_str()), (0, "note: setting f_target does not change the result\n"));
}

#[test]
fn calc_on_a_spec_file_assumes_no_board() {
    let spec = Spec::bundled_text("sc5012").unwrap();
    let (status, _, err) = run_with_file(spec, "calc mine.yaml ovp_trip r_ovp_top=300k");
    assert_eq!((status, err.as_str()), (2, "error: ovp_trip needs r_ovp_bottom\n"));
    let (_, out, _) = run_with_file(spec, "calc mine.yaml ovp_trip r_ovp_top=300k r_ovp_bottom=10k");
    assert_eq!(out.lines().next(), Some("ovp_trip = 37.82 V"));
}

#[test]
fn bad_arguments_are_refused_with_their_cause() {
    for (arguments, cause) in [
        ("calc sc446 led_curent", "did you mean `led_current`"),
        ("calc sc446 led_current r_iosett=1k", "did you mean `r_ioset`"),
        ("calc sc446 led_current r_ioset=10uH", "expected a resistance"),
        ("calc sc446 led_current r_ioset", "NAME=VALUE"),
        ("calc sc446 led_current r_ioset=1k R_IOSET=2k", "set twice"),
        ("calc sc446 led_current r_ioset=-1k", "negative"),
        ("calc sc446 switch_duty vin=16..9", "must rise"),
        ("calc sc446 output_current leds.strings=4", "from 1 to 3"),
        ("calc sc446 c_out_needed", "needs ripple_target"),
        ("calc max20446c led_current r_iset=20k", "no row"),
        ("calc max20446c l2_needed", "only when topology is sepic"),
        ("show sc447", "did you mean `sc446`"),
        ("show --format markdown", "CHIP"),
        ("design missing.yaml", "missing.yaml"),
    ] {
        let (status, out, err) = run_with_file("", arguments);
        assert!(status == 2 && out.is_empty() && err.contains(cause), "{arguments}: {status} {err}");
    }
}

#[test]
fn show_gives_the_printed_numbers_in_base_units() {
    let spec = json_of("show sc5012");
    let numbers = |id| ["unit", "min", "typ", "max"].map(|key| entry(&spec["parameters"], id)[key].clone());
    assert_eq!(numbers("oscillator"), [json!("Hz"), json!(0.95e6), json!(1e6), json!(1.05e6)]);
    assert_eq!(numbers("max_duty"), [json!(""), json!(0.85), json!(0.9), Value::Null]);
    let control = entry(&spec["registers"], "device_control");
    assert_eq!((&control["address"], &control["reset"]), (&json!(1), &json!(0xB5)));
    assert_eq!(entry(&control["fields"], "wnd")["bits"], json!(["0x01[7:6]"]));
    assert_eq!(entry(&spec["rules"], "ovp.headroom")["subject"], "board");
    assert!(entry(&spec["errata"], "rms_current")["adopted"].is_string());
    assert_eq!(entry(&spec["formulas"], "fade_cycles")["examples"][0]["gives"], 1151.0);
}

#[test]
fn show_lists_the_chips_and_prints_all_of_each() {
    let (_, list, _) = run_with_file("", "show");
    for chip in Spec::bundled_names() {
        assert!(list.contains(chip), "{list}");
        let spec = Spec::bundled(chip).unwrap();
        let (_, out, _) = run_with_file("", &format!("show {chip}"));
        let names = (spec.parameters.keys().chain(spec.formulas.keys()).chain(spec.registers.keys()))
            .chain(spec.rules.keys().chain(spec.errata.keys()));
        for name in names {
            assert!(out.split_whitespace().any(|word| word == name), "{chip} lacks {name}");
        }
        assert_eq!(out.matches("stateDiagram-v2").count(), spec.machines.len(), "{chip}");
    }
}
