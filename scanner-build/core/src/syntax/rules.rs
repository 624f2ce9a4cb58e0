//! The second and third sections: scopes, rules, and the code around them.

use super::ast::{Action, Place, Prefix, PrefixId, Rule};
use super::code::Until;
use super::parser::{Parsed, Parser, never_closed};
use super::{Dialect, is_blank, misread, name_end, pattern};
use crate::diagnostic::{Diagnostic, Failed, Span};
use crate::limits;

const EOF: &str = "<<EOF>>";

/// How many lines of attributes an item is expected to have at most.
const ATTRIBUTE_LINES: usize = 8;

/// The scopes that are open, each with the span of its prefix and brace.
type Scopes = Vec<(PrefixId, Span)>;

impl Parser<'_> {
    /// Reads from after the first `%%` to the end of the file.
    pub(super) fn rules_section(&mut self) -> Result<(), Failed> {
        let mut scopes = Scopes::new();
        let earlier = self.report.count();
        while !self.at_end() {
            if self.eat_line_end() {
                continue;
            }
            let read = match self.sees("%%") && self.at_line_start() {
                true => self.epilogue(),
                false => self.rules_item(&mut scopes),
            };
            if let Err(error) = read {
                self.recover(error)?;
            }
            if let Some(&(_, span)) = scopes.get(limits::NESTING) {
                self.report.add(limits::too_deep("scopes", span));
                return Err(Failed);
            }
        }
        // After an error, the closing brace may just have been skipped.
        if let (Some(&(_, span)), true) = (scopes.last(), self.report.count() == earlier) {
            self.report.add(never_closed("scope", span, "}"));
        }
        Ok(())
    }

    fn epilogue(&mut self) -> Parsed<()> {
        let start = self.at;
        self.at += 2;
        // flex ignores the rest of this line.
        self.skip_comments()?;
        let code = Span::new(self.line_end(), self.text.len());
        self.at = code.end;
        self.check_nesting(code)?;
        self.add_block(Place::Epilogue, code, start);
        Ok(())
    }

    fn rules_item(&mut self, scopes: &mut Scopes) -> Parsed<()> {
        let in_prelude = self.ast.rules.is_empty() && self.ast.prefixes.is_empty();
        let indented = is_blank(self.peek()) && self.peek() != 0x0c;
        if self.ast.dialect == Dialect::Rust && self.at_line_start() && self.sees_item() {
            let item = Span::new(self.at, self.line_end());
            self.at = self.text.len();
            self.add_block(Place::Epilogue, self.since(item.start), item.start);
            return Err(misread::missing_second_separator(item));
        }
        self.note_misread_line();
        self.skip_comments()?;
        let start = self.at;
        let outer = scopes.last().map(|&(prefix, _)| prefix);
        match self.peek() {
            b'\n' => Ok(()),
            b'%' if self.sees("%{") => {
                let code = self.percent_block()?;
                let place = if in_prelude {
                    Place::Prelude
                } else {
                    Place::BetweenRules
                };
                self.add_block(place, code, start);
                self.end_of_block_line()
            }
            b'%' if self.sees_include() => self.include_among_rules(),
            _ if indented && in_prelude => self.indented_code(Place::Prelude),
            b'}' => {
                self.at += 1;
                if scopes.pop().is_none() {
                    return Err(Diagnostic::error("this `}` closes no scope")
                        .label(self.since(start), "")
                        .note("an action must start on the line of its pattern")
                        .help("to match a brace, write `\"}\"`"));
                }
                self.skip_comments()?;
                if self.sees("}") {
                    Ok(())
                } else {
                    self.end_of_block_line()
                }
            }
            b'<' if !self.sees_eof() && !self.sees("<<BOF>>") => {
                let prefix = self.prefix(outer)?;
                if self.scope_brace()? {
                    scopes.push((prefix, self.since(start)));
                    return Ok(());
                }
                self.rule(Some(prefix), start)
            }
            _ => self.rule(outer, start),
        }
    }

    /// Whether a Rust item starts here, with no `%%` still to come.
    fn sees_item(&self) -> bool {
        let mut lines = self.rest().lines().take(ATTRIBUTE_LINES);
        let first = lines.find(|line| !misread::is_attribute(line));
        first.is_some_and(misread::starts_item) && !self.rest().contains("\n%%")
    }

    /// Warns if the rest of the line, where a rule may start, is not read as it looks.
    fn note_misread_line(&mut self) {
        let rest = self.rest().trim_start_matches([' ', '\t']);
        if self.ast.dialect == Dialect::Rust && rest.starts_with(['/', '#']) {
            let start = self.text.len() - rest.len();
            let line = rest.lines().next().unwrap_or_default();
            self.report.extend(misread::commented_rule(line, start));
            let whole = Span::new(start, start + line.len());
            let is_code = start > self.at && self.ast.rules.is_empty();
            if misread::is_attribute(line) && !is_code {
                self.report.add(misread::attribute(whole));
            }
        }
    }

    fn sees_eof(&self) -> bool {
        self.peek() == b'<'
            && self
                .rest()
                .get(..EOF.len())
                .is_some_and(|word| word.eq_ignore_ascii_case(EOF))
    }

    fn prefix(&mut self, outer: Option<PrefixId>) -> Parsed<PrefixId> {
        let literal = "a `<` that starts a rule opens its start conditions; `\"<\"` matches one";
        let mut names = Vec::new();
        self.at += 1;
        loop {
            self.skip_blanks();
            if !names.is_empty() || self.peek() == b'\n' {
                self.skip_lines()?;
            }
            let start = self.at;
            if !self.eat("*") && self.name().is_none() {
                return Err(self.expected("the name of a start condition").note(literal));
            }
            names.push(self.since(start));
            let after_name = self.at;
            self.skip_lines()?;
            if self.eat(">") {
                self.ast.prefixes.push(Prefix { names, outer });
                return Ok(PrefixId(self.ast.prefixes.len() - 1));
            }
            if !self.eat(",") {
                self.at = after_name;
                return Err(self.expected("`,` or `>`").note(literal));
            }
        }
    }

    /// Goes from a prefix to its pattern, or past the brace of its scope.
    fn scope_brace(&mut self) -> Parsed<bool> {
        let after_prefix = self.at;
        self.note_misread_line();
        self.skip_lines()?;
        let rest = self.rest().as_bytes();
        let operator = rest.starts_with(b"{!}") || rest.starts_with(b"{~}");
        let name_end = name_end(rest, 1);
        let reference = name_end > 1 && rest.get(name_end) == Some(&b'}');
        if !operator && !reference && self.eat("{") {
            return Ok(true);
        }
        let gap = self.slice(self.since(after_prefix));
        let section_ends = self.at_end() || self.sees("%%") && self.at_line_start();
        if section_ends || !gap.is_empty() && !gap.contains('\n') {
            self.at = after_prefix;
            return Err(
                Diagnostic::error("expected a pattern right after the start conditions")
                    .label(self.since(after_prefix), "")
                    .help("leave no blank after `>`; to match a blank, write `\" \"`"),
            );
        }
        Ok(false)
    }

    fn rule(&mut self, prefix: Option<PrefixId>, start: usize) -> Parsed<()> {
        let pattern_start = self.at;
        let eof = self.sees_eof();
        if self.sees("{")
            && self
                .text
                .as_bytes()
                .get(self.at + 1)
                .is_none_or(|&b| b <= b' ')
        {
            let brace = Span::new(self.at, self.at + 1);
            self.code(Until::LineEnd).ok();
            return Err(Diagnostic::error("this block follows no pattern")
                .label(brace, "")
                .note("an action must start on the line of its pattern")
                .help("move the `{` up; to match a brace, write `\"{\"`"));
        }
        self.at = if eof {
            self.at + EOF.len()
        } else {
            pattern::end(self.text, self.at)
        };
        let pattern = self.since(pattern_start);
        if eof && !is_blank(self.peek()) && !matches!(self.peek(), b'\n' | b'{') {
            return Err(self
                .expected("a blank after `<<EOF>>`")
                .note("it can only be a whole pattern, or end one"));
        }
        // A rule with a broken action still has a pattern to check, and may follow a `|`.
        let action = self.action();
        let none = Span::new(pattern.end, pattern.end);
        let empty = Action {
            code: Some(none),
            span: none,
        };
        self.ast.rules.push(Rule {
            prefix,
            pattern,
            eof,
            action: *action.as_ref().unwrap_or(&empty),
        });
        self.finish_item(start);
        action.map(drop)
    }

    fn action(&mut self) -> Parsed<Action> {
        self.skip_blanks();
        let start = self.at;
        let code = if self.eat("|") {
            self.skip_blanks();
            // flex ignores the rest of this line, but `a | b` is surely a mistake.
            let is_meant = self.ast.dialect == Dialect::C || self.sees("/*");
            self.skip_comments()?;
            if !is_meant && self.peek() != b'\n' {
                return Err(self
                    .expected("the end of the line after the action `|`")
                    .help("a blank ends the pattern, so write alternatives without any: `a|b`"));
            }
            self.at = self.line_end();
            None
        } else if self.sees("%{") {
            let code = self.percent_block()?;
            self.end_of_block_line()?;
            Some(code)
        } else {
            Some(self.code(Until::LineEnd)?)
        };
        let len = self.slice(self.since(start)).trim_end().len();
        Ok(Action {
            code,
            span: Span::new(start, start + len),
        })
    }
}
