// The reference tables, which `cargo xtask wasm --test` copies beside these tests.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

export const sha256 = (text) => createHash("sha256").update(text).digest("hex");

export function rows(name) {
  const [header, ...lines] = readFileSync(`${name}.tsv`, "utf8").trim().split("\n").map((line) => line.split("\t"));
  return lines.map((cells) => Object.fromEntries(header.map((column, i) => [column, cells[i]])));
}
