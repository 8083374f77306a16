/** Defined by the bindings that wasm-bindgen writes. */
declare function wasm_bindgen(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;

interface Window {
  /** Set by requirements.js. */
  delayLabCanStart: boolean;
  /** Defined by boot.js, and called by web/src/jobs. */
  startDelayLabWorker(): Worker;
  /** Defined by boot.js, and called by web/src/panic.rs. */
  showDelayLabPanic(description: string): void;
}
