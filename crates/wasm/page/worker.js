// Computes off the page's thread. The page cancels by ending this worker.

import { load } from "./bernoulli-wasm/index.js";

const REPORT_MILLISECONDS = 100;
let library;

onmessage = async ({ data: typed }) => {
  try {
    library ??= await load();
    const n = library.parseIndex(typed);
    const started = performance.now();
    let reported = started;
    const onProgress = (done) => {
      if (performance.now() - reported < REPORT_MILLISECONDS) return;
      reported = performance.now();
      postMessage({ done, seconds: (reported - started) / 1000 });
    };
    const text = library.bernoulliText(n, { onProgress });
    postMessage({ n, text, seconds: (performance.now() - started) / 1000 });
  } catch (error) {
    // This page shows exact values only, so it has other advice than the library's.
    postMessage({ error: error.message.replace("ask for rounded digits", "use a smaller index") });
  }
};
