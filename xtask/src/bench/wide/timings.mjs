// The mean time of one request to the module, once it is compiled: FOLDER REQUEST. Prints seconds.

// @ts-expect-error Node's own types are not installed.
import { argv } from "node:process";

const WARM_UP_MILLISECONDS = 100;
const LEAST_MILLISECONDS = 20;

const { load } = await import(`file://${argv[2]}/index.js`);
const lib = await load({ simd: true });

/** @param {number} least */
function meanMilliseconds(least) {
  const started = performance.now();
  let calls = 0;
  while (performance.now() - started < least) {
    lib.request(argv[3]);
    calls++;
  }
  return (performance.now() - started) / calls;
}

meanMilliseconds(WARM_UP_MILLISECONDS);
console.log(meanMilliseconds(LEAST_MILLISECONDS) / 1000);
