// The page. Whatever a person typed or the worker sent is only ever set as text.

// A longer integer is shown by this many digits at each end.
const LONGEST_WHOLE = 400;
const END_DIGITS = 60;

const element = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString("en");
let worker, result;

function duration(seconds) {
  if (seconds < 1) return `${Math.ceil(seconds * 1000)} ms`;
  return seconds < 120 ? `${seconds.toFixed(1)} s` : `${Math.round(seconds / 60)} min`;
}

function shortened(integer) {
  return integer.length <= LONGEST_WHOLE ? integer : `${integer.slice(0, END_DIGITS)} … ${integer.slice(-END_DIGITS)}`;
}

function setState({ working = false, status = "", error = "" }) {
  if (!working && document.activeElement === element("cancel")) element("index").focus();
  element("working").hidden = !working;
  element("status").textContent = status;
  element("status").ariaBusy = String(working);
  element("error").textContent = error;
}

function show({ n, text, seconds }) {
  result = { n, text };
  const parts = text.split("/");
  const [above, below] = parts.map((part) => part.replace("-", "").length);
  const digits = (length) => `${count(length)} digit${length === 1 ? "" : "s"}`;
  element("subscript").textContent = n;
  element("value").textContent = parts.map(shortened).join("/");
  const sizes = below ? `Numerator: ${digits(above)}. Denominator: ${digits(below)}.` : "An integer.";
  element("facts").textContent = `${sizes} Time: ${duration(seconds)}.`;
  element("result").hidden = false;
  setState({ status: "Done." });
}

function receive({ data }) {
  if (data.error !== undefined) return setState({ error: data.error });
  if (data.text !== undefined) return show(data);
  element("progress").value = data.done;
  const left = Math.max(1, (data.seconds * (1 - data.done)) / data.done);
  setState({ working: true, status: `${Math.floor(100 * data.done)}% done, about ${duration(left)} left.` });
}

function stopWorker() {
  if (worker) worker.onmessage = null;
  worker?.terminate();
  worker = undefined;
}

function cancel() {
  if (element("working").hidden) return;
  stopWorker();
  setState({ status: "Cancelled." });
}

element("form").onsubmit = (event) => {
  event.preventDefault();
  cancel();
  worker ??= new Worker("worker.js", { type: "module" });
  worker.onmessage = receive;
  worker.onerror = () => {
    stopWorker();
    setState({ error: "The computation could not start; reload the page, or try a newer browser." });
  };
  element("result").hidden = true;
  element("progress").value = 0;
  setState({ working: true, status: "Starting." });
  worker.postMessage(element("index").value);
};

element("cancel").onclick = cancel;
document.addEventListener("keydown", ({ key }) => key === "Escape" && cancel());

element("copy").onclick = async () => {
  try {
    await navigator.clipboard.writeText(result.text);
    setState({ status: `Copied all ${count(result.text.length)} characters.` });
  } catch {
    setState({ error: "The browser did not allow copying; use Download." });
  }
};

element("download").onclick = () => {
  const href = URL.createObjectURL(new Blob([result.text, "\n"], { type: "text/plain" }));
  Object.assign(document.createElement("a"), { href, download: `bernoulli-${result.n}.txt` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
};
