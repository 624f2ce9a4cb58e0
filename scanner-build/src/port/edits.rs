//! Changes to a flex file, gathered in any order and then made at once.

use scanner_core::diagnostic::Span;

use super::draft;

#[derive(Default)]
pub(super) struct Edits {
    changes: Vec<Change>,
}

struct Change {
    span: Span,
    text: String,
    /// Each at its offset in `text`.
    tasks: Vec<Task>,
}

/// Something that is left for the user to do.
#[derive(Clone)]
pub struct Task {
    pub at: usize,
    pub text: String,
    /// How many places wait for it. None does for what only needs a look.
    pub uses: usize,
}

impl Edits {
    pub fn replace(&mut self, span: Span, text: impl Into<String>) {
        self.changes.push(Change {
            span,
            text: text.into(),
            tasks: Vec::new(),
        });
    }

    /// Puts a draft in place, whose tasks have so many `uses`.
    pub fn place(&mut self, span: Span, draft: &str, uses: usize) {
        let (text, tasks) = draft::take_tasks(draft);
        let tasks = tasks
            .into_iter()
            .map(|(at, text)| Task { at, text, uses })
            .collect();
        self.changes.push(Change { span, text, tasks });
    }

    /// Asks for a look at an offset of the flex file.
    pub fn task(&mut self, at: usize, task: impl AsRef<str>) {
        self.place(Span::new(at, at), &draft::task(task.as_ref()), 0);
    }

    /// The new text, and each task with its offset in that. No two changes may overlap.
    pub fn apply(mut self, old: &str) -> (String, Vec<Task>) {
        self.changes.sort_by_key(|change| change.span);
        let (mut new, mut all, mut copied) = (String::new(), Vec::new(), 0);
        for Change { span, text, tasks } in self.changes {
            new += &old[copied..span.start.max(copied)];
            all.extend(tasks.into_iter().map(|task| Task {
                at: new.len() + task.at,
                ..task
            }));
            new += &text;
            copied = span.end.max(copied);
        }
        (new + &old[copied..], all)
    }
}
