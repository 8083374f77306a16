// The part of the benchmark of a visit that runs in the page.

/** Sets `painted` to the times from the start of the navigation to the first frames with a verdict and with a plot. */
export function watchFirstFrames() {
  /** @type {(selector: string) => Promise<number>} */
  const frameWith = (selector) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        const ended = () => resolve(performance.now());
        requestAnimationFrame(() => scheduler.postTask(ended, { priority: "user-blocking" }));
      });
      observer.observe(document, { subtree: true, childList: true, attributeFilter: ["data-value"] });
    });
  window.painted = Promise.all(["[data-verdict][data-value]", "canvas"].map(frameWith));
}
