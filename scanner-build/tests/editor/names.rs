//! Declarations, uses and new names, across the files that specs share.

use serde_json::{Value, json};

use crate::client::Client;

const PART: &str = "WORD [a-z]+\n%x STR\n%macro leave() { BEGIN(0); }\n";
const OTHER: &str = "%include \"part.lex\"\n%%\n<STR>{WORD} leave!();\n";
const SPEC: &str = r#"%token T
%include "part.lex"
%field home: Start = STR
%%
"é🦀{WORD}"{WORD}[{WORD}] { BEGIN(STR); leave!(); } // STR
<STR,INITIAL>STR { if YY_START == STR { BEGIN STR; } return STR; }
%%
fn f() -> Start { "STR"; T::STR; Start::STR }
"#;

fn client(name: &str, mark_before: &str) -> (Client, Value) {
    let mut client = Client::new(name, "utf-16");
    client.write("part.lex", PART);
    client.write("other.lex", OTHER);
    client.write("apart.lex", "WORD a\n%%\n{WORD} ;\n");
    let at = client.open(
        "a.lex",
        &SPEC.replacen(mark_before, &format!("‸{mark_before}"), 1),
    );
    (client, at)
}

fn rename(client: &mut Client, at: &Value, name: &str) -> Result<Value, String> {
    let mut at = at.clone();
    at["newName"] = name.into();
    client.request("textDocument/rename", at)
}

#[test]
fn a_use_leads_to_its_declaration_and_to_the_others() {
    for (mark, name, uses) in [
        ("WORD}[", "WORD", 2),
        ("STR);", "STR", 7),
        ("leave!", "leave", 2),
    ] {
        let (mut client, mut at) = client("uses", mark);
        let declaration = &client.ask("definition", &at)[0];
        assert_eq!(declaration["uri"], client.uri("part.lex"));
        assert_eq!(client.slice("part.lex", &declaration["range"]), name);
        at["context"] = json!({ "includeDeclaration": false });
        assert_eq!(
            client.ask("references", &at).as_array().unwrap().len(),
            uses,
            "{name}"
        );
    }
    let (mut client, at) = client("uses", "part.lex");
    assert_eq!(
        client.ask("definition", &at)[0]["uri"],
        client.uri("part.lex")
    );
}

#[test]
fn a_new_name_reaches_every_spec_that_shares_the_old_one() {
    let (mut client, at) = client("rename", "STR);");
    let edit = rename(&mut client, &at, "Text").unwrap();
    client.apply(&edit);
    assert_eq!(client.text("part.lex"), PART.replace("STR", "Text"));
    assert_eq!(client.text("other.lex"), OTHER.replace("STR", "Text"));
    assert_eq!(
        client.text("a.lex"),
        r#"%token T
%include "part.lex"
%field home: Start = Start::Text
%%
"é🦀{WORD}"{WORD}[{WORD}] { BEGIN(Text); leave!(); } // STR
<Text,INITIAL>STR { if YY_START == Start::Text { BEGIN Text; } return STR; }
%%
fn f() -> Start { "STR"; T::STR; Start::Text }
"#
    );
}

#[test]
fn a_part_is_a_place_to_start_from() {
    let (mut client, _) = client("from a part", "%%");
    let at = client.open("part.lex", &format!("‸{PART}"));
    let edit = rename(&mut client, &at, "plain-word").unwrap();
    assert_eq!(edit["changes"].as_object().unwrap().len(), 3);
    client.apply(&edit);
    assert!(
        client
            .text("a.lex")
            .contains("{WORD}\"{plain-word}[{WORD}]")
    );
}

#[test]
fn a_name_that_would_break_the_spec_is_refused() {
    for (mark, name, why) in [
        ("STR);", "INITIAL", "already has"),
        ("STR);", "fn", "cannot be a name"),
        ("STR);", "YY_START", "already has"),
        ("leave!", "a b", "cannot be a name"),
        ("INITIAL", "A", "does not declare"),
        ("BEGIN", "A", "only definitions"),
    ] {
        let (mut client, at) = client("refused", mark);
        assert!(
            rename(&mut client, &at, name).unwrap_err().contains(why),
            "{mark}"
        );
    }
}

#[test]
fn a_condition_is_told_from_a_token_of_its_name() {
    let spec = "%x @\n%field home: Start = Start::@\n%macro go($to:ident) { BEGIN($to); }\n%%\n<@>a go!(@);\n%%\n\
        enum Token { STR }\nimpl Start { fn own() -> Self { Self::@ } }\n";
    let mut client = Client::new("namesakes", "utf-16");
    let at = client.open(
        "a.lex",
        &spec
            .replace("Start::@", "@")
            .replacen('@', "‸@", 1)
            .replace('@', "STR"),
    );
    for name in ["text", "TEXT"] {
        let edit = rename(&mut client, &at, name).unwrap();
        client.apply(&edit);
        assert_eq!(client.text("a.lex"), spec.replace('@', name));
    }
}
