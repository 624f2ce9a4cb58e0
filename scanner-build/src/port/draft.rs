//! Rust that is not final yet. Noncharacters mark what is settled later: the names of items, the
//! arguments of a macro, and the places that are left to port.

/// Before and after the number of an item.
const ITEM: [char; 2] = ['\u{FDD0}', '\u{FDD1}'];
/// Before the name of a macro's parameter, before its argument, and after that.
const SLOT: [char; 3] = ['\u{FDD2}', '\u{FDD3}', '\u{FDD4}'];
/// Around what the closing list says of a place.
const TASK: char = '\u{FDD5}';

/// `text` from the flex file, with nothing in it that could be taken for a mark.
pub fn plain(text: &str) -> String {
    text.replace(|c| (ITEM[0]..=TASK).contains(&c), "\u{FFFD}")
}

pub fn item(id: usize) -> String {
    format!("{}{id}{}", ITEM[0], ITEM[1])
}

pub fn items(text: &str) -> impl Iterator<Item = usize> {
    text.split(ITEM)
        .skip(1)
        .step_by(2)
        .filter_map(|id| id.parse().ok())
}

pub fn named(text: &str, names: &[String]) -> String {
    let parts = text.split(ITEM).enumerate();
    parts
        .map(|(index, part)| {
            part.parse::<usize>()
                .ok()
                .filter(|_| index % 2 == 1)
                .map_or(part, |id| &names[id])
        })
        .collect()
}

pub fn task(text: &str) -> String {
    format!("{TASK}{}{TASK}", plain(text))
}

pub fn task_count(text: &str) -> usize {
    text.matches(TASK).count() / 2
}

/// `text` without its tasks, and each of those with its offset.
pub fn take_tasks(text: &str) -> (String, Vec<(usize, String)>) {
    let (mut out, mut tasks) = (String::new(), Vec::new());
    for (index, part) in text.split(TASK).enumerate() {
        match index % 2 {
            0 => out += part,
            _ => tasks.push((out.len(), part.to_owned())),
        }
    }
    (out, tasks)
}

pub fn slot(parameter: &str, argument: &str) -> String {
    format!("{}{parameter}{}{argument}{}", SLOT[0], SLOT[1], SLOT[2])
}

/// What stands inside the slots that are around all of `text`.
pub fn inside(text: &str) -> &str {
    let start = text.rfind(SLOT[1]).map_or(0, |at| at + SLOT[1].len_utf8());
    text[start..].trim_end_matches(SLOT[2])
}

/// `text`, which is a constant in any number of slots, spelt as `new`.
pub fn respelt(text: &str, new: &str) -> String {
    let end = text.trim_end_matches(SLOT[2]).len();
    format!("{}{new}{}", &text[..end - inside(text).len()], &text[end..])
}

/// `body` with a variable for each of its outermost slots, and those variables with their arguments.
pub fn take_slots(body: &str) -> (String, Vec<(String, String)>) {
    let (mut out, mut slot) = (String::new(), String::new());
    let mut slots: Vec<(String, String)> = Vec::new();
    let mut depth = 0;
    for c in body.chars() {
        depth += usize::from(c == SLOT[0]);
        if depth == 0 {
            out.push(c);
            continue;
        }
        depth -= usize::from(c == SLOT[2]);
        if depth > 0 {
            slot.push(c);
            continue;
        }
        let whole = std::mem::take(&mut slot);
        let (parameter, argument) = whole[SLOT[0].len_utf8()..]
            .split_once(SLOT[1])
            .unwrap_or_default();
        let mut own = (parameter.to_owned(), argument.to_owned());
        while slots
            .iter()
            .any(|known| known.0 == own.0 && known.1 != own.1)
        {
            own.0.push('_');
        }
        out += &format!("${}", own.0);
        slots.extend((!slots.contains(&own)).then_some(own));
    }
    (out, slots)
}
