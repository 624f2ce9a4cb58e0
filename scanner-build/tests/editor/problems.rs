//! Diagnostics as the text changes, and answers whatever the text is.

use serde_json::json;

use crate::client::Client;

#[test]
fn places_are_right_in_every_encoding_and_with_any_line_end() {
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let mut client = Client::new(&format!("places in {encoding}"), encoding);
        for (mark, end) in [("", "\n"), ("\u{feff}", "\r\n")] {
            client.open(
                "a.lex",
                &format!("{mark}NAME 🦀é{{NAMF}}{end}%%{end}\"🦀é\"{{NAME}} ;{end}{{Z}} ;"),
            );
            let found = client.diagnostics("a.lex", 2);
            assert_eq!(client.slice("a.lex", &found[0]["range"]), "{NAMF}");
            let related = &found[0]["relatedInformation"][0]["location"]["range"];
            assert_eq!(client.slice("a.lex", related), "{NAME}");
        }
    }
}

#[test]
fn an_unsaved_part_counts_for_the_spec_that_includes_it() {
    let mut client = Client::new("parts", "utf-16");
    client.write(
        "src/a.lex",
        "%include \"../common/part.lex\"\n%%\n{WORD} ;\nif ;\n",
    );
    client.write("common/part.lex", "WORD x\n");
    client.open("common/part.lex", "\nWORD [a-z]+(\n");
    let found = client.diagnostics("common/part.lex", 1);
    assert_eq!(client.slice("common/part.lex", &found[0]["range"]), "(");
    client.open("common/part.lex", "WORD [a-z]+\n");
    assert_eq!(
        client.diagnostics("src/a.lex", 1)[0]["code"],
        "unreachable-rule"
    );
    let uri = client.uri("common/part.lex");
    client.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": uri } }),
    );
    client.diagnostics("src/a.lex", 0);

    client.open("b.lex", "%include \"gone.lex\"\n%%\n{WORD} ;\n");
    let found = client.diagnostics("b.lex", 1);
    assert_eq!(client.slice("b.lex", &found[0]["range"]), "gone.lex");
}

#[test]
fn an_edit_ends_the_work_on_a_hopeless_spec() {
    let mut client = Client::new("hopeless", "utf-16");
    // Each of these would run to its limit.
    for count in 40..90 {
        let at = client.open("a.lex", &format!("%%\n(a|b)*a(a|b){{{count}}} ;\n"));
        assert_eq!(
            client.ask("documentSymbol", &at).as_array().unwrap().len(),
            1
        );
    }
    client.open("a.lex", "%%\na ;\nb let;\nc ;\nc ;\n");
    let found = client.diagnostics("a.lex", 2);
    assert_eq!([&found[0]["severity"], &found[1]["severity"]], [1, 2]);
}

#[test]
fn every_beginning_of_a_spec_gets_answers() {
    let spec = "/* é */\n%option bom newline=\"any\"\n%token (u8, &'input str)\n%field n: u8 = 0\n%x A b-c\n\
        %macro m($x:expr) { BEGIN(A); return $x; }\nD [^é\\p{L}]{-}[a]\n%{\nuse a::B;\n%}\n%%\n  let x = 'é';\n\
        <A,b-c>{\n  (?<n>{D}+)/\"🦀\" |\n  <*>(?x: a\n b) { m!((1, yytext)); }\n  <<EOF>> BEGIN b-c;\n}\n%%\nfn f() {}\n";
    let mut client = Client::new("beginnings", "utf-16");
    for (end, c) in spec.char_indices() {
        // It breaks off, or one character is missing.
        for rest in ["", &spec[end + c.len_utf8()..]] {
            let mut at = client.open("a.lex", &format!("{}‸{rest}", &spec[..end]));
            for method in [
                "completion",
                "documentSymbol",
                "semanticTokens/full",
                "codeAction",
            ] {
                assert!(!client.ask(method, &at).is_null());
            }
            at["position"]["character"] = 3.into();
            client.ask("hover", &at);
            client.ask("definition", &at);
        }
    }
}

#[test]
fn bad_requests_are_refused() {
    let mut client = Client::new("bad", "utf-16");
    let mut at = client.open("a.lex", "%%\n");
    assert!(
        client
            .request("nonsense", json!(null))
            .unwrap_err()
            .contains("no method")
    );
    assert!(
        client
            .request("textDocument/hover", json!([1]))
            .unwrap_err()
            .contains("textDocument")
    );
    client.notify("textDocument/didChange", json!(7));
    at["position"] = json!({ "line": u64::MAX, "character": 99 });
    assert!(client.ask("hover", &at).is_null());
    at["position"] = json!({ "line": -1, "character": 0 });
    assert!(
        client
            .request("textDocument/hover", at)
            .unwrap_err()
            .contains("position")
    );
}
