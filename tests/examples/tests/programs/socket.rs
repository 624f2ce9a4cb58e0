//! The recipe for async input.

use scanner_examples::socket::words;
use tokio::io::AsyncWriteExt;

#[test]
fn a_task_scans_characters_that_are_split_between_pieces() {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .build()
        .unwrap();
    runtime.block_on(async {
        // It holds one byte, so no piece has a whole `ö`.
        let (mut writer, reader) = tokio::io::duplex(1);
        let task = tokio::spawn(words(reader));
        writer.write_all("größe 漢字".as_bytes()).await.unwrap();
        drop(writer);
        assert_eq!(task.await.unwrap().unwrap(), ["größe", "漢字"]);
    });
}
