//! No crate's files import from one another in a circle, and `core`'s keep to its layers.

use std::collections::BTreeMap;
use std::path::Path;

const CRATES: [&str; 9] = [
    "crates/kernels",
    "crates/bigfloat",
    "crates/core",
    "crates/host",
    "crates/cli",
    "crates/wasm",
    "crates/component",
    "crates/python",
    "xtask",
];

/// Those of `core`, lowest first. Folders in one group do not import one another.
const LAYERS: [&[&str]; 13] = [
    &["runtime"],
    &["arithmetic"],
    &["primes", "text"],
    &["number"],
    &["analytic", "multimodular"],
    &["modular"],
    &["exact"],
    &["characters", "checkpoint"],
    &["schedule"],
    &["sequences"],
    &["subjects"],
    &["question"],
    &["api", "files", "limits", "parse"],
];

/// A module's or an item's path from the crate's root.
type Name = Vec<String>;

/// A file's `use` lines: what each names, and whether it only passes that on.
type Uses = Vec<(Name, bool)>;

fn read_uses(path: &Path, module: Name, files: &mut BTreeMap<Name, Uses>) {
    if path.is_dir() {
        for entry in path.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let stem = entry.file_stem().unwrap().to_str().unwrap();
            let own = (!["lib", "main", "mod"].contains(&stem)).then(|| stem.to_owned());
            read_uses(&entry, module.iter().cloned().chain(own).collect(), files);
        }
    } else if path.extension().is_some_and(|extension| extension == "rs") {
        // Imports that are indented belong to tests, which may call the whole crate.
        let (text, mut uses) = (std::fs::read_to_string(path).unwrap(), Uses::new());
        for (start, passes_on) in
            [("\nuse ", false), ("\npub use ", true), ("\npub(crate) use ", true)]
        {
            for tree in text.split(start).skip(1).map(|rest| rest.split(';').next().unwrap()) {
                let (stem, leaves) = tree.split_once('{').unwrap_or(("", tree));
                for leaf in
                    leaves.split([',', '}']).filter_map(|leaf| leaf.split_whitespace().next())
                {
                    let mut name = module.clone();
                    for part in stem.split_terminator("::").chain(leaf.split("::")) {
                        match part {
                            "crate" => name.clear(),
                            "super" => drop(name.pop()),
                            "self" => {}
                            _ => name.push(part.into()),
                        }
                    }
                    uses.push((name, passes_on));
                }
            }
        }
        uses.extend(inline_paths(&text, &module).map(|name| (name, false)));
        files.insert(module, uses);
    }
}

/// The items that the code above a file's tests names by their paths, with no `use`.
fn inline_paths(text: &str, module: &[String]) -> impl Iterator<Item = Name> {
    let code = text.split("mod tests {").next().unwrap_or(text).lines();
    let is_import = |line: &str| line.split(' ').take(2).any(|word| word == "use");
    let code = code.filter(move |line| !is_import(line) && !line.trim_start().starts_with("//"));
    let words =
        code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)));
    // Inside a module that has no file of its own, `super` is this file.
    let has_inner_module = text
        .lines()
        .any(|line| line.starts_with("mod ") && line.ends_with(" {") && line != "mod tests {");
    words.filter_map(move |word| {
        let (start, rest) = word.split_once("::")?;
        let stem = match start {
            "crate" => &[],
            "super" if has_inner_module => module,
            "super" => module.split_last()?.1,
            _ => return None,
        };
        Some(stem.iter().cloned().chain(rest.split("::").map(String::from)).collect())
    })
}

/// The file that defines an item.
fn home(name: &Name, files: &BTreeMap<Name, Uses>) -> Name {
    let length = (0..=name.len()).rfind(|&length| files.contains_key(&name[..length])).unwrap();
    let is_source = |(source, passes_on): &&(Name, bool)| {
        *passes_on && source != name && source.last() == name.get(length)
    };
    files[&name[..length]]
        .iter()
        .find(is_source)
        .map_or(name[..length].into(), |(source, _)| home(source, files))
}

/// Each file of a crate, with the others that it imports from. Another crate's item has no file here.
fn imports(folder: &str) -> BTreeMap<Name, Vec<Name>> {
    let mut files = BTreeMap::new();
    read_uses(
        &Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(folder).join("src"),
        Name::new(),
        &mut files,
    );
    let sources = |(module, uses): (&Name, &Uses)| {
        let used = uses.iter().filter(|(_, passes_on)| !passes_on);
        (
            module.clone(),
            used.map(|(name, _)| home(name, &files)).filter(|source| source != module).collect(),
        )
    };
    files.iter().map(sources).collect()
}

#[test]
fn a_path_counts_as_an_import_wherever_it_stands() {
    let text = "use crate::a::A;\nconst B: u8 = crate::b::B;\nfn f() {\n    super::c::c();\n}";
    let module = ["folder".to_owned(), "file".to_owned()];
    let found: Vec<String> = inline_paths(text, &module).map(|name| name.join("::")).collect();
    assert_eq!(found, ["b::B", "folder::c::c"]);
}

#[test]
fn a_module_of_core_imports_from_its_own_folder_or_a_lower_layer() {
    let layer = |module: &Name| {
        LAYERS.iter().position(|group| group.contains(&&*module[0])).expect("a layer")
    };
    for (module, sources) in imports("crates/core") {
        for source in sources {
            assert!(
                source[0] == module[0] || layer(&source) < layer(&module),
                "{module:?} imports from {source:?}"
            );
        }
    }
}

#[test]
fn no_imports_form_a_circle() {
    let mut circles = Vec::new();
    for folder in CRATES {
        let mut left = imports(folder);
        assert!(left.values().any(|sources| !sources.is_empty()), "{folder} has no imports");
        // A file is in no circle once all of its sources are gone, or all of its users.
        while let Some(free) = left.keys().find(|&module| {
            left[module].iter().all(|source| !left.contains_key(source))
                || left.values().all(|sources| !sources.contains(module))
        }) {
            left.remove(&free.clone());
        }
        circles.extend(left.keys().map(|module| format!("{folder}: {}", module.join("::"))));
    }
    assert!(circles.is_empty(), "{circles:#?}");
}
