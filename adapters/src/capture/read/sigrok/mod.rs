//! sigrok sessions: a zip of `metadata`, packed logic samples, and 32-bit floats for each analog channel.

mod archive;

use archive::{Archive, Contents, Member};

use super::error::{Problem, Result};
use super::header::{Body, Header};
use super::input::Input;
use super::period::period_of_rate;
use super::player::Player;
use super::signal::{Kind, Signal, Value};

/// Samples read at a time.
const BLOCK: usize = 1 << 14;
/// Samples that one comparison can skip, if nothing changes in them.
const STRIDE: usize = 64;

/// Sources are the logic bits, then the analog channels.
struct Session {
    logic: Vec<Member>,
    /// Bytes in a logic sample.
    unit: usize,
    analog: Vec<Vec<Member>>,
    /// In nanoseconds.
    period: f64,
    truncated: bool,
}

pub(super) fn open(input: &Input, given_period: Option<f64>) -> Result<Header> {
    let archive = Archive::open(input)?;
    if archive.members.iter().any(|member| member.name == "meta.json") {
        return Err(Problem::Unsupported("a Saleae session", "export its raw data as CSV").into());
    }
    let mut text = vec![0; 1 << 16];
    let length = Contents::new(&chunks(&archive, "metadata")?).fill(&mut text)?;
    let text = String::from_utf8_lossy(&text[..length]);
    let entries =
        || text.lines().filter_map(|line| line.split_once('=')).map(|(key, value)| (key.trim(), value.trim()));
    let entry = |wanted| entries().find(|(key, _)| *key == wanted).map(|(_, value)| value);
    let numbered = |prefix| {
        entries().filter_map(move |(key, name)| Some((key.strip_prefix(prefix)?.parse::<usize>().ok()?, name)))
    };

    let period = given_period.or_else(|| period_of_rate(entry("samplerate")?)).ok_or(Problem::NoSampleRate)?;
    let mut session = Session { logic: Vec::new(), unit: 0, analog: Vec::new(), period, truncated: archive.truncated };
    if numbered("probe").next().is_some() {
        let unit = entry("unitsize").unwrap_or("1");
        let parsed = unit.parse().ok().filter(|unit| (1..=64).contains(unit));
        session.unit = parsed.ok_or_else(|| Problem::expected("a unitsize from 1 to 64", unit))?;
        session.logic = chunks(&archive, entry("capturefile").unwrap_or("logic-1"))?;
    }
    let bits = 8 * session.unit;
    // sigrok escapes a leading space, as GLib's key files do.
    let signal = |name: &str, kind, source| Signal { name: name.replace("\\s", " ").trim().to_owned(), kind, source };
    let mut signals: Vec<_> = numbered("probe")
        .filter(|(number, _)| (1..=bits).contains(number))
        .map(|(number, name)| signal(name, Kind::Logic, number - 1))
        .collect();
    for (number, name) in numbered("analog") {
        match chunks(&archive, &format!("analog-1-{number}")) {
            Ok(chunks) => session.analog.push(chunks),
            Err(_) if archive.truncated => continue,
            Err(error) => return Err(error),
        }
        signals.push(signal(name, Kind::Analog, bits + session.analog.len() - 1));
    }
    Ok(Header { signals, sample_period: period, origin: 0.0, body: Box::new(session) })
}

/// The member `name`, or else `name-1`, `name-2` and so on.
fn chunks(archive: &Archive, name: &str) -> Result<Vec<Member>> {
    let number = |member: &Member| match member.name.strip_prefix(name)? {
        "" => Some(1),
        rest => rest.strip_prefix('-')?.parse::<usize>().ok(),
    };
    let mut chunks: Vec<_> = archive.members.iter().filter(|member| number(member).is_some()).cloned().collect();
    chunks.sort_by_key(number);
    match (1..).zip(&chunks).find(|(expected, chunk)| number(chunk) != Some(*expected)) {
        None if chunks.is_empty() => Err(Problem::MissingMember(name.to_owned()).into()),
        None => Ok(chunks),
        Some((gap, _)) if archive.truncated => Ok(chunks[..gap - 1].to_vec()),
        Some((gap, _)) => Err(Problem::MissingMember(format!("{name}-{gap}")).into()),
    }
}

/// The logic samples, or one analog channel, a block at a time.
struct Stream<'a> {
    contents: Contents<'a>,
    unit: usize,
    block: Vec<u8>,
}

impl<'a> Stream<'a> {
    fn new(members: &'a [Member], unit: usize) -> Self {
        Self { contents: Contents::new(members), unit, block: vec![0; BLOCK * unit] }
    }

    fn samples(&self, first: usize, count: usize) -> &[u8] {
        &self.block[first * self.unit..][..count * self.unit]
    }
}

impl Body for Session {
    fn play(&self, player: &mut Player<'_>) -> Result<()> {
        let (bits, channels): (Vec<_>, Vec<_>) = player.sources().partition(|source| *source < 8 * self.unit);
        let mut streams: Vec<_> =
            channels.iter().map(|source| Stream::new(&self.analog[source - 8 * self.unit], 4)).collect();
        if self.unit > 0 && (channels.is_empty() || !bits.is_empty()) {
            streams.push(Stream::new(&self.logic, self.unit));
        }
        let mut played = 0u64;
        let mut count = if streams.is_empty() { 0 } else { BLOCK };
        while count == BLOCK {
            for stream in &mut streams {
                count = count.min(stream.contents.fill(&mut stream.block)? / stream.unit);
            }
            let repeats = |first: usize, length: usize| {
                first > 0 && streams.iter().all(|it| it.samples(first, length) == it.samples(first - 1, length))
            };
            let strides = (0..count).step_by(STRIDE).map(|first| first..count.min(first + STRIDE));
            let busy = strides.filter(|stride| !repeats(stride.start, stride.len()));
            for index in busy.flatten().filter(|index| !repeats(*index, 1)) {
                player.advance((played + index as u64) as f64 * self.period)?;
                for (source, stream) in channels.iter().zip(&streams) {
                    let bytes = stream.samples(index, 1).try_into().unwrap_or_default();
                    player.set(*source, Value::of_number(f32::from_le_bytes(bytes).into()));
                }
                let sample = streams[streams.len() - 1].samples(index, 1);
                for bit in &bits {
                    player.set(*bit, if sample[bit / 8] >> (bit % 8) & 1 == 1 { Value::High } else { Value::Low });
                }
            }
            played += count as u64;
        }
        if self.truncated {
            player.mark_truncated();
        }
        Ok(player.advance(played.saturating_sub(1) as f64 * self.period)?)
    }
}
