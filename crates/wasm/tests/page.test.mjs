// The page in Chromium. PAGE_URL serves it, and screenshots go to SCREENSHOTS.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { rows, sha256 } from "./reference.mjs";

const { CHROMIUM, PAGE_URL, PATH, SCREENSHOTS } = process.env;
const executablePath = CHROMIUM ?? PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
assert.ok(executablePath, "put chromium on PATH, or its path in CHROMIUM");
const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
after(() => browser.close());

async function visit(width, steps) {
  const context = await browser.newContext({ viewport: { width, height: 700 }, permissions: ["clipboard-read", "clipboard-write"] });
  const [page, problems] = [await context.newPage(), []];
  context.on("request", (request) => request.url().includes(PAGE_URL) || problems.push(request.url()));
  page.on("pageerror", (error) => problems.push(error));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.goto(PAGE_URL);
  await steps(page);
  assert.deepEqual(problems, []);
  await context.close();
}

async function enter(page, text) {
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

async function screenshot(page, name) {
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "the page scrolls sideways");
  await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`) });
}

for (const width of [1000, 320]) {
  test(`at ${width} px, a long value is shortened, and copied and downloaded whole by keyboard`, () =>
    visit(width, async (page) => {
      const row = rows("exact").find(({ n }) => n === "10000");
      await enter(page, "1e4");
      await page.waitForSelector("#result");
      assert.match(await page.textContent("#value"), new RegExp(`^-${row.first}\\d+ … \\d+${row.last}/${row.denominator}$`));
      assert.match(await page.textContent("#facts"), /27,691 digits.*Time: \d/);
      await screenshot(page, `result-${width}`);

      for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key);
      await page.getByText("Copied all").waitFor();
      assert.equal(sha256(`${await page.evaluate(() => navigator.clipboard.readText())}\n`), row.sha256);
      await page.keyboard.press("Tab");
      const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
      assert.equal(sha256(readFileSync(await download.path())), row.sha256);
    }));
}

test("long work shows progress and can be cancelled, and the next index works", () =>
  visit(320, async (page) => {
    for (const keys of [["Tab", "Tab", "Enter"], ["Escape"]]) {
      await enter(page, "1,000,000");
      await page.waitForFunction(() => document.getElementById("progress").value > 0.05);
      await screenshot(page, "working");
      for (const key of keys) await page.keyboard.press(key);
      await page.getByText("Cancelled.").waitFor();
    }
    await enter(page, "12");
    await page.waitForSelector("#result");
    assert.equal(await page.textContent("#value"), "-691/2730");
  }));

test("typed text is shown as text", () =>
  visit(320, async (page) => {
    await enter(page, "1e12");
    await page.getByText("use a smaller index").waitFor();
    await enter(page, "<img src=x onerror=alert(1)>");
    await page.getByText("'<img src=x onerror=alert(1)>' is not a number").waitFor();
    assert.equal(await page.locator("img").count(), 0);
    await screenshot(page, "error");
  }));
