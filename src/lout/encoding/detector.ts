// chardetng, Firefox's detector of legacy encodings. The package's own glue needs a bundler that
// links WebAssembly, so its exports are called here.
import wasm from "chardetng-wasm/dist/chardetng_wasm_bg.wasm" with { type: "bytes" };

interface Exports {
  readonly memory: WebAssembly.Memory;
  __wbindgen_malloc(length: number): number;
  __wbindgen_free(pointer: number, length: number): void;
  __wbg_encodingdetector_free(detector: number): void;
  encodingdetector_new(): number;
  encodingdetector_feed(detector: number, bytes: number, length: number, isLast: number): number;
  /** Writes the pointer and the length of a name to `result`. */
  encodingdetector_guess(
    result: number,
    detector: number,
    domain: number,
    domainLength: number,
    allowsUtf8: number,
  ): void;
}

const { instance } = await WebAssembly.instantiate(wasm, {
  "./chardetng_wasm_bg.js": {
    __wbindgen_throw(): never {
      throw new Error("the encoding detector was called wrongly");
    },
  },
});
const library = instance.exports as unknown as Exports;
const result = library.__wbindgen_malloc(8);

/** The library frees it. */
function pass(bytes: Uint8Array): [pointer: number, length: number] {
  const pointer = library.__wbindgen_malloc(bytes.length);
  new Uint8Array(library.memory.buffer).set(bytes, pointer);
  return [pointer, bytes.length];
}

/** `topLevelDomain` must be lower-case ASCII without a dot. `bytes` may end within a character. */
export function detectEncoding(bytes: Uint8Array, topLevelDomain: string): string {
  const detector = library.encodingdetector_new();
  library.encodingdetector_feed(detector, ...pass(bytes), 0);
  const domain = pass(new TextEncoder().encode(topLevelDomain));
  library.encodingdetector_guess(result, detector, ...domain, 0);
  library.__wbg_encodingdetector_free(detector);
  const view = new DataView(library.memory.buffer, result);
  const [pointer, length] = [view.getUint32(0, true), view.getUint32(4, true)];
  const name = new TextDecoder().decode(new Uint8Array(library.memory.buffer, pointer, length));
  library.__wbindgen_free(pointer, length);
  return name.toLowerCase();
}
