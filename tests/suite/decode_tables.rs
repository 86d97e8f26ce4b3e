//! The one table reader, on each vendor's layout and on what spreadsheets make of them.

use ledproof_adapters::capture::Value::{High, Low, Number, Unknown};
use ledproof_oracle::Nanos;

use crate::decode_formats::{changes, names, open, read_through, refusal};

/// Each holds 0.5 V, 1.5 V and 2.5 V, 2 µs apart from -2 µs, on the channel named.
const VENDORS: [(&str, &str); 11] = [
    ("CH1", "X,CH1,Start,Increment,\r\nSequence,Volt,-4.6e-05,2.0e-06,\r\n22,0.5,\r\n23,1.5,\r\n24,2.5,\r\n"),
    ("CH1", "X,CH1,\r\nSecond,Volt,\r\n-2.0e-06,0.5,\r\n0.0e+00,1.5,\r\n2.0e-06,2.5,\r\n"),
    ("CH2", "Record Length,Analog:9\nSample Interval,2e-6\nSource,CH2\nSecond,Volt\n-2e-6, 0.5\n 0, 1.5\n 2e-6, 2.5\n"),
    ("CH3", "Record Length,3,,-2e-6,0.5,\nSample Interval,2e-6,,0,1.5,\nSource,CH3,,2e-6,2.5,\n"),
    ("B", "Source,A,,-2e-6,9,,Source,B,,-2e-6,0.5\nTrigger,1,,0,9,,Trigger,1,,0,1.5\n,,,2e-6,9,,,,,2e-6,2.5\n"),
    ("CH1", "Model,MSO64\nZero Index,1.5\n\nLabels,,\nTIME,CH1,CH2\n-2e-6,0.5,0\n0,1.5,0\n2e-6,2.5,0\n"),
    ("2", "x-axis,1,2\nsecond,Volt,Volt\n-2.0E-06,,+500E-03\n+0.0E+00,+0.0E+00,+1.5E+00\n+2.0E-06,+0.0E+00,+2.5E+00\n"),
    ("Kanal A", "Zeit;Kanal A\n(µs);(mV)\n\n-2,0;500,0\n0,0;1500,0\n2,0;2500,0\n"),
    ("Channel A", "Time\tChannel A\n(ms)\t(V)\n\n-0,002\t0,5\n0,000\t1,5\n0,002\t2,5\n"),
    ("v(a)", " time   v(a) \n-2e-6   0.5 \n 0      1.5 \n 2e-6   2.5 \n"),
    ("out", ",time_us,out (V)\n0,-2,0.5\n1,0,1.5\n2,2,2.5\n"),
];

#[test]
fn each_vendors_layout_gives_the_same_samples() {
    for (name, text) in VENDORS {
        let capture = open(text);
        assert_eq!(changes(&capture, name), [(0, Number(0.5)), (2000, Number(1.5)), (4000, Number(2.5))], "{text}");
        assert_eq!(capture.sample_period(), Nanos(2000), "{text}");
        assert!((capture.origin() + 2e-6).abs() < 1e-12, "{text}");
    }
}

const SALEAE: &str = "Time [s],Channel 0,EN\n0.000000000,0,1\n0.000016460,1,1\n0.000267100,0,1\n0.000300000,0,1\n";

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let marked = format!("\u{feff}{SALEAE}");
    let quoted = SALEAE.lines().map(|line| format!("\"{}\"\n", line.replace(',', "\",\"").replace('.', ",")));
    let texts = [
        marked.clone(),
        SALEAE.replace(',', ";").replace('.', ","),
        SALEAE.replace(',', "\t"),
        SALEAE.replace(',', ", "),
        SALEAE.replace('\n', "\r"),
        SALEAE.replace('\n', "\r\n\r\n"),
        SALEAE.replace('\n', "\n,,\n"),
        SALEAE
            .replace("\n0.", "\n2022-06-24T23:59:59.")
            .replace(",0,1\n", "+02:00,0,1\n")
            .replace(",1,1", "+02:00,1,1"),
        SALEAE.trim_end().to_owned(),
        format!("Bench 3, 7\" panel\n\n{SALEAE}"),
        format!("sep=,\n{SALEAE}"),
        quoted.collect(),
        SALEAE.replacen('\n', "\ns,-,-\n", 1),
        SALEAE.replace('\n', ",remark\n"),
        SALEAE.lines().filter_map(|line| line.split_once(',')).map(|(time, rest)| format!("{rest},{time}\n")).collect(),
    ];
    let encoded = [utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes), utf16(SALEAE, u16::to_le_bytes)];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let (capture, text) = (open(&bytes), String::from_utf8_lossy(&bytes));
        assert_eq!(names(&capture), ["Channel 0", "EN"], "{text}");
        assert_eq!(changes(&capture, "channel0"), [(0, Low), (16_460, High), (267_100, Low)], "{text}");
        assert_eq!(capture.sample_period(), Nanos(20), "{text}");
        assert_eq!(read_through(&bytes, None), Ok(false), "{text}");
    }
    assert_eq!(changes(&open(b"t (\xb5s),A\n0,0\n3,1\n"), "A"), [(0, Low), (3000, High)]);
}

#[test]
fn transitions_show_the_slowest_rate_that_could_have_caught_them() {
    let period = |times: &mut dyn Iterator<Item = f64>| {
        let rows = times.enumerate().map(|(index, time)| format!("{time:.9},{}\n", index % 2));
        open(format!("Time[s], Channel 7\n{}", rows.collect::<String>())).sample_period()
    };
    assert_eq!(period(&mut [0, 101, 384, 487, 769].into_iter().map(|sample| f64::from(sample) / 24e6)), Nanos(42));
    assert_eq!(period(&mut (0..40).map(|index| f64::from(index) * 500e-6)), Nanos(1000));
    assert_eq!(period(&mut (0..40).map(|index| f64::from(index * index) / 50e3)), Nanos(20_000));
}

#[test]
fn rows_without_times_need_a_sample_rate() {
    assert!(refusal("D0,D1\n0,0\n1,0\n0,1\n").contains("add --sample-rate"));
    assert_eq!(changes(&open("; Samplerate: 2 MHz\nD0,D1\n0,0\n1,0\n1,1\n"), "D1"), [(0, Low), (1000, High)]);
}

#[test]
fn a_reading_off_the_screen_is_unknown() {
    let capture = open("Time,A\n(s),(V)\n0,1\n1,∞\n");
    assert_eq!(changes(&capture, "A"), [(0, Number(1.0)), (1_000_000_000, Unknown)]);
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    let with = |row: &str| refusal(format!("{SALEAE}\r\n{row}\r\n1,0,0\r\n"));
    assert_eq!(with("0.0001,0,0"), "capture:7: time runs backwards, from 0.000300000 to 0.0001");
    assert_eq!(with("0.5,oops,0"), "capture:7: expected a number, found `oops`");
    assert_eq!(with("0.5,1"), "capture:7: expected a value for each signal, found `0.5,1`");
    assert_eq!(with("\x1b[2J,1,1"), r"capture:7: expected a time, found `\u{1b}[2J`");
    assert_eq!(refusal(SALEAE.replace("0.000000000", "n/a")), "capture:2: expected a time, found `n/a`");
    assert_eq!(with("#DIV/0!,1,1"), "capture:7: expected a time, found `#DIV/0!`");
    assert_eq!(refusal("Time,A,B\n0 s,1,2\n1 s,2,3\n2 s,3,4\n"), "capture:2: expected a time, found `0 s`");
    assert!(refusal("Время;A\n(мкс);(V)\n0;1\n1;2\n").starts_with("capture:2: expected a time in s, ms"));
    assert!(refusal("t;A\n0,5;1\n1.000;0\n").contains("another decimal mark"));
}

#[test]
fn a_table_that_is_cut_plays_as_far_as_it_goes() {
    for cut in ["0.0", "0.4,1", "0.4,1,", "0.4,1,1e"] {
        let text = format!("{SALEAE}{cut}");
        assert_eq!(read_through(text.as_bytes(), None), Ok(true), "{cut}");
        assert_eq!(changes(&open(text), "Channel 0").len(), 3);
    }
}
