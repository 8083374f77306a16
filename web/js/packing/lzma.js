// A decoder of LZMA, after Igor Pavlov's specification. Browsers have none, and the libraries for
// JavaScript are several times larger and slower. It reads only what scripts/build writes.

/** The settings that the encoder must use: `lc` bits of context for a literal, and no others. */
export const SETTINGS = { lc: 4, lp: 0, pb: 0 };

/** Where each family of adaptive probabilities begins. */
const IS_MATCH = 0;
const IS_REPEAT = 12;
const IS_OLDER = 24;
const IS_THIRD = 36;
const IS_FOURTH = 48;
const IS_LONG = 60;
const SLOT = 72;
const NEAR = SLOT + 4 * 64;
const ALIGN = NEAR + 128;
const MATCH_LENGTH = ALIGN + 16;
const REPEAT_LENGTH = MATCH_LENGTH + 274;
const LITERAL = REPEAT_LENGTH + 274;

/** States below this one follow a literal. */
const AFTER_MATCH = 7;

/** The range decoder. `range` and `code` hold unsigned numbers in signed words, which is faster. */
class Bits {
  /** @param {Uint8Array} input */
  constructor(input) {
    this.input = input;
    this.position = 5;
    this.range = -1;
    this.code = (input[1] << 24) | (input[2] << 16) | (input[3] << 8) | input[4];
    this.odds = new Uint16Array(LITERAL + (0x300 << SETTINGS.lc)).fill(1024);
  }

  /**
   * Keeps the part of the range below `bound` or the part above, and says which.
   * @param {number} bound
   * @param {number} above The size of the upper part.
   */
  split(bound, above) {
    const bit = (this.code ^ (1 << 31)) < (bound ^ (1 << 31)) ? 0 : 1;
    if (bit) this.code = (this.code - bound) | 0;
    this.range = bit ? above : bound;
    if (this.range >>> 24 === 0) {
      this.range <<= 8;
      this.code = (this.code << 8) | this.input[this.position++];
    }
    return bit;
  }

  /** @param {number} at The place of the bit's probability. */
  bit(at) {
    const odds = this.odds[at];
    const bound = Math.imul(this.range >>> 11, odds);
    const bit = this.split(bound, (this.range - bound) | 0);
    this.odds[at] = bit ? odds - (odds >> 5) : odds + ((2048 - odds) >> 5);
    return bit;
  }

  /** @param {number} count How many bits of even odds. */
  plain(count) {
    let value = 0;
    while (count-- > 0) value = (value << 1) | this.split(this.range >>> 1, this.range >>> 1);
    return value;
  }

  /**
   * A number, highest bit first.
   * @param {number} at
   * @param {number} count
   */
  tree(at, count) {
    let node = 1;
    while (node >> count === 0) node = (node << 1) | this.bit(at + node);
    return node - (1 << count);
  }

  /**
   * A number, lowest bit first.
   * @param {number} at
   * @param {number} count
   */
  reversedTree(at, count) {
    const forward = this.tree(at, count);
    let value = 0;
    for (let i = 0; i < count; i++) value = (value << 1) | ((forward >> i) & 1);
    return value;
  }

  /**
   * @param {number} previous The byte before.
   * @param {number} expected The byte that would have continued the last match, or −1.
   */
  literal(previous, expected) {
    const at = LITERAL + 0x300 * (previous >> (8 - SETTINGS.lc));
    let node = 1;
    for (let shift = 7; shift >= 0; shift--) {
      const agrees = expected >= 0 && node === (expected | 0x100) >> (shift + 1);
      const table = agrees ? (1 + ((expected >> shift) & 1)) << 8 : 0;
      node = (node << 1) | this.bit(at + table + node);
    }
    return node & 0xff;
  }

  /** @param {number} at */
  length(at) {
    if (!this.bit(at)) return 2 + this.tree(at + 2, 3);
    return this.bit(at + 1) ? 18 + this.tree(at + 18, 8) : 10 + this.tree(at + 10, 3);
  }

  /** @param {number} length */
  distance(length) {
    const slot = this.tree(SLOT + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return 1 + slot;
    const count = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << count;
    if (slot < 14) return 1 + base + this.reversedTree(NEAR + base - slot, count);
    return 1 + base + (this.plain(count - 4) << 4) + this.reversedTree(ALIGN, 4);
  }
}

/**
 * @param {Uint8Array} input A raw stream, without a header.
 * @param {number} size Its size once decoded.
 * @returns {Uint8Array}
 */
export function decodeLzma(input, size) {
  const bits = new Bits(input);
  const output = new Uint8Array(size);
  const recent = Int32Array.of(1, 1, 1, 1);
  let state = 0;
  for (let end = 0; end < size;) {
    const afterLiteral = state < AFTER_MATCH;
    if (!bits.bit(IS_MATCH + state)) {
      const expected = afterLiteral ? -1 : output[end - recent[0]];
      output[end] = bits.literal(end > 0 ? output[end - 1] : 0, expected);
      end += 1;
      state = state < 10 ? Math.max(state - 3, 0) : state - 6;
      continue;
    }
    let length = 1;
    let age = 0;
    if (!bits.bit(IS_REPEAT + state)) {
      length = bits.length(MATCH_LENGTH);
      age = 3;
      recent[age] = bits.distance(length);
      state = afterLiteral ? 7 : 10;
    } else {
      if (bits.bit(IS_OLDER + state)) {
        age = bits.bit(IS_THIRD + state) ? 2 + bits.bit(IS_FOURTH + state) : 1;
      }
      if (age > 0 || bits.bit(IS_LONG + state)) length = bits.length(REPEAT_LENGTH);
      state = !afterLiteral ? 11 : length > 1 ? 8 : 9;
    }
    const distance = recent[age];
    for (; age > 0; age--) recent[age] = recent[age - 1];
    recent[0] = distance;
    for (; length > 0; length--, end++) output[end] = output[end - distance];
  }
  return output;
}
