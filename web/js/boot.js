// Starts the WebAssembly module, and says so plainly when that fails or the page stops.
"use strict";

(() => {
  const bindings = /** @type {HTMLScriptElement} */ (document.getElementById("bindings"));

  const GZIP_MAGIC = [0x1f, 0x8b];
  const WASM_MAGIC = [0x00, 0x61];

  /** @typedef {ReadableStream<Uint8Array<ArrayBuffer>>} Bytes */

  /**
   * The module's file: inside the page in the one-file edition, and otherwise beside it.
   * @returns {Promise<Response>}
   */
  async function fetchModule() {
    const base64 = document.getElementById("module")?.textContent;
    if (base64) {
      const text = atob(base64);
      return new Response(new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)));
    }
    const response = await fetch(String(bindings.dataset.module));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return response;
  }

  /**
   * Reads the first two bytes of a stream, and gives up the rest.
   * @param {Bytes} stream
   * @returns {Promise<number[]>}
   */
  async function firstBytes(stream) {
    const reader = stream.getReader();
    const bytes = [];
    while (bytes.length < 2) {
      const { value } = await reader.read();
      if (!value) break;
      bytes.push(...value.subarray(0, 2));
    }
    reader.cancel().catch(() => {});
    return bytes;
  }

  /**
   * Compiles the module as it arrives. It is published gzipped, but a host that sends it with
   * `Content-Encoding: gzip` has the browser unzip it first, and its media type may be anything.
   * So only its first bytes are trusted to say what it is, unless it comes from the service worker.
   * @param {Response} response
   * @returns {Promise<WebAssembly.Module>}
   */
  async function compile(response) {
    if (response.headers.has("Delay-Lab-Unzipped")) return WebAssembly.compileStreaming(response);
    if (!response.body) throw new Error("the server sent an empty file");
    const [probe, body] = response.body.tee();
    const start = await firstBytes(probe);
    const startsWith = (/** @type {number[]} */ magic) => magic.every((byte, i) => start[i] === byte);
    const isGzipped = startsWith(GZIP_MAGIC);
    if (!isGzipped && !startsWith(WASM_MAGIC)) {
      throw new Error("the server sent something else in place of the program");
    }
    const wasm = isGzipped ? body.pipeThrough(new DecompressionStream("gzip")) : body;
    const headers = { "Content-Type": "application/wasm" };
    return WebAssembly.compileStreaming(new Response(wasm, { headers }));
  }

  /**
   * Defines the function by which web/src/jobs starts a worker on the compiled module.
   * @param {WebAssembly.Module} module
   */
  function offerWorkers(module) {
    const source = [
      bindings.src ? `importScripts(${JSON.stringify(bindings.src)})` : bindings.text,
      ";onmessage = ({ data }) => { onmessage = null; wasm_bindgen.initSync({ module: data }); };",
    ];
    const url = URL.createObjectURL(new Blob(source, { type: "text/javascript" }));
    window.startDelayLabWorker = () => {
      const worker = new Worker(url);
      worker.postMessage(module);
      return worker;
    };
  }

  /**
   * Says that the page has stopped. Only the first cause is shown: any later one follows from it.
   * @param {string} cause
   */
  function showStop(cause) {
    if (document.querySelector(".stopped")) return;
    const reload = document.createElement("button");
    reload.textContent = "Reload";
    reload.onclick = () => location.reload();
    const detail = document.createElement("code");
    detail.textContent = cause;
    const notice = document.createElement("div");
    notice.className = "stopped";
    notice.setAttribute("role", "alert");
    notice.append("Delay Lab has stopped because of an internal error. ", reload, detail);
    document.body.append(notice);
    try {
      sessionStorage.setItem("delaylab.trapped", "yes"); // read by web/src/jobs
    } catch {
      // Where storage is blocked, no saved work can bring the error back either.
    }
  }

  /** @param {unknown} error */
  function noticeTrap(error) {
    if (error instanceof WebAssembly.RuntimeError) showStop(error.message);
  }

  /** @param {unknown} error */
  function explainFailure(error) {
    noticeTrap(error);
    const cause = error instanceof Error ? error.message : String(error);
    const advice =
      location.protocol === "file:" && bindings.dataset.module
        ? "This file needs a web server. Open delaylab.html, in the same folder, instead."
        : `It could not start (${cause}). Check the connection and reload, or try a newer browser.`;
    document.getElementById("boot-message")?.replaceChildren(advice);
  }

  /** Only a published site names a service worker. Where one is refused, the page works without. */
  async function keepForOffline() {
    const script = bindings.dataset.serviceWorker;
    if (script) await navigator.serviceWorker.register(script);
  }

  async function start() {
    // Otherwise the first screen is laid out twice: in fallback fonts, and again when these have come.
    document.fonts.forEach((font) => font.load().catch(() => {}));
    const module = await compile(await fetchModule());
    offerWorkers(module);
    window.showDelayLabPanic = showStop;
    addEventListener("error", (event) => noticeTrap(event.error));
    addEventListener("unhandledrejection", (event) => noticeTrap(event.reason));
    await wasm_bindgen({ module_or_path: module });
    document.getElementById("boot")?.remove();
    keepForOffline().catch(() => {});
  }

  if (window.delayLabCanStart) start().catch(explainFailure);
})();
