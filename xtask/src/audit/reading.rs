//! The reading list, which `reading-list.tsv` gives. Each source file must be in one of its steps.

use anyhow::{Result, bail};
use std::path::Path;
use walkdir::WalkDir;

struct Step<'a> {
    /// The build that first has these files.
    build: &'a str,
    title: &'a str,
    paths: Vec<&'a str>,
    lines: usize,
}

/// Prints the list for the crates in that folder, and returns its faults.
pub fn print(list: &str, crates: &Path) -> Result<Vec<String>> {
    let mut steps = list.lines().skip(1).map(step).collect::<Result<Vec<_>>>()?;
    let mut faults = Vec::new();
    for path in steps.iter().flat_map(|step| &step.paths) {
        if !crates.join(path).exists() {
            faults.push(format!("the reading list names {path}, which does not exist"));
        }
    }
    for entry in WalkDir::new(crates).sort_by_file_name() {
        let file = entry?.into_path();
        let name = file.strip_prefix(crates)?;
        if !is_source(name) {
            continue;
        }
        match step_of(&mut steps, name) {
            Some(step) => step.lines += lines_above_tests(&std::fs::read_to_string(&file)?),
            None => faults.push(format!("no step of the reading list names {}", name.display())),
        }
    }
    for (number, Step { build, title, paths, lines }) in (1..).zip(&steps) {
        println!("{number:>2}. {title} ({build}): {lines} lines\n      {}", paths.join(" "));
    }
    for same in steps.chunk_by(|a, b| a.build == b.build) {
        println!("{}: {} lines", same[0].build, same.iter().map(|step| step.lines).sum::<usize>());
    }
    Ok(faults)
}

fn step(line: &str) -> Result<Step<'_>> {
    let [build, title, paths] = line.split('\t').collect::<Vec<_>>()[..] else {
        bail!("this line of the reading list does not have three fields: {line}");
    };
    Ok(Step { build, title, paths: paths.split(' ').collect(), lines: 0 })
}

/// Whether a file is Rust that a program is built from, and not a test or an example.
fn is_source(name: &Path) -> bool {
    let text = name.to_string_lossy();
    let is_built = name.iter().nth(1).is_some_and(|part| part == "src" || part == "build.rs");
    is_built && text.ends_with(".rs") && !text.ends_with("tests.rs")
}

/// The step with the longest path that holds the file.
fn step_of<'a, 'b>(steps: &'a mut [Step<'b>], file: &Path) -> Option<&'a mut Step<'b>> {
    let longest = |step: &Step<'_>| {
        step.paths.iter().filter(|path| file.starts_with(path)).map(|path| path.len()).max()
    };
    steps.iter_mut().filter(|step| longest(step).is_some()).max_by_key(|step| longest(step))
}

fn lines_above_tests(text: &str) -> usize {
    text.lines().take_while(|line| *line != "mod tests {").count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use bernoulli_tests::Scratch;

    #[test]
    fn a_source_file_that_no_step_names_is_a_fault_and_so_is_a_lost_path() {
        let crates = Scratch::create();
        for file in ["a/src/named/x.rs", "a/src/new.rs", "a/src/tests.rs", "a/examples/e.rs"] {
            std::fs::create_dir_all(crates.join(file).with_file_name("")).unwrap();
            std::fs::write(crates.join(file), "").unwrap();
        }
        let faults = print("header\nlean\tAll\ta/src/named a/src/lost.rs", &crates).unwrap();
        assert!(faults.len() == 2, "{faults:?}");
        assert!(faults[0].contains("lost.rs") && faults[1].contains("new.rs"), "{faults:?}");
    }
}
