//! The loops that pull tokens. They are macros because our scanners and logos's share method
//! names (`new`, `next`, `span`) but no trait, and both must be read by the same code.

/// An [`Entry`](crate::Entry) for the `Scanner` in the file at `$path`. Each entry compiles its own
/// copy, so that a scanner has one caller, as it has in most programs.
#[macro_export]
macro_rules! entry {
    ($module:ident, $key:literal, $path:expr, $consumer:path) => {{
        #[allow(dead_code, reason = "no consumer uses all that a grammar defines")]
        mod $module {
            include!($path);
            pub fn prepare<'a>(files: &'a [&'a str]) -> $crate::Runner<'a> {
                use $consumer as consumer;
                consumer!(Scanner, files)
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
    ($scanner:ident, $token:ident => $kind:expr) => {{
        let mut sum = 0;
        while let Some(item) = $scanner.next() {
            let kind = match item {
                Ok($token) => $kind,
                Err(_) => $crate::ERROR,
            };
            sum = $crate::mix(sum, kind, $scanner.span());
        }
        sum
    }};
}

/// Reads each token's kind and span.
#[macro_export]
macro_rules! kinds {
    ($scanner:ident, $files:ident) => {
        $crate::timed($files, |text| {
            let mut scanner = $scanner::new(text);
            $crate::drain!(scanner, token => token as u64)
        })
    };
}

/// Branches on each token and reads its value.
#[macro_export]
macro_rules! values {
    ($scanner:ident, $files:ident) => {
        $crate::timed($files, |text| {
            let mut scanner = $scanner::new(text);
            $crate::drain!(scanner, token => token.digest())
        })
    };
}

/// Pushes each token and its span to a vector.
#[macro_export]
macro_rules! pushed {
    ($scanner:ident, $files:ident) => {
        $crate::collected($files, |text, tokens| {
            let mut scanner = $scanner::new(text);
            while let Some(item) = scanner.next() {
                if let Ok(token) = item {
                    tokens.push((token, scanner.span()));
                }
            }
        })
    };
}
