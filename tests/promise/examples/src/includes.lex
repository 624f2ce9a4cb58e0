/* C's tokens, with those of each #include "file" in its place. Other directives are tokens. */
%{
use std::fs::File;
use std::path::{Path, PathBuf};
%}
%option stream bytes
%token Kind
%param path: PathBuf
%field outer_paths: Vec<PathBuf> = Vec::new()

INCLUDE     [ \t]*"#"[ \t]*include[ \t]*
ESCAPE      \\(.|\r?\n)
PREFIX      u8|[uUL]

%%
^(\xEF\xBB\xBF)?{INCLUDE}\"[^"\n]+\" {
    let name = yytext.split(|&byte| byte == b'"').nth(1).unwrap_or_default();
    let path = self.path.with_file_name(&*String::from_utf8_lossy(name));
    match open(&path) {
        Ok(file) => yypush_buffer(file),
        Err(error) => yyerror(format!("cannot open {}: {error}", path.display())),
    }
    self.outer_paths.push(std::mem::replace(&mut self.path, path));
}
<<EOF>> {
    if let Some(outer) = self.outer_paths.pop() {
        self.path = outer;
        yypop_buffer();
    }
}

[A-Za-z_][A-Za-z_0-9]*                      return Kind::Name;
"."?[0-9]([A-Za-z_0-9.]|[eEpP][-+])*        return Kind::Number;
{PREFIX}?\"([^"\\\n]|{ESCAPE})*\"           return Kind::String;
{PREFIX}?'([^'\\\n]|{ESCAPE})+'             return Kind::Character;
([-+*/%&|^!=<>]|"<<"|">>")"="?              |
"->"|"++"|"--"|"&&"|"||"|"..."|"##"         |
[()\[\]{}.,;:?~#]                           return Kind::Punctuator;

"/*"{~}"*/"                                 ;
"/*"                                        yyerror("comment is never closed");
"//"([^\\\n]|{ESCAPE})*                     ;
[ \t\r\f\v]+|\\?\r?\n                       ;
^\xEF\xBB\xBF                               ;
%%
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    String,
    Character,
    Punctuator,
}

impl Scanner<'_> {
    /// The file that the last token or error is in.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

/// A folder opens like a file on Unix, and would then fail at every read.
fn open(path: &Path) -> std::io::Result<File> {
    match path.is_dir() {
        true => Err(std::io::ErrorKind::IsADirectory.into()),
        false => File::open(path),
    }
}
