import type { FontSettings } from "../../dw/graphics/web_font.ts";
import { MAX_SETTINGS_PER_FACE, tagOf } from "../text/harfbuzz.ts";
import type { SfntWriter } from "./container/sfnt.ts";
import type { HarfBuzz, HarfBuzzModule } from "./harfbuzz_module.ts";
import { OutlinePen } from "./outline.ts";

/** What HarfBuzz may allocate besides the file. */
const WORKING_MEMORY = 16 << 20;
const MEMORY_MODE_WRITABLE = 2;
/** `hb_variation_t`: a tag and a float. */
const VARIATION_LENGTH = 8;

/** One font in an instance of HarfBuzz of its own, so that it can reach no other font or text. */
export class Instance {
  readonly hb: HarfBuzz;
  readonly buffer: number;
  readonly pen = new OutlinePen();
  face = 0;
  font = 0;
  private readonly blob: number;
  private drawFunctions = 0;
  private currentView: DataView;
  private currentBytes: Uint8Array;
  private scratchStart = 0;
  private scratchLength = 0;
  private variations: FontSettings | null = null;
  /** The keys of the settings that the face has plans for. */
  private readonly planned = new Set<string>();

  constructor(private readonly module: HarfBuzzModule, file: SfntWriter) {
    const hb = this.hb = module.instantiate(file.length + WORKING_MEMORY);
    const start = hb.malloc(file.length);
    this.currentView = new DataView(hb.memory.buffer);
    this.currentBytes = new Uint8Array(hb.memory.buffer);
    file.writeTo(this.currentBytes.subarray(start, start + file.length));
    this.blob = hb.hb_blob_create(start, file.length, MEMORY_MODE_WRITABLE, 0, 0);
    this.buffer = hb.hb_buffer_create();
    this.createFace();
  }

  /** Of the memory. Valid until the next call into HarfBuzz, which may grow it. */
  get view(): DataView {
    if (this.currentBytes.length === 0) {
      this.currentBytes = new Uint8Array(this.hb.memory.buffer);
      this.currentView = new DataView(this.hb.memory.buffer);
    }
    return this.currentView;
  }

  /** Room for one call's parameters and results. */
  scratch(length: number): number {
    if (length > this.scratchLength) {
      this.hb.free(this.scratchStart);
      this.scratchStart = this.hb.malloc(this.scratchLength = 2 * length + 256);
      if (this.scratchStart === 0) throw new WebAssembly.RuntimeError("out of memory");
    }
    return this.scratchStart;
  }

  /** One `hb_font_t` serves every instance of a variable font in turn. */
  vary(variations: FontSettings): void {
    if (variations === this.variations) return;
    this.variations = variations;
    const start = this.scratch(VARIATION_LENGTH * variations.length);
    variations.forEach(([tag, value], index) => {
      this.view.setUint32(start + VARIATION_LENGTH * index, tagOf(tag), true);
      this.view.setFloat32(start + VARIATION_LENGTH * index + 4, value, true);
    });
    this.hb.hb_font_set_variations(this.font, start, variations.length);
  }

  /** Before shaping: plans are only freed with their face. */
  planFor(settingsKey: string): void {
    if (this.planned.add(settingsKey).size <= MAX_SETTINGS_PER_FACE) return;
    const { variations } = this;
    this.hb.hb_font_destroy(this.font);
    this.hb.hb_face_destroy(this.face);
    this.planned.clear();
    this.createFace();
    if (variations) this.vary(variations);
  }

  /** Sends the glyph's outline to `pen`. */
  draw(glyph: number): void {
    this.drawFunctions ||= this.module.createDrawFunctions(this.hb, this.pen);
    this.hb.hb_font_draw_glyph(this.font, glyph, this.drawFunctions, 0);
  }

  /** Empty if there is no such table. Valid as long as `view` is. */
  table(tag: string): DataView {
    const length = this.scratch(4);
    const blob = this.hb.hb_face_reference_table(this.face, tagOf(tag));
    const start = this.hb.hb_blob_get_data(blob, length);
    this.hb.hb_blob_destroy(blob);
    return new DataView(this.view.buffer, start, this.view.getUint32(length, true));
  }

  private createFace(): void {
    this.face = this.hb.hb_face_create(this.blob, 0);
    this.font = this.hb.hb_font_create(this.face);
    this.variations = null;
  }
}

/** Holds an `Instance` until it is closed or goes wrong. From then on the font has no glyphs. */
export class Sandbox {
  constructor(private instance: Instance | null) {}

  /** Null if the instance is gone. Nothing that it gives back can be trusted. */
  run<T>(variations: FontSettings | null, work: (instance: Instance) => T): T | null {
    const { instance } = this;
    if (!instance) return null;
    try {
      if (variations) instance.vary(variations);
      return work(instance);
    } catch (error) {
      // The second is a pointer outside its memory, or a stack that is too deep.
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
      return this.close();
    }
  }

  close(): null {
    return this.instance = null;
  }
}
