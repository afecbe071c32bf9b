// A visit to the page in Chromium, which PAGE_URL serves. Screenshots go to SCREENSHOTS.

import assert from "node:assert/strict";
import { join } from "node:path";
import { browser } from "./browser.mjs";

const { PAGE_URL, SCREENSHOTS } = process.env;

/** Takes the steps once the page has an answer or an error. It may log no fault, and load nothing from elsewhere. */
export async function visit(width, hash, steps) {
  const viewport = { width, height: width > 320 ? 700 : 568 };
  const context = await browser.newContext({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  const page = await context.newPage();
  const problems = [];
  context.on("request", (request) => request.url().includes(PAGE_URL) || problems.push(request.url()));
  page.on("pageerror", (error) => problems.push(error));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  await page.goto(PAGE_URL + hash);
  await page.waitForSelector("#result:visible, #error:not(:empty)");
  await steps(page);
  assert.deepEqual(problems, []);
  await context.close();
}

export async function enter(page, text) {
  await page.fill("#index", text);
  await page.keyboard.press("Enter");
}

export const shows = (page, text) => page.locator("#result", { hasText: text }).waitFor();

export const fails = (page, text) => page.locator("#error", { hasText: text }).waitFor();

export function isInView(page, selector) {
  const isOnScreen = (element) => {
    const { top } = element.getBoundingClientRect();
    return top >= 0 && top + 20 < innerHeight;
  };
  return page.locator(selector).first().evaluate(isOnScreen);
}

export async function screenshot(page, name) {
  const fits = await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);
  assert.ok(fits, "the page scrolls sideways");
  await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), fullPage: true });
}
