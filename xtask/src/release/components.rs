//! A CycloneDX list of what is linked into a program.

use super::archive::Entry;
use crate::dependencies::field;
use anyhow::Result;
use serde_json::{Value, json};

/// `runtimes` names what does not come through cargo, such as Rust's own library. The list has no time
/// or serial number, so that an archive can be built again to the byte.
pub fn list(target: &str, packages: &[Value], runtimes: &[String]) -> Result<Entry> {
    let of_crate = |package: &Value| {
        let [name, version, licence] =
            ["name", "version", "license"].map(|name| field(package, name));
        json!({
            "type": "library",
            "name": name,
            "version": version,
            "purl": format!("pkg:cargo/{name}@{version}"),
            // Older crates write a slash for a choice.
            "licenses": [{ "expression": licence.replace('/', " OR ") }],
        })
    };
    let others = runtimes.iter().map(|name| json!({ "type": "library", "name": name }));
    let program = json!({
        "type": "application",
        "name": "bernoulli",
        "version": env!("CARGO_PKG_VERSION"),
        "properties": [{ "name": "cdx:rustc:sbom:target:triple", "value": target }],
    });
    let document = json!({
        "bomFormat": "CycloneDX",
        "specVersion": "1.5",
        "version": 1,
        "metadata": { "component": program },
        "components": packages.iter().map(of_crate).chain(others).collect::<Vec<_>>(),
    });
    Ok(Entry::text("bernoulli.cdx.json", format!("{document:#}\n")))
}
