// Sorts the bytes of a WebAssembly module into streams of like values, which compress better apart.

/** One stream for the operands of each opcode, and three more. */
export const STREAMS = 259;
const [OPCODES, SIZES, REST] = [256, 257, 258];

const HEADER_SIZE = 8;
const CODE_SECTION = 10;

/**
 * Goes through a module's bytes in order, telling `move` the stream of each.
 *
 * Packing and unpacking both follow this walk, so an instruction that it misreads costs only size.
 * @param {number} size
 * @param {(stream: number) => number} move Moves a byte to or from a stream, and returns it.
 */
export function walkModule(size, move) {
  let position = 0;
  /** @param {number} stream */
  const byte = (stream) => (position++ < size ? move(stream) : 0);

  /** @param {number} stream */
  function number(stream) {
    let value = 0;
    for (let shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      next = byte(stream);
      value |= (next & 0x7f) << shift;
    }
    return value;
  }

  function instruction() {
    const opcode = byte(OPCODES);
    if (opcode >= 0x20 && opcode <= 0x26) {
      number(opcode); // a local, a global or a table
    } else if (opcode >= 0x28 && opcode <= 0x3e) {
      byte(OPCODES); // the alignment of a load or store, which its opcode nearly settles
      number(0x28);
    } else if (opcode === 0x41 || opcode === 0x42 || opcode === 0x10) {
      number(opcode); // an integer, or a function
    } else if (opcode === 0x0c || opcode === 0x0d) {
      number(0x0c); // a branch's depth
    } else if ((opcode >= 0x02 && opcode <= 0x04) || opcode === 0xfc) {
      byte(OPCODES); // a block's type, or the second byte of an opcode
    } else if (opcode === 0x11) {
      number(opcode); // an indirect call's type
    } else if (opcode === 0x0e) {
      for (let depths = number(opcode); depths >= 0 && position < size; depths--) number(opcode);
    } else if (opcode === 0x44) {
      for (let i = 0; i < 8; i++) byte(opcode); // a float
    }
  }

  function body() {
    const end = Math.min(number(SIZES) + position, size);
    for (let left = 2 * number(SIZES); left > 0 && position < end; left--) number(SIZES); // locals
    while (position < end) instruction();
  }

  while (position < HEADER_SIZE) byte(REST);
  while (position < size) {
    const isCode = byte(REST) === CODE_SECTION;
    const end = Math.min(number(REST) + position, size);
    if (isCode) number(REST);
    while (position < end) {
      if (isCode) body();
      else byte(REST);
    }
  }
}
