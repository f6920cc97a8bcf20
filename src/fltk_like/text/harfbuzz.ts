// The HarfBuzz binding. Everything here is in font units.
import { cString, HARFBUZZ, openLibrary } from "../library.ts";

export const SYMBOLS = {
  hb_blob_create_from_file: { parameters: ["buffer"], result: "pointer" },
  hb_blob_get_data: { parameters: ["pointer", "buffer"], result: "pointer" },
  hb_blob_destroy: { parameters: ["pointer"], result: "void" },
  hb_face_create: { parameters: ["pointer", "u32"], result: "pointer" },
  hb_face_destroy: { parameters: ["pointer"], result: "void" },
  hb_face_reference_table: { parameters: ["pointer", "u32"], result: "pointer" },
  hb_font_create: { parameters: ["pointer"], result: "pointer" },
  hb_font_destroy: { parameters: ["pointer"], result: "void" },
  hb_font_get_h_extents: { parameters: ["pointer", "buffer"], result: "i32" },
  hb_font_get_nominal_glyph: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  hb_font_get_glyph_h_advance: { parameters: ["pointer", "u32"], result: "i32" },
  hb_font_get_glyph_extents: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  hb_ot_layout_table_get_feature_tags: {
    parameters: ["pointer", "u32", "u32", "buffer", "buffer"],
    result: "u32",
  },
  hb_language_from_string: { parameters: ["buffer", "i32"], result: "pointer" },
  hb_buffer_create: { parameters: [], result: "pointer" },
  hb_buffer_clear_contents: { parameters: ["pointer"], result: "void" },
  hb_buffer_add_utf16: { parameters: ["pointer", "buffer", "i32", "u32", "i32"], result: "void" },
  hb_buffer_set_direction: { parameters: ["pointer", "i32"], result: "void" },
  hb_buffer_set_language: { parameters: ["pointer", "pointer"], result: "void" },
  hb_buffer_guess_segment_properties: { parameters: ["pointer"], result: "void" },
  hb_buffer_get_glyph_infos: { parameters: ["pointer", "buffer"], result: "pointer" },
  hb_buffer_get_glyph_positions: { parameters: ["pointer", "buffer"], result: "pointer" },
  hb_shape: { parameters: ["pointer", "pointer", "buffer", "u32"], result: "void" },
} as const;

export const DIRECTION_LTR = 4;
export const DIRECTION_RTL = 5;
export const DIRECTION_TTB = 6;
/** The size of `hb_glyph_info_t`, and of `hb_glyph_position_t`. */
export const RECORD_BYTES = 20;
export const OFFSET = { cluster: 8, y_advance: 4, x_offset: 8, y_offset: 12 };
export const MAX_FEATURE_TAGS = 1024;
/** A face keeps a plan for all the settings that it has met, in a list that each shaping walks. */
export const MAX_SETTINGS_PER_FACE = 128;

// Small typed arrays live on V8's heap, and would be moved out of it on their first native call.
const out = new Int32Array(new ArrayBuffer(128));
let codeUnits = new Uint16Array(512);
let library: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
let buffer: Deno.PointerValue = null;

export type OpenTypeFeature = readonly [tag: string, value: number];

/** `dx` is along the line, and `dy` towards its over side, which in vertical text is the right. */
export interface RawGlyph {
  readonly id: number;
  /** The offset in the text of the glyph's cluster. */
  readonly cluster: number;
  readonly advance: number;
  readonly dx: number;
  readonly dy: number;
}

function open(): void {
  if (buffer) return;
  library = openLibrary(HARFBUZZ, SYMBOLS);
  buffer = library.hb_buffer_create();
}

export function tagOf(name: string): number {
  let tag = 0;
  for (let at = 0; at < 4; at++) tag = tag << 8 | (name.charCodeAt(at) || 0x20) & 0xff;
  return tag >>> 0;
}

/** The language and features to shape with, in native form. */
export class ShapingSettings {
  readonly language: Deno.PointerValue;
  /** Records of `hb_feature_t`, each over the whole text. */
  readonly records: Uint32Array<ArrayBuffer>;
  /** Equal for equal settings. */
  readonly key: string;

  constructor(readonly lang: string, readonly features: readonly OpenTypeFeature[]) {
    open();
    this.language = library.hb_language_from_string(cString(lang || "und"), -1);
    this.records = new Uint32Array(features.flatMap(([tag, value]) => [tagOf(tag), value, 0, -1]));
    this.key = `${lang} ${features}`;
  }
}

/** What HarfBuzz is asked of a font, wherever it runs. `NativeFont` describes each question. */
export type ShapingFont = Pick<NativeFont, keyof NativeFont>;

/** One face of a font file. It stays open: HarfBuzz maps the file, and reads what it needs. */
export class NativeFont {
  private face: Deno.PointerValue = null;
  private font: Deno.PointerValue = null;
  /** The keys of the settings that the face has plans for. */
  private readonly planned = new Set<string>();

  constructor(private readonly file: string, private readonly index: number) {
    open();
    this.createFace();
  }

  /** The descent is positive below the baseline. */
  verticalExtents(): { ascent: number; descent: number; lineGap: number } {
    library.hb_font_get_h_extents(this.font, out);
    return { ascent: out[0], descent: -out[1], lineGap: out[2] };
  }

  /** 0 when the font lacks the character. */
  glyphOf(codePoint: number): number {
    return library.hb_font_get_nominal_glyph(this.font, codePoint, out) ? out[0] : 0;
  }

  advanceOf(glyph: number): number {
    return library.hb_font_get_glyph_h_advance(this.font, glyph);
  }

  /** How far the glyph reaches above the baseline. */
  topOf(glyph: number): number {
    return library.hb_font_get_glyph_extents(this.font, glyph, out) ? out[1] : 0;
  }

  /** The signed 16-bit field at `offset` of an OpenType table; 0 when there is none. */
  readField(table: string, offset: number): number {
    const blob = library.hb_face_reference_table(this.face, tagOf(table));
    const data = library.hb_blob_get_data(blob, out);
    const view = data && out[0] >= offset + 2 ? new Deno.UnsafePointerView(data) : null;
    const value = view ? view.getInt8(offset) << 8 | view.getUint8(offset + 1) : 0;
    library.hb_blob_destroy(blob);
    return value;
  }

  hasSubstitution(feature: string): boolean {
    const tags = new Uint32Array(MAX_FEATURE_TAGS);
    out[0] = tags.length;
    library.hb_ot_layout_table_get_feature_tags(this.face, tagOf("GSUB"), 0, out, tags);
    return tags.includes(tagOf(feature));
  }

  /** Shapes part of `text`, with the rest as its context. The glyphs run rightward or down. */
  shape(
    text: string,
    start: number,
    end: number,
    direction: number,
    settings: ShapingSettings,
  ): RawGlyph[] {
    if (this.planned.add(settings.key).size > MAX_SETTINGS_PER_FACE) this.dropPlans();
    if (codeUnits.length < text.length) codeUnits = new Uint16Array(text.length);
    for (let at = 0; at < text.length; at++) codeUnits[at] = text.charCodeAt(at);
    library.hb_buffer_clear_contents(buffer);
    library.hb_buffer_add_utf16(buffer, codeUnits, text.length, start, end - start);
    library.hb_buffer_set_direction(buffer, direction);
    library.hb_buffer_set_language(buffer, settings.language);
    library.hb_buffer_guess_segment_properties(buffer);
    library.hb_shape(this.font, buffer, settings.records, settings.features.length);
    return readGlyphs(direction === DIRECTION_TTB);
  }

  /** HarfBuzz never answers null: a file that it cannot read gives a face without glyphs. */
  private createFace(): void {
    const blob = library.hb_blob_create_from_file(cString(this.file));
    this.face = library.hb_face_create(blob, this.index);
    this.font = library.hb_font_create(this.face);
    library.hb_blob_destroy(blob);
  }

  /** They are only freed with their face. */
  private dropPlans(): void {
    library.hb_font_destroy(this.font);
    library.hb_face_destroy(this.face);
    this.planned.clear();
    this.createFace();
  }
}

function readGlyphs(isVertical: boolean): RawGlyph[] {
  const infoArray = library.hb_buffer_get_glyph_infos(buffer, out);
  const positionArray = library.hb_buffer_get_glyph_positions(buffer, out);
  const glyphs: RawGlyph[] = [];
  if (!infoArray || !positionArray) return glyphs;
  const infos = new Deno.UnsafePointerView(infoArray);
  const positions = new Deno.UnsafePointerView(positionArray);
  for (let at = 0, end = out[0] * RECORD_BYTES; at < end; at += RECORD_BYTES) {
    const x = positions.getInt32(at + OFFSET.x_offset);
    const y = positions.getInt32(at + OFFSET.y_offset);
    glyphs.push({
      id: infos.getUint32(at),
      cluster: infos.getUint32(at + OFFSET.cluster),
      advance: isVertical ? -positions.getInt32(at + OFFSET.y_advance) : positions.getInt32(at),
      dx: isVertical ? -y : x,
      dy: isVertical ? x : y,
    });
  }
  return glyphs;
}
