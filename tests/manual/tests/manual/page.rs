//! The Markdown files at the top of the project and in `docs/`, and the code blocks in them.

use std::path::{Path, PathBuf};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

pub struct Page {
    pub path: PathBuf,
    text: String,
}

pub struct Block {
    pub line: usize,
    /// The words after the opening fence.
    fence: Vec<String>,
    pub code: String,
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .ancestors()
        .nth(2)
        .expect("this crate is two deep")
}

/// Every page, or the one that `PAGE` names.
pub fn chosen() -> Vec<Page> {
    let mut pages = pages_in(&[root().to_owned(), root().join("docs")]);
    if let Ok(name) = std::env::var("PAGE") {
        pages.retain(|page| page.name() == name);
    }
    assert!(!pages.is_empty(), "there is no such page");
    pages
}

/// The code blocks of the first release's manual.
pub fn released() -> Vec<Page> {
    pages_in(&[root().join("tests/promise/manual")])
}

fn pages_in(folders: &[PathBuf]) -> Vec<Page> {
    let entries = folders.iter().flat_map(|folder| folder.read_dir().unwrap());
    let mut pages: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .map(Page::read)
        .collect();
    assert!(!pages.is_empty());
    pages.sort_by(|a, b| a.path.cmp(&b.path));
    pages
}

impl Page {
    pub fn read(path: PathBuf) -> Self {
        let text = std::fs::read_to_string(&path)
            .unwrap()
            .replace("\r\n", "\n");
        Self { path, text }
    }

    pub fn name(&self) -> &str {
        self.path.file_stem().unwrap().to_str().unwrap()
    }

    pub fn events(&self) -> Parser<'_> {
        Parser::new_ext(&self.text, Options::ENABLE_TABLES)
    }

    pub fn blocks(&self) -> Vec<Block> {
        let (mut blocks, mut events) = (Vec::new(), self.events().into_offset_iter());
        while let Some((event, range)) = events.next() {
            let fence = match &event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(fence))) => &**fence,
                Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => "",
                _ => continue,
            };
            let mut code = String::new();
            while let Some((Event::Text(text), _)) = events.next() {
                code.push_str(&text);
            }
            blocks.push(Block {
                line: self.text[..range.start].matches('\n').count() + 1,
                fence: fence.split(' ').map(String::from).collect(),
                code,
            });
        }
        blocks
    }
}

impl Block {
    pub fn language(&self) -> &str {
        &self.fence[0]
    }

    /// What follows `key=` on the fence, or "" for a bare `key`.
    pub fn attribute(&self, key: &str) -> Option<&str> {
        let mut pairs = self.fence[1..]
            .iter()
            .map(|word| word.split_once('=').unwrap_or((word, "")));
        pairs.find(|pair| pair.0 == key).map(|pair| pair.1)
    }
}
