import type { Font } from "../../dw/graphics/font.ts";
import type { FontAttrs } from "../../dw/style/values.ts";
import { cached, Catalogue, type FontOptions } from "./catalogue.ts";
import { FaceList, fontLanguage } from "./face_list.ts";
import { SystemFont } from "./system_font.ts";

export type { FontOptions };

function keyOf(attrs: FontAttrs): string {
  let key = `${attrs.fontSize} ${attrs.fontWeight} ${attrs.fontStyle} ${attrs.fontStretch} ` +
    `${attrs.fontVariantCaps} ${fontLanguage(attrs.lang)} ${attrs.fontFeatures.join()}`;
  for (const { name, generic } of attrs.fontFamily) key += (generic ? "\n" : "\0") + name;
  return key;
}

/** The system's fonts, for `Platform.getFont`. Nothing is loaded before the first is asked for. */
export class Fonts {
  private catalogue: Catalogue | null = null;
  private readonly byObject = new WeakMap<FontAttrs, Font>();
  private readonly byValue = new Map<string, Font>();

  constructor(private readonly options: FontOptions = {}) {}

  /** Equal attributes give the same font. `attrs` must never change. */
  getFont(attrs: FontAttrs): Font {
    let font = this.byObject.get(attrs);
    if (!font) {
      const catalogue = this.catalogue ??= new Catalogue(this.options);
      const create = (): Font => new SystemFont(new FaceList(catalogue, attrs), attrs);
      this.byObject.set(attrs, font = cached(this.byValue, keyOf(attrs), create));
    }
    return font;
  }
}
