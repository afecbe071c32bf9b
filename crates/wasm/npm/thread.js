// What runs inside a worker. The build joins this file and those that it imports into one script,
// which worker.js starts from its text, so that there is no file to find.

import { Connection } from "./host.js";
import { library } from "./library.js";

const REPORT_MILLISECONDS = 50;

const port = globalThis.process?.versions?.node ? require("node:worker_threads").parentPort : globalThis;
let calls;

// The first message holds the module, and each later one a call.
port.onmessage = ({ data: { module, name, given, reports } }) => {
  let reported = -Infinity;
  const onProgress = (done) => {
    if (done < 1 && performance.now() - reported < REPORT_MILLISECONDS) return;
    reported = performance.now();
    port.postMessage({ done });
  };
  try {
    if (module) return void (calls = library(new Connection(module).openSync()));
    if (reports) given.at(-1).onProgress = onProgress;
    const result = calls[name](...given);
    port.postMessage({ result: result?.next ? [...result] : result });
  } catch ({ name, message }) {
    port.postMessage({ error: { name, message } });
  }
};
