// The page: asks the question that the form or the address holds, and shows how that goes.

import { answer } from "./answers.js";
import { start } from "./bernoulli-wasm/worker.js";
import { arrangeForm, exampleOf, fromAddress, fromForm, listSubjects, toAddress, toForm } from "./question.js";
import { SUBJECTS } from "./subjects.js";
import { count } from "./view.js";

/** Quick work shows no progress bar, so that the page does not jump. */
const PATIENCE_MILLISECONDS = 200;

const element = (id) => document.getElementById(id);
let library, running, result;

function duration(seconds) {
  if (seconds < 1) return `${Math.ceil(seconds * 1000)} ms`;
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${Math.round(seconds / 60)} min`;
}

function setState({ working = false, status = "", error = "" }) {
  if (!working && document.activeElement === element("cancel")) element("index").focus();
  element("working").hidden = !working;
  element("status").textContent = status;
  element("status").ariaBusy = String(working);
  element("error").textContent = error;
}

async function ask(question) {
  running?.abort();
  const { signal } = (running = new AbortController());
  const started = performance.now();
  document.title = `${question.n.trim().slice(0, 40)} · ${SUBJECTS[question.of].name}`;
  const seconds = () => (performance.now() - started) / 1000;
  const showWork = (done) => {
    element("result").hidden = true;
    element("progress").value = done;
    const left = `${Math.floor(100 * done)}% done, about ${duration(Math.max(1, (seconds() * (1 - done)) / done))} left.`;
    setState({ working: true, status: done > 0 ? left : "Starting." });
  };
  const waiting = setTimeout(() => signal.aborted || showWork(0), PATIENCE_MILLISECONDS);
  const onProgress = (done) => void (element("working").hidden || showWork(done));
  try {
    // A browser without vectors needs the other build.
    library ??= start().catch(() => start(new URL("bernoulli-wasm/scalar.wasm", location.href)));
    const found = await answer(await library, question, { signal, onProgress });
    signal.throwIfAborted();
    result = found;
    element("value").replaceChildren(result.shown);
    element("facts").textContent = `${result.facts}Time: ${duration(seconds())}.`;
    element("command").textContent = result.command;
    element("download").textContent = result.file.endsWith(".csv") ? "Download CSV" : "Download";
    element("result").hidden = false;
    setState({ status: "Done." });
  } catch (error) {
    if (!signal.aborted) showError(error);
  } finally {
    clearTimeout(waiting);
  }
}

function showError({ message }) {
  element("result").hidden = true;
  setState({ error: `${message[0].toUpperCase()}${message.slice(1).replace(/\.?$/, ".")}` });
}

function cancel() {
  if (element("working").hidden) return;
  running.abort();
  setState({ status: "Cancelled." });
}

function followAddress() {
  try {
    toForm(fromAddress());
    ask(fromForm());
  } catch (error) {
    running?.abort();
    showError(error);
  }
}

function submit() {
  arrangeForm();
  toAddress(fromForm());
  ask(fromForm());
}

// A choice is asked at once, and a text when it is entered. A new subject starts at its example.
element("form").onchange = ({ target }) => {
  if (target.id === "of") toForm(exampleOf(target.value));
  if (target.type !== "text") submit();
};
element("form").onsubmit = (event) => {
  event.preventDefault();
  submit();
};
element("cancel").onclick = cancel;
document.addEventListener("keydown", ({ key }) => key === "Escape" && cancel());
addEventListener("hashchange", followAddress);

element("copy").onclick = async () => {
  try {
    await navigator.clipboard.writeText(result.text);
    setState({ status: `Copied all ${count(result.text.length, "character")}.` });
  } catch {
    setState({ error: "The browser did not allow copying; use Download." });
  }
};

element("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([result.text, "\n"], { type: result.file.endsWith(".csv") ? "text/csv" : "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: result.file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
};

element("unloaded").remove();
listSubjects();
arrangeForm();
followAddress();
// What is typed on arrival takes the place of the example. A phone's keyboard would hide the answer.
if (matchMedia("(pointer: fine)").matches) element("index").select();
