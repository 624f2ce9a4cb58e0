%option stream
%token usize
%%
"#"   { let mut len = 0; while input().is_some_and(|c| c != '\n') { len += 1; } return len; }
