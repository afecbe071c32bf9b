//! The reference requests and files.

use crate::run::run;
use bernoulli_tests::{SAVED_FILES, Scratch, requests, sha256};

#[test]
fn each_reference_request_prints_its_output() {
    let folder = Scratch::create();
    for request in requests() {
        // A complex character draws a note, which says what z is.
        let quiet = if request.arguments.contains("--character") { " --quiet" } else { "" };
        assert_eq!(
            sha256(run(&folder, &format!("{}{quiet}", request.arguments)).text()),
            request.sha256,
            "{}",
            request.arguments
        );
    }
}

#[test]
fn each_saved_file_is_read_or_refused_as_listed() {
    let folder = Scratch::create();
    for line in SAVED_FILES.lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| case[key].as_str().unwrap();
        std::fs::write(folder.join(text("name")), text("content")).unwrap();
        let ended = run(&folder, &text("arguments").replace("{}", text("name")));
        let allowed = case["status"].as_array().cloned().unwrap_or(vec![case["status"].clone()]);
        assert!(allowed.contains(&ended.status.into()), "{line}: {}", ended.err);
        assert!(case["output"].as_str().is_none_or(|output| output == ended.out), "{line}");
        assert!(
            case["says"].as_str().is_none_or(|words| ended.err.contains(words)),
            "{line}: {}",
            ended.err
        );
    }
}
