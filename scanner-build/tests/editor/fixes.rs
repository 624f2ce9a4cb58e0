//! Each code action makes the text that it should, and that text has no problem left.

use crate::client::Client;

/// A spec with one problem at its mark, how the title of the action starts, and the result.
const CASES: [[&str; 3]; 18] = [
    [
        "%s S\n%%\n<S>[a-z]+ ;\n<S>\n‸if ;\n0 BEGIN(S);\n",
        "Remove",
        "%s S\n%%\n<S>[a-z]+ ;\n0 BEGIN(S);\n",
    ],
    [
        "‸%s A,B\n%%\n0 BEGIN(B);\n",
        "Remove",
        "%s B\n%%\n0 BEGIN(B);\n",
    ],
    [
        "%%\n// allow(unknown-escape)\n\\q|if ;\n// mine\n‸if ;\n",
        "Move",
        "%%\n// mine\nif ;\n// allow(unknown-escape)\n\\q|if ;\n",
    ],
    [
        "DIGIT 1\n%%\n‸{DIGTI} ;\n",
        "Write",
        "DIGIT 1\n%%\n{DIGIT} ;\n",
    ],
    [
        "%option ‸nodefualt\n%%\n.|\\n ;\n",
        "Write",
        "%option nodefault\n%%\n.|\\n ;\n",
    ],
    ["%%\n‸[[:^alhpa:]] ;\n", "Write", "%%\n[[:^alpha:]] ;\n"],
    ["%%\n‸\\p{Greke} ;\n", "Write", "%%\n\\p{Greek} ;\n"],
    ["%%\n‸[:alpha:]+ ;\n", "Write", "%%\n[[:alpha:]]+ ;\n"],
    ["%%\n‸'+' ;\n", "Write", "%%\n\"+\" ;\n"],
    ["%%\n‸\"[a-z]+\" ;\n", "Write", "%%\n[a-z]+ ;\n"],
    ["%%\n‸\\d+/\\d+ ;\n", "Write", "%%\n\\d+\"/\"\\d+ ;\n"],
    ["%%\n‸if\\b ;\n", "Remove", "%%\nif ;\n"],
    [
        "%token T\n%%\n‸a T::A(yyleng)\n",
        "Write",
        "%token T\n%%\na return T::A(yyleng)\n",
    ],
    [
        "%%\r\n0 |\r\n[a-z]+ ;\r\n‸if {\r\n}",
        "Move",
        "%%\r\nif {\r\n}\r\n0 |\r\n[a-z]+ ;\r\n",
    ],
    ["%%\na ;\n‸a ;\nb ;\n", "Remove", "%%\na ;\nb ;\n"],
    ["‸A a // no use\n%%\n", "Remove", "%%\n"],
    [
        "%%\n‸<S>a BEGIN(0);\n",
        "Declare",
        "%x S\n%%\n<S>a BEGIN(0);\n",
    ],
    [
        "%%\n‸\\q ;\n",
        "Allow",
        "%%\n// allow(unknown-escape)\n\\q ;\n",
    ],
];

#[test]
fn each_does_what_it_says() {
    let mut client = Client::new("fixes", "utf-16");
    for [spec, title, fixed] in CASES {
        let at = client.open("a.lex", spec);
        client.diagnostics("a.lex", 1);
        let actions = client.ask("codeAction", &at);
        let is_it =
            |action: &&serde_json::Value| action["title"].as_str().unwrap().starts_with(title);
        let action = actions.as_array().unwrap().iter().find(is_it);
        client.apply(&action.unwrap_or_else(|| panic!("{spec:?}: {actions}"))["edit"]);
        assert_eq!(client.text("a.lex"), fixed);
        // A new condition is not entered yet.
        client.diagnostics("a.lex", usize::from(title == "Declare"));
    }
}
