//! The side of the benchmark that is timed. A worker is started with the path of one input, which
//! holds some files. For each line that it reads, which holds a key, it scans each file with a new
//! scanner, and answers with a line: nanoseconds, checksum, allocations.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};
use std::{env, fs, io};

/// A scanner paired with a consumer.
pub struct Entry {
    /// `grammar.back_end.consumer`.
    pub key: &'static str,
    /// Does whatever should not be timed, and gives a way to time the rest.
    pub prepare: for<'a> fn(&'a [&'a str]) -> Runner<'a>,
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

/// Times `scan` on each of `files`. It gives a checksum.
pub fn timed<'a>(files: &'a [&'a str], mut scan: impl FnMut(&'a str) -> u64 + 'a) -> Runner<'a> {
    let mut all = move || {
        let sums = files.iter().map(|&text| scan(black_box(text)));
        sums.fold(0, u64::wrapping_add)
    };
    Box::new(move || Sample::of(&mut all))
}

type Tokens<T> = Vec<(T, Range<usize>)>;

/// Times `scan`, which fills one vector anew for each file. The tokens are read only beforehand.
pub fn collected<'a, T: Debug + 'a>(
    files: &'a [&'a str],
    scan: fn(&'a str, &mut Tokens<T>),
) -> Runner<'a> {
    let mut tokens = Vec::new();
    let mut hasher = DefaultHasher::new();
    for text in files {
        tokens.clear();
        scan(text, &mut tokens);
        format!("{tokens:?}").hash(&mut hasher);
    }
    let digest = hasher.finish();
    timed(files, move |text| {
        tokens.clear();
        black_box(scan)(text, &mut tokens);
        digest ^ black_box(&tokens).len() as u64
    })
}

/// Answers requests until standard input ends.
pub fn serve(entries: &[Entry]) -> io::Result<()> {
    let path = env::args_os().nth(1);
    let text = fs::read_to_string(path.ok_or_else(|| io::Error::other("name an input file"))?)?;
    let files: Vec<_> = text.split_terminator(crate::FILE_END).collect();
    let mut runners: Vec<_> = entries.iter().map(|_| None).collect();
    for key in io::stdin().lines() {
        let key = key?;
        let index = entries
            .iter()
            .position(|entry| entry.key == key)
            .ok_or_else(|| io::Error::other(format!("`{key}` was not built")))?;
        let sample = runners[index].get_or_insert_with(|| (entries[index].prepare)(&files))();
        let nanoseconds = sample.time.as_nanos();
        println!("{nanoseconds} {} {}", sample.checksum, sample.allocations);
    }
    Ok(())
}

impl Sample {
    /// Kept apart from `scan`, so that a profile shows the scanner as a function of its own.
    #[inline(never)]
    fn of(scan: &mut dyn FnMut() -> u64) -> Self {
        let (mut time, mut checksum) = (Duration::ZERO, 0);
        let counts = allocation_counter::measure(|| {
            let start = Instant::now();
            checksum = black_box(&mut *scan)();
            time = start.elapsed();
        });
        Self {
            time,
            checksum,
            allocations: counts.count_total,
        }
    }
}
