//! The side of the benchmark that is timed. A worker is started with the path of one input. For
//! each line that it reads, which holds a key, it scans the input once and answers with a line:
//! nanoseconds, checksum, allocations.

use std::hint::black_box;
use std::time::{Duration, Instant};
use std::{env, fs, io};

/// A scanner paired with a consumer.
pub struct Entry {
    /// `grammar.back_end.consumer`.
    pub key: &'static str,
    /// Does whatever should not be timed, and gives a way to time the rest.
    pub prepare: fn(&str) -> Runner<'_>,
}

/// Scans one input once at every call.
pub type Runner<'a> = Box<dyn FnMut() -> Sample + 'a>;

/// The outcome of one scan.
#[derive(Clone, Copy)]
pub struct Sample {
    pub time: Duration,
    pub checksum: u64,
    pub allocations: u64,
}

/// Times `scan`, which gives a checksum.
pub fn timed<'a>(text: &'a str, scan: impl Fn(&str) -> u64 + 'a) -> Runner<'a> {
    Box::new(move || Sample::of(&|| scan(black_box(text))))
}

/// Answers requests until standard input ends.
pub fn serve(entries: &[Entry]) -> io::Result<()> {
    let path = env::args_os().nth(1);
    let text = fs::read_to_string(path.ok_or_else(|| io::Error::other("name an input file"))?)?;
    let mut runners: Vec<_> = entries.iter().map(|_| None).collect();
    for key in io::stdin().lines() {
        let key = key?;
        let index = entries
            .iter()
            .position(|entry| entry.key == key)
            .ok_or_else(|| io::Error::other(format!("`{key}` was not built")))?;
        let sample = runners[index].get_or_insert_with(|| (entries[index].prepare)(&text))();
        let nanoseconds = sample.time.as_nanos();
        println!("{nanoseconds} {} {}", sample.checksum, sample.allocations);
    }
    Ok(())
}

impl Sample {
    /// Kept apart from `scan`, so that a profile shows the scanner as a function of its own.
    #[inline(never)]
    fn of(scan: &dyn Fn() -> u64) -> Self {
        let (mut time, mut checksum) = (Duration::ZERO, 0);
        let counts = allocation_counter::measure(|| {
            let start = Instant::now();
            checksum = black_box(scan)();
            time = start.elapsed();
        });
        Self {
            time,
            checksum,
            allocations: counts.count_total,
        }
    }
}
