//! Changes to a flex file, gathered in any order and then made at once.

use scanner_core::diagnostic::Span;

#[derive(Default)]
pub struct Edits {
    changes: Vec<Change>,
}

struct Change {
    span: Span,
    text: String,
    task: Option<String>,
}

impl Edits {
    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        let (text, task) = (text.into(), None);
        self.changes.push(Change { span, text, task });
    }

    /// Records something that is left for the user to do at an offset of the flex file.
    pub fn task(&mut self, at: usize, task: impl Into<String>) {
        let (span, text, task) = (Span::new(at, at), String::new(), Some(task.into()));
        self.changes.push(Change { span, text, task });
    }

    /// The new text, and each task with its offset in that. No two changes may overlap.
    pub fn apply(&self, old: &str) -> (String, Vec<(usize, String)>) {
        let mut changes: Vec<&Change> = self.changes.iter().collect();
        changes.sort_by_key(|change| change.span);
        let (mut new, mut tasks, mut copied) = (String::new(), Vec::new(), 0);
        for Change { span, text, task } in changes {
            new += &old[copied..span.start.max(copied)];
            tasks.extend(task.clone().map(|task| (new.len(), task)));
            new += text;
            copied = span.end.max(copied);
        }
        (new + &old[copied..], tasks)
    }
}
