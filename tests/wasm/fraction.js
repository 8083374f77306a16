// Exact fractions, as pairs of BigInts with a positive denominator. They share no code with the product.

const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
const magnitude = (n) => (n < 0n ? -n : n);

function reduced(top, bottom) {
  const factor = gcd(magnitude(top), magnitude(bottom)) * (bottom < 0n ? -1n : 1n);
  return [top / factor, bottom / factor];
}

/** The value of a number, or of text such as "-5/4" or "1.5e-3"; null for anything else. */
export function fraction(value) {
  if (typeof value !== "string" && typeof value !== "number") return null;
  const parts = String(value).match(/^(-?\d+)(?:\.(\d+))?(?:e([-+]?\d+))?(?:\/(\d+))?$/);
  if (!parts) return null;
  const [, whole, decimals = "", exponent = 0, bottom = 1] = parts;
  const shift = Number(exponent) - decimals.length;
  const power = (n) => 10n ** BigInt(Math.max(n, 0));
  return reduced(BigInt(whole + decimals) * power(shift), BigInt(bottom) * power(-shift));
}

export const plus = ([a, b], [c, d]) => reduced(a * d + c * b, b * d);
export const minus = (x, [c, d]) => plus(x, [-c, d]);
export const times = ([a, b], [c, d]) => reduced(a * c, b * d);
export const over = (x, [c, d]) => times(x, [d, c]);
export const toNumber = ([a, b]) => Number((a * 10n ** 30n) / b) / 1e30;
