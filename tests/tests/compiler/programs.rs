//! `%option main`, as a process among pipes.

use crate::compile;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{LazyLock, mpsc};
use std::thread;
use std::time::Duration;

const MAIN: &str = "fn main() { scanner::main() }";

static FILTER: LazyLock<PathBuf> = LazyLock::new(|| {
    let spec =
        "%option main interactive\n%%\n[0-9]+ print!(\"<{yytext}>\");\n! yyerror(\"loud\");\n";
    // Some runners give each test a process.
    compile(
        &format!(
            "main_{}",
            thread::current().name().unwrap().replace(':', "_")
        ),
        spec,
        MAIN,
    )
});

#[test]
fn it_filters_standard_input() {
    assert_eq!(
        outcome(&FILTER, "é 12\nb3".as_bytes()),
        (0, "é <12>\nb<3>".into(), String::new())
    );
}

#[test]
fn it_reports_errors_with_their_place_and_goes_on() {
    let messages = "2:2: error: loud at byte 3\n2:3: error: invalid UTF-8 at byte 4\n";
    assert_eq!(
        outcome(&FILTER, b"a\nb!\xffc"),
        (1, "a\nbc".into(), messages.into())
    );
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = start(&FILTER);
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    // The input has no end, so only the closed pipe can stop the program, and with it this loop.
    while input.write_all(b"text\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &b""[..])
    );
}

#[test]
fn it_answers_before_its_input_ends() {
    let mut child = start(&FILTER);
    child.stdin.as_ref().unwrap().write_all(b"1 a").unwrap();
    let mut output = child.stdout.take().unwrap();
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut answer = [0; 5];
        sender.send(output.read_exact(&mut answer).ok().map(|()| answer))
    });
    // The limit only turns a hang into a failure.
    let answer = receiver.recv_timeout(Duration::from_secs(60));
    child.wait().unwrap();
    assert_eq!(answer, Ok(Some(*b"<1> a")));
}

#[test]
fn the_debug_option_traces_every_match() {
    let spec = "%option main debug\n%%\n[a-z]+ ;\n\"{\\\"}\" ;\n";
    let (status, output, trace) = outcome(&compile("main_debug", spec, MAIN), b"ab{\"}?");
    assert_eq!((status, &*output), (0, "?"));
    let lines: Vec<_> = trace.lines().collect();
    assert!(
        lines[0].contains('3') && lines[0].ends_with("(\"ab\")"),
        "{trace}"
    );
    assert!(
        lines[1].contains('4') && lines[1].ends_with(r#"("{\"}")"#),
        "{trace}"
    );
    assert!(
        lines[2].contains("default") && lines[2].ends_with("(\"?\")"),
        "{trace}"
    );
}

fn start(program: &Path) -> Child {
    let mut command = Command::new(program);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit status, standard output and standard error.
fn outcome(program: &Path, input: &[u8]) -> (i32, String, String) {
    let child = start(program);
    child.stdin.as_ref().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}
