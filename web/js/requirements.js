// Says so when the browser lacks something that the page needs. boot.js then does not start.
// This is ES5, so that it runs in browsers which cannot even parse the other scripts.
"use strict";

(function () {
  var missing = [];
  var hasWebAssembly = typeof WebAssembly === "object";
  if (!hasWebAssembly) missing.push("WebAssembly");
  if (typeof DecompressionStream !== "function") missing.push("decompression streams");
  if (typeof MathMLElement !== "function") missing.push("MathML");
  if (!("showPopover" in document.documentElement)) missing.push("popovers");

  window.delayLabCanStart = missing.length === 0;
  if (window.delayLabCanStart) return;

  var advice = "It needs Chrome or Edge 114, Firefox 125, Safari 17, or a later version.";
  if (!hasWebAssembly) advice += " A strict security setting can also switch WebAssembly off.";
  var message = /** @type {HTMLElement} */ (document.getElementById("boot-message"));
  message.textContent =
    "Delay Lab cannot run in this browser, which lacks " + missing.join(", ") + ". " + advice;
})();
