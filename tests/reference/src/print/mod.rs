//! Writes a spec as a file. The rules read the same for both tools; only the actions differ.

mod c;
mod pattern;
mod rust;

use crate::pattern::{Mode, Pattern};
use crate::spec::{Condition, Scope, Spec, Step, Tail};
use pattern::Printer;

/// A `.lex` file whose tokens are numbers, with a public field `digest`.
pub fn lex(spec: &Spec) -> String {
    let mut macros = String::new();
    let mut count = 0;
    let sections = sections(spec, |steps: &[Step], _| {
        let action = rust::action(spec, steps);
        count += 1;
        // A macro cannot see the variables of the action that calls it.
        if !spec.macros
            || steps.is_empty()
            || count % 2 == 0
            || steps
                .iter()
                .any(|step| matches!(step, Step::NoteCapture(_)))
        {
            return action;
        }
        macros += &format!("%macro m{count}() {{ {action} }}\n");
        format!("m{count}!();")
    });
    let (declarations, helpers) = (rust::declarations(spec), rust::helpers(spec));
    format!("{declarations}{macros}{sections}%%\n{helpers}")
}

/// The declarations and rules of a flex file. Its actions use macros that the caller must define:
/// `YY_TOKEN(n)`, `YY_LAST`, `YY_FAIL`, `YY_POP`, `YY_NOTE(n)`, `YY_NEXT` and `YY_THIRD_TIME`.
pub fn flex(spec: &Spec) -> String {
    let before = match spec.before {
        true => "%{\n#define YY_USER_ACTION YY_NOTE(yyleng);\n%}\n",
        false => "",
    };
    format!("{before}{}", sections(spec, c::action))
}

/// One pattern, with any definitions written out in place.
pub fn pattern(pattern: &Pattern, mode: Mode) -> String {
    Printer::new(mode, None).print(pattern)
}

/// `action` is told whether the steps belong to an `<<EOF>>` rule.
fn sections(spec: &Spec, mut action: impl FnMut(&[Step], bool) -> String) -> String {
    let mut definitions = Vec::new();
    let mut printer = Printer::new(spec.mode, Some(&mut definitions));
    let mut rules = String::new();
    for rule in &spec.rules {
        let scope = match &rule.scope {
            Scope::Inclusive => String::new(),
            Scope::All => "<*>".to_owned(),
            Scope::Listed(conditions) => prefix(conditions),
        };
        let anchor = match (rule.at_start, rule.anchored) {
            (true, _) => "<<BOF>>",
            (_, true) => "^",
            _ => "",
        };
        let head = printer.print(&rule.head);
        let tail = match &rule.tail {
            None => String::new(),
            Some(Tail::LineEnd) => "$".to_owned(),
            Some(Tail::Pattern(tail)) => format!("/{}", pattern(tail, spec.mode)),
        };
        rules += &format!(
            "{scope}{anchor}{head}{tail}  {}\n",
            action(&rule.action, false)
        );
    }
    for (condition, steps) in &spec.endings {
        let scope = condition.map_or(String::new(), |condition| prefix(&[condition]));
        rules += &format!("{scope}<<EOF>>  {}\n", action(steps, true));
    }

    let mut text = String::from("%option stack\n");
    if spec.caseless {
        text += "%option case-insensitive\n";
    }
    for (condition, &exclusive) in spec.exclusive.iter().enumerate().skip(1) {
        text += &format!(
            "%{} {}\n",
            if exclusive { 'x' } else { 's' },
            name(condition)
        );
    }
    for (index, definition) in definitions.iter().enumerate() {
        text += &format!("D{index}  {definition}\n");
    }
    format!("{text}%%\n{rules}")
}

fn prefix(conditions: &[Condition]) -> String {
    let names: Vec<_> = conditions
        .iter()
        .map(|&condition| name(condition))
        .collect();
    format!("<{}>", names.join(","))
}

pub fn name(condition: Condition) -> String {
    match condition {
        0 => "INITIAL".to_owned(),
        _ => format!("C{condition}"),
    }
}

/// The steps that are written alike in Rust and in C.
fn shared_step(step: &Step) -> String {
    match step {
        Step::Begin(condition) => format!("BEGIN({});", name(*condition)),
        Step::Push(condition) => format!("yy_push_state({});", name(*condition)),
        Step::More => "yymore();".to_owned(),
        Step::SetBol(at_bol) => format!("yy_set_bol({at_bol});"),
        Step::Reject => "REJECT;".to_owned(),
        _ => panic!("{step:?} cannot be written in this language"),
    }
}
