//! Actions in C, for flex.

use super::shared_step;
use crate::spec::{Guard, Keep, Step};

/// flex runs an `<<EOF>>` action for as long as it is asked, so one that stays put says `YY_LAST`.
pub fn action(steps: &[Step], at_eof: bool) -> String {
    let moves = steps.iter().any(|step| matches!(step, Step::Begin(_)));
    let opening = match (at_eof, moves) {
        (false, _) => "",
        // Without the flush, flex crashes if it scans on from an end that followed `yymore`.
        (true, true) => "yyleng = YY_MORE_ADJ; YY_FLUSH_BUFFER; ",
        (true, false) => "yyleng = YY_MORE_ADJ; YY_LAST; ",
    };
    let steps: Vec<_> = steps.iter().map(step).collect();
    format!("{{ {opening}{} }}", steps.join(" "))
}

fn step(step: &Step) -> String {
    match step {
        Step::Note(number) => format!("YY_NOTE({number}000 + yyleng);"),
        Step::Return(token) => format!("YY_TOKEN({token});"),
        Step::Fail => "YY_FAIL;".to_owned(),
        Step::Pop => "YY_POP;".to_owned(),
        Step::Less(Keep::Nothing) => "yyless(0);".to_owned(),
        Step::Less(Keep::First) => "yyless(1);".to_owned(),
        Step::Less(Keep::AllButLast) => "{ int len = yyleng - 1; yyless(len); }".to_owned(),
        Step::Unput(symbol) => format!("unput({});", *symbol as u32),
        Step::Input => "YY_NOTE(YY_NEXT + 1);".to_owned(),
        Step::Peek => "{ int next = YY_NEXT; if (next >= 0) unput(next); }".to_owned(),
        Step::If(Guard::EvenLength, steps) => {
            format!("if (yyleng % 2 == 0) {}", action(steps, false))
        }
        Step::If(Guard::ThirdTime, steps) => format!("if (YY_THIRD_TIME) {}", action(steps, false)),
        _ => shared_step(step),
    }
}
