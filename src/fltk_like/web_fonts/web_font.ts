// A font from the network. No C code reads it: it is unpacked in TypeScript, and shaped and traced
// in WebAssembly.
import type { FaceDescription, FontPalette } from "../../dw/graphics/web_font.ts";
import { viewOf } from "../../lout/bytes.ts";
import { ColrTable } from "../cairo/colr/table.ts";
import { cached } from "../text/catalogue.ts";
import { BOLD_THRESHOLD, Face, type FullHinting } from "../text/face.ts";
import { FaceMaker, type FaceWishes, undeclared } from "../text/face_maker.ts";
import { FORCES_WHOLE_SIZES, Typeface } from "../text/typeface.ts";
import { type Axis, readAxes, settleAxes } from "../text/variations.ts";
import { SfntWriter, type Tables } from "./container/sfnt.ts";
import { unpackFont } from "./container/unpack.ts";
import { HarfBuzzModule } from "./harfbuzz_module.ts";
import { type DeviceHeights, readDeviceHeights } from "./hinting/device_heights.ts";
import { WidthFitter } from "./hinting/widths.ts";
import { Instance, Sandbox } from "./sandbox.ts";
import { SandboxedFont } from "./sandboxed_font.ts";
import { WebGlyphs } from "./web_glyphs.ts";

/** What an instance of HarfBuzz takes besides the file, with its tables for shaping. */
const INSTANCE_BYTES = 400_000;
const OS2 = { weight: 4, selection: 62, italic: 1 };
const HEAD_FLAGS_FIELD = 16;
const MAX_INSTRUCTIONS_FIELD = 26;

interface Variant {
  readonly font: SandboxedFont;
  readonly typeface: Typeface;
  readonly widths: WidthFitter | null;
  /** By palette. */
  readonly glyphs: Map<string, WebGlyphs>;
  readonly faces: WeakMap<FaceDescription, Map<string, Face>>;
}

class WebFont extends FaceMaker {
  readonly byteLength: number;
  private readonly sandbox: Sandbox;
  private readonly axes: readonly Axis[];
  private readonly colors: { readonly colr: DataView; readonly cpal: DataView } | null;
  private readonly isBold: boolean;
  private readonly isItalic: boolean;
  /** Whether it has hints of its own. They are never run, but under full hinting they count. */
  private readonly isHinted: boolean;
  private readonly needsWholeSize: boolean;
  private readonly deviceHeights: DeviceHeights;
  private readonly variants = new Map<string, Variant>();

  constructor(module: HarfBuzzModule, tables: Tables) {
    super();
    const copyOf = (tag: string): DataView => viewOf(Uint8Array.from(tables.get(tag) ?? []));
    this.axes = readAxes(copyOf("fvar"));
    this.colors = tables.has("COLR") ? { colr: copyOf("COLR"), cpal: copyOf("CPAL") } : null;
    tables.delete("COLR");
    const file = new SfntWriter(tables);
    this.byteLength = file.length + (this.colors?.colr.byteLength ?? 0) + INSTANCE_BYTES;
    this.sandbox = new Sandbox(new Instance(module, file));
    const font = new SandboxedFont(this.sandbox, []);
    this.isBold = font.readField("OS/2", OS2.weight) >= BOLD_THRESHOLD;
    this.isItalic = (font.readField("OS/2", OS2.selection) & OS2.italic) !== 0;
    const hasInstructions = ["fpgm", "prep"].some((tag) => tables.get(tag)?.length) ||
      font.readField("maxp", MAX_INSTRUCTIONS_FIELD) !== 0;
    this.isHinted = hasInstructions || !tables.has("glyf");
    this.needsWholeSize = hasInstructions &&
      (font.readField("head", HEAD_FLAGS_FIELD) & FORCES_WHOLE_SIZES) !== 0;
    this.deviceHeights = readDeviceHeights(tables.get("VDMX"));
  }

  face(description: FaceDescription, wishes: FaceWishes, size: number, palette: FontPalette): Face {
    const variations = settleAxes(this.axes, description, wishes);
    const variant = cached(this.variants, variations.join(), (): Variant => {
      const font = new SandboxedFont(this.sandbox, variations);
      const typeface = new Typeface(font);
      const fitsWidths = wishes.isFullyHinted && !this.isHinted && !this.isItalic && !this.colors;
      const widths = fitsWidths ? WidthFitter.of(font, typeface.unitsPerEm) : null;
      return { font, typeface, widths, glyphs: new Map(), faces: new WeakMap() };
    });
    const { bold, italic } = undeclared(description, wishes.synthesis);
    const synthesis = {
      bold: bold && !this.isBold && !(description.weight === null && this.variesToBold),
      italic: italic && !this.isItalic && !(description.slant === null && this.variesToSlanted),
    };
    const { typeface, font, widths } = variant;
    const paletteKey = this.colors ? `${palette.base} ${palette.overrides}` : "";
    let faces = variant.faces.get(description);
    if (!faces) variant.faces.set(description, faces = new Map());
    return cached(faces, `${size} ${synthesis.bold} ${synthesis.italic} ${paletteKey}`, () => {
      const glyphSource = cached(variant.glyphs, paletteKey, () => {
        const table = this.colors && ColrTable.from(this.colors.colr, this.colors.cpal, palette);
        return new WebGlyphs(font, typeface.unitsPerEm, table, widths);
      });
      const { hasWholeAdvances, isFullyHinted } = wishes;
      const hinting = isFullyHinted ? this.hintingAt(size, synthesis.italic, widths) : undefined;
      const recipe = { typeface, size, synthesis, hasWholeAdvances, description };
      return new Face({ ...recipe, glyphSource, hinting });
    });
  }

  release(): void {
    this.sandbox.close();
  }

  /** Chromium does not hint the glyphs that it slants. */
  private hintingAt(size: number, isSlanted: boolean, widths: WidthFitter | null): FullHinting {
    const advances: number[] = [];
    return {
      needsWholeSize: this.needsWholeSize && !isSlanted,
      heights: this.deviceHeights.get(Math.round(size)),
      advanceOf: widths && !isSlanted && size >= 1
        ? (glyph) => advances[glyph] ??= widths.advanceOf(glyph, size)
        : undefined,
    };
  }

  private get variesToBold(): boolean {
    return this.axes.some(({ tag, max }) => tag === "wght" && max >= BOLD_THRESHOLD);
  }

  private get variesToSlanted(): boolean {
    return this.axes.some(({ tag, min }) => tag === "slnt" && min < 0);
  }
}

/** Nearly every font on the web is WOFF2. */
export const prepareToDecode = (): Promise<unknown> =>
  Promise.all([HarfBuzzModule.load(), import("./container/woff2.ts")]);

/** Rejects with an Error that says what is wrong with the file. */
export async function decodeFont(file: Uint8Array): Promise<FaceMaker> {
  const [module, tables] = await Promise.all([HarfBuzzModule.load(), unpackFont(file)]);
  return new WebFont(module, tables);
}
