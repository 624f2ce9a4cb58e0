//! Takes the C out of a flex file, and makes each rule return its line number.
//!
//! This reads the file by itself, and not with the parser under test. Definitions, patterns and
//! scopes stay as written, and every line keeps its number.

pub struct Rewritten {
    pub for_flex: String,
    pub for_us: String,
    pub conditions: Vec<String>,
    /// The lines of the rules, but for the `<<EOF>>` rules.
    pub rule_lines: Vec<usize>,
}

/// The options that change what patterns match.
const KEPT_OPTIONS: [&str; 6] = [
    "case-insensitive",
    "caseless",
    "case-sensitive",
    "caseful",
    "lex-compat",
    "posix-compat",
];

pub fn replace_actions(file: &[u8]) -> Rewritten {
    let text = String::from_utf8_lossy(file).replace("\r\n", "\n") + "\n";
    let mut rewriter = Rewriter {
        rest: &text,
        line: 1,
        done: Rewritten {
            for_flex: String::new(),
            for_us: "%option bytes nowarn\n%token usize\n%field pub digest: u32 = 0\n".to_owned(),
            conditions: vec!["INITIAL".to_owned()],
            rule_lines: Vec::new(),
        },
    };
    rewriter.declarations();
    rewriter.rules();
    rewriter.done
}

struct Rewriter<'a> {
    rest: &'a str,
    line: usize,
    done: Rewritten,
}

impl<'a> Rewriter<'a> {
    fn declarations(&mut self) {
        while !self.rest.is_empty() && !self.rest.starts_with("%%") {
            let line = self.this_line();
            let mut words = line.split_whitespace();
            let directive = words.next().unwrap_or("").to_lowercase();
            if line.starts_with("%{") {
                self.drop_through("\n%}");
            } else if line.starts_with("%top") {
                self.drop(action_len(self.rest));
            } else if line.starts_with("/*") {
                self.drop_through("*/");
            } else if line.starts_with([' ', '\t']) {
                // Indented code.
            } else if directive == "%option" {
                let kept: Vec<_> = words.filter(|word| KEPT_OPTIONS.contains(word)).collect();
                if !kept.is_empty() {
                    self.write(&format!("%option {}", kept.join(" ")));
                }
            } else if directive.starts_with("%s") || directive.starts_with("%x") {
                self.done.conditions.extend(words.map(str::to_owned));
                self.keep(line.len());
            } else if !line.starts_with(['%', '#']) {
                self.keep(line.len());
            }
            self.drop_through("\n");
        }
        self.write("%%");
        self.drop_through("\n");
    }

    fn rules(&mut self) {
        let mut in_prologue = true;
        while !self.rest.is_empty() && !self.rest.starts_with("%%") {
            let indent = blanks(self.rest);
            let line = &self.this_line()[indent..];
            if line.starts_with("%{") {
                self.drop_through("%}");
            } else if line.starts_with("/*") {
                self.drop_through("*/");
            } else if !(line.is_empty() || in_prologue && indent > 0) {
                in_prologue = false;
                self.keep(indent);
                self.rule();
            }
            self.drop_through("\n");
        }
    }

    /// A rule, or the opening or closing of a scope.
    fn rule(&mut self) {
        if self.rest.starts_with('<') && !self.rest.starts_with("<<") {
            self.keep(self.rest.find('>').map_or(0, |at| at + 1));
            self.keep(self.rest.len() - self.rest.trim_start().len());
        }
        let pattern = &self.rest[..pattern_len(self.rest)];
        let opens_scope = pattern == "{" || pattern.starts_with("{/*");
        if opens_scope || pattern.starts_with('}') {
            self.keep(1);
            return self.drop(action_len(self.rest));
        }
        let line = self.line;
        self.keep(pattern.len());
        self.done.for_us += &format!("  return {line};");
        self.done.for_flex += &if pattern.eq_ignore_ascii_case("<<EOF>>") {
            format!("  {{ yyleng = 0; YY_LAST; YY_TOKEN({line}); }}")
        } else {
            self.done.rule_lines.push(line);
            format!("  YY_TOKEN({line});")
        };
        match self.rest[blanks(self.rest)..].starts_with("%{") {
            true => self.drop_through("%}"),
            false => self.drop(action_len(self.rest)),
        }
    }

    fn this_line(&self) -> &'a str {
        self.rest.lines().next().unwrap_or("")
    }

    fn keep(&mut self, len: usize) {
        let text = self.take(len);
        self.write(text);
    }

    fn drop(&mut self, len: usize) {
        let lines = self.take(len).matches('\n').count();
        self.write(&"\n".repeat(lines));
    }

    fn drop_through(&mut self, end: &str) {
        self.drop(through(self.rest, end));
    }

    fn take(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        self.line += taken.matches('\n').count();
        taken
    }

    fn write(&mut self, text: &str) {
        self.done.for_flex += text;
        self.done.for_us += text;
    }
}

fn blanks(text: &str) -> usize {
    text.len() - text.trim_start_matches([' ', '\t']).len()
}

/// The length of `text` up to and including `end`.
fn through(text: &str, end: &str) -> usize {
    text.find(end).map_or(text.len(), |at| at + end.len())
}

/// A pattern ends at the first blank outside quotes, classes and parentheses.
fn pattern_len(text: &str) -> usize {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0);
    while at < bytes.len() {
        at += match bytes[at..] {
            [b' ' | b'\t' | b'\n', ..] if depth <= 0 => break,
            [b'\\', ..] => 2,
            [b'"', ..] => quoted_len(&bytes[at..]),
            [b'[', ..] => class_len(&bytes[at..]),
            [byte, ..] => {
                depth += i32::from(byte == b'(') - i32::from(byte == b')');
                1
            }
            [] => break,
        };
    }
    text.ceil_char_boundary(at)
}

fn class_len(bytes: &[u8]) -> usize {
    let first = if bytes.starts_with(b"[^") { 2 } else { 1 };
    let mut at = first;
    loop {
        at += match &bytes[at.min(bytes.len())..] {
            [] | [b'\n', ..] => return at,
            [b']', ..] if at > first => return at + 1,
            [b'\\', ..] => 2,
            [b'[', b':', name @ ..] => {
                let len = name
                    .iter()
                    .take_while(|b| b.is_ascii_alphabetic() || **b == b'^')
                    .count();
                if name[len..].starts_with(b":]") {
                    len + 4
                } else {
                    1
                }
            }
            _ => 1,
        };
    }
}

/// Up to the closing quote, or else the end of the line.
fn quoted_len(bytes: &[u8]) -> usize {
    let mut at = 1;
    loop {
        at += match bytes.get(at) {
            None | Some(b'\n') => return at,
            Some(b'\\') => 2,
            Some(&byte) if byte == bytes[0] => return at + 1,
            _ => 1,
        };
    }
}

/// C code ends at the first line end outside braces and comments.
fn action_len(text: &str) -> usize {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0);
    while at < bytes.len() {
        at += match bytes[at..] {
            [b'\n', ..] if depth <= 0 => break,
            [b'/', b'*', ..] => 2 + through(&text[at + 2..], "*/"),
            [b'/', b'/', ..] => through(&text[at..], "\n") - 1,
            [b'"' | b'\'', ..] => quoted_len(&bytes[at..]),
            [byte, ..] => {
                depth += i32::from(byte == b'{') - i32::from(byte == b'}');
                1
            }
            [] => break,
        };
    }
    text.ceil_char_boundary(at)
}
