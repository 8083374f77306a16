// The little of WebAssembly's binary format that the build reads and writes.

/** Reads the numbers and length-prefixed runs of WebAssembly's binary format. */
export class Reader {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.rest = bytes;
  }

  /** @returns {number} An unsigned LEB128 number. */
  number() {
    const last = this.rest.findIndex((byte) => byte < 0x80);
    return this.take(last + 1).reduceRight((value, byte) => value * 0x80 + (byte & 0x7f), 0);
  }

  /** @returns {Buffer} */
  take(length = this.number()) {
    const taken = this.rest.subarray(0, length);
    this.rest = this.rest.subarray(length);
    return taken;
  }

  /**
   * @template T
   * @param {(reader: Reader) => T} read
   * @returns {T[]}
   */
  list(read) {
    return Array.from({ length: this.number() }, () => read(this));
  }

  /** @returns {{id: number, content: Buffer}[]} */
  sections() {
    const sections = [];
    while (this.rest.length > 0) sections.push({ id: this.number(), content: this.take() });
    return sections;
  }
}

/**
 * @param {number} value
 * @returns {Buffer}
 */
export function number(value) {
  if (value < 0x80) return Buffer.of(value);
  return Buffer.concat([Buffer.of((value & 0x7f) | 0x80), number(value >>> 7)]);
}

/** @param {Buffer} bytes */
export const withLength = (bytes) => Buffer.concat([number(bytes.length), bytes]);
