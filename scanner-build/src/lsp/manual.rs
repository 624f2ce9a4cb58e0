//! The manual's lines on directives, options and forms. A test keeps `manual.txt` the same as the manual.
//!
//! Each line there is a topic, the names as the manual writes them, and their meaning, between tabs.

pub struct Line {
    pub names: &'static str,
    pub meaning: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub enum Topic {
    Directive,
    Option,
    Form,
    Method,
}

impl Line {
    /// The first word of each piece of code among its names, with whether it is called.
    pub fn words(&self) -> impl Iterator<Item = (&'static str, bool)> + use<> {
        self.names.split('`').skip(1).step_by(2).map(|code| {
            let is_in_word = |c: char| c.is_alphanumeric() || "_-%".contains(c);
            let end = code.find(|c| !is_in_word(c)).unwrap_or(code.len());
            (&code[..end], code[end..].starts_with('('))
        })
    }

    pub fn markdown(&self) -> String {
        format!("{}\n\n{}", self.names, self.meaning)
    }
}

pub fn lines(topic: Topic) -> impl Iterator<Item = Line> {
    let label = format!("{topic:?}\t");
    include_str!("manual.txt").lines().filter_map(move |line| {
        let (names, meaning) = line.strip_prefix(&label)?.split_once('\t')?;
        Some(Line { names, meaning })
    })
}

pub fn line(topic: Topic, name: &str) -> Option<Line> {
    lines(topic).find(|line| line.words().any(|word| word.0 == name))
}

/// What the manual says of an option, in its `no` form or not.
pub fn option(written: &str) -> Option<String> {
    let written = written.to_ascii_lowercase();
    let name = written.trim_start_matches("no");
    let is_known = scanner_core::spec::option_names().any(|known| known == name);
    let mentions = |line: &Line| line.meaning.contains(&format!("`{name}`"));
    let line = [&written, name, &format!("no{name}")]
        .into_iter()
        .find_map(|name| line(Topic::Option, name));
    let line = line.or_else(|| lines(Topic::Option).find(mentions));
    let other = || format!("`{name}`\n\nAn option of flex, which is accepted and does nothing");
    is_known.then(|| line.map_or_else(other, |line| line.markdown()))
}
