// Starts the WebAssembly module, and says so plainly when that fails or the page stops.
"use strict";

(() => {
  const bindings = /** @type {HTMLScriptElement} */ (document.getElementById("bindings"));

  /**
   * The module's bytes: inside the page in the one-file edition, and otherwise beside it.
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  async function fetchModule() {
    const inside = document.getElementById("module")?.textContent;
    if (inside) {
      const text = atob(inside);
      return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
    }
    const response = await fetch(String(bindings.dataset.module));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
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

  /** @param {unknown} error */
  function noticeTrap(error) {
    if (!(error instanceof WebAssembly.RuntimeError) || document.querySelector(".stopped")) return;
    const reload = document.createElement("button");
    reload.textContent = "Reload";
    reload.onclick = () => location.reload();
    const notice = document.createElement("div");
    notice.className = "stopped";
    notice.role = "alert";
    notice.append("Delay Lab has stopped because of a fault of its own. ", reload);
    document.body.append(notice);
    try {
      sessionStorage.setItem("delaylab.trapped", "yes"); // read by web/src/jobs
    } catch {
      // Where storage is blocked, no saved work can bring the fault back either.
    }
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
    const bytes = await fetchModule();
    const module = await WebAssembly.compile(window.packing?.unpack(bytes) ?? bytes);
    offerWorkers(module);
    addEventListener("error", (event) => noticeTrap(event.error));
    addEventListener("unhandledrejection", (event) => noticeTrap(event.reason));
    await wasm_bindgen({ module_or_path: module });
    document.getElementById("boot")?.remove();
    keepForOffline().catch(() => {});
  }

  start().catch(explainFailure);
})();
