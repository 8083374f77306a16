// The entry point for Node.js, which reads the WebAssembly from disk.

import { readFileSync } from "node:fs";
import { initSync } from "./bindings.js";

initSync({ module: readFileSync(new URL("./bindings_bg.wasm", import.meta.url)) });

export { analyze, readMatrix } from "./bindings.js";
