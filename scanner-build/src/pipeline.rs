//! The stages, in order: `text → Ast → Spec → Dfa → Plan → Rust`.

use scanner_rt::internal::Entry;

use crate::action::{self, Effects, Form};
use crate::emit::Module;
use crate::{lint, plan};
use scanner_core::automata::dfa::Dfa;
use scanner_core::automata::{self, Rule, RuleId, TooLarge};
use scanner_core::diagnostic::{Failed, Report, Source, Span};
use scanner_core::limits::Limits;
use scanner_core::spec::{self, Spec};
use scanner_core::syntax::{self, Dialect};

/// syn and prettyplease recurse, with large frames when unoptimised. The nesting limits fit in this.
pub(crate) const STACK: usize = 256 << 20;

/// What an automaton is compiled from.
pub(crate) struct Rules {
    /// The spec's rules, each with its trailing context, and then a default rule.
    pub rules: Vec<Rule>,
    /// The active rules of each [`Entry`].
    pub starts: Vec<Vec<RuleId>>,
}

/// Plans the scanner for a spec, and gives what `finish` makes of it.
pub(crate) fn scanner<T: Send>(
    source: &Source,
    limits: &Limits,
    report: &mut Report,
    finish: impl FnOnce(&Module) -> T + Send,
) -> Result<T, Failed> {
    on_large_stack(|| {
        let (ast, outcome) = syntax::parse(source, Dialect::Rust, report);
        outcome?;
        let spec = spec::lower(&ast, source, limits, report);
        plan(spec, source, limits, report, &|_| (), finish)
    })
}

/// The stages after lowering. `on_read` hears what has been found before any automaton is built.
pub(crate) fn plan<T>(
    mut spec: Spec,
    source: &Source,
    limits: &Limits,
    report: &mut Report,
    on_read: &dyn Fn(&Report),
    finish: impl FnOnce(&Module) -> T,
) -> Result<T, Failed> {
    let is_whole = report.check_errors();
    let effects = &Effects::of(&spec, source);
    // A mistake in an action should not hide those that only the automaton shows.
    let program = action::translate(&spec, effects, source, report);
    on_read(report);
    is_whole?;
    spec.narrow();
    let spec = &spec;
    let dfa = automaton(spec, &rules(spec, effects), limits, report)?;
    lint::check(spec, effects, &dfa, source, limits, report);
    report.check()?;
    let program = &program?;
    let plan = plan::choose(spec, effects, program, &dfa, limits);
    let plan = &plan.map_err(|refusal| refuse(&refusal, spec, report))?;
    lint::size::check(spec, &dfa, &plan.table_sizes(program), report);
    report.check()?;
    Ok(finish(&Module {
        source,
        spec,
        effects,
        program,
        plan,
    }))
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

/// The minimal automaton of the `rules` of `spec`.
pub(crate) fn automaton(
    spec: &Spec,
    rules: &Rules,
    limits: &Limits,
    report: &mut Report,
) -> Result<Dfa, Failed> {
    let dfa = automata::compile(&rules.rules, &rules.starts, limits);
    let dfa = dfa.map_err(|refusal| refuse(&refusal, spec, report))?;
    Ok(dfa.minimize())
}

pub(crate) fn refuse(refusal: &TooLarge, spec: &Spec, report: &mut Report) -> Failed {
    let rule = spec.rules.get(refusal.rule.index()).or(spec.rules.last());
    report.add(refusal.diagnostic(rule.map_or(Span::default(), |rule| rule.span)));
    Failed
}

pub(crate) fn rules(spec: &Spec, effects: &Effects) -> Rules {
    let mut rules = Vec::new();
    let mut starts = vec![Vec::new(); Entry::all(spec.conditions.len()).count()];
    for (id, rule) in (0..).map(RuleId).zip(&spec.rules) {
        rules.push(Rule {
            regex: rule.whole(),
            // Before the end of the input, the rules behind it matter.
            rejects: rule.at_end || effects.may_use(rule.action, Form::Reject),
        });
        for &condition in &rule.conditions {
            rule.entries(condition)
                .for_each(|entry| starts[entry.index()].push(id));
        }
    }
    starts
        .iter_mut()
        .for_each(|active| active.push(RuleId(spec.rules.len() as u32)));
    rules.push(Rule {
        regex: spec.any_unit(),
        rejects: false,
    });
    Rules { rules, starts }
}
