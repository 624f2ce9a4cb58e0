//! Past each limit there is a refusal that names it and the place. `Config` raises the sizes.

use scanner_build::Config;

use crate::folder::Folder;

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

fn nested(open: &str, inner: &str, close: &str) -> String {
    [open.repeat(200_000), inner.into(), close.repeat(200_000)].concat()
}

#[test]
fn a_refusal_names_the_limit_and_the_place() {
    let doubling = "D0 ab\n".to_owned() + &lines(60, |n| format!("D{} {{D{n}}}{{D{n}}}", n + 1));
    let chain = "D0 a\n".to_owned() + &lines(5_000, |n| format!("D{} {{D{n}}}", n + 1));
    let conditions = |count| lines(count, |n| format!("%s C{n}"));
    let cases = [
        (
            "%%\nx ;\n(a|b)*a(a|b){40} ;".into(),
            "the scanner needs more than 100000 DFA states",
            "3:1",
        ),
        (
            "%%\n((a{1000}){1000}){1000} ;".into(),
            "the scanner needs more than 1000000 NFA states",
            "2:1",
        ),
        (
            "%%\na{99999999999} ;".into(),
            "this count is larger than the limit of 32767",
            "2:2",
        ),
        (
            format!("{doubling}%%\n{{D60}} ;"),
            "this rule expands to more than 1000000 parts",
            "63:1",
        ),
        (
            format!("%option lex-compat\n{doubling}%%\n{{D60}} ;"),
            "the rules up to this one expand to more than 1000000 parts",
            "64:1",
        ),
        (
            format!("{chain}%%\n{{D5000}} ;"),
            "groups and definitions nest more than 200 deep",
            "4802:7",
        ),
        (
            format!("%option lex-compat\n{chain}%%\n{{D5000}} ;"),
            "definitions nest more than 200 deep",
            "4803:7",
        ),
        (
            format!("%%\n{} ;", nested("(", "a", ")")),
            "groups and definitions nest more than 200 deep",
            "2:201",
        ),
        (
            format!("%%\n{} ;", nested("{!}", "a", "")),
            "groups and definitions nest more than 200 deep",
            "2:601",
        ),
        (
            format!("%%\n{} ;", nested("", "a", "+")),
            "operators nest more than 800 deep",
            "2:1",
        ),
        (
            format!("%%\na {}", nested("{", "", "}")),
            "brackets nest more than 200 deep",
            "2:203",
        ),
        (
            format!("%%\n%%\n{}", nested("(", "", ")")),
            "brackets nest more than 200 deep",
            "3:201",
        ),
        (
            format!("%%\n{}", nested("<*>{\n", "", "}\n")),
            "scopes nest more than 200 deep",
            "202:1",
        ),
        (
            format!("%%\na {};", nested("!", "x", "")),
            "an expression here has more than 2000 parts",
            "2:2003",
        ),
        (
            format!("%token {}\n%%", nested("Vec<", "u8", ">")),
            "an expression here has more than 2000 parts",
            "1:4008",
        ),
        (
            format!("%%\n\"{}\" ;", "a".repeat(1_000_001)),
            "this has more than 1000000 characters",
            "2:1",
        ),
        (
            conditions(10_000) + "%%",
            "there are more than 10000 start conditions",
            "10000:4",
        ),
        (
            conditions(4_999) + "%%\n" + &lines(1_001, |n| format!("w{n} ;")),
            "there are more than 5000000 pairs of a rule and a condition",
            "6001:1",
        ),
    ];
    let folder = Folder::new("limits");
    for (spec, message, place) in cases {
        let error = folder
            .generate(Config::new(), &spec)
            .unwrap_err()
            .to_string();
        assert!(
            error.contains(&format!("error: {message}\n")),
            "{message}: {error}"
        );
        assert!(
            error.contains(&format!("a.lex:{place}\n")),
            "{place}: {error}"
        );
        assert!(error.len() < 3_000, "{message} takes {} bytes", error.len());
    }
}

#[test]
fn each_size_limit_follows_its_setting() {
    type Setting = fn(Config, usize) -> Config;
    let settings: [(Setting, &str); 5] = [
        (Config::max_file_size, "max_file_size"),
        (Config::max_expansion, "max_expansion"),
        (Config::max_repeat, "max_repeat"),
        (Config::max_nfa_states, "max_nfa_states"),
        (Config::max_dfa_states, "max_dfa_states"),
    ];
    let (folder, spec) = (Folder::new("settings"), "%%\n(a|b)*a(a|b){6} ;\n");
    for (set, name) in settings {
        let error = folder
            .generate(set(Config::new(), 5), spec)
            .unwrap_err()
            .to_string();
        assert!(
            error.contains(&format!("raise `Config::{name}`")),
            "{error}"
        );
        folder.generate(set(Config::new(), 500), spec).unwrap();
    }
    let past_the_default = "%%\na{33000} ;\n";
    folder
        .generate(Config::new().max_repeat(33_000), past_the_default)
        .unwrap();
}

#[test]
fn the_deepest_nesting_that_is_allowed_works() {
    let deep = |open: &str, inner: &str, close: &str| {
        [&*open.repeat(199), inner, &close.repeat(199)].concat()
    };
    let spec = format!(
        "%%\n{} {}\n",
        deep("(a|b", "c", ")?"),
        deep("{ if true ", "{}", "}")
    );
    Folder::new("deepest")
        .generate(Config::new(), spec)
        .unwrap();
    let pattern = scanner_build::automata::Pattern::new(&deep("(a|b", "c", ")?")).unwrap();
    assert!(pattern.to_nfa().unwrap().matches("bba"));
}

#[test]
fn a_flood_of_messages_is_cut_short() {
    let folder = Folder::new("flood");
    let error = folder.generate(Config::new(), "%%\n".to_owned() + &"{X} ;\n".repeat(1_000));
    assert_eq!(
        error.unwrap_err().to_string().matches("error: ").count(),
        50
    );
    let error = folder.generate(
        Config::new().deny_warnings(true),
        "%%\n".to_owned() + &"a ;\n".repeat(101),
    );
    assert!(
        error
            .unwrap_err()
            .to_string()
            .ends_with("note: 50 more are not shown")
    );
}

/// The checks for habits look at the tokens around each one, and so at both ends of a pattern.
#[test]
fn every_short_pattern_is_read_without_a_panic() {
    let tokens = [
        "", "a", "$", "^", ".", "*", "|", "(", ")", "/", "'", "~", r"\b", r"\1", "[a]", "\"a\"",
        "{A}",
    ];
    let folder = Folder::new("short");
    for first in tokens {
        for some in tokens.chunks(2) {
            let starts = some.iter().map(|second| format!("{first}{second}"));
            let rules: String = starts
                .flat_map(|start| tokens.map(|third| format!("{start}{third} ;\n")))
                .collect();
            let spec = format!("A a\n%%\n{rules}{{B}} ;\n");
            assert!(folder.generate(Config::new(), spec).is_err());
        }
    }
}
