import type { Library, LoadOptions } from "./index.js";

export * from "./index.js";

/** With no module, compiles the one inside the script on the calling thread. */
export function loadSync(options?: LoadOptions): Library;
