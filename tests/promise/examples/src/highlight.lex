/* Colours for a small C-like language. A comment is a token for each line, as editors paint it. */
%token Style
%x COMMENT

%%
if|else|while|let|fn|return         return Style::Keyword;
[_\p{XID_Start}]\p{XID_Continue}*   return Style::Name;
[0-9]+("."[0-9]+)?                  return Style::Number;
\"([^"\\\n]|\\.)*\"                 return Style::String;
[[:punct:]]{-}["]                   return Style::Operator;
"//".*                              return Style::Comment;
\s+                                 ;

"/*"                                { BEGIN(COMMENT); return Style::Comment; }
<COMMENT>{
    "*"+"/"                         { BEGIN(INITIAL); return Style::Comment; }
    [^*\n]+|"*"+                    return Style::Comment;
    \n                              ;
}
%%
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Keyword,
    Name,
    Number,
    String,
    Operator,
    Comment,
    Invalid,
}
