// Puts the page's workers under a test's control, so that no test depends on how long a job takes.

/**
 * Call before opening the page. There, `workers` then has:
 * - `started` and `ended`, which count them;
 * - `holding`: while true, their messages wait in `held` until `deliver(count)`;
 * - `faulty`: how many of the next to start will crash on their first job.
 */
export function controlWorkers(page) {
  return page.addInitScript(() => {
    const crash = `onmessage = ({ data }) => {
      if (!(data instanceof WebAssembly.Module)) throw new WebAssembly.RuntimeError("unreachable");
    };`;
    const workers = { started: 0, ended: 0, faulty: 0, holding: false, held: [] };
    workers.deliver = (count = Infinity) => {
      for (const { worker, data } of workers.held.splice(0, count)) {
        worker.dispatchEvent(new MessageEvent("message", { data }));
      }
    };
    window.workers = workers;
    window.Worker = class extends Worker {
      constructor(url) {
        const faulty = workers.faulty > 0;
        super(faulty ? URL.createObjectURL(new Blob([crash], { type: "text/javascript" })) : url);
        workers.faulty -= Number(faulty);
        workers.started += 1;
        workers.newest = this;
        this.addEventListener("message", (event) => {
          if (!workers.holding || !event.isTrusted) return;
          event.stopImmediatePropagation();
          workers.held.push({ worker: this, data: event.data });
        });
      }

      terminate() {
        workers.ended += 1;
        super.terminate();
      }
    };
  });
}

/** One property of the page's `workers`; for `held`, the number of messages. */
export function workersCount(page, name) {
  return page.evaluate((name) => window.workers[name].length ?? window.workers[name], name);
}

export function setWorkers(page, settings) {
  return page.evaluate((settings) => void Object.assign(window.workers, settings), settings);
}
