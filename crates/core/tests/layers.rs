//! The crate's files import only from lower layers, and never in a circle.

use std::collections::BTreeMap;
use std::path::Path;

/// Lowest first. Folders in one group do not import one another.
const LAYERS: [&[&str]; 10] = [
    &["base"],
    &["primes"],
    &["number"],
    &["analytic", "multimodular"],
    &["modular"],
    &["exact"],
    &["characters", "checkpoint"],
    &["results"],
    &["question"],
    &["limits", "parse"],
];

/// Each module's path, such as `base::error`, with the modules that its code imports from.
type Imports = BTreeMap<String, Vec<String>>;

fn read_imports(folder: &Path, prefix: &str, imports: &mut Imports) {
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_stem().unwrap().display());
        if path.is_dir() {
            read_imports(&path, &format!("{name}::"), imports);
        } else if name != "lib" {
            // Imports that are indented belong to tests, which may call the whole crate.
            let text = std::fs::read_to_string(path).unwrap();
            let paths = text.lines().filter_map(|line| line.strip_prefix("use crate::"));
            let module = |path: &str| {
                let path = path.trim_end_matches(';');
                if path == "base::limits" { path } else { path.rsplit_once("::").unwrap().0 }.into()
            };
            imports.insert(name, paths.map(module).collect());
        }
    }
}

fn imports() -> Imports {
    let mut imports = Imports::new();
    read_imports(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut imports);
    imports
}

#[test]
fn a_module_imports_from_its_own_folder_or_a_lower_layer() {
    let folder = |module: &str| module.split("::").next().unwrap().to_owned();
    let layer = |module: &str| {
        LAYERS.iter().position(|group| group.contains(&&*folder(module))).expect("a layer")
    };
    for (module, sources) in imports() {
        for source in sources {
            let allowed = folder(&source) == folder(&module) || layer(&source) < layer(&module);
            assert!(allowed, "{module} imports from {source}");
        }
    }
}

#[test]
fn no_imports_form_a_circle() {
    let mut left = imports();
    // A module whose sources are all gone is in no circle.
    while let Some(free) =
        left.keys().find(|module| left[*module].iter().all(|source| !left.contains_key(source)))
    {
        left.remove(&free.clone());
    }
    assert!(left.is_empty(), "{:?}", left.keys());
}
