// Takes the wording of panics out of a module, as Rust's unstable `panic = "immediate-abort"` would.
//
// The release page has no panic hook, so a panic ends in a trap without a message either way. Once
// the functions that begin one simply trap, wasm-opt can drop the code that prepares their arguments.

import { Reader, number, withLength } from "./binary.js";

const SECTION = { code: 10, data: 11 };
const FUNCTION_NAMES = 1;
/** A function body: no locals, `unreachable`, `end`. */
const TRAP = Buffer.from([0x00, 0x00, 0x0b]);

/** The standard library's functions that do nothing but panic. */
const PANICS = new RegExp(
  [
    "^core::panicking::",
    "^core::(option|result)::(unwrap|expect)_failed$",
    "^core::cell::panic_already_",
    "^core::(slice|str)::.*_fail(_rt)?$",
    "^core::slice::sort::.*::panic_on_ord_violation$",
    "^alloc::(alloc::handle_alloc_error|raw_vec::(handle_error|capacity_overflow))$",
    "^std::thread::local::panic_access_error$",
  ].join("|"),
);

/**
 * The indices of the functions that only panic, counting the imported ones.
 * @param {WebAssembly.Module} module
 * @returns {Set<number>}
 */
function panicking(module) {
  const [names] = WebAssembly.Module.customSections(module, "name");
  const part = new Reader(Buffer.from(names)).sections().find(({ id }) => id === FUNCTION_NAMES);
  if (!part) throw new Error("The module's functions have no names.");
  const functions = new Reader(part.content).list((reader) => ({
    index: reader.number(),
    name: String(reader.take()).replace(/\[\w+\]|::h\w{16}$/g, ""),
  }));
  return new Set(functions.filter(({ name }) => PANICS.test(name)).map(({ index }) => index));
}

/**
 * Blanks the places in the source that panics name, and with them the paths of the building machine.
 * A place is four words: the address and length of a path that ends in `.rs`, a line and a column.
 * @param {Buffer} section The data section, which is changed in place.
 */
function blankPlaces(section) {
  const segments = new Reader(section).list((reader) => {
    const [mode, opcode] = reader.take(2);
    if (mode !== 0 || opcode !== 0x41) throw new Error("A data segment has no fixed address.");
    const address = reader.number();
    reader.take(1);
    return { address, bytes: reader.take() };
  });
  const memory = Buffer.alloc(Math.max(...segments.map((it) => it.address + it.bytes.length)));
  for (const { address, bytes } of segments) bytes.copy(memory, address);

  const blanked = Buffer.from(memory);
  for (let at = 0; at + 16 <= memory.length; at += 4) {
    const [path, length, line, column] = [0, 4, 8, 12].map((i) => memory.readUint32LE(at + i));
    if (length > 1000 || line > 100_000 || column > 1000) continue;
    if (/^[^\0]+\.rs\0$/.test(memory.toString("latin1", path, path + length + 1))) {
      blanked.fill(0, at, at + 16).fill(0, path, path + length);
    }
  }
  for (const { address, bytes } of segments) blanked.copy(bytes, 0, address);
}

/**
 * @param {Buffer} wasm A module with the names of its functions.
 * @returns {Buffer}
 */
export function withBarePanics(wasm) {
  const module = new WebAssembly.Module(new Uint8Array(wasm));
  const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === "function");
  const panics = panicking(module);
  const reader = new Reader(Buffer.from(wasm));
  const header = reader.take(8);
  const sections = reader.sections().flatMap(({ id, content }) => {
    if (id === SECTION.data) blankPlaces(content);
    if (id !== SECTION.code) return [number(id), withLength(content)];
    const bodies = new Reader(content)
      .list((code) => code.take())
      .map((body, index) => withLength(panics.has(imported.length + index) ? TRAP : body));
    return [number(id), withLength(Buffer.concat([number(bodies.length), ...bodies]))];
  });
  return Buffer.concat([header, ...sections]);
}
