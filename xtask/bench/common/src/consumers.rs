//! The loops that pull tokens. They are macros because our scanners and logos's share method
//! names (`new`, `next`, `span`) but no trait, and both must be read by the same code.

/// An [`Entry`](crate::Entry) for the `Scanner` in a file of `OUT_DIR`. Each entry compiles its
/// own copy, so that a scanner has one caller, as it has in most programs.
#[macro_export]
macro_rules! entry {
    ($module:ident, $key:literal, $file:literal, $consumer:path) => {{
        #[allow(dead_code, reason = "no consumer uses all that a grammar defines")]
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $file));
            pub fn prepare(text: &str) -> $crate::Runner<'_> {
                use $consumer as consumer;
                consumer!(Scanner, text)
            }
        }
        $crate::Entry {
            key: $key,
            prepare: $module::prepare,
        }
    }};
}

/// Pulls every token from a scanner and gives the checksum. `$kind` makes a number of `$token`.
#[macro_export]
macro_rules! drain {
    ($scanner:ident, $token:ident => $kind:expr) => {
        $crate::drain!($scanner, $token => $kind, $scanner.span())
    };
    ($scanner:ident, $token:ident => $kind:expr, $span:expr) => {{
        let mut sum = 0;
        while let Some(item) = $scanner.next() {
            let kind = match item {
                Ok($token) => $kind,
                Err(_) => $crate::ERROR,
            };
            sum = $crate::mix(sum, kind, $span);
        }
        sum
    }};
}

/// Reads each token's kind and span.
#[macro_export]
macro_rules! kinds {
    ($scanner:ident, $text:ident) => {
        $crate::timed($text, |text| {
            let mut scanner = $scanner::new(text);
            $crate::drain!(scanner, token => token as u64)
        })
    };
}

/// Reads each token's kind and end, for grammars that differ in where a string's token starts.
#[macro_export]
macro_rules! ends {
    ($scanner:ident, $text:ident) => {
        $crate::timed($text, |text| {
            let mut scanner = $scanner::new(text);
            $crate::drain!(scanner, token => token as u64, 0..scanner.span().end)
        })
    };
}

/// Branches on each token and reads its payload.
#[macro_export]
macro_rules! payloads {
    ($scanner:ident, $text:ident) => {
        $crate::timed($text, |text| {
            let mut scanner = $scanner::new(text);
            $crate::drain!(scanner, token => token.digest())
        })
    };
}

/// Makes a new scanner for each [`SHORT_INPUT`](crate::SHORT_INPUT) bytes.
#[macro_export]
macro_rules! short {
    ($scanner:ident, $text:ident) => {
        $crate::timed($text, |text| {
            let mut sum = 0u64;
            for start in (0..text.len()).step_by($crate::SHORT_INPUT) {
                let mut scanner = $scanner::new(&text[start..start + $crate::SHORT_INPUT]);
                sum = sum.wrapping_add($crate::drain!(scanner, token => token as u64));
            }
            sum
        })
    };
}
