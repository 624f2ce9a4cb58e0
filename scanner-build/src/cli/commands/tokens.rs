//! `cargo lex tokens`: a table of which rule matches what.

use std::collections::BTreeMap;
use std::io::Read;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use crate::analysis::Scanner;
use crate::analysis::scan::{self, Event, Kind, Scan};
use crate::cli::Stop;
use crate::cli::load::{SpecFile, unreadable};
use crate::cli::terminal::{BAD, FAINT, GOOD, HEADING, Stream, Terminal};
use scanner_core::automata::alphabet::Alphabet;
use scanner_core::automata::{RuleId, notation};

/// Show which rule matches what, following plain BEGIN, push and pop
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo lex tokens src/calc.lex input.txt
  cargo lex tokens src/calc.lex --text 'let x = 1'
  echo 'a comment */' | cargo lex tokens src/calc.lex --condition COMMENT")]
pub struct Tokens {
    #[command(flatten)]
    spec: SpecFile,
    /// The file to scan [default: standard input]
    input: Option<PathBuf>,
    /// Scan this text instead of a file
    #[arg(long, conflicts_with = "input", allow_hyphen_values = true)]
    text: Option<String>,
    /// Start in this condition
    #[arg(long, value_name = "NAME", default_value = "INITIAL")]
    condition: String,
}

struct Table<'a> {
    scanner: &'a Scanner,
    input: &'a [u8],
    /// How each rule is shown, the default one last.
    names: Vec<String>,
    widths: [usize; 3],
    /// An offset in the input, with its line and column.
    place: (usize, usize, usize),
}

impl Tokens {
    pub fn run(self, terminal: &mut Terminal) -> Result<(), Stop> {
        let scanner = self.spec.load(terminal)?;
        let (condition, trailing) = (
            scanner.condition(&self.condition)?,
            scanner.trailing(terminal)?,
        );
        let input = self.read_input()?;
        let mut table = Table::new(&scanner, &input);
        let heading = table.cells(["at", "condition", "rule"]) + "text";
        terminal.out.line(terminal.out.paint(HEADING, heading));

        let (mut is_clean, mut doubts) = (true, BTreeMap::new());
        let mut scan = Scan::new(&scanner, &trailing, &input);
        scan.condition = condition;
        let _ = scan.run(&mut |event| {
            is_clean &= table.row(&event, &mut terminal.out);
            let action = match event.kind {
                Kind::Match(id) | Kind::Rejected(id) => scanner.rule(id).map(|rule| rule.action),
                Kind::Eof(action) => Some(action),
                _ => None,
            };
            if let Some(action) = action {
                doubts
                    .entry(action)
                    .or_insert_with(|| scan::unfollowed(&scanner, action));
            }
            match terminal.out.is_open() {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            }
        });
        for (action, what) in doubts {
            if let (Some(what), true) = (what, terminal.out.is_open()) {
                let line = scanner.source.cite(scanner.spec.actions[action.0].start);
                terminal.note(&format!(
                    "the action on {line} may {what}; that was not followed"
                ));
            }
        }
        if is_clean { Ok(()) } else { Err(Stop::Found) }
    }

    fn read_input(self) -> Result<Vec<u8>, Stop> {
        match (self.text, self.input.filter(|path| path != Path::new("-"))) {
            (Some(text), _) => Ok(text.into_bytes()),
            (_, Some(path)) => std::fs::read(&path).map_err(|error| unreadable(&path, &error)),
            (None, None) => {
                let mut input = Vec::new();
                let read = std::io::stdin().read_to_end(&mut input);
                read.map_err(|error| Stop::Failed(format!("cannot read standard input: {error}")))?;
                Ok(input)
            }
        }
    }
}

impl<'a> Table<'a> {
    fn new(scanner: &'a Scanner, input: &'a [u8]) -> Self {
        let rules = (0..=scanner.spec.rules.len() as u32).map(RuleId);
        let names: Vec<String> = rules.map(|rule| scanner.rule_name(rule)).collect();
        let lines = input.split(|&byte| byte == b'\n');
        let longest = lines.clone().map(<[u8]>::len).max().unwrap_or(0);
        let conditions = scanner.spec.conditions.iter().map(|c| c.name.len());
        let widths = [
            format!("{}:{}", lines.count(), longest + 1).len(),
            conditions.fold("condition".len(), usize::max),
            names
                .iter()
                .map(|name| name.chars().count())
                .fold(20, usize::max),
        ];
        Self {
            scanner,
            input,
            names,
            widths,
            place: (scan::first_offset(scanner, input), 1, 1),
        }
    }

    /// Writes an event, and tells whether it was no error.
    fn row(&mut self, event: &Event, out: &mut Stream) -> bool {
        let (line, column) = self.advance(event.text.start);
        let Scanner { spec, source, .. } = self.scanner;
        let text = format!(
            "\"{}\"",
            notation::escaped(&self.input[event.text.clone()], "\"\\")
        );
        let eof;
        let (rule, style, text) = match event.kind {
            Kind::Match(id) if self.scanner.rule(id).is_none() && !spec.options.echo_unmatched => {
                (&*self.names[id.index()], BAD, text)
            }
            Kind::Match(id) => (&*self.names[id.index()], GOOD, text),
            Kind::Rejected(id) => (&*self.names[id.index()], FAINT, text + " (rejected)"),
            Kind::Eof(action) => {
                eof = format!("{}: <<EOF>>", source.cite(spec.actions[action.0].start));
                (&*eof, GOOD, text)
            }
            Kind::InvalidUtf8 => ("error", BAD, text + " is not UTF-8"),
            Kind::EmptyStack => ("error", BAD, "there is no condition to pop".into()),
            Kind::Lost => (
                "stopped",
                BAD,
                "what the last actions do cannot be followed without running them".into(),
            ),
            Kind::Loop => (
                "error",
                BAD,
                "the scanner loops here without reading".into(),
            ),
        };
        let condition = &spec.conditions[event.condition.0].name;
        let cells = self.cells([&format!("{line}:{column}"), condition, rule]);
        out.line(format_args!("{cells}{}", out.paint(style, text)));
        style != BAD
    }

    fn cells(&self, cells: [&str; 3]) -> String {
        let padded = cells.iter().zip(self.widths);
        padded
            .map(|(cell, width)| format!("{cell:width$}  "))
            .collect()
    }

    /// The line and column of `offset`, which is seldom before the last one asked for.
    fn advance(&mut self, offset: usize) -> (usize, usize) {
        let (from, mut line, mut column) = if offset < self.place.0 {
            (scan::first_offset(self.scanner, self.input), 1, 1)
        } else {
            self.place
        };
        let is_text = self.scanner.alphabet() == Alphabet::Text;
        let style = self.scanner.spec.options.style();
        let tab = usize::from(style.tab_width);
        for at in from..offset {
            match self.input[at] {
                _ if style.starts_line(self.input, at + 1) => (line, column) = (line + 1, 1),
                b'\t' => column = column.next_multiple_of(tab) + 1,
                0x80..0xC0 if is_text => {}
                _ => column += 1,
            }
        }
        self.place = (offset, line, column);
        (line, column)
    }
}
