//! `trace` and `decode` as commands, and the waveform that `test` leaves.

use ledproof::adapters::capture::Capture;
use ledproof::adapters::sim;
use ledproof::trace::Trace;
use ledproof::{Board, Suite};

use crate::decode_signals::Wave;
use crate::folder::Folder;
use crate::seed::seed;

/// The exit status, standard output and standard error, with `capture` in the file `c`.
fn run(capture: impl AsRef<[u8]>, arguments: &str) -> (i32, String, String) {
    let folder = Folder::new();
    folder.write("c", capture);
    folder.line(arguments).parts()
}

#[test]
fn the_exit_status_is_the_verdict_or_2_for_bad_input() {
    let vcd = Wave::new(&[("D4", 0.0)]).wait(8000).pulses("D4", 9, 8000, 8000).vcd();
    assert_eq!(run(&vcd, "trace sgm3756 c --map CTRL=D4").0, 0);
    assert_eq!(run(&vcd, "trace sc446 c --map PWM=D4").0, 1);
    assert_eq!(run(&vcd, "trace sgm3756 c --map CTRL=high").0, 3);
    for (capture, arguments, complaint) in [
        (vcd.clone(), "trace sgm3756 c", "add --map CTRL=SIGNAL"),
        (vcd.clone(), "decode c --pwm D5", "signals found: D4"),
        (vcd + "#5\n", "decode c --format json", "c:43: time runs backwards"),
    ] {
        let (status, out, error) = run(capture, arguments);
        assert!(status == 2 && out.is_empty() && error.contains(complaint), "{arguments}: {error}");
    }
}

#[test]
fn decode_shows_a_transfer_by_register_and_field() {
    let vcd = Wave::with_bus(&[]).wait(1_000_000).write(0x2F, &[0x09, 0x85]).vcd();
    let line = "0.001002000 s  0x2F write 09 85  sc5012 fade_options: fade_en=1 fade_type=0 step_mul=5\n";
    assert!(run(vcd, "decode c").1.contains(line));
}

#[test]
fn a_panic_in_the_fst_library_never_reaches_the_user() {
    let mut fst = include_bytes!("captures/counter.fst").to_vec();
    // The library asserts that the header holds the number e, from which it tells the byte order.
    fst[25..33].fill(0);
    assert_eq!(run(fst, "decode c"), (2, String::new(), "error: c: the FST file is damaged\n".to_owned()));
}

#[test]
fn a_failure_leaves_a_waveform_that_shows_it() {
    let (board, folder) = (Board::load("sgm3756").unwrap(), tempfile::tempdir().unwrap());
    let suite = Suite::new(&board).unwrap().seed(seed()).cases(100).save_cases(folder.path());
    let fault = sim::seeded_faults("sgm3756")[0];
    let report = suite.test_device_with(|board| Ok(sim::faulty(board, fault).unwrap())).unwrap();
    let finding = &report.findings[0];
    let capture = Capture::open(finding.waveform.as_ref().unwrap().as_ref(), None).unwrap();
    let traced = Trace::new(&board).unwrap().fresh(true).judge(&capture).unwrap();
    assert!(traced.finding(&finding.rule).is_some(), "{report}{traced}");
}
