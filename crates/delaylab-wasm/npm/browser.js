// The entry point for browsers and bundlers, which fetches the WebAssembly from beside this file.

import init from "./bindings.js";

await init();

export { analyze, readMatrix } from "./bindings.js";
