//! Real files from other people's tools.

mod public_captures {
    use std::path::PathBuf;

    use ledproof_adapters::capture::Capture;
    use serde_json::{Value as Json, json};

    use crate::decode_signals::decoded;

    fn folder() -> PathBuf {
        std::env::var_os("LEDPROOF_CAPTURES").expect("LEDPROOF_CAPTURES names the folder of public captures").into()
    }

    fn open(name: &str) -> Capture {
        Capture::open(&folder().join(name), None).unwrap()
    }

    fn transfers(capture: &Capture, bus: [&str; 2]) -> Json {
        let all = decoded(capture, Some(bus), &[]);
        let kept = |it: &Json| json!({ "address": it["address"], "read": it["read"], "data": it["data"] });
        all["transfers"].as_array().unwrap().iter().map(kept).collect()
    }

    #[test]
    #[ignore = "needs LEDPROOF_CAPTURES"]
    fn i2c_decodes_as_sigrok_decodes_it() {
        let expected = std::fs::read(folder().join("sigrok/i2c-expected.json")).unwrap();
        let expected: serde_json::Map<_, _> = serde_json::from_slice(&expected).unwrap();
        assert_eq!(expected.len(), 5);
        for (name, it) in &expected {
            let bus = ["scl", "sda"].map(|line| it[line].as_str().unwrap());
            assert_eq!(transfers(&open(&format!("sigrok/{name}")), bus), it["transfers"], "{name}");
        }
        let given = Capture::open(&folder().join("sigrok/rtc_ds1307_200khz_no_samplerate.sr"), Some(200e3)).unwrap();
        assert_eq!(transfers(&given, ["scl", "sda"]), expected["rtc_ds1307_200khz.sr"]["transfers"]);
    }

    #[test]
    #[ignore = "needs LEDPROOF_CAPTURES"]
    fn every_file_decodes_or_is_refused_for_a_true_reason() {
        let mut decodes = 0;
        for kind in ["fst", "saleae-digital", "scope-csv", "sigrok", "vcd"] {
            for path in folder().join(kind).read_dir().unwrap().map(|entry| entry.unwrap().path()) {
                let refusal = match path.file_name().unwrap().to_str().unwrap() {
                    "i2c-expected.json" => "not a capture",
                    "rtc_ds1307_200khz_no_samplerate.sr" => "--sample-rate",
                    name => {
                        let listing = decoded(&open(&format!("{kind}/{name}")), None, &[]);
                        assert!(listing["truncated"] == false && listing["signals"][0].is_object(), "{name}");
                        decodes += 1;
                        continue;
                    }
                };
                assert!(Capture::open(&path, None).err().unwrap().to_string().contains(refusal));
            }
        }
        assert!(decodes >= 19);
    }

    #[test]
    #[ignore = "needs LEDPROOF_CAPTURES"]
    fn real_pwm_has_the_periods_and_duties_that_its_source_states() {
        let pwm = &decoded(&open("sigrok/pwmtest_snippet.sr"), None, &["4"])["pwm"][0];
        let rounded =
            |key: &str, scale: f64| ["min", "max"].map(|end| (pwm[key][end].as_f64().unwrap() * scale).round());
        assert_eq!((rounded("period", 1e7), rounded("duty", 1e3)), ([155.0, 167.0], [297.0, 640.0]));
    }

    #[test]
    #[ignore = "needs LEDPROOF_CAPTURES"]
    fn saleae_seconds_and_dates_give_the_same_pulses() {
        let [seconds, dates] = ["logic2_digital.csv", "logic2_digital_iso8601.csv"]
            .map(|name| decoded(&open(&format!("saleae-digital/{name}")), None, &[]));
        assert!(seconds["pwm"][0]["periods"].as_u64() > Some(0));
        assert_eq!((&seconds["pwm"], &seconds["sample_period"]), (&dates["pwm"], &dates["sample_period"]));
    }
}
