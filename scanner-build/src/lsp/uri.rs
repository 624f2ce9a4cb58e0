//! `file:` URIs and paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b':')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

pub fn to_path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let text = percent_decode_str(rest).decode_utf8().ok()?;
    let local = text
        .strip_prefix("//localhost")
        .or_else(|| text.strip_prefix("//"));
    let path = local.filter(|path| path.starts_with('/')).unwrap_or(&text);
    let has_drive = cfg!(windows) && path.as_bytes().get(2) == Some(&b':');
    Some(path[usize::from(has_drive)..].into())
}

pub fn of(path: &Path) -> String {
    let mut text = path.to_string_lossy().into_owned();
    if cfg!(windows) {
        text = text
            .replace(r"\\?\UNC\", r"\\")
            .replace(r"\\?\", "")
            .replace('\\', "/");
    }
    let slashes = match text.as_bytes() {
        [b'/', b'/', ..] => "",
        [b'/', ..] => "//",
        _ => "///",
    };
    format!("file:{slashes}{}", percent_encode(text.as_bytes(), ESCAPED))
}
