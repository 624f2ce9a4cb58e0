//! `cargo lex dot`: an automaton in the language of Graphviz.
//!
//! Edges read whole characters. The dead state and the default rule are left out.

use std::collections::BTreeMap;

use scanner_rt::internal::Entry;

use crate::analysis::{Scanner, shortened};
use crate::cli::Stop;
use crate::cli::load::SpecFile;
use crate::cli::terminal::{Stream, Terminal};
use crate::pipeline;
use crate::pipeline::Rules;
use scanner_core::automata::graph::Graph;
use scanner_core::automata::regex::{Node, Regex};
use scanner_core::automata::{self, Rule, RuleId, notation};
use scanner_core::limits::Limits;

/// Far more than Graphviz can lay out.
const MAX_STATES: usize = 20_000;
const MAX_LABEL_LEN: usize = 60;

/// Write the NFA or DFA for Graphviz
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  cargo lex dot src/calc.lex | dot -Tsvg > calc.svg
  cargo lex dot src/calc.lex --condition COMMENT
  cargo lex dot src/calc.lex --rule 12 --nfa")]
pub struct Dot {
    #[command(flatten)]
    spec: SpecFile,
    /// Draw the NFA
    #[arg(long, group = "stage")]
    nfa: bool,
    /// Draw the DFA before it is minimised
    #[arg(long, group = "stage")]
    dfa: bool,
    /// Draw the minimal DFA [default]
    #[arg(long, group = "stage")]
    minimal: bool,
    /// Draw only this start condition
    #[arg(long, value_name = "NAME")]
    condition: Option<String>,
    /// Draw only the rule on this line
    #[arg(long, value_name = "LINE")]
    rule: Option<usize>,
}

/// A way into the automaton: its name, and the rules that are active there.
type Start = (String, Vec<RuleId>);

impl Dot {
    pub fn run(self, terminal: &mut Terminal) -> Result<(), Stop> {
        let scanner = self.spec.load(terminal)?;
        let Rules { mut rules, starts } = pipeline::rules(&scanner.spec, &scanner.effects);
        let entries = self.entries(&scanner, starts)?;
        leave_out_inactive(&mut rules, &entries);
        let (limits, alphabet) = (Limits::default(), scanner.alphabet());
        let refuse = |refusal| scanner.refuse(refusal, terminal);
        // The graph's starts are those of the rules in an NFA, and of the entries in a DFA.
        let graph = if self.nfa {
            let nfa = automata::thompson(&rules, &limits).map_err(refuse)?;
            let active = entries.iter().flat_map(|(_, active)| active);
            let starts: Vec<u32> = active.map(|rule| nfa.starts[rule.index()]).collect();
            Graph::of(&nfa, &starts, alphabet, MAX_STATES)
        } else {
            let starts: Vec<_> = entries.iter().map(|(_, active)| active.clone()).collect();
            let dfa = automata::compile(&rules, &starts, &limits).map_err(refuse)?;
            let dfa = if self.dfa { dfa } else { dfa.minimize() };
            let starts: Vec<u32> = dfa.starts.iter().map(|start| start.0).collect();
            Graph::of(&dfa, &starts, alphabet, MAX_STATES)
        };
        let graph = graph.ok_or(Stop::Failed(format!(
            "the picture would have more than {MAX_STATES} states; \
             choose a part with `--condition` or `--rule`"
        )))?;
        let mut starts = graph.starts.iter().copied();
        let mut names: BTreeMap<Vec<usize>, Vec<&str>> = BTreeMap::new();
        for (name, active) in &entries {
            let own = starts
                .by_ref()
                .take(if self.nfa { active.len() } else { 1 });
            names.entry(own.collect()).or_default().push(name);
        }
        write(&scanner, &graph, &names, &mut terminal.out);
        Ok(())
    }

    fn entries(&self, scanner: &Scanner, starts: Vec<Vec<RuleId>>) -> Result<Vec<Start>, Stop> {
        let condition = self
            .condition
            .as_ref()
            .map(|name| scanner.condition(name))
            .transpose()?;
        let only = self.rule.map(|line| scanner.rule_on(line)).transpose()?;
        let only = only.map(|rule| scanner.halves(rule));
        let wanted = |&rule: &RuleId| {
            scanner.rule(rule).is_some() && only.as_ref().is_none_or(|only| only.contains(&rule))
        };
        let mut entries = Vec::new();
        for id in 0..scanner.spec.conditions.len() {
            if condition.is_some_and(|condition| condition.0 != id) {
                continue;
            }
            let name = &scanner.spec.conditions[id].name;
            let [anywhere, at_line_start, at_first] = Entry::of(id).map(|entry| {
                starts[entry.index()]
                    .iter()
                    .copied()
                    .filter(wanted)
                    .collect::<Vec<_>>()
            });
            let first = (at_first != at_line_start).then(|| (format!("{name} <<BOF>>"), at_first));
            let has_anchors = anywhere != at_line_start;
            if !anywhere.is_empty() || (only.is_none() && !has_anchors) {
                entries.push((name.clone(), anywhere));
            }
            entries.extend(has_anchors.then(|| (format!("{name} ^"), at_line_start)));
            entries.extend(first);
        }
        match (&self.condition, self.rule) {
            (Some(name), Some(line)) if entries.is_empty() => Err(Stop::Usage(format!(
                "the rule on line {line} is not active in `{name}`"
            ))),
            _ => Ok(entries),
        }
    }
}

/// Empties the rules that are not drawn, so that they cost nothing but keep their numbers.
fn leave_out_inactive(rules: &mut [Rule], entries: &[Start]) {
    let mut is_active = vec![false; rules.len()];
    for rule in entries.iter().flat_map(|(_, active)| active) {
        is_active[rule.index()] = true;
    }
    for (rule, _) in rules
        .iter_mut()
        .zip(is_active)
        .filter(|(_, active)| !active)
    {
        rule.regex = Regex::new(Node::Literal(Vec::new()));
    }
}

fn write(
    scanner: &Scanner,
    graph: &Graph,
    names: &BTreeMap<Vec<usize>, Vec<&str>>,
    out: &mut Stream,
) {
    out.line("digraph scanner {");
    out.line("  rankdir=LR;");
    out.line("  node [shape=circle, fontname=\"monospace\", fontsize=11];");
    out.line("  edge [fontname=\"monospace\", fontsize=11];");
    for (index, (starts, names)) in names.iter().enumerate() {
        out.line(format_args!(
            "  start{index} [shape=plaintext, label={}];",
            label(names)
        ));
        for start in starts {
            out.line(format_args!("  start{index} -> {start};"));
        }
    }
    // Naming a large class is slow, and the same few come again and again.
    let mut classes = BTreeMap::new();
    for (from, vertex) in graph.states.iter().enumerate() {
        if !vertex.accepts.is_empty() {
            let rules = vertex.accepts.iter().map(|&rule| {
                let when = if scanner.needs_end(rule) {
                    "at the end, "
                } else {
                    ""
                };
                format!("{when}{}", scanner.rule_name(rule))
            });
            let lines: Vec<String> = [from.to_string()].into_iter().chain(rules).collect();
            let look = "shape=box, style=rounded, peripheries=2";
            out.line(format_args!("  {from} [{look}, label={}];", label(&lines)));
        }
        for (units, to) in &vertex.edges {
            let class = classes.entry(units.ranges()).or_insert_with(|| {
                label(&[shortened(
                    &notation::class(units, scanner.alphabet()),
                    MAX_LABEL_LEN,
                )])
            });
            out.line(format_args!("  {from} -> {to} [label={class}];"));
        }
        for to in &vertex.jumps {
            out.line(format_args!(
                "  {from} -> {to} [label=\"ε\", style=dashed];"
            ));
        }
    }
    out.line("}");
}

/// A string that Graphviz shows as these lines. It would read `\N` and `&amp;` as other text.
fn label(lines: &[impl AsRef<str>]) -> String {
    let escape = |line: &str| notation::escaped(line.as_bytes(), "\"\\").replace('&', "&amp;");
    let lines: Vec<String> = lines.iter().map(|line| escape(line.as_ref())).collect();
    format!("\"{}\"", lines.join("\\n"))
}
