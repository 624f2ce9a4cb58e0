/* Python 3.11, with the kinds and spans of its `tokenize` module. INITIAL is a line's start. */
%{
use scanner_rt::{Indent, Indentation};
%}
%token Kind
%field levels: Indentation = Indentation::new()
%field dedents: usize = 0
%field brackets: usize = 0
%x CODE DEDENTED COMMENT_LINE

BLANK       [ \t\f]
NEWLINE     \r\n?|\n
COMMENT     "#"[^\r\n]*

DIGITS      [0-9](_?[0-9])*
EXPONENT    [eE][-+]?{DIGITS}
FLOAT       ({DIGITS}"."{DIGITS}?|"."{DIGITS}){EXPONENT}?|{DIGITS}{EXPONENT}
DECIMAL     0(_?0)*|[1-9](_?[0-9])*
INTEGER     {DECIMAL}|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+

PREFIX      (?i:[rubf]|[bf]r|r[bf])
ESCAPE      \\(.|{NEWLINE})
SHORT       '([^'\\\r\n]|{ESCAPE})*'|\"([^"\\\r\n]|{ESCAPE})*\"
LONG        '''('{0,2}([^'\\]|{ESCAPE}))*'''|\"\"\"(\"{0,2}([^"\\]|{ESCAPE}))*\"\"\"

%%
\u{FEFF}|{BLANK}+       ;
{NEWLINE}               return Kind::Nl;
{COMMENT}               { BEGIN(COMMENT_LINE); return Kind::Comment; }
<COMMENT_LINE>{NEWLINE} { BEGIN(INITIAL); return Kind::Nl; }

{BLANK}*/[^ \t\f#\r\n] {
    BEGIN(CODE);
    match self.levels.line(yytext) {
        Ok(Indent::Same) => {}
        Ok(Indent::In) => return Kind::Indent,
        Ok(Indent::Out(count)) => { self.dedents = count; BEGIN(DEDENTED); }
        Err(error) => yyerror(error),
    }
}
<DEDENTED>. {
    // An emitted token has the span of its match, and a dedent's is empty.
    yyless(0);
    for _ in 0..std::mem::take(&mut self.dedents) {
        yyemit(Kind::Dedent);
    }
    BEGIN(CODE);
}

<CODE>{
    [_\p{XID_Start}]\p{XID_Continue}*       return Kind::Name;
    {INTEGER}|{FLOAT}[jJ]?|{DIGITS}[jJ]     return Kind::Number;
    {PREFIX}?({SHORT}|{LONG})               return Kind::String;
    {PREFIX}?('{3}|\"{3}|['"])              yyerror("string is never closed");

    [(\[{]      { self.brackets += 1; return Kind::Op; }
    [)\]}]      { self.brackets = self.brackets.saturating_sub(1); return Kind::Op; }
    ([-+*/%@&|^<>=:]|"**"|"//"|"<<"|">>")"="?   |
    "!="|"->"|"..."|[~.,;]                      return Kind::Op;

    {COMMENT}               return Kind::Comment;
    {BLANK}+|\\{NEWLINE}    ;
    {NEWLINE} {
        if self.brackets > 0 {
            return Kind::Nl;
        }
        BEGIN(INITIAL);
        return Kind::Newline;
    }
}

<*><<EOF>> {
    if self.brackets > 0 {
        yyerror("bracket is never closed");
    }
    match YY_START {
        Start::CODE => yyemit(Kind::Newline),
        Start::COMMENT_LINE => yyemit(Kind::Nl),
        _ => {}
    }
    for _ in 0..self.levels.close() {
        yyemit(Kind::Dedent);
    }
    return Kind::EndMarker;
}
%%
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Number,
    String,
    Op,
    Comment,
    /// The end of a statement.
    Newline,
    /// Any other end of a line.
    Nl,
    Indent,
    Dedent,
    EndMarker,
}
