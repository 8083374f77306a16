// The part of the page's benchmark that runs in the page.

/**
 * @typedef {object} Repaint
 * @property {number} frames How many frames it took until the verdicts and plots had changed.
 * @property {number} work The milliseconds from the event to the end of that frame's script, layout
 *   and paint, less the idle wait for the first frame.
 */

/**
 * Watches for the next event of a type, and for the frame that shows its result.
 * @param {string} type
 * @returns {{repaint: Promise<Repaint>}}
 */
export function watchNextRepaint(type) {
  const MOST_FRAMES = 120;
  let [drawn, reworded] = [false, false];

  const canvas = CanvasRenderingContext2D.prototype;
  const { stroke } = canvas;
  canvas.stroke = function (/** @type {Path2D[]} */ ...path) {
    drawn = true;
    Reflect.apply(stroke, this, path);
  };
  const verdicts = new MutationObserver(() => (reworded = true));
  const card = document.querySelector("[data-verdict]")?.parentElement;
  if (card) verdicts.observe(card, { subtree: true, childList: true, characterData: true });

  /** @returns {Promise<[number, number]>} When the next frame's work began and ended. */
  const nextFrame = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => {
        const began = performance.now();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve([began, performance.now()]);
        port2.postMessage(null);
      }),
    );

  /** @returns {Promise<Repaint>} */
  async function measure() {
    let handled = 0;
    await new Promise((resolve) => addEventListener(type, resolve, { capture: true, once: true }));
    const start = performance.now();
    [drawn, reworded] = [false, false];
    // This listener is the last, so it runs after the page's own and the effects that they queue.
    addEventListener(type, () => (handled = performance.now()), { once: true });
    const [began, firstEnded] = await nextFrame();
    let [frames, ended] = [1, firstEnded];
    for (; !(drawn && reworded); frames++) {
      if (frames > MOST_FRAMES)
        throw new Error(`No repaint: plots ${drawn}, verdicts ${reworded}.`);
      [, ended] = await nextFrame();
    }
    canvas.stroke = stroke;
    verdicts.disconnect();
    return { frames, work: handled - start + (ended - began) };
  }

  return { repaint: measure() };
}
