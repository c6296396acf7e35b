//! What only the binary can show of reading: standard input, and where the notes go.

use std::io::Write;
use std::process::{Command, Output, Stdio};

fn convert(input: impl AsRef<[u8]>, name: &str) -> (Output, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join(name);
    let mut command = Command::new(env!("CARGO_BIN_EXE_pprlab"));
    command.args(["convert", "-", "--json", "--out"]).arg(&out);
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(input.as_ref()).unwrap();
    drop(stdin);
    let output = child.wait_with_output().unwrap();
    (output, std::fs::read(out).unwrap_or_default())
}

#[test]
fn standard_input_takes_text_and_the_binary_form() {
    let (_, binary) = convert("b a\na b\n", "g.pprg");
    assert_eq!(convert(binary, "g.edges").1, b"a\tb\nb\ta\n");
}

#[test]
fn a_decision_is_told_once_on_standard_error_and_once_in_the_json() {
    let (output, _) = convert("1 2\n1 2\n", "g.edges");
    for stream in [output.stderr, output.stdout] {
        let text = String::from_utf8(stream).unwrap();
        assert_eq!(text.matches("--kind multi").count(), 1, "{text}");
    }
}

#[test]
fn a_refusal_names_the_line_and_writes_nothing() {
    let (output, written) = convert("1 2\n3\n", "g.edges");
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("standard input, line 2"));
    assert!(written.is_empty());
}
