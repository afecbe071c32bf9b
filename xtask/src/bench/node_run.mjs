// One timed run of the npm package: INDEX WORKERS FOLDER. Prints seconds, SHA-256 and peak bytes.

import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";

const [n, workers] = process.argv.slice(2, 4).map(Number);
const entry = (name) => import(pathToFileURL(`${process.argv[4]}/${name}.js`));
const lib = workers ? await (await entry("worker")).start({ workers }) : await (await entry("index")).load({ simd: true });
const started = performance.now();
const text = await lib.bernoulliText(n);
const seconds = (performance.now() - started) / 1000;
console.log(seconds, createHash("sha256").update(`${text}\n`).digest("hex"), 1024 * process.resourceUsage().maxRSS);
