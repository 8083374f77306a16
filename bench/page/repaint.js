// The part of the page's benchmark that runs in the page.

/**
 * @typedef {object} Repaint
 * @property {boolean} shown Whether the first frame had the verdicts and the plots of the edited problem.
 * @property {number} work The milliseconds from the event to the end of that frame's script, layout
 *   and paint, less any idle wait for the frame to begin.
 */

/**
 * Times the frame after each event of a type. Nothing passes to the driver meanwhile, because its
 * messages would take the page's time.
 * @param {string} type
 * @returns {Repaint[]} A list that grows.
 */
export function watchRepaints(type) {
  /** @type {Repaint[]} */
  const repaints = [];
  let drawn = false;

  const canvas = CanvasRenderingContext2D.prototype;
  const { clearRect } = canvas;
  canvas.clearRect = function (...area) {
    drawn = true;
    clearRect.apply(this, area);
  };
  const isCurrent = () => !document.querySelector(".results[data-stale=true], .verdict.behind, .figure.behind");

  /** @returns {Promise<number>} The time at which the present task has ended. */
  const nextTask = () =>
    scheduler.postTask(() => performance.now(), { priority: "user-blocking" });

  /** @returns {Promise<[number, number]>} When the next frame's work began and ended. */
  async function nextFrame() {
    await new Promise(requestAnimationFrame);
    return [performance.now(), await nextTask()];
  }

  async function measure() {
    const start = performance.now();
    drawn = false;
    const [handled, [began, ended]] = await Promise.all([nextTask(), nextFrame()]);
    const idle = Math.max(0, began - handled);
    repaints.push({ shown: drawn && isCurrent(), work: ended - start - idle });
  }

  addEventListener(type, measure, { capture: true });
  return repaints;
}
