//! C as Rust that does the same.
//!
//! Whatever cannot be translated for sure gives `None`. The nearest expression that can stand alone
//! then becomes a method to port, or else the nearest statement becomes a `todo!()`.
//!
//! The file is translated in several passes, since the use of a name in one place tells what it is in
//! another. Each pass is right by itself, and later ones leave less to port.

mod assignments;
mod conversions;
mod expressions;
mod forms;
mod functions;
mod library;
mod loops;
mod macros;
mod names;
mod push_back;
mod statements;
mod stubs;
mod value;

use std::collections::{HashMap, HashSet};

use scanner_core::diagnostic::{Source, Span};
use scanner_core::spec::{ActionId, Spec};

use self::names::Local;
pub(super) use self::statements::braced;
use super::c::{File, Parser, Token, Ty};
use super::items::Items;

/// The statements that one piece of code may try, with its macros and second attempts.
const FUEL: usize = 20_000;

/// What the passes so far have found out.
#[derive(Clone, Default, PartialEq)]
pub struct Learnt {
    /// The tokens in order, each by its name in C and its variant.
    pub tokens: Vec<(String, String)>,
    /// The variables and functions whose `int` is something else, by their keys.
    kinds: HashMap<String, Ty>,
    /// The result of each method to port, by its key.
    results: HashMap<String, Ty>,
    /// The keys of those that would be more to port than the code that they stand for.
    pub unwanted: HashSet<String>,
    /// Whether any action returns a value.
    pub has_tokens: bool,
}

/// Where code stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Action(Option<ActionId>),
    Before,
    Init,
    /// Before the first rule.
    Prelude,
    /// With the type of its result.
    Method(Ty),
}

/// What `break` would leave.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Action,
    Loop {
        can_continue: bool,
    },
    /// Something that is no loop in Rust.
    Other,
}

pub struct Translator<'a> {
    source: &'a Source,
    spec: &'a Spec,
    file: &'a File,
    parser: &'a mut Parser,
    /// Whether the spec gets `%option bytes`.
    bytes: bool,
    pub learnt: Learnt,
    pub items: Items,
    /// The stand-in of each function that has been tried, if it could be translated.
    methods: HashMap<String, Option<(String, bool)>>,
    frame: Frame,
    fuel: usize,
}

/// The state within one action or function.
#[derive(Clone)]
struct Frame {
    place: Place,
    within: Within,
    /// The innermost last.
    locals: Vec<Local>,
    /// Whether an expression may become a method to port.
    may_stub: bool,
    text: push_back::Text,
    /// The macros that are being translated.
    macros: Vec<String>,
}

impl Frame {
    fn new(place: Place, locals: Vec<Local>) -> Self {
        let within = if matches!(place, Place::Action(_)) {
            Within::Action
        } else {
            Within::Other
        };
        let may_stub = !matches!(place, Place::Method(_));
        Self {
            place,
            within,
            locals,
            may_stub,
            text: push_back::Text::default(),
            macros: Vec::new(),
        }
    }
}

impl<'a> Translator<'a> {
    pub fn new(
        source: &'a Source,
        spec: &'a Spec,
        file: &'a File,
        parser: &'a mut Parser,
        bytes: bool,
        learnt: Learnt,
    ) -> Self {
        let frame = Frame::new(Place::Init, Vec::new());
        Self {
            source,
            spec,
            file,
            parser,
            bytes,
            learnt,
            items: Items::default(),
            methods: HashMap::new(),
            frame,
            fuel: FUEL,
        }
    }

    /// The Rust for `tokens`, which stand at `span`. It has at most one `todo!()`.
    pub fn code(&mut self, tokens: &[Token], span: Span, place: Place) -> String {
        let outer = self.frame.locals.clone();
        let attempt = |this: &mut Self, text| {
            this.fuel = FUEL;
            this.frame = Frame {
                text,
                ..Frame::new(place, outer.clone())
            };
            this.sequence(tokens)
        };
        let mut text = attempt(self, push_back::Text::default());
        if self.frame.text.was_missed {
            text = attempt(self, push_back::Text::kept());
        }
        let text = text.map(|text| self.with_comments(text, span));
        let text = text.unwrap_or_else(|| self.todo(tokens, span));
        // The variables before the first rule are there for the actions.
        self.frame.locals.truncate(if place == Place::Prelude {
            usize::MAX
        } else {
            outer.len()
        });
        text
    }

    /// The same for code that is left to port as a whole.
    pub fn todo_in(&mut self, tokens: &[Token], span: Span, place: Place) -> String {
        let outer = self.frame.locals.len();
        self.frame = Frame::new(place, std::mem::take(&mut self.frame.locals));
        self.fuel = FUEL;
        let block = self.parser.statements(tokens);
        block
            .iter()
            .flat_map(|block| &block.children)
            .for_each(|node| self.leave(node));
        let text = self.todo(tokens, span);
        self.frame.locals.truncate(if place == Place::Prelude {
            usize::MAX
        } else {
            outer
        });
        text
    }

    /// Whether the code runs after a match.
    fn is_matching(&self) -> bool {
        matches!(self.frame.place, Place::Action(_) | Place::Before)
    }

    fn is_method(&self) -> bool {
        matches!(self.frame.place, Place::Method(_))
    }
}
