//! `cargo lex diff`: a proof that two specs split every input alike, or inputs that they do not.

use std::collections::HashMap;
use std::path::PathBuf;

use crate::action::{Code, Form};
use crate::analysis::equivalence::{Label, MAX_PAIRS, Side, Verdict, compare};
use crate::analysis::scan::Scan;
use crate::analysis::{Scanner, shortened};
use crate::cli::Stop;
use crate::cli::terminal::{BAD, GOOD, Terminal};
use crate::lint::example;
use scanner_core::diagnostic::Span;
use scanner_core::spec::{ActionId, Anchor, ConditionId, Rule};

/// Prove that two specs split every input alike, or show a shortest input that they do not
///
/// Conditions are paired by name, and rules by the text of their actions, apart from layout and
/// comments.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  git show HEAD:src/calc.lex > old.lex
  cargo lex diff old.lex src/calc.lex")]
pub struct Diff {
    /// The spec as it was
    old: PathBuf,
    /// The spec as it is
    new: PathBuf,
    /// Read both as flex files with C actions, whatever their names
    #[arg(long)]
    flex: bool,
}

/// Gives one label to all code with the same tokens.
#[derive(Default)]
pub struct Labels<'a>(HashMap<Vec<&'a str>, Label>);

/// One way in which the specs differ: a heading, and a line for each of them.
type Difference = (String, Vec<String>);

impl Diff {
    pub fn run(self, terminal: &mut Terminal) -> Result<(), Stop> {
        let old = Scanner::load(&self.old, self.flex, terminal)?;
        let new = Scanner::load(&self.new, self.flex, terminal)?;
        check_comparable([&old, &new])?;
        let (scanners, mut labels) = ([&old, &new], Labels::default());
        let sides = [labels.side(&old, terminal)?, labels.side(&new, terminal)?];
        let mut differences = Vec::new();
        for (id, condition) in old.spec.conditions.iter().enumerate() {
            let name = &condition.name;
            if let Ok(other) = new.condition(name) {
                let conditions = [ConditionId(id), other];
                differences.extend(in_rules(scanners, sides.each_ref(), conditions)?);
                differences.extend(at_end(scanners, conditions, &mut labels));
            }
        }
        for [own, other] in [[&old, &new], [&new, &old]] {
            let names = own.spec.conditions.iter().map(|condition| &condition.name);
            for name in names.filter(|name| other.condition(name).is_err()) {
                differences.push((
                    format!("only {} has the condition `{name}`", own.name()),
                    vec![],
                ));
            }
        }

        let out = &mut terminal.out;
        for (heading, lines) in &differences {
            out.line(out.paint(BAD, heading));
            lines
                .iter()
                .for_each(|line| out.line(format_args!("  {line}")));
        }
        if old.spec.options.bytes != new.spec.options.bytes {
            terminal.note("one of the two scans bytes, and the other UTF-8 text");
        }
        if !differences.is_empty() {
            return Err(Stop::Found);
        }
        let verdict = format!("{} and {} split every input alike", old.name(), new.name());
        terminal.out.line(terminal.out.paint(GOOD, verdict));
        if [&old, &new]
            .iter()
            .any(|own| own.spec.rules.iter().any(|rule| rule.layout.is_some()))
        {
            terminal.note("the proof does not cover what their captures hold");
        }
        if other_code(&old) != other_code(&new) {
            terminal
                .note("the code outside their actions differs, and the proof does not cover it");
        }
        Ok(())
    }
}

/// The proof is about a token anywhere in the input, and about one kind of input for both.
fn check_comparable(scanners: [&Scanner; 2]) -> Result<(), Stop> {
    for scanner in scanners {
        let is_marked = |rule: &&Rule| rule.at_end || rule.anchor == Anchor::Input;
        if let Some(rule) = scanner.spec.rules.iter().find(is_marked) {
            let at = rule.span.start;
            return Err(Stop::Failed(format!(
                "cannot compare a pattern with `{}` in it, as on line {} of {}",
                if rule.at_end { "<<EOF>>" } else { "<<BOF>>" },
                scanner.source.line(at),
                scanner.source.name_at(at),
            )));
        }
    }
    let [old, new] = scanners.map(|own| &own.spec.options);
    let options = [
        ("newline", old.any_newline != new.any_newline),
        ("bom", old.bom != new.bom),
    ];
    match options.iter().find(|option| option.1) {
        Some((name, _)) => Err(Stop::Failed(format!(
            "cannot compare specs that differ in `%option {name}`; give both the same"
        ))),
        None => Ok(()),
    }
}

impl<'a> Labels<'a> {
    pub fn side(
        &mut self,
        scanner: &'a Scanner,
        terminal: &mut Terminal,
    ) -> Result<Side<'a>, Stop> {
        let rejects = |action| scanner.effects.may_use(action, Form::Reject);
        let actions = scanner.spec.rules.iter().map(|rule| rule.action);
        let mut actions: Vec<_> = actions
            .map(|id| (self.action(scanner, id), rejects(id)))
            .collect();
        // The default rule is the same as one that says `ECHO`, or else like no other.
        let default = if scanner.spec.options.echo_unmatched {
            "ECHO"
        } else {
            ""
        };
        actions.push((self.label(vec![default]), false));
        Ok(Side {
            dfa: &scanner.dfa,
            trailing: scanner.trailing(terminal)?,
            actions,
        })
    }

    fn action(&mut self, scanner: &'a Scanner, action: ActionId) -> Label {
        self.label(words(scanner, scanner.spec.actions[action.0]))
    }

    fn label(&mut self, words: Vec<&'a str>) -> Label {
        let next = Label(self.0.len());
        *self.0.entry(words).or_insert(next)
    }
}

fn in_rules(
    scanners: [&Scanner; 2],
    sides: [&Side; 2],
    conditions: [ConditionId; 2],
) -> Result<Option<Difference>, Stop> {
    let name = &scanners[0].spec.conditions[conditions[0].0].name;
    let (input, at_line_start) = match compare(sides, conditions.map(|condition| condition.0)) {
        Verdict::Same => return Ok(None),
        Verdict::Differ {
            input,
            at_line_start,
        } => (input, at_line_start),
        Verdict::TooLarge => {
            let limit = format!("more than {MAX_PAIRS} pairs of states");
            return Err(Stop::Failed(format!("comparing `{name}` needs {limit}")));
        }
    };
    let outcome = |n: usize| {
        let (scanner, trailing) = (scanners[n], &sides[n].trailing);
        let mut scan = Scan::new(scanner, trailing, &input);
        (scan.condition, scan.at_line_start) = (conditions[n], at_line_start);
        let Some((end, state)) = scan.matches().pop() else {
            return format!("{} finds that it is not UTF-8", scanner.name());
        };
        let take = |&id| {
            let text = example(&input[..trailing.token_len(conditions[n].0, id, &input[..end])]);
            match scanner.rule(id) {
                Some(rule) => format!(
                    "takes {text} by {}",
                    action(scanner, rule.span, rule.action)
                ),
                None if scanner.spec.options.echo_unmatched => format!("echoes {text} by default"),
                None => format!("has no rule for {text}"),
            }
        };
        let takes: Vec<String> = scanner.dfa.accepts[state.index()]
            .iter()
            .map(take)
            .collect();
        format!(
            "{} {}",
            scanner.name(),
            takes.join("\n    and if that rejects, ")
        )
    };
    let place = if at_line_start {
        ""
    } else {
        " in the middle of a line"
    };
    let heading = format!("in `{name}`, they differ on {}{place}", example(&input));
    Ok(Some((heading, vec![outcome(0), outcome(1)])))
}

fn at_end<'a>(
    scanners: [&'a Scanner; 2],
    conditions: [ConditionId; 2],
    labels: &mut Labels<'a>,
) -> Option<Difference> {
    let eof = |n: usize| scanners[n].spec.conditions[conditions[n].0].eof;
    let mut label = |n: usize| match eof(n) {
        Some(id) => labels.action(scanners[n], id),
        None => labels.label(Vec::new()),
    };
    let outcome = |n: usize| match (scanners[n], eof(n)) {
        (own, Some(id)) => format!(
            "{} runs {}",
            own.name(),
            action(own, own.spec.actions[id.0], id)
        ),
        (own, None) => format!("{} has no `<<EOF>>` rule", own.name()),
    };
    let name = &scanners[0].spec.conditions[conditions[0].0].name;
    let heading = format!("in `{name}`, they differ at the end of the input");
    (label(0) != label(1)).then(|| (heading, vec![outcome(0), outcome(1)]))
}

/// Such as "line 3: return Name;".
fn action(scanner: &Scanner, place: Span, action: ActionId) -> String {
    let code = scanner.source.slice(scanner.spec.actions[action.0]);
    let code = code.split_whitespace().collect::<Vec<_>>().join(" ");
    let code = shortened(if code.is_empty() { ";" } else { &code }, 60);
    format!("{}: {code}", scanner.source.cite(place.start))
}

fn other_code(scanner: &Scanner) -> [Vec<&str>; 5] {
    let spec = &scanner.spec;
    let all = |spans: &Vec<Span>| {
        spans
            .iter()
            .flat_map(|&span| words(scanner, span))
            .collect()
    };
    let macros = spec
        .macros
        .iter()
        .flat_map(|own| [own.name, own.matcher, own.body]);
    [
        &spec.items,
        &spec.init,
        &spec.before,
        &spec.prelude,
        &macros.collect(),
    ]
    .map(all)
}

fn words(scanner: &Scanner, span: Span) -> Vec<&str> {
    let code = Code::new(&scanner.source, span);
    code.core().map(|at| code.word(at)).collect()
}
