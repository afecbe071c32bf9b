// The page keeps what was typed, and what it says is true.

import assert from "node:assert/strict";
import { test } from "node:test";
import { browser } from "./browser.mjs";
import { enter, fails, isInView, screenshot, shows, visit } from "./visit.mjs";

const { PAGE_URL } = process.env;

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.fill("#index", "");
  await page.keyboard.press("Control+V");
  await page.keyboard.press("Enter");
}

test("each field that is typed and not yet computed stays through a change of subject", async () => {
  for (const [hash, id, text, subject, command] of [
    ["#n=10&mod=7", "#mod", "101", "euler", "euler 10 --mod 101"],
    ["#digits=5", "#digits", "8", "euler", "euler 10 --digits 8"],
    ["#of=bernoulli-polynomial", "#x", "1/7", "euler-polynomial", "poly 5 --euler --at 1/7"],
    ["#of=character", "#character", "-4", "character-index", "--divide-by index --discriminant -4"],
  ]) {
    await visit(1000, hash, async (page) => {
      await page.fill(id, text);
      // These two subjects have none of those fields.
      await page.selectOption("#of", "pi");
      await page.selectOption("#of", "agoh");
      await page.selectOption("#of", subject);
      await shows(page, command);
      assert.equal(await page.inputValue(id), text);
    });
  }
});

test("an index that the new subject cannot answer stays, with the reason", () =>
  visit(1000, "", async (page) => {
    for (const [text, subject, reason] of [
      ["1e6", "bernoulli-polynomial", "Degree: 1000000 is past the limit"],
      ["twelve", "euler", "Index: 'twelve' is not a number"],
      ["2, 4", "pi", /Decimals: .*; give one whole number/],
    ]) {
      await page.fill("#index", text);
      await page.selectOption("#of", subject);
      await fails(page, reason);
      assert.equal(await page.inputValue("#index"), text);
    }
  }));

test("a question that is asked before the module has loaded gets its own answer", async () => {
  const page = await browser.newPage();
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/*.wasm", (route) => released.then(() => route.continue()));
  await page.goto(PAGE_URL);
  await page.selectOption("#of", "euler");
  await enter(page, "8");
  release();
  await shows(page, "1385");
  assert.equal(await page.inputValue("#index"), "8");
  await page.close();
});

test("after a jump in the history, the form matches the answer", () =>
  visit(1000, "#n=10", async (page) => {
    const menus = () => Promise.all(["#of", "#as", "#index"].map((id) => page.inputValue(id)));
    await page.selectOption("#of", "euler");
    await page.selectOption("#as", "f64");
    await page.selectOption("#of", "genocchi");
    await page.selectOption("#as", "mod");
    await shows(page, "genocchi 10 --mod");
    for (const [steps, command, form] of [
      [-3, /bernoulli euler 10E/, ["euler", "exact", "10"]],
      [2, /genocchi 10 --float f64/, ["genocchi", "f64", "10"]],
      [-3, /bernoulli 10B/, ["bernoulli", "exact", "10"]],
    ]) {
      await page.evaluate((steps) => history.go(steps), steps);
      await page.waitForFunction((pattern) => pattern.test(document.getElementById("result").textContent.replace(/\n\s*/g, "")), command);
      assert.deepEqual(await menus(), form);
    }
  }));

test("a pasted column is read as the command reads it", () =>
  visit(320, "", async (page) => {
    await paste(page, "50\r\n100\r\n150\r\n200\r\n");
    await shows(page, "bernoulli 50 100 150 200");
    await screenshot(page, "column-320");
    await page.reload();
    await shows(page, "bernoulli 50 100 150 200");
    await enter(page, "2, 4, 6,");
    await shows(page, "bernoulli 2 4 6");
    await paste(page, "n\n8\n10");
    await shows(page, "bernoulli 8 10");
    await paste(page, "1\t100\n2\t200");
    await fails(page, "may be a table");
  }));

test("each refusal names its field, and advises what the page offers", () =>
  visit(1000, "", async (page) => {
    for (const [hash, text] of [
      ["n=2&of=power-sum&x=1.000", /^At x: '1.000' is ambiguous/],
      ["n=12&mod=1 2", /^Modulus: '1 2' has a space between its digits/],
      ["n=12&mod=1", /^Modulus: the modulus 1 is too small/],
      ["n=12&mod=7", /^Modulus: 7 divides/],
      ["n=12&digits=1e19", /^Digits: .* out of range; use 1 to 1000000\.$/],
      ["n=12&digits=0", /^Digits: .* out of range/],
      ["n=1e8&digits=1e6", /^Digits: 1000000 is past the limit/],
      ["n=2e9&of=factorial&mod=1e9+7", /^Index: 2000000000 is past the limit/],
      ["n=0..200000&of=factorial&part=numerator", /^Index: the work would take about .* allows 10 min; .*--numerator$/],
      ["n=1e8&of=irregular", /the work would take about .*: bernoulli irregular 100000000$/],
      ["n=2e8&of=irregular", /: 200000000 is past the limit .*; use at most 100000000\.$/],
      ["n=2, 4, six", /^Index: 'six' is not a number; write an index such as 12/],
      ["n=six", /^Index: 'six' is not a number/],
      ["n=2&of=bernoulli-polynomial&x=0,5", /^At x: '0,5' .*; write a decimal with a point, as in 0\.5\.$/],
      ["n=2&of=power-sum&x=3x", /^At x: '3x' is not a number; write one such as 3, -1\/3 or 0\.25\.$/],
      ["n=1 000&of=pi", /^Decimals: '1 000' has a space between its digits; write one number/],
      ["n=0..", /^Index: '0\.\.' is not a range; give both ends/],
      ["n=-2", /^Index: '-2' is negative/],
      ["n=2&of=character&character=6.3", /^Character: there is no character/],
      ["n=20000&of=bernoulli-polynomial&x=1e9000", /^At x: .* is past the limit/],
      ["n=19999&of=character&character=9999991.2", /^This needs more memory than a page has; ask for less, or run: bernoulli 19999/],
      ["n=0..8000&of=bernoulli-polynomial&mod=1e9+7", /^Degree: .* too long for this page/],
      ["n=0..8000&of=bernoulli-polynomial&mod=8009", /^Degree: the answer would be about 2\d\d MB/],
      ["n=0..8000&of=bernoulli-polynomial&digits=3", /^Degree: the answer would be about 3\d\d MB/],
    ]) {
      await page.goto(`${PAGE_URL}#${hash}`);
      await fails(page, text);
    }
    await page.goto(`${PAGE_URL}#n=2&of=bernoulli-polynomial&x=1.000`);
    await shows(page, "poly 2 --at 1.000");
  }));

test("a long wait is told in a unit that suits it", () =>
  visit(1000, "", async (page) => {
    const told = await page.evaluate(async () => {
      const { duration } = await import("./messages.js");
      return [0.5, 5, 600, 36_000, 108_719 * 60, 1e9].map(duration);
    });
    assert.deepEqual(told, ["500 ms", "5.0 s", "10 min", "10 hours", "75 days", "32 years"]);
  }));

test("progress moves while short values get many digits", () =>
  visit(1000, "#digits=1e6&n=1", async (page) => {
    await enter(page, "0..100");
    for (const [least, most] of [
      [0.01, 0.4],
      [0.4, 0.95],
    ]) {
      const isBetween = ([least, most]) => {
        const { value } = document.getElementById("progress");
        return value > least && value < most;
      };
      await page.waitForFunction(isBetween, [least, most]);
    }
  }));

test("the facts say what is not shown, and how to see it", () =>
  visit(1000, "", async (page) => {
    for (const [hash, text] of [
      ["n=400&of=factorial&float=f64", "At n = 400 the value is too small for a double to keep all its digits"],
      ["n=406&of=factorial&float=f64", "At n = 406 the value is not 0, but is too small for a double"],
      ["n=0..60, 1001&of=factorial&float=f32", "At n = 58 the value is not 0, but is too small for a single"],
      ["n=380..420&of=factorial&float=f64", "At n = 406 the value is not 0"],
      ["n=4&of=character&character=5.2", "χ is odd, so by parity its numbers are 0 at even n"],
      ["n=2..5&of=character-index&character=5&mod=101", "χ is even, so by parity its numbers are 0 at odd n"],
      ["n=0..2&of=zeta", "At s = 1 zeta has a pole"],
      ["n=0 .. 60", "61 rows"],
      ["n=six%0A8%0A10", "The line 'six' is taken for a title"],
      ["n=12&colour=red", "The address also has 'colour=red', which"],
      ["n=14&digits=5&mod=101", "The address also has 'mod=101', which"],
      ["n=2&n=16&x=3", "The address also has 'n=2' and 'x=3', which"],
      ["n=2..6&of=zeta", "choose Rounded to see those"],
      ["n=1001&of=bernoulli-polynomial", "no graph past n = 1000"],
    ]) {
      await page.goto(`${PAGE_URL}#${hash}`);
      await shows(page, text);
    }
    await page.goto(`${PAGE_URL}#n=401&of=factorial&float=f64`);
    await shows(page, "bernoulli 401");
    assert.doesNotMatch(await page.textContent("#facts"), /too small/);
  }));

test("on a phone, a formula is in view above its graph, and a double stays on one line", () =>
  visit(320, "#of=bernoulli-polynomial", async (page) => {
    await enter(page, "8");
    await shows(page, "poly 8");
    assert.ok(await isInView(page, ".equation"));
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/formula-320.png` });
    for (const [hash, text] of [
      ["n=370..380&of=factorial&float=f64", "11 rows"],
      ["n=380&of=factorial&float=f64", "bernoulli 380 "],
      ["n=200&of=bernoulli-polynomial&float=f64", "poly 200"],
    ]) {
      await page.goto(`${PAGE_URL}#${hash}`);
      await shows(page, text);
      const lines = await page.locator(".float").evaluateAll((all) => all.map((float) => float.getClientRects().length));
      assert.deepEqual(new Set(lines), new Set([1]));
      await screenshot(page, `double-${text.trim().replace(" ", "-")}`);
    }
  }));

test("an address with an unknown subject leaves a form that matches its message", () =>
  visit(1000, "#n=10&of=euler&digits=5", async (page) => {
    await page.goto(`${PAGE_URL}#n=7&of=catalan`);
    await fails(page, "The form has Bernoulli numbers in its place");
    const form = await Promise.all(["#of", "#index", "#as"].map((id) => page.inputValue(id)));
    assert.deepEqual(form, ["bernoulli", "7", "exact"]);
  }));

test("the generalised numbers start with a value that is not 0", async () => {
  for (const hash of ["", "#n=12", "#n=7"]) {
    for (const subject of ["character", "character-index"]) {
      await visit(1000, hash, async (page) => {
        await page.selectOption("#of", subject);
        await shows(page, /--character|--discriminant/);
        assert.doesNotMatch(await page.textContent(".equation"), /=0$/);
      });
    }
  }
});

test("the page links to the notices of the crates in its module", () =>
  visit(1000, "", async (page) => {
    const notices = await page.getByRole("link", { name: "Notices" }).evaluate(async ({ href }) => {
      const response = await fetch(href);
      return response.text();
    });
    assert.match(notices, /dashu-int-.*Permission is hereby granted/s);
  }));

test("what is typed after a Tab replaces the example", () =>
  visit(1000, "", async (page) => {
    await page.focus("#of");
    await page.selectOption("#of", "irregular");
    await page.keyboard.press("Tab");
    await page.keyboard.type("300");
    assert.equal(await page.inputValue("#index"), "300");
  }));

test("only what a person chose follows a change of subject", async () => {
  for (const [first, second, command] of [
    ["power-sum", "bernoulli-polynomial", "bernoulli poly 2..5"],
    ["factorial", "euler", "bernoulli euler 2..5"],
  ]) {
    await visit(1000, "", async (page) => {
      await page.selectOption("#of", first);
      await enter(page, "2..5");
      await shows(page, "2..5");
      await page.selectOption("#of", second);
      await shows(page, command);
      assert.equal(await page.textContent("#command"), command);
    });
  }
});

test("a subject that takes an x says what an empty one gives", () =>
  visit(1000, "#of=power-sum", async (page) => {
    assert.match(await page.textContent("#hint"), /Leave x empty for the polynomial/);
  }));

test("progress moves through the factorial of a residue", () =>
  visit(1000, "#n=2&of=factorial&mod=1e9+7", async (page) => {
    await enter(page, "1e9");
    await page.waitForFunction(() => {
      const { value } = document.getElementById("progress");
      return value > 0.01 && value < 0.5;
    });
  }));

test("on a phone, a subject's answer comes into view, and long indices stay in their card", () =>
  visit(320, "", async (page) => {
    await page.selectOption("#of", "power-sum");
    await shows(page, "power-sum 10");
    assert.ok(await isInView(page, ".equation"));
    for (const form of ["digits=30", "float=f64", "mod=1000003"]) {
      await page.goto(`${PAGE_URL}#n=999999999999999996..1e18&${form}`);
      await shows(page, `--${form.replace("=", " ")}`);
      const right = (selector) => page.locator(selector).evaluate((element) => element.getBoundingClientRect().right);
      assert.ok((await right("table")) <= (await right("#result")), form);
    }
    await screenshot(page, "long-indices-320");
  }));
