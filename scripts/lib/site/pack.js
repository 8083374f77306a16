// Packs the module for web/js/packing/unpack.js.

import { execFileSync } from "node:child_process";

import { SETTINGS } from "../../../web/js/packing/lzma.js";
import { STREAMS, walkModule } from "../../../web/js/packing/streams.js";
import { unpack } from "../../../web/js/packing/unpack.js";

/**
 * @param {Buffer} module
 * @returns {Buffer} The packed module, which has been seen to unpack to the same bytes.
 */
export function pack(module) {
  /** @type {number[][]} */
  const streams = Array.from({ length: STREAMS }, () => []);
  let position = 0;
  walkModule(module.length, (stream) => {
    streams[stream].push(module[position]);
    return module[position++];
  });
  const sizes = Buffer.alloc(4 * STREAMS);
  streams.forEach(({ length }, stream) => sizes.writeUint32BE(length, 4 * stream));

  const { lc, lp, pb } = SETTINGS;
  const settings = `--lzma1=preset=6e,lc=${lc},lp=${lp},pb=${pb}`;
  const input = Buffer.concat(streams.map((bytes) => Buffer.from(bytes)));
  const compressed = execFileSync("xz", ["--format=raw", settings], { input, maxBuffer: 1 << 28 });
  const packed = Buffer.concat([sizes, compressed]);
  if (!module.equals(unpack(packed))) throw new Error("The packed module does not unpack.");
  return packed;
}
