// Comes after our scanners: scans each input on standard input, and prints a line of its items.

use scanner_rt::ErrorKind;
use scanner_rt::internal::allow_avx2;
use std::io::{Read, Write};

macro_rules! scan {
    ($scanner:expr, $start:expr, $at_bol:expr, $output:expr) => {{
        let mut scanner = $scanner;
        scanner.begin($start);
        scanner.set_bol($at_bol);
        // A rule such as `a*/b` can match nothing for ever.
        let mut empty = 0;
        while empty < 20 && let Some(item) = scanner.next() {
            let outcome = match item.as_ref().map_err(|error| error.kind()) {
                Ok(&number) => number as isize,
                Err(ErrorKind::Unmatched) => -1,
                Err(ErrorKind::Message(_)) => -2,
                Err(ErrorKind::EmptyStateStack) => -3,
                Err(other) => panic!("{other}"),
            };
            let (len, condition) = (scanner.text().len(), scanner.start() as usize);
            write!($output, "{outcome}:{len}:{condition}:{} ", scanner.digest).unwrap();
            empty = if len == 0 { empty + 1 } else { 0 };
        }
    }};
}

fn for_each_input(scan: impl Fn(&[u8], usize, bool, &mut dyn Write)) {
    allow_avx2(std::env::args().nth(2).unwrap() == "widest");
    let mut output = std::io::BufWriter::new(std::io::stdout().lock());
    let (mut input, mut head) = (std::io::stdin().lock(), [[0; 4]; 3]);
    while input.read_exact(head.as_flattened_mut()).is_ok() {
        let [condition, at_bol, len] = head.map(|word| u32::from_ne_bytes(word) as usize);
        let mut text = vec![0; len];
        input.read_exact(&mut text).unwrap();
        scan(&text, condition, at_bol == 1, &mut output);
        writeln!(output).unwrap();
    }
}
