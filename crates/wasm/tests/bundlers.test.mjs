// The README's recipes, with each bundler and host, all on loopback.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { buildSync } from "esbuild";
import { browser } from "./browser.mjs";

const LOOPBACK = { host: "127.0.0.1", port: 0 };
const RESULTS = "-691/2730 -50521";

// It prints a value from the inline entry and one from the worker, and then what the default entry does.
const PROGRAM = `
import { load as loadBeside } from "bernoulli-wasm";
import { load } from "bernoulli-wasm/inline";
import { start } from "bernoulli-wasm/worker";
(async () => {
  const beside = await loadBeside().then((lib) => lib.bernoulliText(2), (error) => error.message);
  const text = [(await load()).bernoulliText(12), await (await start()).euler(10), beside].join(" ");
  globalThis.document ? (document.body.textContent = text) : console.log(text);
})();`;
const WORKS = new RegExp(`^${RESULTS} 1/6$`);
const ADVISES = new RegExp(`^${RESULTS} cannot load the module .* import from "bernoulli-wasm/inline"`);

function project(name) {
  mkdirSync(name);
  writeFileSync(`${name}/main.js`, PROGRAM);
  writeFileSync(`${name}/index.html`, '<!doctype html><body><script type="module" src="./main.js"></script></body>');
  return name;
}

async function shownBy(server) {
  const page = await browser.newPage();
  try {
    await page.goto(`http://127.0.0.1:${server.httpServer.address().port}/`);
    return await page.getByText(RESULTS).textContent();
  } finally {
    await page.close();
    server.httpServer.closeAllConnections();
    await (server.close ? server.close() : server.httpServer.close());
  }
}

for (const version of ["vite5", "vite6", "vite7"]) {
  test(`${version}: the dev server and the build`, async () => {
    const { build, createServer, preview } = await import(version);
    const settings = { root: project(version), cacheDir: ".cache", configFile: false, logLevel: "error", server: LOOPBACK, preview: LOOPBACK };
    assert.match(await shownBy(await (await createServer(settings)).listen()), ADVISES);
    const excluded = { ...settings, optimizeDeps: { exclude: ["bernoulli-wasm"] } };
    assert.match(await shownBy(await (await createServer(excluded)).listen()), WORKS);
    await build(settings);
    assert.match(await shownBy(await preview(settings)), WORKS);
  });
}

test("esbuild: bundles for the browser and for Node", async () => {
  const [entryPoints, { preview }] = [[`${project("esbuild")}/main.js`], await import("vite7")];
  const bundle = (platform, format, outfile) => buildSync({ entryPoints, bundle: true, minify: true, logLevel: "error", platform, format, outfile });
  for (const [format, outfile] of [["esm", "esbuild/node.mjs"], ["cjs", "esbuild/node.cjs"]]) {
    bundle("node", format, outfile);
    assert.match(execFileSync(process.execPath, [outfile], { encoding: "utf8" }), ADVISES);
  }
  for (const format of ["esm", "iife"]) {
    bundle("browser", format, "esbuild/dist/main.js");
    copyFileSync("esbuild/index.html", "esbuild/dist/index.html");
    assert.match(await shownBy(await preview({ root: "esbuild", configFile: false, preview: LOOPBACK })), ADVISES);
  }
});

test("workerd: the module is imported, since that host compiles none at run time", async () => {
  mkdirSync("edge");
  writeFileSync(
    "edge/main.js",
    `import { loadSync } from "bernoulli-wasm";
    import module from "bernoulli-wasm/simd128.wasm";
    const lib = loadSync({ module });
    export default { fetch: () => new Response(lib.bernoulliText(12)) };`,
  );
  buildSync({ entryPoints: ["edge/main.js"], bundle: true, format: "esm", loader: { ".wasm": "copy" }, assetNames: "[name]", outdir: "edge/dist" });
  writeFileSync(
    "edge/config.capnp",
    `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [(name = "main", worker = (compatibilityDate = "2025-01-01", modules = [
        (name = "main.js", esModule = embed "dist/main.js"), (name = "simd128.wasm", wasm = embed "dist/simd128.wasm")]))],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")]);`,
  );
  const { default: program } = (await import("workerd")).default;
  const server = spawn(program, ["serve", "edge/config.capnp", "--control-fd=3"], { stdio: ["ignore", "inherit", "inherit", "pipe"] });
  try {
    const [listening] = await once(server.stdio[3], "data");
    assert.equal(await (await fetch(`http://127.0.0.1:${JSON.parse(listening).port}/`)).text(), "-691/2730");
  } finally {
    server.kill("SIGKILL");
  }
});
