import type { FontSettings } from "../../dw/graphics/web_font.ts";
import {
  DIRECTION_RTL,
  DIRECTION_TTB,
  MAX_FEATURE_TAGS,
  OFFSET,
  type RawGlyph,
  RECORD_BYTES,
  type ShapingFont,
  type ShapingSettings,
  tagOf,
} from "../text/harfbuzz.ts";
import { emptyOutline, type Outline } from "./outline.ts";
import type { Instance, Sandbox } from "./sandbox.ts";

/** A font can turn one character into thousands of glyphs. Its words then count as missing. */
const MAX_GLYPHS_PER_CHARACTER = 32;
/** The largest of the structures that HarfBuzz fills in: `hb_font_extents_t`. */
const RESULT_LENGTH = 48;

/** A web font at one setting of its axes. Measures are in font units. */
export class SandboxedFont implements ShapingFont {
  constructor(private readonly sandbox: Sandbox, private readonly variations: FontSettings) {}

  verticalExtents(): { ascent: number; descent: number; lineGap: number } {
    const [ascent, descent, lineGap] = this.query(
      ({ hb, font }, out) => hb.hb_font_get_h_extents(font, out),
      3,
    );
    return { ascent, descent: -descent, lineGap };
  }

  glyphOf(codePoint: number): number {
    const [glyph] = this.query(
      ({ hb, font }, out) => hb.hb_font_get_nominal_glyph(font, codePoint, out),
      1,
    );
    return glyph & 0xffff;
  }

  advanceOf(glyph: number): number {
    return this.run(({ hb, font }) => hb.hb_font_get_glyph_h_advance(font, glyph)) ?? 0;
  }

  topOf(glyph: number): number {
    return this.spanOf(glyph).top;
  }

  /** Where its ink ends, above the baseline. The two are equal if it has none. */
  spanOf(glyph: number): { top: number; bottom: number } {
    const [, top, , height] = this.query(
      ({ hb, font }, out) => hb.hb_font_get_glyph_extents(font, glyph, out),
      4,
    );
    return { top, bottom: top + height };
  }

  readField(tag: string, offset: number): number {
    return this.sandbox.run(null, (instance) => {
      const table = instance.table(tag);
      return offset + 2 <= table.byteLength ? table.getInt16(offset) : 0;
    }) ?? 0;
  }

  hasSubstitution(feature: string): boolean {
    return this.sandbox.run(null, (instance) => {
      const count = instance.scratch(4 * (1 + MAX_FEATURE_TAGS));
      instance.view.setUint32(count, MAX_FEATURE_TAGS, true);
      const { hb, face } = instance;
      hb.hb_ot_layout_table_get_feature_tags(face, tagOf("GSUB"), 0, count, count + 4);
      const { view } = instance;
      return new Uint32Array(view.buffer, count + 4, view.getUint32(count, true))
        .includes(tagOf(feature));
    }) ?? false;
  }

  outlineOf(glyph: number, unitsPerEm: number): Outline {
    return this.run((instance) => {
      instance.draw(glyph);
      return instance.pen.take(unitsPerEm);
    }) ?? emptyOutline();
  }

  shape(
    text: string,
    start: number,
    end: number,
    direction: number,
    settings: ShapingSettings,
  ): RawGlyph[] {
    return this.run((instance) => {
      shapeInBuffer(instance, text, start, end, direction, settings);
      return readGlyphs(instance, start, end, direction);
    }) ?? missingGlyphs(start, end, direction);
  }

  private run<T>(work: (instance: Instance) => T): T | null {
    return this.sandbox.run(this.variations, work);
  }

  /** The `count` integers that `call` writes at `out`; zeros if it fails. */
  private query(call: (instance: Instance, out: number) => number, count: number): number[] {
    return this.run((instance) => {
      const out = instance.scratch(RESULT_LENGTH);
      return call(instance, out) ? [...new Int32Array(instance.view.buffer, out, count)] : null;
    }) ?? Array(count).fill(0);
  }
}

function shapeInBuffer(
  instance: Instance,
  text: string,
  start: number,
  end: number,
  direction: number,
  { key, records, features, lang }: ShapingSettings,
): void {
  instance.planFor(key);
  const language = lang || "und";
  const recordsAt = instance.scratch(records.byteLength + 2 * text.length + language.length);
  const textAt = recordsAt + records.byteLength;
  const languageAt = textAt + 2 * text.length;
  const { hb, buffer, font, view } = instance;
  for (let at = 0; at < records.length; at++) view.setUint32(recordsAt + 4 * at, records[at], true);
  for (let at = 0; at < text.length; at++) {
    view.setUint16(textAt + 2 * at, text.charCodeAt(at), true);
  }
  for (let at = 0; at < language.length; at++) {
    view.setUint8(languageAt + at, language.charCodeAt(at));
  }
  hb.hb_buffer_clear_contents(buffer);
  hb.hb_buffer_add_utf16(buffer, textAt, text.length, start, end - start);
  hb.hb_buffer_set_direction(buffer, direction);
  hb.hb_buffer_set_language(buffer, hb.hb_language_from_string(languageAt, language.length));
  hb.hb_buffer_guess_segment_properties(buffer);
  hb.hb_shape(font, buffer, recordsAt, features.length);
}

/** Null if they cannot be the glyphs of that text. */
function readGlyphs(
  instance: Instance,
  start: number,
  end: number,
  direction: number,
): RawGlyph[] | null {
  const { hb, buffer } = instance;
  const countAt = instance.scratch(4);
  const infos = hb.hb_buffer_get_glyph_infos(buffer, countAt);
  const positions = hb.hb_buffer_get_glyph_positions(buffer, countAt);
  const { view } = instance;
  const count = view.getUint32(countAt, true);
  if (count > (end - start) * MAX_GLYPHS_PER_CHARACTER) return null;
  const isVertical = direction === DIRECTION_TTB;
  const glyphs: RawGlyph[] = [];
  for (let at = 0; at < count * RECORD_BYTES; at += RECORD_BYTES) {
    const cluster = view.getUint32(infos + at + OFFSET.cluster, true);
    if (cluster < start || cluster >= end) return null;
    const x = view.getInt32(positions + at + OFFSET.x_offset, true);
    const y = view.getInt32(positions + at + OFFSET.y_offset, true);
    const advance = view.getInt32(positions + at + (isVertical ? OFFSET.y_advance : 0), true);
    glyphs.push({
      id: view.getUint16(infos + at, true),
      cluster,
      advance: isVertical ? -advance : advance,
      dx: isVertical ? -y : x,
      dy: isVertical ? x : y,
    });
  }
  return glyphs;
}

function missingGlyphs(start: number, end: number, direction: number): RawGlyph[] {
  const glyphs = Array.from(
    { length: end - start },
    (_, at) => ({ id: 0, cluster: start + at, advance: 0, dx: 0, dy: 0 }),
  );
  return direction === DIRECTION_RTL ? glyphs.reverse() : glyphs;
}
