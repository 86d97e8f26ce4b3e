//! Each reader, on small samples of the dialects that real tools write.

use std::io::{Cursor, Write};

use ledproof_adapters::capture::Value::{Floating, High, Low, Number, Unknown};
use ledproof_adapters::capture::{Capture, Format, Kind, Value};
use ledproof_oracle::Nanos;

use crate::seed::seed;

pub fn open(bytes: impl AsRef<[u8]>) -> Capture {
    Capture::from_bytes(bytes.as_ref(), None, None).unwrap()
}

pub fn names(capture: &Capture) -> Vec<&str> {
    capture.signals().iter().map(|signal| signal.name.as_str()).collect()
}

pub fn changes(capture: &Capture, name: &str) -> Vec<(u64, Value)> {
    let found = capture.find(name);
    assert_eq!(found.len(), 1, "{name} among {:?}", names(capture));
    let mut changes = Vec::new();
    capture.play(&[found[0].1], |instant| changes.push((instant.at.0, instant.values[0]))).unwrap();
    changes
}

/// Opens and plays everything; gives whether the file was truncated.
pub fn read_through(bytes: &[u8], format: Option<Format>) -> Result<bool, String> {
    let capture = Capture::from_bytes(bytes, format, None).map_err(|error| error.to_string())?;
    let probes: Vec<_> = capture.signals().iter().map(|signal| signal.probe()).collect();
    capture.play(&probes, |_| {}).map(|extent| extent.truncated).map_err(|error| error.to_string())
}

pub fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_through(bytes.as_ref(), None).unwrap_err()
}

fn vcd(timescale: &str, body: &str) -> String {
    format!("$timescale {timescale} $end\n$var wire 1 ! a $end\n$enddefinitions $end\n{body}")
}

const DIALECTS: &str = "\
$date today $end
$timescale
  10
  ns
$end
$var wire 1 ! bare $end
$attrbegin misc 02 STD_LOGIC 1028 $end
$scope module tb $end
$var wire 1 \" SCL $end
$var wire 4 # op[3:0] $end
$var wire 4 $ up [1:4] $end
$var wire 1 % data [2] $end
$var real 64 long& volts $end
$var string 0 ' state $end
$scope module dut $end
$var wire 1 \" scl $end
$var wire 1 ( nets/bare $end
$upscope $end $upscope $end
$enddefinitions $end
U! H\" bz # sidle ' r0 long&
#5 1! b10 # b1000 $ 1% r3.3e0 long&
#6 1! L\" $comment 0! $end
#7 $dumpoff x! $end bx1 # z\"
";

#[test]
fn a_vcd_may_use_any_of_the_dialects() {
    let capture = open(DIALECTS);
    let expected = "bare tb.SCL tb.op tb.up tb.data[2] tb.volts tb.state tb.dut.scl tb.dut.nets/bare";
    assert_eq!(names(&capture).join(" "), expected);
    assert_eq!(changes(&capture, "bare"), [(50, High), (70, Unknown)]);
    assert_eq!(changes(&capture, "scl"), [(50, High), (60, Low), (70, Floating)]);
    assert_eq!(changes(&capture, "op"), [(50, Number(2.0)), (70, Unknown)]);
    assert_eq!(changes(&capture, "op[3]"), [(50, Low), (70, Unknown)]);
    assert_eq!(changes(&capture, "op[0]"), [(50, Low), (70, High)]);
    assert_eq!(changes(&capture, "up[1]"), [(50, High)]);
    assert_eq!(changes(&capture, "DATA[2]"), [(50, High)]);
    assert_eq!(changes(&capture, "volts"), [(50, Number(3.3))]);
    assert_eq!(capture.find("BARE").len(), 2);
    assert_eq!(capture.find("op[4]"), []);
}

#[test]
fn a_timescale_sets_the_times_and_the_sample_period() {
    for (timescale, at, period) in [
        ("1s", 3_000_000_000_000_000, 1_000_000_000),
        ("1 ns", 3_000_000, 0),
        ("6666 ps", 19_998_000, 7),
        ("1fs", 3, 0),
    ] {
        let capture = open(vcd(timescale, "#0 0! #3000000 1!\n"));
        assert_eq!(changes(&capture, "a"), [(0, Low), (at, High)], "{timescale}");
        assert_eq!(capture.sample_period(), Nanos(period), "{timescale}");
    }
    let from_sigrok = format!("$comment\n Acquisition with 1/8 channels at 8 MHz\n$end\n{}", vcd("1 ns", "#0 0!\n"));
    assert_eq!(open(from_sigrok).sample_period(), Nanos(125));
}

#[test]
fn a_bad_vcd_is_refused_with_its_line() {
    let filler = "#9 0!\n".repeat(30_000);
    assert_eq!(refusal(vcd("1ns", &format!("{filler}#8\n1!\n"))), "capture:30004: time runs backwards, from #9 to #8");
    assert_eq!(refusal(vcd("1ns", "#0\n1?\n")), "capture:5: no $var declares the identifier `?`");
    assert_eq!(refusal(vcd("1ns", "#0\nb12 !\n")), "capture:5: expected bits, found `b12`");
    assert_eq!(refusal(vcd("1 ly", "")), "capture:1: expected a timescale such as `1 ns`, found `1 ly`");
    assert!(refusal(vcd("1s", "#99999999999\n")).contains("100 years"));
    assert!(refusal("$var wire 1 ! a $end $enddefinitions $end\n").contains("--sample-rate"));
    assert!(refusal("$timescale 1ns $end\n$var wire").contains("ends before its list of signals"));
}

#[test]
fn a_vcd_that_is_cut_plays_as_far_as_it_goes() {
    for cut in ["#2", "#", "1", "b1", "b1 ", "r1e", "$comm"] {
        let text = vcd("1ns", &format!("#0 0! #100 1!\n{cut}"));
        assert_eq!(read_through(text.as_bytes(), None), Ok(true), "{cut}");
        assert_eq!(changes(&open(text), "a"), [(0, Low), (100, High)]);
    }
    assert_eq!(read_through(vcd("1ns", "#0 0! #100 1!").as_bytes(), None), Ok(false));
}

#[test]
fn a_vcd_that_powershell_redirected_reads_the_same() {
    let utf16: Vec<_> = format!("\u{feff}{DIALECTS}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(changes(&open(utf16), "scl"), changes(&open(DIALECTS), "scl"));
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

const METADATA: &[u8] = b"[device 1]\ncapturefile=logic-1\nsamplerate = 1 MHz\nunitsize=1\nprobe1=A\n";

#[test]
fn sigrok_chunks_are_joined_in_the_order_of_their_numbers() {
    let chunk_names: Vec<_> = (1..=11).rev().map(|number| format!("logic-1-{number}")).collect();
    // Three bytes each, so that samples straddle the chunks.
    let samples: Vec<u8> = (0..17).flat_map(|index| [0xff, u8::from(index >= 14) << 1]).collect();
    let mut members: Vec<_> = chunk_names.iter().map(String::as_str).zip(samples[..33].chunks(3).rev()).collect();
    members.push(("metadata", b"samplerate=2 MHz\ntotal probes=32\nunitsize=2\nprobe10=late\nprobe17=beyond\n"));
    let capture = open(zip(&members));
    assert_eq!(names(&capture), ["late"]);
    assert_eq!(changes(&capture, "late"), [(0, Low), (7000, High)]);
    assert_eq!(capture.sample_period(), Nanos(500));
    members.remove(4);
    assert!(refusal(zip(&members)).contains("no `logic-1-7`"));
}

#[test]
fn sigrok_analog_channels_play_beside_the_logic() {
    let volts: Vec<_> = [0.0f32, 0.0, 2.5].iter().flat_map(|volts| volts.to_le_bytes()).collect();
    let metadata = [METADATA, b"analog2=V\n"].concat();
    let capture = open(zip(&[("metadata", &metadata), ("analog-1-2-1", &volts), ("logic-1-1", &[0, 1, 1])]));
    assert_eq!(capture.signals()[1].kind, Kind::Analog);
    let mut seen = Vec::new();
    let probes = [capture.signals()[0].probe(), capture.signals()[1].probe()];
    capture.play(&probes, |instant| seen.push((instant.at.0, instant.values[0], instant.values[1]))).unwrap();
    assert_eq!(seen, [(0, Low, Number(0.0)), (1000, High, Number(0.0)), (2000, High, Number(2.5))]);
}

#[test]
fn a_missing_sample_rate_can_be_given() {
    let session = zip(&[("metadata", b"probe1=A\n"), ("logic-1", &[0, 1])]);
    assert!(refusal(&session).contains("add --sample-rate"));
    assert_eq!(changes(&Capture::from_bytes(&session, None, Some(200e3)).unwrap(), "A"), [(0, Low), (5000, High)]);
}

#[test]
fn a_zip_may_not_inflate_past_the_limit_or_past_what_it_states() {
    let session = zip(&[("logic-1-1", &[0; 5000]), ("logic-1-2", &[0; 5000]), ("metadata", METADATA)]);
    let stating = |size: u32| {
        let mut session = session.clone();
        let entries: Vec<_> = (0..session.len()).filter(|at| session[*at..].starts_with(b"PK\x01\x02")).collect();
        entries[..2].iter().for_each(|entry| session[entry + 24..][..4].copy_from_slice(&size.to_le_bytes()));
        session
    };
    assert_eq!(read_through(&stating(5000), None), Ok(false));
    assert!(refusal(stating(3 << 30)).contains("past the limit of 4 GiB"));
    assert!(refusal(stating(100)).contains("`logic-1-1` inflates past its stated size"));
}

#[test]
fn a_session_that_is_cut_plays_as_far_as_it_goes() {
    let mut random = fastrand::Rng::with_seed(seed());
    let samples: Vec<_> = (0..200_000).map(|_| random.u8(..)).collect();
    let session = zip(&[("metadata", METADATA), ("logic-1-1", &samples)]);
    let cut = &session[..session.len() / 2];
    assert_eq!(read_through(cut, None), Ok(true));
    let (part, whole) = (changes(&open(cut), "A"), changes(&open(&session), "A"));
    assert!(part.len() > whole.len() / 4 && whole.starts_with(&part));
}

/// Written by GTKWave's `vcd2fst` from `counter.vcd`, as it is and with `--compress`.
const FSTS: [&[u8]; 2] = [include_bytes!("captures/counter.fst"), include_bytes!("captures/counter-wrapped.fst")];

#[test]
fn an_fst_reads_as_the_vcd_that_it_was_made_from() {
    let vcd = open(include_bytes!("captures/counter.vcd"));
    for fst in FSTS.map(open) {
        assert_eq!((fst.format(), names(&fst)), (Format::Fst, names(&vcd)));
        assert_eq!(changes(&fst, "count[1]"), [(0, Low), (3000, High)]);
        for name in names(&vcd) {
            assert_eq!(changes(&fst, name), changes(&vcd, name), "{name}");
        }
    }
}

#[test]
fn a_damaged_fst_is_an_error_and_never_a_panic() {
    let mut refused = 0;
    for (at, flip) in (0..FSTS[0].len()).flat_map(|at| [(at, 0x01), (at, 0x40), (at, 0xff)]) {
        let mut damaged = FSTS[0].to_vec();
        damaged[at] ^= flip;
        refused += usize::from(read_through(&damaged, Some(Format::Fst)).is_err());
    }
    assert!(refused > 100);
    for fst in FSTS {
        assert!(refusal(&fst[..fst.len() - 20]).contains("cut short"));
    }
}

#[test]
fn other_files_are_refused_for_what_they_are() {
    assert_eq!(refusal(""), "capture: the file is empty");
    assert!(refusal("Dear reader,\nhello\n").contains("not a capture"));
    assert!(refusal(b"\x1f\x8b\x08\0").contains("gzip"));
    assert!(refusal(zip(&[("meta.json", b"{}")])).contains("Saleae"));
    assert!(refusal(zip(&[("word/document.xml", b"")])).contains("no `metadata`"));
}
