/* The rule of log.lex without its captures. The action splits the line again. */
%token Entry<'input>
%%
[^ \n]+" - "[^ \n]+" ["[^\]\n]+"] \""[A-Z]+" "[^ \n]+" HTTP/1.1\" "\d{3}" "\d+\n {
    let (host, rest) = yytext.split_once(' ').unwrap();
    let (user, rest) = rest[2..].split_once(' ').unwrap();
    let (time, rest) = rest[1..].split_once(']').unwrap();
    let (method, rest) = rest[2..].split_once(' ').unwrap();
    let (path, rest) = rest.split_once(' ').unwrap();
    return Entry([host, user, time, method, path, &rest[10..13], &rest[14..rest.len() - 1]]);
}
%%
use bench_common::LogEntry as Entry;
