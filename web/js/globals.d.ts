/** Defined by the bindings that wasm-bindgen writes. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

interface Window {
  /** Present in a published page, whose module is packed. */
  packing?: typeof import("./packing/unpack.js");
  /** Defined by boot.js, and called by web/src/jobs. */
  startDelayLabWorker(): Worker;
}
