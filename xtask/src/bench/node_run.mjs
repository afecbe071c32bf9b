// One timed run of the npm package: INDEX ENTRY. Prints seconds, SHA-256 and peak bytes.

import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";

const { load } = await import(pathToFileURL(process.argv[3]));
const lib = await load({ simd: true });
const started = performance.now();
const text = lib.bernoulliText(Number(process.argv[2]));
const seconds = (performance.now() - started) / 1000;
console.log(seconds, createHash("sha256").update(`${text}\n`).digest("hex"), 1024 * process.resourceUsage().maxRSS);
