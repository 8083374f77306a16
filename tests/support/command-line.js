// The native program, which scripts/test builds.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";

const PROGRAM = join(process.env.CARGO_TARGET_DIR ?? "target", "debug/delaylab");

/** WebAssembly has other words and another mathematics library, yet every digit must be the same. */
export function assertSameOnCommandLine(report, problemText) {
  const native = spawnSync(PROGRAM, ["analyze", "--json", "-"], { input: problemText, maxBuffer: Infinity });
  assert.equal(native.status, 0, String(native.error ?? native.stderr));
  assert.deepEqual(report, JSON.parse(native.stdout));
}
