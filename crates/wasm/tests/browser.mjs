// Chromium, for the tests that need a browser.

import { after } from "node:test";
import { chromium } from "playwright-core";
import { executable } from "./executable.mjs";

export const browser = await chromium.launch({ executablePath: executable("chromium", "CHROMIUM"), args: ["--disable-quic"] });
after(() => browser.close());
