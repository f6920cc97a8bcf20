// HarfBuzz as WebAssembly. The package's own wrapper makes one instance for the whole process.
import { SIDE_FILES } from "./side_files.ts";

/** Pointers are offsets into `memory`. */
type Call = (...parameters: number[]) => number;

type FunctionName =
  | "__wasm_call_ctors"
  | "malloc"
  | "free"
  | `hb_blob_${"create" | "destroy" | "get_data"}`
  | `hb_face_${"create" | "destroy" | "reference_table"}`
  | `hb_font_${"create" | "destroy" | "set_variations" | "draw_glyph"}`
  | `hb_font_get_${"h_extents" | "nominal_glyph"}`
  | `hb_font_get_glyph_${"h_advance" | "extents"}`
  | `hb_buffer_${"create" | "clear_contents" | "add_utf16" | "guess_segment_properties"}`
  | `hb_buffer_${"set_direction" | "set_language" | "get_glyph_infos" | "get_glyph_positions"}`
  | `hb_draw_funcs_${"create" | `set_${Step}_func`}`
  | "hb_language_from_string"
  | "hb_ot_layout_table_get_feature_tags"
  | "hb_shape";

export type HarfBuzz = Readonly<Record<FunctionName, Call>> & {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
};

/** The callbacks of `hb_draw_funcs_t`, and how many coordinates each is given. */
const STEPS = { move_to: 2, line_to: 2, quadratic_to: 4, cubic_to: 6 } as const;
type Step = keyof typeof STEPS;
export type Pen = Readonly<Record<Step, (...coordinates: number[]) => void>>;

const PAGE_LENGTH = 1 << 16;
const [I32, F32, FUNCTION_TYPE] = [0x7f, 0x7d, 0x60];
const SECTION = { types: 1, imports: 2, exports: 7 };

/** A table takes only WebAssembly's functions, so this module exports the four that it imports. */
function createAdapter(): WebAssembly.Module {
  const list = (items: number[]): number[] => [items.length, ...items];
  const name = (text: string): number[] => list([...text].map((letter) => letter.charCodeAt(0)));
  const steps = Object.entries(STEPS);
  const section = (id: number, entry: (step: string, count: number, at: number) => number[]) => [
    id,
    ...list([steps.length, ...steps.flatMap(([step, count], at) => entry(step, count, at))]),
  ];
  const parameters = (count: number): number[] => [I32, I32, I32, ...Array(count).fill(F32), I32];
  return new WebAssembly.Module(Uint8Array.from([
    ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(SECTION.types, (_, count) => [FUNCTION_TYPE, ...list(parameters(count)), 0]),
    ...section(SECTION.imports, (step, _, at) => [...name("pen"), ...name(step), 0, at]),
    ...section(SECTION.exports, (step, _, at) => [...name(step), 0, at]),
  ]));
}

export class HarfBuzzModule {
  private static loading: Promise<HarfBuzzModule> | null = null;
  private readonly adapter = createAdapter();

  private constructor(private readonly module: WebAssembly.Module) {}

  static load(): Promise<HarfBuzzModule> {
    return HarfBuzzModule.loading ??= Deno.readFile(new URL(SIDE_FILES.harfbuzz))
      .then((code) => WebAssembly.compile(code)).then((module) => new HarfBuzzModule(module));
  }

  /** It can call nothing but these imports. Past `maxMemory` bytes its allocations fail. */
  instantiate(maxMemory: number): HarfBuzz {
    const stop = (): never => {
      throw new WebAssembly.RuntimeError("HarfBuzz gave up");
    };
    const grow = (wanted: number): number => {
      if (wanted >>> 0 > maxMemory) return 0;
      harfBuzz.memory.grow(Math.ceil((wanted - harfBuzz.memory.buffer.byteLength) / PAGE_LENGTH));
      return 1;
    };
    const harfBuzz = new WebAssembly.Instance(this.module, {
      wasi_snapshot_preview1: { proc_exit: stop },
      env: {
        _abort_js: stop,
        _setitimer_js: stop,
        _emscripten_runtime_keepalive_clear: stop,
        emscripten_resize_heap: grow,
      },
    }).exports as HarfBuzz;
    harfBuzz.__wasm_call_ctors();
    return harfBuzz;
  }

  /** An `hb_draw_funcs_t` that calls `pen`. */
  createDrawFunctions(harfBuzz: HarfBuzz, pen: Pen): number {
    const steps = Object.keys(STEPS) as Step[];
    const callbacks = steps.map((step) => [
      step,
      (_functions: number, _data: number, _state: number, ...rest: number[]) => pen[step](...rest),
    ]);
    const { exports } = new WebAssembly.Instance(this.adapter, {
      pen: Object.fromEntries(callbacks),
    });
    const table = harfBuzz.__indirect_function_table;
    const functions = harfBuzz.hb_draw_funcs_create();
    for (const step of steps) {
      const index = table.grow(1);
      table.set(index, exports[step] as Call);
      harfBuzz[`hb_draw_funcs_set_${step}_func`](functions, index, 0, 0);
    }
    return functions;
  }
}
