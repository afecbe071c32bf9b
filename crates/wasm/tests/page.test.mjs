// The page in Chromium. PAGE_URL serves it, PAGE_FILE is its file, and screenshots go to SCREENSHOTS.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { browser } from "./browser.mjs";
import { rows, sha256 } from "./reference.mjs";
import { enter, fails, isInView, screenshot, shows, visit } from "./visit.mjs";

const { PAGE_FILE, PAGE_URL, SCREENSHOTS } = process.env;

async function downloaded(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.press("#download", "Enter")]);
  return readFileSync(await download.path(), "utf8");
}

for (const width of [1000, 320]) {
  test(`at ${width} px, a fraction is stacked beside its decimal, and a long one is copied and downloaded whole`, () =>
    visit(width, "", async (page) => {
      assert.deepEqual(await page.locator(".fraction > span").allTextContents(), ["691/", "2730"]);
      await shows(page, "−0.253113553114");
      await screenshot(page, `start-${width}`);

      const row = rows("exact").find(({ n }) => n === "10000");
      await enter(page, "1e4");
      await shows(page, "27,691 digits");
      assert.match(await page.textContent(".fraction"), new RegExp(`^${row.first}\\d+Show 27,451 more digits\\d+${row.last}/${row.denominator}$`));
      await screenshot(page, `long-${width}`);
      await page.click(".opener");
      assert.equal(sha256(`-${(await page.locator(".fraction > span").allTextContents()).join("")}\n`), row.sha256);
      await page.press("#copy", "Enter");
      await page.getByText("Copied all").waitFor();
      assert.equal(sha256(`${await page.evaluate(() => navigator.clipboard.readText())}\n`), row.sha256);
      assert.equal(sha256(await downloaded(page)), row.sha256);
    }));

  test(`at ${width} px, a range is a table that downloads as CSV`, () =>
    visit(width, "#n=0..2000", async (page) => {
      await screenshot(page, `table-${width}`);
      const [header, ...lines] = (await downloaded(page)).split(/(?<=\n)/);
      assert.equal(header, "n,numerator,denominator\n");
      const text = lines.map((line) => line.replace(",", " ").replace(",1\n", "\n").replace(",", "/")).join("");
      assert.equal(sha256(text), rows("tables").find(({ last }) => last === "2000").sha256);
    }));

  test(`at ${width} px, a polynomial has its graph`, () =>
    visit(width, "#n=6&of=bernoulli-polynomial", async (page) => {
      assert.equal(await downloaded(page), "x^6 - 3*x^5 + 5/2*x^4 - 1/2*x^2 + 1/42\n");
      // B_6(0) = 1/42 is the highest value there, and B_6(1/2) = -31/1344 the lowest.
      assert.deepEqual((await page.locator("svg text").allTextContents()).slice(0, 7), ["−0.03", "−0.02", "−0.01", "0", "0.01", "0.02", "0.03"]);
      await screenshot(page, `polynomial-${width}`);
    }));
}

test("the address holds each kind of question, and the browser's history follows it", () =>
  visit(320, "", async (page) => {
    await page.selectOption("#as", "mod");
    await enter(page, "100");
    await shows(page, "≡94103270(mod 1000000007)");
    await screenshot(page, "residue-320");
    const address = page.url();
    for (const [hash, text] of [
      ["n=10&of=euler", "E10= −50521"],
      ["n=12&digits=5", "−0.25311"],
      ["n=0..8&mod=7", "are left out. 8 rows"],
      ["n=1e6..1000400", "Correctly rounded to 30 digits. 401 rows"],
      ["n=100&mod=1e9+7", "94103270"],
      ["n=100&of=bernoulli&mod=1e9+%2B+7", "94103270"],
      ["n=2, 4 6..7", "4 rows"],
      ["n=1&plus=1", "B1=1/2"],
      ["n=1..9&step=2&part=denominator", "bernoulli 2..9 --step 2 --denominator"],
      ["n=64&float=f32", "-2.0938006e38"],
      ["n=2&of=bernoulli-polynomial&x=1/3", "B2(1/3)= −1/18"],
      ["n=0..2&of=bernoulli-polynomial&mod=7", "1x^2+6x+6"],
      ["n=-3..3&of=zeta", "left out. 5 rows"],
      ["n=5&of=character&character=-4", "= −25/2"],
      ["n=0&of=euler-polynomial", "E0(x)=1"],
      ["n=1e18", "−3.04778149541325876615933911836 × 10^16767525649738633132"],
    ]) {
      await page.goto(`${PAGE_URL}#${hash}`);
      await shows(page, text);
    }
    await screenshot(page, "huge-320");
    await page.goBack();
    await shows(page, "E0(x)=1");
    await page.goto("about:blank");
    await page.goto(address);
    await shows(page, "94103270");
  }));

test("typing on arrival replaces the example, and Back restores it", () =>
  visit(1000, "", async (page) => {
    await page.keyboard.type("20\n");
    await shows(page, "174611");
    assert.equal(await page.title(), "20 · Bernoulli numbers");
    await page.goBack();
    await shows(page, "2730");
    assert.equal(await page.inputValue("#index"), "12");
  }));

test("a table on a phone hides no digit and no row in silence", () =>
  visit(320, "#n=0..200&of=euler", async (page) => {
    const cell = page.locator("tr:nth-child(53) .digits").first();
    assert.equal(await cell.textContent(), "6506162486684608847715870634080822983483644236765385576565");
    assert.ok(await cell.evaluate((digits) => digits.getBoundingClientRect().right <= innerWidth));
    await page.getByText("Show 100 more rows").click();
    assert.equal(await page.locator("tbody tr").count(), 201);
  }));

test("each subject has an example, a definition, a command and a file name of its own", () =>
  visit(320, "", async (page) => {
    const [subjects, seen] = [await page.locator("#of option").evaluateAll((all) => all.map(({ value }) => value)), new Set()];
    for (const subject of subjects.toReversed()) {
      const before = await page.textContent("#command");
      await page.selectOption("#of", subject);
      await page.waitForFunction((before) => document.getElementById("command").textContent !== before, before);
      const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
      seen.add(download.suggestedFilename()).add(await page.textContent("#definition")).add(await page.textContent("#command"));
      await screenshot(page, `subject-${subject}`);
    }
    assert.equal(seen.size, 3 * subjects.length);
  }));

test("long work shows progress and can be cancelled, and the next index works", () =>
  visit(320, "", async (page) => {
    for (const cancel of [() => page.click("#cancel"), () => page.keyboard.press("Escape")]) {
      await enter(page, "1,000,000");
      await page.waitForFunction(() => !document.getElementById("working").hidden && document.getElementById("progress").value > 0.02);
      await screenshot(page, "working");
      await cancel();
      await page.getByText("Cancelled.").waitFor();
    }
    await enter(page, "14");
    await shows(page, "1.16666666667");
  }));

test("typed text and the address are shown as text", async () => {
  const markup = "<img/src=x/onerror=alert(1)>";
  for (const name of ["n", "n=2&of", "n=2&of=power-sum&x", "n=2&digits", "n=2&mod"]) {
    await visit(320, `#${name}=${encodeURIComponent(markup)}`, async (page) => {
      assert.ok((await page.textContent("#error")).includes(`'${markup}'`));
      assert.equal(await page.locator("img").count(), 0);
      await screenshot(page, "error");
    });
  }
});

async function copied(page, button) {
  await page.click(button);
  await page.getByText("Copied all").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

test("the library's size decides what is exact, what is rounded and what is refused", () =>
  visit(320, "#n=0..1000, 100000", async (page) => {
    assert.equal(await page.textContent("#notice"), "");
    assert.match(await downloaded(page), /\n12,-691,2730\n.*\n100000,-\d{376772},\d+\n$/s);
    await enter(page, "1e6..1000400");
    await page.locator("#notice", { hasText: /rounded.* MB\. To get it, run: bernoulli 1000000\.\.1000400$/ }).waitFor();
    assert.ok(await isInView(page, "#notice"));
    await screenshot(page, "rounded-320");
    await page.goto(`${PAGE_URL}#n=0..2000&of=bernoulli-polynomial`);
    await fails(page, "MB, which is too long for this page");
    await page.goto(`${PAGE_URL}#n=3, 5, 7&of=zeta`);
    await fails(page, "ask for rounded digits");
  }));

test("each subject takes the indices that its hint offers", () =>
  visit(1000, "", async (page) => {
    for (const of of ["factorial", "zigzag", "power-sum", "zeta", "character"]) {
      await page.goto(`${PAGE_URL}#of=${of}`);
      await page.waitForFunction((of) => document.getElementById("of").value === of, of);
      const offered = (await page.textContent("#hint")).match(/-?\d[\d.e^-]*\d|-?\d/g);
      for (const n of offered) {
        await page.evaluate(() => (document.getElementById("result").hidden = true));
        await enter(page, n);
        await page.locator("#result:visible, #error:not(:empty)").waitFor();
        assert.equal(await page.textContent("#error"), "", `${of} at ${n}`);
        assert.equal(await page.textContent("#notice"), "", `${of} at ${n}`);
      }
    }
  }));

test("on a phone, Compute brings the answer, its buttons or its error into view", () =>
  visit(320, "", async (page) => {
    await page.fill("#index", "0..200");
    await page.click(".primary");
    await shows(page, "201 rows");
    for (const selector of ["#facts", "#copy", "#download", "tbody tr"]) assert.ok(await isInView(page, selector), selector);
    await page.screenshot({ path: join(SCREENSHOTS, "in-view-320.png") });
    await page.evaluate(() => void (navigator.clipboard.writeText = () => Promise.reject()));
    await page.click("#copy");
    await page.getByText("did not allow copying").waitFor();
    assert.ok(await isInView(page, "#copied"));
    await page.press("table + .opener", "Enter");
    assert.ok(await page.evaluate(() => document.activeElement.matches("tr:last-child")));
    await page.fill("#index", "twelve");
    await page.click(".primary");
    await fails(page, "Index: 'twelve'");
    assert.ok(await isInView(page, "#error"));
  }));

test("a graph keeps its labels, and a power comes after its coefficient", () =>
  visit(320, "#n=60&of=bernoulli-polynomial", async (page) => {
    const [digits, power] = await page.locator(".flowing").last().evaluate((term) =>
      [term.children[1], term.querySelector("var")].map((part) => [...part.getClientRects()].at(-1).bottom));
    assert.ok(power > digits - 5);
    await screenshot(page, "wrapped-320");
    for (const hash of ["n=999&of=bernoulli-polynomial", "n=999&of=power-sum"]) {
      await page.goto(`${PAGE_URL}#${hash}`);
      await shows(page, hash.includes("sum") ? "power-sum 999" : "poly 999");
      assert.ok(await isInView(page, ".equation"));
      assert.ok(await page.locator("svg text").evaluateAll((all) => all.every((label) => label.getBBox().x >= 0)));
    }
    await page.screenshot({ path: join(SCREENSHOTS, "graph-320.png") });
  }));

test("text that is selected by hand has its slash and its power", () =>
  visit(1000, "#n=100", async (page) => {
    const selected = await page.evaluate(() => (getSelection().selectAllChildren(document.getElementById("value")), `${getSelection()}`));
    assert.match(selected.replace(/\s/g, ""), /\d{20}\/33330≈−2\.83822495707×10\^78$/);
  }));

test("a new subject keeps the question, and a list is copied as the command writes it", () =>
  visit(1000, "#n=2..4&float=f64", async (page) => {
    assert.equal(await copied(page, "#copy-list"), "[1.6666666666666666e-1, 0e0, -3.333333333333333e-2]");
    await page.selectOption("#of", "euler");
    await shows(page, "bernoulli euler 2..4 --float f64");
    await enter(page, "1e5");
    await shows(page, "overflowed a double");
    await page.fill("#index", "200");
    await page.selectOption("#of", "irregular");
    await shows(page, "bernoulli irregular 200");
    assert.match(await copied(page, "#copy-list"), /^\[\[37, 32\], \[59, 44\], /);
  }));

test("an error names its field, and a list is not misread", () =>
  visit(1000, "", async (page) => {
    for (const [hash, text] of [
      ["n=12&mod=", "The field “Modulus” is empty"],
      ["n=12&mod=2.000", "Modulus: '2.000' is ambiguous"],
      ["n=12&digits=x", "Digits: 'x'"],
      ["n=2&of=power-sum&x=1/0", "At x: '1/0'"],
      ["n=0-10", "write 0..10"],
      ["n=0 to 11", "write 0..11"],
      ["n=1 000 000", "may mark thousands"],
    ]) {
      await page.goto(`${PAGE_URL}#${hash}`);
      await fails(page, text);
    }
    for (const [hash, text] of [
      ["n=2%094%096", "3 rows"],
      ["n=12&mod=2^61-1", "583640116984125465"],
      ["n=2&of=agoh", "1 prime satisfies"],
    ]) {
      await page.goto(`${PAGE_URL}#${hash}`);
      await shows(page, text);
    }
  }));

test("after the module has failed to load, Compute tries again", async () => {
  const page = await browser.newPage();
  await page.route("**/*.wasm", (route) => route.abort(), { times: 1 });
  await page.goto(PAGE_URL);
  await fails(page, "press Compute again");
  await page.click(".primary");
  await shows(page, "2730");
  await page.close();
});

test("opened as a file, the page says why it cannot work", async () => {
  const page = await browser.newPage({ viewport: { width: 320, height: 700 } });
  await page.goto(pathToFileURL(PAGE_FILE).href);
  await page.getByText("serve the folder").waitFor();
  await screenshot(page, "file");
  await page.close();
});
