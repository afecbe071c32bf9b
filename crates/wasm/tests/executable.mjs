// Finds a browser.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** The path that the environment's `variable` gives, or else that of `name` on PATH. */
export function executable(name, variable) {
  const found = process.env[variable] ?? process.env.PATH.split(delimiter).map((folder) => join(folder, name)).find(existsSync);
  assert.ok(found, `put ${name} on PATH, or its path in ${variable}`);
  return found;
}
