// The page's main path in Firefox, which Playwright cannot drive as Debian ships it.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { executable } from "./executable.mjs";
import { rows, sha256 } from "./reference.mjs";

const { PAGE_URL, SCREENSHOTS } = process.env;

test("in Firefox, the page gives a long value, a table and a polynomial", async (context) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: executable("firefox-esr", "FIREFOX") });
  context.after(() => browser.close());
  const page = await browser.newPage();
  const shows = (text) => page.waitForFunction((text) => document.querySelector("#result:not([hidden])")?.textContent.includes(text), {}, text);
  await page.goto(PAGE_URL);
  await shows("−0.253113553114");
  await page.$eval("#index", (field) => field.select());
  await page.type("#index", "1e5\n");
  await shows("376,772 digits");
  while (await page.$(".opener")) await page.$eval(".opener", (button) => button.click());
  const text = await page.$eval(".fraction", (fraction) => fraction.textContent);
  assert.equal(sha256(`-${text}\n`), rows("exact").find(({ n }) => n === "100000").sha256);
  for (const [hash, text] of [["n=0..200", "201 rows"], ["n=6&of=bernoulli-polynomial", "5/2x^4"]]) {
    await page.evaluate((hash) => (location.hash = hash), hash);
    await shows(text);
  }
  await page.screenshot({ path: join(SCREENSHOTS, "firefox.png") });
});
