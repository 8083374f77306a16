import type { Problem } from "./problem.js";
import type { Code, Place, Report } from "./report.js";

export type * from "./problem.js";
export type * from "./report.js";

export interface Options {
  /** Include the long listings that a large system otherwise names under `deferred`. */
  full?: boolean;
}

/** What is thrown for input that is refused. */
export interface InputError extends Error {
  name: "InputError";
  /** The kind of refusal. Unlike the sentence, it stays the same from release to release. */
  code: Code;
  place: Place;
  /** What is wrong and what to change. */
  cause: string;
}

/**
 * The report on a problem, which is an object, JSON text, or the bytes of a problem file.
 * @throws {InputError}
 */
export function analyze(problem: Problem | string | Uint8Array, options?: Options): Report;

/**
 * A matrix as people paste or save it, as rows of exact numbers such as `"-5/4"`.
 * Bytes may be text in any encoding, a workbook (xlsx, xls, ods) or a file of arrays (mat, npy, npz).
 * @throws {InputError}
 */
export function readMatrix(source: string | Uint8Array): string[][];
