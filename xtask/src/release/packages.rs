//! The packages for crates.io, PyPI and npm, and the component. Each that can run here is installed outside the checkout.

use super::archive::{Entry, pack};
use super::{VERSION, components, licences};
use crate::python::MATURIN;
use crate::shell::{Execute, cargo, command, path, pip_install, python_package, python_with};
use crate::toolchain::ZIG;
use crate::{notices, shipped, wasm};
use anyhow::{Context, Result, ensure};
use bernoulli_tests::{Scratch, digest_of, files, sha256};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const LIBRARIES: [&str; 4] =
    ["bernoulli-kernels", "bernoulli-bigfloat", "bernoulli-core", "bernoulli-host"];
const WHEEL: &str = "wheel==0.45.1";

/// Runs a command that prints B_10000, in the user's folder.
fn try_out(command: &mut Command, user: &Path) -> Result<()> {
    ensure!(
        Some(&*sha256(command.current_dir(user).read()?)) == digest_of(10_000),
        "{command:?} is wrong"
    );
    println!("installed, and B_10000 matches");
    Ok(())
}

fn only_entry(folder: &Path) -> Result<PathBuf> {
    Ok(folder.read_dir()?.next().context("nothing was written")??.path())
}

pub fn crates(folder: &Path) -> Result<()> {
    let user = Scratch::create();
    let names = LIBRARIES.into_iter().chain(["bernoulli-cli"]);
    cargo("package --quiet --locked --allow-dirty --no-verify")
        .args(names.clone().map(|name| format!("--package={name}")))
        .run()?;
    for file in names.map(|name| format!("{name}-{VERSION}.crate")) {
        fs::copy(path("target/package").join(&file), folder.join(&file))?;
        command("tar", "-xzf").arg(folder.join(file)).current_dir(&*user).run()?;
    }
    // The unpacked libraries stand in for their published copies.
    let patches =
        LIBRARIES.map(|name| format!("--config=patch.crates-io.{name}.path='{name}-{VERSION}'"));
    cargo(&format!("install --quiet --root . --path bernoulli-cli-{VERSION}"))
        .args(patches)
        .current_dir(&*user)
        .run()?;
    try_out(&mut command(user.join("bin/bernoulli"), "10000"), &user)
}

fn try_in_python(package: &Path) -> Result<()> {
    let user = Scratch::create();
    // A source package needs maturin from the index. A wheel must need nothing.
    let is_wheel = package.extension().is_some_and(|extension| extension == "whl");
    pip_install(&user)
        .args(is_wheel.then_some("--no-index"))
        .arg("--no-cache-dir")
        .arg(package)
        .run()?;
    try_out(
        command("python3", "-c")
            .arg("import bernoulli; print(bernoulli.bernoulli(10000, text=True))"),
        &user,
    )
}

pub fn sdist(folder: &Path) -> Result<()> {
    command(python_package(MATURIN)?.join("bin/maturin"), "sdist --out").arg(folder).run()?;
    try_in_python(&folder.join(format!("bernoulli_numbers-{VERSION}.tar.gz")))
}

/// It is linked as the archive for its system is. For Linux, zig takes the oldest glibc that Rust supports.
pub fn wheel(target: &'static str, folder: &Path) -> Result<()> {
    let toolchain = shipped::toolchain(target)?;
    let tools = python_package(&format!("{MATURIN} {ZIG}"))?;
    let [built, unpacked] = [Scratch::create(), Scratch::create()];
    let mut maturin = command(tools.join("bin/maturin"), "build --quiet --release --out");
    maturin.arg(&*built).args(toolchain.zig.as_ref().map(|_| "--zig")).env("PYTHONPATH", tools);
    maturin.args(target.contains("linux").then_some("--compatibility=manylinux2014"));
    toolchain.aim(&mut maturin, &path("target/dist-builds"), &[])?;
    maturin.run()?;

    let bare = only_entry(&built)?;
    python_with(WHEEL)?
        .args(["-m", "wheel", "unpack", "--dest"])
        .args([&*unpacked, &bare])
        .read()?;
    let root = only_entry(&unpacked)?;
    for entry in licences::of(&toolchain, target, "bernoulli-python")? {
        let place = match entry.name.strip_prefix("licences/") {
            Some(name) => format!("licenses/{name}"),
            None => format!("sboms/{}", entry.name),
        };
        let file = root.join(format!("bernoulli_numbers-{VERSION}.dist-info")).join(place);
        fs::create_dir_all(file.with_file_name(""))?;
        fs::write(file, entry.bytes)?;
    }
    python_with(WHEEL)?
        .args(["-m", "wheel", "pack", "--dest-dir"])
        .args([folder, &root])
        .env("SOURCE_DATE_EPOCH", "315532800")
        .run()?;
    if target == format!("{}-unknown-{}-gnu", std::env::consts::ARCH, std::env::consts::OS) {
        try_in_python(&folder.join(bare.file_name().unwrap_or_default()))?;
    }
    Ok(())
}

pub fn web(folder: &Path) -> Result<()> {
    wasm::build()?;
    let user = Scratch::create();
    let tarball =
        command("npm", "pack --silent").arg(path("target/npm")).current_dir(folder).read()?;
    command("npm", "install --silent --no-audit --no-fund --prefix .")
        .arg(folder.join(tarball.trim()))
        .current_dir(&*user)
        .run()?;
    let page = folder.join(format!("bernoulli-page-{VERSION}.tar.gz"));
    command("tar", "--directory target --owner 0 --group 0 -czf").arg(&page).arg("page").run()?;
    command("tar", "-xzf").arg(page).current_dir(&*user).run()?;
    for entry in ["bernoulli-wasm", "./page/bernoulli-wasm/index.js"] {
        let script =
            format!("console.log((await (await import('{entry}')).load()).bernoulliText(10000))");
        try_out(command("node", "--input-type=module --eval").arg(script), &user)?;
    }
    Ok(())
}

/// An archive of the component, with its WIT, its notices and its list of packages.
pub fn component(folder: &Path) -> Result<()> {
    crate::component::build()?;
    let built = files(&path("target/component")).into_iter();
    let mut entries: Vec<Entry> = built.map(|(name, bytes)| Entry::text(name, bytes)).collect();
    let linked = notices::linked("bernoulli-component", wasm::TARGET)?;
    entries.push(components::list(wasm::TARGET, &linked, &["rust".into()])?);
    let name = format!("bernoulli-component-{VERSION}");
    let user = Scratch::create();
    command("tar", "-xzf").arg(pack(folder, &name, &entries)?).current_dir(&*user).run()?;
    let mut example = python_with(wasm::WASMTIME)?;
    example.arg(path(crate::component::EXAMPLE)).args(["bernoulli.wasm", "10000"]);
    try_out(&mut example, &user.join(name))
}
