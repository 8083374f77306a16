// The WebAssembly twin of the native timer.
//
//   node bench/wasm.mjs MODULE WORK SECONDS < PROBLEM

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const WARM_UP = 300;

const [module, work, seconds] = process.argv.slice(2);
/** @type {{ Job: { read(text: string): { run(work: string): Float64Array } } }} */
const { Job } = createRequire(import.meta.url)(resolve(module));
const job = Job.read(readFileSync(0, "utf8"));
const inputs = [...job.run(work)];

// The engine optimises code only once it has run for a while.
for (const start = performance.now(); performance.now() - start < WARM_UP; ) job.run(work);

/** @type {number[]} */
const times = [];
for (let total = 0; times.length < 3 || total < Number(seconds); ) {
  const start = performance.now();
  job.run(work);
  times.push((performance.now() - start) / 1000);
  total += times[times.length - 1];
}
console.log(JSON.stringify({ times, inputs }));
