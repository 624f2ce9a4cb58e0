//! Every link and picture leads to a file, and to a heading if it names one.

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::page::{self, Page};

#[test]
fn links_resolve() {
    let mut broken = Vec::new();
    for page in page::chosen() {
        for link in links(&page).filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = if file.is_empty() {
                page.path.clone()
            } else {
                page.path.with_file_name(file)
            };
            if !(target.exists() && (anchor.is_empty() || has_anchor(&Page::read(target), anchor)))
            {
                broken.push(format!("{}: {link}", page.path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_leads_to_every_page() {
    let readme = Page::read(page::root().join("README.md"));
    let linked: Vec<_> = links(&readme).map(|link| page::root().join(link)).collect();
    let mut pages: Vec<_> = page::chosen().into_iter().map(|page| page.path).collect();
    pages.retain(|path| path.starts_with(page::root().join("docs")) && !linked.contains(path));
    assert!(pages.is_empty(), "{pages:#?}");
}

fn links(page: &Page) -> impl Iterator<Item = String> {
    page.events().filter_map(|event| match event {
        Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
            Some(dest_url.to_string())
        }
        _ => None,
    })
}

/// Whether GitHub gives one of the page's headings this anchor.
fn has_anchor(page: &Page, anchor: &str) -> bool {
    let mut heading = String::new();
    page.events().any(|event| {
        match event {
            Event::Start(Tag::Heading { .. }) => heading.clear(),
            Event::Text(text) | Event::Code(text) => heading.push_str(&text),
            Event::End(TagEnd::Heading(_)) => {
                heading.retain(|c| c.is_alphanumeric() || "-_ ".contains(c));
                return heading.to_lowercase().replace(' ', "-") == anchor;
            }
            _ => {}
        }
        false
    })
}
