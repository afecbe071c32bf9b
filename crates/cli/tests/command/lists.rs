//! Indices from files and standard input.

use crate::run::{Ended, bernoulli, run};
use bernoulli_tests::Scratch;
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

const VALUES: &str = "2 1/6\n12 -691/2730\n";

fn from_file(bytes: impl AsRef<[u8]>) -> Ended {
    let folder = Scratch::create();
    std::fs::write(folder.join("list"), bytes).unwrap();
    run(&folder, "--input list")
}

#[test]
fn lists_are_read_as_people_save_them() {
    let utf16: Vec<u8> = "\u{feff}2\r\n12\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(from_file(utf16).text(), VALUES);
    for text in ["2\n12", "\u{feff}2\r\n\r\n12\r\n", "# two\n\"2\",\n'1.2e1' # twelve\n", "2 12\n"]
    {
        assert_eq!(from_file(text).text(), VALUES, "{text}");
    }
}

#[test]
fn a_title_and_a_header_are_skipped_with_a_note() {
    let ended = from_file("My indices\nn\n2\n12\n");
    assert_eq!((ended.status, &*ended.out), (Some(0), VALUES));
    assert!(
        ended.err.contains("skipped line 1 of 'list', 'My indices'")
            && ended.err.contains("line 2")
    );
}

#[test]
fn a_bad_line_is_reported_before_any_work() {
    from_file("1e7\n\ntwelve\n").fails(2, "'list': line 3: 'twelve'");
    from_file("1e7\n1e12\n").fails(2, "'list': line 2: the exact B_1000000000000");
    from_file("2.5\n12\n").fails(2, "'list': line 1: '2.5'");
    from_file("1\x002\0\n\0").fails(2, "save the file as UTF-8");
    from_file("# nothing\n").fails(2, "holds no index");
    from_file("7".repeat(2_000_000)).fails(2, "longer than the limit");
}

#[test]
fn a_pipe_gets_each_answer_before_it_sends_more() {
    let folder = Scratch::create();
    let mut child =
        bernoulli(&folder, "-").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [2, 12].into_iter().zip(VALUES.lines()) {
        writeln!(child.stdin.as_ref().unwrap(), "{question}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_pipe_is_answered_up_to_its_first_bad_line() {
    for (bad, cause) in [("twelve", "not a number"), ("1e12", "largest exact index")] {
        let folder = Scratch::create();
        let child = bernoulli(&folder, "-")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.as_ref().unwrap().write_all(format!("2\n12\n{bad}\n4\n").as_bytes()).unwrap();
        let ended = Ended::from(child.wait_with_output().unwrap());
        assert_eq!((ended.status, &*ended.out), (Some(2), VALUES));
        assert!(ended.err.contains("line 3") && ended.err.contains(cause), "{}", ended.err);
    }
}

#[test]
fn a_file_that_is_not_text_is_named_for_what_it_is() {
    from_file(b"\x1f\x8b\x08\x08\n12\n").fails(2, "gunzip");
    from_file(b"\xd0\xcf\x11\xe0\xa1\xb1").fails(2, "as CSV");
}

#[test]
fn each_table_that_the_command_writes_with_a_header_is_a_list() {
    let folder = Scratch::create();
    for format in ["json", "csv"] {
        run(&folder, &format!("2 12 --digits 3 --format {format} -o list")).text();
        assert_eq!(run(&folder, "--input list").text(), VALUES);
    }
}

#[test]
fn a_long_pipe_gives_what_its_file_does() {
    let folder = Scratch::create();
    let list: String = (0..200_000).map(|n| format!("{n}\r\n")).collect();
    let mut child =
        bernoulli(&folder, "- --mod 1e9+7 -o piped").stdin(Stdio::piped()).spawn().unwrap();
    child.stdin.as_ref().unwrap().write_all(list.as_bytes()).unwrap();
    assert!(child.wait().unwrap().success());
    assert!(
        std::fs::read_to_string(folder.join("piped")).unwrap()
            == run(&folder, "0..199999 --mod 1e9+7").text()
    );
}
