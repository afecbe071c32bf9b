// The page: asks the question that the form or the address holds, and shows how that goes.

import { answer } from "./answers.js";
import { hasSimd } from "./bernoulli-wasm/source.js";
import { start } from "./bernoulli-wasm/worker.js";
import { count, duration, sentenceOf } from "./messages.js";
import { addressToForm, arrangeForm, fromForm, keepField, listSubjects, offerExample, selectExample, toAddress } from "./question.js";
import { SUBJECTS } from "./subjects.js";

/** Quick work shows no progress bar, so that the page does not jump. */
const PATIENCE_MILLISECONDS = 200;

/** The library's estimate of the time counts as much as this share of the work does. */
const ESTIMATE_WEIGHT = 0.2;

/** Some work follows the library's last report, such as a value's rounded digits. */
const MOST_DONE = 0.99;

const element = (id) => document.getElementById(id);
let library, running, result;
/** Whether the last thing that the person used was the keyboard. */
let isKeyboard = false;

/** The library. After a failure, the next question tries again. */
function loaded() {
  library ??= start(new URL(`bernoulli-wasm/${hasSimd() ? "simd128" : "scalar"}.wasm`, location.href)).catch((error) => {
    library = undefined;
    throw new Error(`The module did not load (${error.message}); check the connection, and press Compute again`);
  });
  return library;
}

/** Scrolls `shown` into view, unless the first lines of `start` are on the screen already. */
function reveal(shown, start = shown) {
  const { top, height } = start.getBoundingClientRect();
  if (top < 0 || top + Math.min(height, 80) > innerHeight) shown.scrollIntoView({ block: "nearest" });
}

function setState({ working = false, status = "", error = "" }) {
  if (!working && document.activeElement === element("cancel")) element("index").focus();
  element("working").hidden = !working;
  element("status").textContent = status;
  element("status").ariaBusy = String(working);
  element("error").textContent = error;
}

/** Unless it `scrolls`, the page stays where it is, as it should while a person goes through the choices. `note` goes before any notice. */
async function ask(question, scrolls, note = "") {
  running?.abort();
  const { signal } = (running = new AbortController());
  const started = performance.now();
  document.title = `${question.n.trim().slice(0, 40)} · ${SUBJECTS[question.of].name}`;
  const seconds = () => (performance.now() - started) / 1000;
  let expected;
  const showWork = (done) => {
    element("result").hidden = true;
    element("progress").value = done;
    const pace = expected === undefined ? seconds() / done : (seconds() + ESTIMATE_WEIGHT * expected) / (done + ESTIMATE_WEIGHT);
    const left = `${Math.floor(100 * done)}% done, about ${duration(Math.max(1, pace * (1 - done)))} left.`;
    setState({ working: true, status: done > 0 ? left : "Starting." });
  };
  const waiting = setTimeout(() => {
    if (signal.aborted) return;
    showWork(0);
    if (scrolls) reveal(element("status"));
  }, PATIENCE_MILLISECONDS);
  const onProgress = (done) => void (element("working").hidden || showWork(Math.min(done, MOST_DONE)));
  try {
    const found = await answer(await loaded(), question, { signal, onProgress, onEstimate: (seconds) => (expected = seconds) });
    signal.throwIfAborted();
    showResult({ ...found, notice: note + found.notice }, seconds());
    if (scrolls) reveal(element("result"), element("value"));
  } catch (error) {
    if (!signal.aborted) showError(error);
  } finally {
    clearTimeout(waiting);
  }
}

function showResult(found, seconds) {
  result = found;
  element("value").replaceChildren(result.shown);
  element("notice").textContent = result.notice;
  element("facts").textContent = `${result.facts}Time: ${duration(seconds)}.`;
  element("command").textContent = result.command;
  element("download").textContent = result.file.endsWith(".csv") ? "Download CSV" : "Download";
  element("copied").textContent = "";
  element("result").hidden = false;
  setState({ status: "Done." });
}

function showError(error) {
  element("result").hidden = true;
  setState({ error: sentenceOf(error) });
  reveal(element("error"));
}

function cancel() {
  if (element("working").hidden) return;
  running.abort();
  setState({ status: "Cancelled." });
}

function followAddress() {
  try {
    const note = addressToForm();
    ask(fromForm(), location.hash !== "", note);
  } catch (error) {
    running?.abort();
    document.title = SUBJECTS[element("of").value].name;
    showError(error);
  }
}

function submit(scrolls) {
  arrangeForm();
  toAddress(fromForm());
  ask(fromForm(), scrolls);
}

element("form").oninput = ({ target }) => keepField(target.id);
// A choice is asked at once, and a text when it is entered.
element("form").onchange = ({ target }) => {
  if (target.id === "of") offerExample();
  // Arrow keys go through the subjects one by one, so the menu must stay in view.
  if (target.matches("select, [type=checkbox]")) submit(target.id === "of" && !isKeyboard);
};
for (const type of ["keydown", "pointerdown"]) addEventListener(type, () => (isKeyboard = type === "keydown"), true);
element("index").onfocus = selectExample;
// The index field has lines only so that a pasted column keeps them.
element("index").onkeydown = (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  submit(true);
};
element("form").onsubmit = (event) => {
  event.preventDefault();
  submit(true);
};
element("cancel").onclick = cancel;
document.addEventListener("keydown", ({ key }) => key === "Escape" && cancel());
// Unlike a change of the hash, this comes also for a jump between two entries with one address.
addEventListener("popstate", followAddress);

async function copy(text) {
  const isCopied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  element("copied").className = isCopied ? "quiet" : "error";
  element("copied").textContent = isCopied ? `Copied all ${count(text.length, "character")}.` : "The browser did not allow copying; use Download.";
}

element("copy").onclick = () => copy(result.text);
element("copy-list").onclick = () => copy(result.list);

element("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([result.text, "\n"], { type: result.file.endsWith(".csv") ? "text/csv" : "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: result.file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
};

element("unloaded").remove();
listSubjects();
followAddress();
// What is typed on arrival takes the place of the example. A phone's keyboard would hide the answer.
if (matchMedia("(pointer: fine)").matches) element("index").select();
