// A font from the network. No C code reads it: it is unpacked in TypeScript, and shaped and traced
// in WebAssembly.
import type { FaceDescription, FontPalette } from "../../dw/graphics/web_font.ts";
import { ColrTable } from "../cairo/colr/table.ts";
import { cached } from "../text/catalogue.ts";
import { BOLD_THRESHOLD, Face } from "../text/face.ts";
import { FaceMaker, type FaceWishes, undeclared } from "../text/face_maker.ts";
import { Typeface } from "../text/typeface.ts";
import { type Axis, readAxes, settleAxes } from "../text/variations.ts";
import { viewOf } from "./container/reader.ts";
import { SfntWriter, type Tables } from "./container/sfnt.ts";
import { unpackFont } from "./container/unpack.ts";
import { HarfBuzzModule } from "./harfbuzz_module.ts";
import { Instance, Sandbox } from "./sandbox.ts";
import { SandboxedFont } from "./sandboxed_font.ts";
import { WebGlyphs } from "./web_glyphs.ts";

/** What an instance of HarfBuzz takes besides the file, with its tables for shaping. */
const INSTANCE_BYTES = 400_000;
const OS2 = { weight: 4, selection: 62, italic: 1 };

interface Variant {
  readonly font: SandboxedFont;
  readonly typeface: Typeface;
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
  }

  face(description: FaceDescription, wishes: FaceWishes, size: number, palette: FontPalette): Face {
    const variations = settleAxes(this.axes, description, wishes);
    const variant = cached(this.variants, variations.join(), (): Variant => {
      const font = new SandboxedFont(this.sandbox, variations);
      return { font, typeface: new Typeface(font), glyphs: new Map(), faces: new WeakMap() };
    });
    const { bold, italic } = undeclared(description, wishes.synthesis);
    const synthesis = {
      bold: bold && !this.isBold && !(description.weight === null && this.variesToBold),
      italic: italic && !this.isItalic && !(description.slant === null && this.variesToSlanted),
    };
    const { typeface, font } = variant;
    const paletteKey = this.colors ? `${palette.base} ${palette.overrides}` : "";
    let faces = variant.faces.get(description);
    if (!faces) variant.faces.set(description, faces = new Map());
    return cached(faces, `${size} ${synthesis.bold} ${synthesis.italic} ${paletteKey}`, () => {
      const glyphSource = cached(variant.glyphs, paletteKey, () => {
        const table = this.colors && ColrTable.from(this.colors.colr, this.colors.cpal, palette);
        return new WebGlyphs(font, typeface.unitsPerEm, table);
      });
      const { hasWholeAdvances } = wishes;
      return new Face({ typeface, size, synthesis, hasWholeAdvances, description, glyphSource });
    });
  }

  release(): void {
    this.sandbox.close();
  }

  private get variesToBold(): boolean {
    return this.axes.some(({ tag, max }) => tag === "wght" && max >= BOLD_THRESHOLD);
  }

  private get variesToSlanted(): boolean {
    return this.axes.some(({ tag, min }) => tag === "ital" || (tag === "slnt" && min < 0));
  }
}

/** Rejects with an Error that says what is wrong with the file. */
export async function decodeFont(file: Uint8Array): Promise<FaceMaker> {
  const [module, tables] = await Promise.all([HarfBuzzModule.load(), unpackFont(file)]);
  return new WebFont(module, tables);
}
