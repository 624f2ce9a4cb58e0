//! The stages, in order: `text → Ast → Spec → Dfa → Plan → Rust`.

use crate::action::{self, Effects, Form, Program};
use crate::automata::dfa::Dfa;
use crate::automata::regex::{Node, Regex};
use crate::automata::{self, Rule, RuleId, TooLarge};
use crate::diagnostic::{Failed, Report, Source, Span};
use crate::emit::{self, Module};
use crate::limits::Limits;
use crate::lint;
use crate::plan::{self, Plan, Rules};
use crate::spec::{self, Spec};
use crate::syntax::{self, Dialect};

/// syn and prettyplease recurse, with large frames when unoptimised. The nesting limits fit in this.
const STACK: usize = 256 << 20;

/// The Rust module for a spec.
pub(crate) fn generate(
    source: &Source,
    limits: &Limits,
    report: &mut Report,
) -> Result<String, Failed> {
    on_large_stack(|| {
        let spec = &front(source, Dialect::Rust, limits, report)?;
        let is_whole = report.check_errors();
        let effects = &Effects::of(spec, source);
        // A mistake in an action should not hide those that only the automaton shows.
        let program = action::translate(spec, effects, source, report);
        is_whole?;
        let dfa = automaton(spec, effects, limits, report)?;
        lint::check(spec, effects, &dfa, source, limits, report);
        report.check()?;
        let program = &program?;
        let plan = &plan(spec, effects, program, &dfa, limits, report)?;
        Ok(emit::module(&Module {
            source,
            spec,
            effects,
            program,
            plan,
        }))
    })
}

/// Checks a flex file, as far as that can be done without reading its C.
pub(crate) fn check_flex(
    source: &Source,
    limits: &Limits,
    report: &mut Report,
) -> Result<(), Failed> {
    let spec = &front(source, Dialect::C, limits, report)?;
    // Any call in C may change the condition.
    report.policy.denies.insert("endless-loop", false);
    report.check_errors()?;
    let effects = &Effects::of(spec, source);
    let dfa = automaton(spec, effects, limits, report)?;
    lint::check(spec, effects, &dfa, source, limits, report);
    report.check()
}

/// What a spec means. Errors that leave the rest of it clear are only reported.
pub(crate) fn front(
    source: &Source,
    dialect: Dialect,
    limits: &Limits,
    report: &mut Report,
) -> Result<Spec, Failed> {
    let ast = syntax::parse(source, dialect, report)?;
    Ok(spec::lower(&ast, source, limits, report))
}

/// Runs `work` with room for the deepest nesting that the limits allow.
pub(crate) fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let done = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK);
        let thread = thread
            .spawn_scoped(scope, || work.take().map(|work| work()))
            .ok()?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // Where no such thread can be had, an ordinary spec still fits on this one.
    done.or_else(|| work.map(|work| work()))
        .expect("one of the two ran it")
}

/// The minimal automaton of the rules, each matching its trailing context too.
///
/// A default rule follows the spec's own and takes any one character. Start state
/// `2 * condition` is for the middle of a line, and the next one for its start.
pub(crate) fn automaton(
    spec: &Spec,
    effects: &Effects,
    limits: &Limits,
    report: &mut Report,
) -> Result<Dfa, Failed> {
    let Rules { rules, starts } = rules(spec, effects);
    let dfa = automata::compile(&rules, &starts, limits);
    Ok(dfa
        .map_err(|refusal| refuse(&refusal, spec, report))?
        .minimize())
}

/// How the scanner for `dfa`, which [`automaton`] made, will match.
pub(crate) fn plan(
    spec: &Spec,
    effects: &Effects,
    program: &Program,
    dfa: &Dfa,
    limits: &Limits,
    report: &mut Report,
) -> Result<Plan, Failed> {
    plan::choose(spec, program, &rules(spec, effects), dfa, limits)
        .map_err(|refusal| refuse(&refusal, spec, report))
}

pub(crate) fn refuse(refusal: &TooLarge, spec: &Spec, report: &mut Report) -> Failed {
    let rule = spec.rules.get(refusal.rule.index()).or(spec.rules.last());
    report.add(refusal.diagnostic(rule.map_or(Span::default(), |rule| rule.span)));
    Failed
}

/// What [`automaton`] compiles.
pub(crate) fn rules(spec: &Spec, effects: &Effects) -> Rules {
    let mut rules = Vec::new();
    let mut starts = vec![Vec::new(); 2 * spec.conditions.len()];
    for (id, rule) in (0..).map(RuleId).zip(&spec.rules) {
        rules.push(Rule {
            regex: rule.whole(),
            rejects: effects.may_use(rule.action, Form::Reject),
        });
        for condition in &rule.conditions {
            starts[2 * condition.0].extend((!rule.anchored).then_some(id));
            starts[2 * condition.0 + 1].push(id);
        }
    }
    starts
        .iter_mut()
        .for_each(|active| active.push(RuleId(spec.rules.len() as u32)));
    let regex = Regex::new(match spec.options.bytes {
        true => Node::Bytes(vec![(0, u8::MAX)]),
        false => Node::Chars(vec![('\0', char::MAX)]),
    });
    rules.push(Rule {
        regex,
        rejects: false,
    });
    Rules { rules, starts }
}
