//! Hovers, completions, the outline and colours.

use serde_json::Value;

use crate::client::Client;

const HEAD: &str = "%x STR\n%field depth: u8 = 0\n%macro leave() { BEGIN(0); }\nD [0-9]\nN {D}+\n";

fn all(list: &Value, key: &str) -> Vec<String> {
    let texts = list
        .as_array()
        .unwrap()
        .iter()
        .map(|own| own[key].as_str().unwrap().to_owned());
    texts.collect()
}

#[test]
fn hovers() {
    let mut client = Client::new("hovers", "utf-16");
    for (text, expected) in [
        (
            "%%\nif ;\n‸[a-z]+ ;\n",
            "i|([a-hj-z]|i([a-eg-z]|f[a-z]))[a-z]*",
        ),
        ("%%\nif ;\n‸[a-z]+ ;\n", "it loses `if` to line 7"),
        ("%%\n‸{N}(\\.{N})? ;\n", "such as `0`, `00`, `000`, `0.0`"),
        ("%%\n‸``` ;\n", "such as ```` ``` ````"),
        ("%%\na ;\n‸a ;\n", "wins nothing"),
        ("F‸L {N}\\.{D}\n%%\n", "([0-9]+)\\.[0-9]"),
        ("‸A {A}{A}\n%%\n", "A {A}{A}"),
        ("%option ‸nobom\n%%\n", "A byte-order mark at the start"),
        ("%option ‸noyywrap\n%%\n", "does nothing"),
        ("‸%token u8\n%%\n", "What `return` yields"),
        ("%%\na ‸yyless(1);\n", "Keeps `n` bytes"),
        ("%%\na self.‸piece();\n", "The newest part"),
        ("%%\na ‸leave!();\n", "%macro leave() { BEGIN(0); }"),
        ("%%\n<‸STR>a ;\n", "exclusive"),
    ] {
        let at = client.open("a.lex", &format!("{HEAD}{text}"));
        let hover = client.ask("hover", &at);
        assert!(
            hover["contents"]["value"]
                .as_str()
                .is_some_and(|own| own.contains(expected)),
            "{text}: {hover}"
        );
    }
}

#[test]
fn completions() {
    let mut client = Client::new("completions", "utf-16");
    for (text, offered, withheld) in [
        ("%to‸", "token", "array"),
        ("%option bom case-i‸", "case-insensitive", "D"),
        ("%option allow=\"lookalike, ‸", "unused-definition", "bom"),
        ("E {‸", "N", "STR"),
        ("%%\n\"a b\"{‸", "D", "yytext"),
        ("%%\n[\\p{XI‸", "XID_Start", "D"),
        ("%%\n<INITIAL, ‸", "STR", "D"),
        ("%%\na BEGIN(‸", "STR", "yytext"),
        ("%%\na {‸", "yy_push_state", "D"),
        ("%%\na {\n    le‸\n}\n", "leave!", "D"),
        ("%%\na {\n    self.‸", "depth", "yytext"),
    ] {
        let at = client.open("a.lex", &format!("{HEAD}{text}"));
        let labels = all(&client.ask("completion", &at), "label");
        assert!(
            labels.contains(&offered.into()) && !labels.contains(&withheld.into()),
            "{text}: {labels:?}"
        );
    }
}

#[test]
fn the_outline_has_rules_below_their_scope() {
    let mut client = Client::new("outline", "utf-16");
    let at = client.open(
        "a.lex",
        &format!("{HEAD}%%\n<*>a ;\n<STR>{{\n  b ;\n  <<EOF>> ;\n}}\n"),
    );
    let outline = client.ask("documentSymbol", &at);
    assert_eq!(
        all(&outline, "name"),
        ["STR", "depth", "leave", "D", "N", "<*>a", "<STR>"]
    );
    assert_eq!(all(&outline[6]["children"], "name"), ["b", "<<EOF>>"]);
}

#[test]
fn colours_count_in_the_clients_units() {
    let mut client = Client::new("colours", "utf-16");
    let at = client.open("a.lex", "D a\r\n%%\r\n\"🦀\"{D} /*\r\né*/ ECHO;\r\n");
    let tokens = client.ask("semanticTokens/full", &at);
    let data: Vec<u8> = serde_json::from_value(tokens["data"].clone()).unwrap();
    let expected = [
        [0, 0, 1, 6, 5],
        [0, 2, 1, 2, 0],
        [1, 0, 2, 1, 0],
        [1, 0, 4, 2, 0],
        [0, 4, 1, 5, 0],
        [0, 1, 1, 6, 4],
        [0, 1, 1, 5, 0],
        [0, 2, 2, 0, 0],
        [1, 0, 3, 0, 0],
        [0, 4, 4, 8, 2],
    ];
    assert_eq!(data.as_chunks().0, expected);
}
