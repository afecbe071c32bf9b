// The package as a user has it: installed from its tarball.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { once } from "node:events";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { gzipSync } from "node:zlib";
import { MismatchError, load } from "bernoulli-wasm";
import { start } from "bernoulli-wasm/worker";
import { rows, sha256 } from "./reference.mjs";

const fraction = (numerator, denominator) => ({ numerator, denominator });
const bytesOf = (build) => readFileSync(createRequire(import.meta.url).resolve(`bernoulli-wasm/${build}.wasm`));

for (const build of ["simd128", "scalar"]) {
  const lib = await load({ simd: build === "simd128" });

  test(`${build}: the module is small, and imports only its callback`, () => {
    const { length } = gzipSync(bytesOf(build));
    assert.ok(length <= 480_000, `${length} bytes after gzip`);
    const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytesOf(build)));
    assert.deepEqual(imports, [{ module: "bernoulli", name: "progress", kind: "function" }]);
  });

  test(`${build}: values equal the reference`, () => {
    for (const row of rows("exact").filter(({ n }) => n <= 100_000)) {
      assert.equal(sha256(`${lib.bernoulliText(Number(row.n))}\n`), row.sha256);
    }
    const { numerator, denominator } = lib.bernoulli(10_000n, { method: "multimodular" });
    assert.equal(`${numerator}/${denominator}`, lib.bernoulliText(10_000, { method: "zeta" }));
    for (const { last, sha256: digest } of rows("tables").slice(0, 2)) {
      assert.equal(sha256([...lib.tableText(0, Number(last))].map(([n, text]) => `${n} ${text}\n`).join("")), digest);
    }
    for (const { n, digits, text } of rows("rounded")) assert.equal(lib.rounded(BigInt(n), Number(digits)), text);
    for (const { n, p, residue } of rows("residues")) assert.equal(lib.residue(BigInt(n), Number(p)), Number(residue));
  });
}

const lib = await load();

test("every function gives its known value", () => {
  assert.deepEqual(lib.bernoulli(12), fraction(-691n, 2730n));
  assert.deepEqual([lib.bernoulliText(1), lib.bernoulliText(1, { plus: true })], ["-1/2", "1/2"]);
  assert.deepEqual([...lib.table(2, 3)], [[2n, fraction(1n, 6n)], [3n, fraction(0n, 1n)]]);
  assert.equal(lib.denominator(1_000_000), 936123257411127577818510n);
  assert.deepEqual([4, 260, 262, 261].map((n) => lib.toNumber(n)), [-1 / 30, -Infinity, Infinity, 0]);
  assert.deepEqual(lib.irregularPairs(60), [{ p: 37, k: 32 }, { p: 59, k: 44 }]);
  for (const check of [lib.agoh, lib.agohExact]) assert.deepEqual(check(100), { primes: 25, composites: 74, counterexamples: [] });
  assert.deepEqual(lib.polynomial(2), [fraction(1n, 6n), fraction(-1n, 1n), fraction(1n, 1n)]);
  assert.equal(lib.polynomialText(2), "x^2 - x + 1/6");
  assert.deepEqual(lib.polynomialAt(10, fraction(1, 3)), fraction(-49205n, 1299078n));
  assert.deepEqual(lib.powerSum(0), [fraction(0n, 1n), fraction(1n, 1n)]);
  assert.equal(lib.powerSumText(3), "1/4*x^4 + 1/2*x^3 + 1/4*x^2");
  assert.equal(lib.powerSumTo(10, 1000), 91409924241424243424241924242500n);
  assert.deepEqual(lib.zeta(4), { coefficient: fraction(1n, 90n), piPower: 4 });
  assert.equal(lib.zetaText(-1), "-1/12");
  assert.equal(lib.pi(5), "3.14159");
  assert.equal(lib.parseIndex("1.5e6"), 1_500_000n);
  lib.verify(12, "-691/2730\n");
  assert.throws(() => lib.verify(12, "-692/2730"), MismatchError);
});

test("the other sequences, forms and moduli give their known values", () => {
  assert.deepEqual([lib.euler(10), lib.genocchi(8)], [-50521n, 17n]);
  assert.deepEqual(lib.bernoulli(14, { sequence: "stirling" }), fraction(1n, 156n));
  assert.equal(lib.toNumber(400, { sequence: "factorial" }), -1.06926e-319);
  assert.equal(lib.toNumber(64, { float: "f32" }), Math.fround(-2.0938006e38));
  assert.equal(lib.bigResidue(110_000_000, 10n ** 18n, { sequence: "numerator" }), 811427803615897167n);
  assert.deepEqual([lib.residue(12, 187), lib.residue(1000, 1009, { sequence: "euler" })], [89, 470]);
  assert.deepEqual([...lib.numberTable(2, 5, { step: 2, sequence: "index" })], [[2n, 1 / 12], [4n, -1 / 120]]);
  assert.deepEqual([lib.zetaRounded(2, 17), lib.zetaNumber(-1)], ["1.6449340668482264e0", -1 / 12]);
  assert.deepEqual([lib.polynomialRounded(10, fraction(1, 3), 12), lib.polynomialNumber(2, 0)], ["-3.78768634370e-2", 1 / 6]);
  assert.equal(`${lib.polynomialAt(9, fraction(2, 7), { sequence: "euler" })}`, "-779929533/80707214");
  assert.equal(lib.powerSumResidue(1_000_000, 1e9, 1e9 + 7), 617381606n);
  assert.deepEqual(lib.irregularPairs(102, { from: 100 }), [{ p: 101, k: 68 }]);
  for (const [words, table] of [
    ["4..60 --step 6", lib.tableText(4, 60, { step: 6 })],
    ["0..2000 --digits 17", lib.roundedTable(0, 2000, 17)],
    ["0..500000 --mod 998244353", lib.residueTable(0, 500_000, 998244353)],
    ["0..2000 --mod 101 --skip-undefined", lib.residueTable(0, 2000, 101, { skipUndefined: true })],
    ["euler 0..300", lib.tableText(0, 300, { sequence: "euler" })],
  ]) {
    const { output } = rows("commands").find((row) => row.arguments === words);
    assert.equal(`sha256:${sha256([...table].map(([n, value]) => `${n} ${value}\n`).join(""))}`, output, words);
  }
});

test("calls and results fit everyday JavaScript", () => {
  assert.deepEqual([2, 4].map(lib.bernoulliText), ["1/6", "-1/30"]);
  assert.throws(() => lib.bernoulliText(2, 0), TypeError);
  assert.equal([0, 12].map(lib.bernoulli).join(), "1,-691/2730");
  const copy = JSON.parse(JSON.stringify(lib.bernoulli(12)));
  assert.deepEqual([copy, `${lib.polynomialAt(1, copy)}`], [fraction("-691", "2730"), "-1028/1365"]);
  assert.equal(lib.version(), createRequire(import.meta.url)("bernoulli-wasm/package.json").version);
  // A table is fetched in parts, so its whole size is no obstacle.
  assert.deepEqual(lib.tableText(0, 1_000_000).next().value, [0n, "1"]);
  assert.deepEqual([...lib.roundedTable(0, 30_000, 1, { step: 7 })].map(([n]) => n), Array.from({ length: 4286 }, (_, i) => 7n * BigInt(i)));
});

test("zigzag numbers, characters and Euler's irregular pairs give their known values", () => {
  assert.deepEqual([lib.zigzag(7), lib.bigResidue(35, 1369, { sequence: "zigzag" })], [272n, 1035n]);
  assert.deepEqual(lib.irregularPairs(31, { sequence: "euler" }), [{ p: 19, k: 10 }, { p: 31, k: 22 }]);
  assert.deepEqual([lib.bernoulli(5, { discriminant: -4 }), lib.toNumber(5, { character: "4.3", divideBy: "index" })], [fraction(-25n, 2n), -2.5]);
  assert.deepEqual(lib.generalised(3, { character: "5.2" }), [fraction(12n, 5n), fraction(6n, 5n)]);
  assert.deepEqual(["5.2", "4.3", "7.3"].map(lib.characterOrder), [4, 2, 6]);
  assert.deepEqual([...lib.tableText(2, 3, { character: "5.2" })], [[2n, "0"], [3n, "6/5*z + 12/5"]]);
  assert.throws(() => lib.rounded(3, 5, { character: "5.2" }), /not rational; call generalised/);
  assert.throws(() => lib.bernoulli(3, { character: "6.2" }), /2 divides both/);
  assert.equal(lib.request("zeta -3 to=-1 mod=7"), "-3 1\n-2 0\n-1 4\n");
});

test("an option that would change the answer is honoured or refused", () => {
  assert.deepEqual(lib.bernoulli(4, { divideBy: "factorial" }), fraction(-1n, 720n));
  for (const key of ["mod", "modulus", "digits", "Plus", "divide_by", "divide-by", "maxmemory", "numerator", "denominator", "at", "to", "euler", "float"]) {
    for (const call of [lib.bernoulli, lib.euler, lib.polynomialText, lib.pi, (n, options) => lib.table(0, n, options)]) {
      assert.throws(() => call(12, { [key]: 11 }), TypeError, key);
    }
  }
  assert.throws(() => lib.bernoulliText(12, { label: "mine" }), /label is not an option/);
  assert.throws(() => lib.euler(2, { divideBy: "index" }), TypeError);
  for (const options of [{ sequence: "euler" }, { discriminant: 5 }]) assert.throws(() => lib.pi(5, options), /does not go with|goes only with/);
});

test("an aborted signal throws its reason, before the work or during it", () => {
  assert.throws(() => lib.bernoulli(2, { signal: AbortSignal.abort() }), { name: "AbortError" });
  const [long, table] = [new AbortController(), new AbortController()];
  assert.throws(() => lib.bernoulli(50_000, { signal: long.signal, onProgress: () => long.abort(new SyntaxError()) }), SyntaxError);
  const rows = lib.table(0, 10, { signal: table.signal });
  assert.deepEqual(rows.next().value[0], 0n);
  table.abort();
  assert.throws(() => rows.next(), { name: "AbortError" });
});

test("a fraction is the nearest number where one is wanted, and a number is an exact x", () => {
  assert.ok(lib.bernoulli(14) < lib.bernoulli(18) && lib.bernoulli(12) + "" === "-691/2730");
  for (let n = 0; n <= 420; n++) {
    for (const options of [{}, { divideBy: "factorial" }]) assert.equal(Number(lib.bernoulli(n, options)), lib.toNumber(n, options), `${n}`);
  }
  // B_1(x) is x - 1/2, and these two are ties.
  assert.deepEqual(["2^53+3/2", "2^53 + 7/2"].map((x) => +lib.polynomialAt(1, x)), [2 ** 53, 2 ** 53 + 4]);
  for (const x of [0.1, -0.25, 5e-324, Number.MAX_VALUE]) assert.equal(lib.polynomialNumber(1, x), x - 0.5);
  assert.deepEqual([lib.polynomialNumber(3, 0.25), `${lib.polynomialAt(2, "1/3")}`, lib.powerSumTo(1, "1e3")], [3 / 64, "-1/18", 500500n]);
  for (const x of [NaN, Infinity, "", "hex", "1 2", "1 mod=7", "1/0"]) assert.throws(() => lib.polynomialAt(2, x), RangeError);
  assert.throws(() => lib.powerSumTo(2, 0.5), RangeError);
});

test("bad input throws, and the library still works", () => {
  for (const n of [-2, 2.5, NaN, Infinity, 1e12, 1e18, 10_000_002, 2n ** 64n + 12n, -1n]) assert.throws(() => lib.bernoulli(n), RangeError);
  for (const n of ["12", null, undefined, {}, [12], Symbol()]) assert.throws(() => lib.bernoulli(n), TypeError);
  const calls = [
    () => lib.bernoulli(1e6, { maxMemory: 1e6 }),
    () => lib.bernoulli(12, { method: "zeta hex" }),
    () => lib.table(0, 1e8),
    () => lib.rounded(12, 0),
    () => lib.residue(12, 15),
    () => lib.residue(2, 10n ** 18n - 11n),
    () => lib.pi(5, { sequence: "euler" }),
    () => lib.table(0, 4, { step: 0 }),
    () => lib.polynomialAt(2, fraction(1, 0)),
    () => lib.powerSumTo(2, -1),
    () => lib.zeta(3),
    () => lib.pi(1e9),
    () => lib.parseIndex("12\n13"),
  ];
  for (const call of calls) assert.throws(call, RangeError);
  assert.equal(lib.bernoulliText(12), "-691/2730");
});

test("progress rises to 1, and its callback can cancel, throw or call the library", () => {
  for (const run of [(options) => lib.bernoulli(20_000, options), (options) => [...lib.table(0, 1500, options)]]) {
    const seen = [];
    run({ onProgress: (done) => void seen.push(done) });
    assert.ok(seen.length > 10 && seen.every((done, i) => i === 0 || done > seen[i - 1] - 1e-6) && seen.at(-1) > 0.999);
    assert.throws(() => run({ onProgress: (done) => done < 0.3 }), { name: "AbortError" });
  }
  assert.throws(() => lib.bernoulli(20_000, { onProgress: () => JSON.parse("{") }), SyntaxError);
  const nested = lib.bernoulliText(1000, { onProgress: () => assert.equal(lib.bernoulliText(4), "-1/30") });
  assert.equal(nested, lib.bernoulliText(1000));
});

test("10,000 calls do not grow the memory", async () => {
  const fresh = await load({ module: new WebAssembly.Module(bytesOf("simd128")) });
  const run = (count) => {
    for (let i = 0; i < count; i++) {
      fresh.bernoulli(i % 1000);
      assert.throws(() => fresh.bernoulli(-1 - i));
    }
    return fresh.memoryBytes();
  };
  const warm = run(1000);
  assert.ok(run(10_000) <= warm + 65_536);
});

test("it runs in a worker", async () => {
  const code = `import("bernoulli-wasm").then(async ({ load }) =>
    require("node:worker_threads").parentPort.postMessage((await load()).bernoulliText(12)))`;
  assert.deepEqual(await once(new Worker(code, { eval: true }), "message"), ["-691/2730"]);
});

test("verify gives the command's verdict on each reference file", () => {
  const flags = { "--numerator": { part: "numerator" }, "--by-position": { byPosition: true } };
  const keys = { "--sequence": "sequence", "--divide-by": "divideBy", "--column": "column", "--step": "step" };
  const cases = readFileSync("files.jsonl", "utf8").trim().split("\n").map((line) => JSON.parse(line));
  for (const { arguments: command, content, status } of cases.filter((each) => each.arguments.startsWith("verify"))) {
    const [, indices, , ...words] = command.split(" ");
    const [first, last = first] = indices.split("..").map(Number);
    const options = { last };
    while (words.length > 0) {
      const flag = words.shift();
      Object.assign(options, flags[flag] ?? { [keys[flag]]: words.shift() });
    }
    options.step = Number(options.step ?? 1);
    let found = 0;
    try {
      lib.verify(first, content, options);
    } catch (error) {
      found = [null, MismatchError, RangeError].indexOf(error.constructor);
    }
    assert.ok([status].flat().includes(found), `${command}: ${content}`);
  }
});

test("a list is read as the command reads it", () => {
  assert.deepEqual(lib.parseList("2, 4..6,\n-1"), [[2n, 2n], [4n, 6n], [-1n, -1n]]);
  assert.throws(() => lib.parseList("1,100\n2,200"), RangeError);
});

test("an option is never ignored", async () => {
  const lib = await load();
  for (const options of [{ estimate: true }, { part: "numerator" }, { text: true }, { format: "json" }, { shard: "1/2" }, { pluss: true }, { threads: undefined }]) {
    assert.throws(() => lib.bernoulli(12, options), TypeError, Object.keys(options)[0]);
    assert.throws(() => lib.table(0, 12, options), TypeError);
  }
  assert.throws(() => lib.euler(4, { sequence: "genocchi" }), TypeError);
  assert.throws(() => lib.request("value 1", { plus: true }), TypeError);
  assert.equal(lib.euler(4, { sequence: "euler" }), 5n);
  assert.equal(lib.denominator(12, { divideBy: "index" }), 32760n);
  assert.deepEqual([2, 4].map(lib.denominator), [6n, 30n]);
  assert.deepEqual(lib.irregularPairs(70, { from: 37, step: 30 }), [{ p: 37, k: 32 }, { p: 67, k: 58 }]);
});

test("long products of every size agree with the reference and with one another", async () => {
  // Only a 32-bit target takes the transform in doubles to its longest.
  const { sha256: digest } = rows("exact").find(({ n }) => n === "250000");
  assert.equal(sha256(`${lib.bernoulliText(250_000, { method: "zeta" })}\n`), digest);
  const longest = lib.pi(3_300_000);
  for (const decimals of [1_700_000, 2_400_000]) assert.ok(longest.startsWith(lib.pi(decimals)));
});

test("a refusal names its argument, in a worker too", async () => {
  const inWorker = await start();
  for (const [argument, call] of [
    ["index", (lib) => lib.residue(2e9, 1e9 + 7, { divideBy: "factorial" })],
    ["index", (lib) => lib.bernoulli(1.5)],
    ["modulus", (lib) => lib.residue(12, 7)],
    ["modulus", (lib) => lib.residue(12, 2n ** 60n)],
    ["digits", (lib) => lib.rounded(12, 0)],
    ["x", (lib) => lib.polynomialAt(2, "1/0")],
    ["x", (lib) => lib.powerSumTo(2, -1)],
    ["character", (lib) => lib.characterOrder("6.3")],
    ["memory", (lib) => lib.bernoulliText(1e6, { maxMemory: 1e6 })],
    [undefined, (lib) => lib.request("value 12 format=json")],
  ]) {
    assert.throws(() => call(lib), { name: "RangeError", argument });
    await assert.rejects(call(inWorker), { name: "RangeError", argument });
  }
  inWorker.close();
});
