// Gains are not unique, so they are checked by closing the loop. That is for discrete systems without input delays.

import assert from "node:assert/strict";

import { fraction, minus, over, plus, times } from "./fraction.js";

const ZERO = fraction(0);

const exact = (matrix) => matrix.map((row) => row.map((entry) => fraction(String(entry))));
const sum = (a, b) => a.map((row, i) => row.map((entry, j) => plus(entry, b[i][j])));
const product = (a, b) =>
  a.map((row) => b[0].map((_, j) => row.reduce((total, entry, l) => plus(total, times(entry, b[l][j])), ZERO)));

/** The Schur–Cohn test on the block companion matrix's polynomial, which comes from Faddeev and LeVerrier's recursion. */
function isStable(matrices) {
  const [n, size] = [matrices[0].length, matrices[0].length * matrices.length];
  const indices = [...Array(size).keys()];
  const diagonal = (value) => indices.map((i) => indices.map((j) => (i === j ? value : ZERO)));
  const top = matrices[0].map((_, i) => matrices.flatMap((matrix) => matrix[i]));
  const companion = [...top, ...diagonal(fraction(1)).slice(0, size - n)];
  let [polynomial, power] = [[fraction(1)], diagonal(ZERO)];
  for (const k of indices) {
    power = product(companion, sum(power, diagonal(polynomial[k])));
    const trace = power.reduce((total, row, i) => plus(total, row[i]), ZERO);
    polynomial.push(over(trace, fraction(-1 - k)));
  }
  while (polynomial.length > 1) {
    const ratio = over(polynomial.at(-1), polynomial[0]);
    if (ratio[0] ** 2n >= ratio[1] ** 2n) return false;
    polynomial = polynomial.map((own, i, all) => minus(own, times(ratio, all.at(-1 - i)))).slice(0, -1);
  }
  return true;
}

export function assertStabilizes(feedback, { A, B }) {
  for (const kind of ["free", "positive"].filter((kind) => feedback[kind].verdict === "yes")) {
    const gains = feedback[kind].K;
    assert.equal(gains.length, A.length, `feedback.${kind}.K`);
    const closed = A.map((a, j) => sum(exact(a), product(exact(B[0]), exact(gains[j]))));
    assert.ok(isStable(closed), `feedback.${kind}: the closed loop is not stable`);
    const isPositive = closed.flat(2).every(([top]) => top >= 0n);
    assert.ok(kind === "free" || isPositive, "feedback.positive: the closed loop is not positive");
  }
}
