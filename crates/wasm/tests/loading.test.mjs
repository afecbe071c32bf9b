// The ways to load the package, in Node.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { load, loadSync } from "bernoulli-wasm";
import * as inline from "bernoulli-wasm/inline";
import { MismatchError, start } from "bernoulli-wasm/worker";
import { rows, sha256 } from "./reference.mjs";

const url = new URL(import.meta.resolve("bernoulli-wasm/scalar.wasm"));
const bytes = readFileSync(url);
const works = (lib) => assert.equal(lib.bernoulliText(12), "-691/2730");

/** A module with these exports, whose memory is real and whose functions all trap. */
function trapping(names) {
  const section = (id, ...body) => [id, body.length, ...body];
  const entry = (name) => [name.length, ...Buffer.from(name), name === "memory" ? 2 : 0, 0];
  const parts = [section(1, 1, 96, 0, 0), section(3, 1, 0), section(5, 1, 0, 1), section(7, names.length, ...names.flatMap(entry)), section(10, 1, 3, 0, 0, 11)];
  return new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0, ...parts.flat()]);
}

test("a module may come in any form, as an option or alone", async () => {
  const forms = () => [new WebAssembly.Module(bytes), bytes, new Uint8Array(bytes).buffer, url, url.href, fileURLToPath(url), new Response(bytes), Promise.resolve(new Response(bytes))];
  for (const module of forms()) works(await load({ module }));
  for (const module of forms()) works(await load(module));
  for (const module of forms().slice(0, 3)) works(loadSync({ module }));
  works(await inline.load());
  works(inline.loadSync());
});

test("a wrong module is refused as it is loaded", async () => {
  await assert.rejects(load({ module: new Response("<!doctype html>") }), /HTML, not WebAssembly/);
  await assert.rejects(load(new Response("", { status: 404 })), /status 404/);
  await assert.rejects(load(new URL("missing.wasm", url)), /ENOENT/);
  await assert.rejects(load({ module: 12 }), TypeError);
  await assert.rejects(load({ module: trapping(["memory"]) }), /does not export bernoulli_request/);
  await assert.rejects(inline.load({ simd: false }), /scalar.wasm/);
  assert.throws(() => loadSync({ module: url }), /await load/);
});

test("a trap is told from a lack of memory, after which the library still works", () => {
  const module = trapping(["memory", "bernoulli_request", "bernoulli_run", "bernoulli_argument", "bernoulli_response", "bernoulli_response_length"]);
  assert.throws(() => loadSync({ module }).bernoulli(2), /stopped with a trap/);
  const code = `import { load } from "bernoulli-wasm"; const lib = await load();
    try { lib.pi(1e7); } catch (error) { console.log(error.message, lib.bernoulliText(2)); }`;
  const output = execFileSync(process.execPath, ["--wasm-max-mem-pages=40", "--input-type=module", "-e", code], { encoding: "utf8" });
  assert.equal(output, "the module ran out of memory; ask for less 1/6\n");
});

test("the worker has the same calls, as promises", async () => {
  const lib = await start();
  assert.deepEqual(Object.keys(lib).filter((name) => name !== "close"), Object.keys(await load()));
  assert.deepEqual(await Promise.all([2, 4].map(lib.bernoulliText)), ["1/6", "-1/30"]);
  assert.equal(`${await lib.table(1, 2, { plus: true })}`, "1,1/2,2,1/6");
  assert.equal(await lib.polynomialNumber(2, { numerator: 1, denominator: 2 }), -1 / 12);
  assert.equal(await lib.euler(10, { signal: new AbortController().signal }), -50521n);
  await assert.rejects(lib.bernoulli(-1), RangeError);
  await assert.rejects(lib.bernoulli(Symbol()), TypeError);
  await assert.rejects(lib.verify(12, "-692/2730"), MismatchError);
  const unfinished = lib.bernoulli(1e6);
  lib.close();
  await assert.rejects(unfinished, { name: "AbortError" });
  await assert.rejects(lib.bernoulli(2), /closed/);
});

test("a signal cancels one call, under way or waiting, and no other", async () => {
  const [lib, first, second] = [await start(url), new AbortController(), new AbortController()];
  const calls = [
    lib.bernoulliText(1e6, { signal: first.signal, onProgress: () => first.abort() }),
    lib.bernoulliText(1e6, { signal: second.signal }),
    lib.bernoulliText(1e6, { signal: AbortSignal.abort() }),
    lib.bernoulliText(1e6, { onProgress: () => false }),
    lib.bernoulliText(12),
  ];
  second.abort();
  const outcomes = (await Promise.allSettled(calls)).map(({ value, reason }) => value ?? reason.name);
  assert.deepEqual(outcomes, [...Array(4).fill("AbortError"), "-691/2730"]);
  // This library is not closed, and the process must end all the same.
});

test("workers share a large value, with one progress and one cancellation", async () => {
  const [lib, reports] = [await start({ workers: 3 }), []];
  const { sha256: digest } = rows("exact").find(({ n }) => Number(n) === 100_000);
  assert.equal(sha256(`${await lib.bernoulliText(1e5, { onProgress: (done) => reports.push(done) })}\n`), digest);
  assert.ok(reports.length > 5 && reports.at(-1) === 1 && reports.every((done, i) => i === 0 || done > reports[i - 1]));
  await assert.rejects(lib.bernoulliText(2e6, { onProgress: (done) => done < 0.001 }), { name: "AbortError" });
  await assert.rejects(lib.bernoulliText(2e6, { signal: AbortSignal.timeout(300) }), { name: "TimeoutError" });
  await assert.rejects(lib.bernoulliText(2e7), RangeError);
  assert.equal(sha256(`${await lib.bernoulli(100_000n)}\n`), digest);
  lib.close();
  await assert.rejects(start({ workers: 0 }), RangeError);
});

test("a call that waits for its turn keeps the arguments that it was given", async () => {
  const lib = await start();
  const x = { numerator: 1, denominator: 2 };
  const calls = [lib.bernoulliText(2000), lib.polynomialNumber(1, x)];
  x.numerator = 2;
  assert.equal((await Promise.all(calls))[1], 0);
  lib.close();
});

test("in Safari's engine, a value past its BigInt is refused, and before the work where that is sure", () => {
  const output = execFileSync("jsc", ["-m", "jsc.mjs"], { encoding: "utf8" });
  const { longest, refused, reports, late, text } = JSON.parse(output);
  assert.equal(longest, "bigint");
  assert.match(refused, /^RangeError: .*bernoulliText/);
  assert.equal(reports, 0);
  assert.match(late, /^RangeError: .*polynomialText/);
  assert.equal(sha256(`${text}\n`), rows("exact").find(({ n }) => Number(n) === 100_000).sha256);
});
