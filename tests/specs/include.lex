/* Buffers that are readers, and text pushed back without end. */
%option stream
%token String
%%
file        yypush_buffer(std::io::Read::chain(&b"a \xc3"[..], &b"\xa9 string"[..]));
string      yypush_buffer(String::from("b bytes"));
bytes       yypush_buffer(b"c\xff".to_vec());
flood       loop { unput('x'); }
"#"         { let next = input(); return format!("{next:?}"); }
[a-zé]+     return yytext.into();
" "         ;
