//! Actions in Rust.

use super::{name, shared_step};
use crate::pattern::Mode;
use crate::spec::{Guard, Keep, Layout, Spec, Step};

pub fn declarations(spec: &Spec) -> String {
    let bytes = if spec.mode == Mode::Bytes {
        " bytes"
    } else {
        ""
    };
    let before = match spec.before {
        true => "%before { self.digest = mix(self.digest, yyleng); }\n",
        false => "",
    };
    let fields = "%field pub digest: u32 = 0\n%field pub tests: u8 = 0\n";
    let Layout {
        any_newline,
        bom,
        tab_width,
    } = spec.layout;
    let newline = if any_newline { " newline=\"any\"" } else { "" };
    let bom = if bom { " bom" } else { "" };
    let tabs = tab_width.map_or(String::new(), |width| format!(" tab-width={width}"));
    format!("%option nowarn{bytes}{newline}{bom}{tabs}\n%token usize\n{fields}{before}")
}

pub fn helpers(spec: &Spec) -> String {
    let mut text = String::from(
        "pub fn mix(digest: u32, value: usize) -> u32 {
    digest.wrapping_mul(31).wrapping_add(value as u32)
}
pub fn third_time(tests: &mut u8) -> bool {
    *tests = (*tests + 1) % 3;
    *tests == 0
}
",
    );
    if spec.helpers {
        text += "impl Scanner<'_> {
    pub fn enter(&mut self, start: Start) { self.begin(start); }
    pub fn nest(&mut self, start: Start) -> Result<(), scanner_rt::Error> { self.push_state(start) }
    pub fn leave(&mut self) -> Result<(), scanner_rt::Error> { self.pop_state() }
    pub fn keep(&mut self, len: usize) -> Result<(), scanner_rt::Error> { self.less(len) }
    pub fn join(&mut self) { self.more(); }
}
";
    }
    text
}

pub fn action(spec: &Spec, steps: &[Step]) -> String {
    match steps {
        [] => ";".to_owned(),
        [only] => step(spec, only),
        _ => block(spec, steps),
    }
}

fn block(spec: &Spec, steps: &[Step]) -> String {
    let steps: Vec<_> = steps.iter().map(|each| step(spec, each)).collect();
    format!("{{ {} }}", steps.join(" "))
}

fn step(spec: &Spec, step: &Step) -> String {
    let note =
        |value: &str| format!("{{ let value = {value}; self.digest = mix(self.digest, value); }}");
    let text = spec.mode == Mode::Text;
    match step {
        Step::Begin(to) if spec.helpers => format!("self.enter(Start::{});", name(*to)),
        Step::Push(to) if spec.helpers => format!("self.nest(Start::{})?;", name(*to)),
        Step::Pop if spec.helpers => "self.leave()?;".to_owned(),
        Step::More if spec.helpers => "self.join();".to_owned(),
        Step::Pop => "yy_pop_state();".to_owned(),
        Step::Note(number) => note(&format!("{number}_000 + yyleng")),
        Step::NotePosition => note("yylineno * 1000 + yycolumn"),
        Step::NoteCapture(number) => note(&format!(
            "Option::from(c{number}).map_or(0, |part: &{}| self.span_of(part).start * 100 + part.len() + 1)",
            if text { "str" } else { "[u8]" }
        )),
        Step::NotePiece => note("self.piece().len() * 1000 + self.column_utf16()"),
        Step::Bump => "yybump(1);".to_owned(),
        Step::EmitAtEnd(token) => format!("yyemit_at({token}, yyspan.end..yyspan.end);"),
        Step::Return(token) => format!("return {token};"),
        Step::Emit(token) => format!("yyemit({token});"),
        Step::Fail => "yyerror(\"failed\");".to_owned(),
        Step::Less(keep) => {
            let len = match keep {
                Keep::Nothing => "0",
                Keep::First if text => "yytext.ceil_char_boundary(1)",
                Keep::First => "1",
                Keep::AllButLast if text => "yytext.floor_char_boundary(yyleng - 1)",
                Keep::AllButLast => "yyleng - 1",
            };
            match spec.helpers {
                true => format!("{{ let len = {len}; self.keep(len)?; }}"),
                false => format!("yyless({len});"),
            }
        }
        Step::Unput(symbol) if text => format!("unput({symbol:?});"),
        Step::Unput(symbol) => format!("unput({});", *symbol as u32),
        Step::Input => note("input().map_or(0, |next| next as usize + 1)"),
        Step::Peek => "if let Some(next) = input() { unput(next); }".to_owned(),
        Step::Include(symbols) => {
            let source = match text {
                true => format!("{symbols:?}"),
                false => format!("b\"{}\"", spec.mode.encode(symbols).escape_ascii()),
            };
            format!("if self.buffer_depth() < 2 {{ yypush_buffer({source}); }}")
        }
        Step::If(guard, steps) => {
            let test = match guard {
                Guard::EvenLength => "yyleng & 1 == 0",
                Guard::ThirdTime => "third_time(&mut self.tests)",
            };
            format!("if {test} {}", block(spec, steps))
        }
        _ => shared_step(step),
    }
}
