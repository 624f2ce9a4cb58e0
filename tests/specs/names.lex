/* Names of the user's that generated code must neither take nor depend on. */
%{
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Ok,
    Err,
    Some,
    None,
    Sum(usize),
}
use Token::{Err, None, Ok, Some};

pub struct Error;
pub struct Result;
pub struct Option;
pub struct State;
pub struct Cursor;
pub struct Range;
pub struct Iterator;
pub struct Clone;
pub struct Default;
pub struct From;
pub struct Into;
pub struct Read;
pub struct String;
pub struct Vec;
pub struct Box;
pub struct Checkpoint;
pub mod core {}
pub mod std {}
pub const TABLE: usize = 1;
pub const MACHINE: usize = 2;
pub const LANES: usize = 3;
pub const KEYWORDS: usize = 4;
pub fn scan() -> usize {
    TABLE + MACHINE + LANES + KEYWORDS
}
pub fn action() -> usize {
    10
}
pub fn cursor() -> usize {
    10
}
%}
%token Token
%field input: usize = 100
%field state: usize = 200
%field cursor: usize = 300
%field queue: usize = 400
%field output: usize = 500
%field r#type: usize = 600
%s type Self self crate _ Token usize START
%%
    let (state, start, end, bytes) = (1000, 2000, 3000, 4000);
ok      return Ok;
err     return Err;
some    { yyemit(Some); return None; }
sum     return Token::Sum(
            scan() + action() + cursor() + state + start + end + bytes
                + self.input + self.state + self.cursor + self.queue + self.output + self.r#type
        );
echo    ECHO;
[a-z]+  REJECT;
1       BEGIN(type);
2       BEGIN(Self);
3       BEGIN(Token);
4       BEGIN(usize);
5       BEGIN(START);
6       BEGIN(Start::self_);
7       BEGIN(Start::crate_);
8       BEGIN(Start::__);
" "     ;
%%
impl Scanner<'_> {
    /// The user's method wins over the generated one.
    pub fn line(&self) -> &'static str {
        "mine"
    }
}
