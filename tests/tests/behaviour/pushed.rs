//! Input that is handed in, and scanners that move between threads.

use crate::error;
use scanner_rt::ErrorKind;
use std::task::Poll::{Pending, Ready};

#[test]
fn tokens_never_depend_on_where_pieces_split() {
    let input = "\u{feff}né\r\n3:a b\r/* é */z".as_bytes();
    everywhere!(pushed, {
        for split in 0..=input.len() {
            let mut scanner = Scanner::pushed();
            let mut tokens = Vec::new();
            for piece in [Some(&input[..split]), Some(&input[split..]), None] {
                match piece {
                    Some(piece) => scanner.feed(piece),
                    None => scanner.finish(),
                }
                while let Ready(Some(item)) = scanner.poll() {
                    tokens.push(format!(
                        "{}:{} {}",
                        scanner.line(),
                        scanner.column(),
                        item.unwrap()
                    ));
                }
            }
            assert_eq!(tokens, ["1:1 né", "2:1 3:a b", "3:8 z"], "split at {split}");
            assert_eq!(scanner.poll(), Ready(None));
        }
    });
}

#[test]
fn the_token_limit_holds() {
    everywhere!(pushed, {
        let mut scanner = Scanner::pushed();
        scanner.set_token_limit(4);
        scanner.feed(b"abc");
        assert_eq!(scanner.poll(), Pending);
        scanner.feed(b"defg hi ");
        let too_long = error(ErrorKind::TokenTooLong { limit: 4 }, 0..5);
        assert_eq!(
            scanner.by_ref().collect::<Vec<_>>(),
            [too_long, Ok("hi".into())]
        );
        assert_eq!(scanner.poll(), Pending);
    });
}

#[test]
fn a_streaming_scanner_can_move_to_another_thread() {
    everywhere!(pushed, {
        let scanner = Scanner::new("a b");
        assert_eq!(std::thread::spawn(|| scanner.count()).join().unwrap(), 2);
    });
    streaming!(sent, {
        let mut output = Vec::new();
        let mut scanner = Scanner::from_reader(&b"aba"[..]);
        scanner.set_output(&mut output);
        std::thread::scope(|scope| drop(scope.spawn(|| scanner.count())));
        assert_eq!(output, b"aba");
    });
}
