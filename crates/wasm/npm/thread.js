// What runs inside a worker. The build joins this file and those that it imports into one script,
// which worker.js starts from its text, so that there is no file to find.

import { Connection } from "./host.js";
import { library } from "./library.js";

const REPORT_MILLISECONDS = 50;

const port = globalThis.process?.versions?.node ? require("node:worker_threads").parentPort : globalThis;
let connection, stop;
const isStopped = () => stop && Atomics.load(stop, 0) === 1;

// The first message holds the module, and each later one a call. A call that shares a value with
// other workers adds a word and a body to its request.
port.onmessage = ({ data: { module, flag, name, given, reports, word = "", body = "" } }) => {
  let reported = -Infinity;
  const onProgress = (done) => {
    if (done < 1 && performance.now() - reported < REPORT_MILLISECONDS) return;
    reported = performance.now();
    port.postMessage({ done });
  };
  try {
    if (module) return void ([connection, stop] = [new Connection(module).openSync(), flag]);
    const send = (request, own) => connection.send(`${word} ${request}${body}`, (done) => !isStopped() && (own?.(done) ?? true));
    if (reports) given.at(-1).onProgress = onProgress;
    const result = library({ send, memoryBytes: () => connection.memoryBytes() })[name](...given);
    port.postMessage({ result: result?.next ? [...result] : result });
  } catch ({ name, message, argument }) {
    port.postMessage({ error: { name, message, argument } });
  }
};
