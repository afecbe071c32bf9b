// Chromium, for the tests that need a browser.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

const { CHROMIUM, PATH } = process.env;
const executablePath = CHROMIUM ?? PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
assert.ok(executablePath, "put chromium on PATH, or its path in CHROMIUM");

export const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
after(() => browser.close());
