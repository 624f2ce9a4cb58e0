//! `cargo lex explain`: the sizes at each stage, the back end, and the rules that back up.

use std::collections::HashSet;

use crate::analysis::Scanner;
use crate::analysis::backing;
use crate::analysis::wins::{self, Won};
use crate::cli::load::SpecFile;
use crate::cli::terminal::{GOOD, HEADING, Stream, Terminal};
use crate::cli::{Stop, count};
use crate::lint::example;
use crate::pipeline;
use scanner_core::automata::{self, RuleId};
use scanner_core::diagnostic::Report;
use scanner_core::limits::Limits;
use scanner_core::syntax::Dialect;

/// Show sizes, the back end and the rules that back up, or what one rule really wins
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo lex explain src/calc.lex
  cargo lex explain src/calc.lex --rule 14")]
pub struct Explain {
    #[command(flatten)]
    spec: SpecFile,
    /// Give what the rule on this line wins, as a pattern
    #[arg(long, value_name = "LINE")]
    rule: Option<usize>,
    /// The longest pattern that `--rule` writes
    #[arg(long, value_name = "BYTES", default_value = "4000", requires = "rule")]
    max_size: usize,
}

impl Explain {
    pub fn run(self, terminal: &mut Terminal) -> Result<(), Stop> {
        let scanner = self.spec.load(terminal)?;
        if let Some(line) = self.rule {
            write_wins(
                &scanner,
                scanner.rule_on(line)?,
                self.max_size,
                &mut terminal.out,
            );
            return Ok(());
        }
        let (mut rules, limits) = (
            pipeline::rules(&scanner.spec, &scanner.effects),
            &Limits::default(),
        );
        // The sizes are those of the spec's own rules, without the default one.
        rules.rules.pop();
        for active in &mut rules.starts {
            active.pop();
        }
        let dfa = automata::compile(&rules.rules, &rules.starts, limits);
        let dfa = dfa.map_err(|refusal| scanner.refuse(refusal, terminal))?;
        // Plain words skip the NFA, so only here can they pass its limit.
        let nfa =
            automata::thompson(&rules.rules, limits).map(|nfa| count(nfa.states.len(), "state"));
        let states = |dfa: &automata::dfa::Dfa| count(dfa.state_count() - 1, "state");
        let (minimal, out) = (dfa.minimize(), &mut terminal.out);
        out.line(out.paint(HEADING, scanner.name()));
        let written: HashSet<_> = scanner.spec.rules.iter().map(|rule| rule.span).collect();
        for (name, value) in [
            ("rules", written.len().to_string()),
            ("conditions", scanner.spec.conditions.len().to_string()),
            (
                "NFA",
                nfa.unwrap_or_else(|refusal| refusal.limit.to_string()),
            ),
            ("DFA", states(&dfa)),
            ("minimal DFA", states(&minimal)),
            ("byte classes", minimal.class_count.to_string()),
            ("back end", back_end(&scanner, limits)),
        ] {
            out.line(format_args!("  {name:14}{value}"));
        }
        write_backing_up(&scanner, out);
        Ok(())
    }
}

fn back_end(scanner: &Scanner, limits: &Limits) -> String {
    if scanner.spec.dialect == Dialect::C {
        return "chosen once the actions are Rust; see `cargo lex import`".into();
    }
    let report = &mut Report::default();
    match pipeline::plan(
        scanner.spec.clone(),
        &scanner.source,
        limits,
        report,
        &|_| (),
        |module| module.plan.describe(),
    ) {
        Ok(description) => description,
        Err(_) => "not chosen, as the spec has errors; see `cargo lex check`".into(),
    }
}

fn write_wins(scanner: &Scanner, id: RuleId, max_len: usize, out: &mut Stream) {
    out.line(out.paint(HEADING, scanner.rule_name(id)));
    for half in scanner.halves(id).into_iter().rev() {
        for loss in wins::losses(scanner, half, &Limits::default()) {
            out.line(loss);
        }
        for Won {
            places,
            context,
            language,
        } in wins::of(scanner, half)
        {
            let Some(language) = language else {
                out.line(format_args!("in {places} it wins nothing"));
                continue;
            };
            if let Some(pattern) = language.to_pattern(scanner.alphabet(), max_len) {
                out.line(format_args!("in {places} it wins{context}:"));
                out.line(format_args!("  {}", out.paint(GOOD, pattern)));
            } else {
                out.line(format_args!(
                    "in {places} it wins more than a pattern of {max_len} bytes can say; see `--max-size`"
                ));
            }
        }
    }
}

fn write_backing_up(scanner: &Scanner, out: &mut Stream) {
    let rules = backing::rules(scanner);
    out.line(out.paint(
        HEADING,
        if rules.is_empty() {
            "no rule backs up"
        } else {
            "rules that back up"
        },
    ));
    for (
        rule,
        backing::BackingUp {
            input,
            fallback: (len, winner),
        },
    ) in rules
    {
        out.line(format_args!("  {}", scanner.rule_name(rule)));
        out.line(format_args!(
            "    if it fails after {}, {} goes to {}",
            example(&input),
            example(&input[..len]),
            scanner.rule_name(winner)
        ));
    }
}
