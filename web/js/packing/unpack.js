// The published module is packed: a quarter smaller than by gzip, and on any host.
//
// A packed module is the size of each stream in 32 bits, and then the streams, compressed as one.
// scripts/lib/site/pack.js writes it.

import { decodeLzma } from "./lzma.js";
import { STREAMS, walkModule } from "./streams.js";

/**
 * @param {Uint8Array} packed
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function unpack(packed) {
  const sizes = new DataView(packed.buffer, packed.byteOffset);
  const positions = new Int32Array(STREAMS);
  let size = 0;
  for (let stream = 0; stream < STREAMS; stream++) {
    positions[stream] = size;
    size += sizes.getUint32(4 * stream);
  }
  const streams = decodeLzma(packed.subarray(4 * STREAMS), size);
  const module = new Uint8Array(size);
  let end = 0;
  walkModule(size, (stream) => (module[end++] = streams[positions[stream]++]));
  return module;
}
