import type { Font } from "../../dw/graphics/font.ts";
import type { FontData, WebFamily } from "../../dw/graphics/web_font.ts";
import type { FontAttrs, FontFamily } from "../../dw/style/values.ts";
import { cached, Catalogue, type FontOptions } from "./catalogue.ts";
import { FaceList, fontLanguage } from "./face_list.ts";
import { LocalFont } from "./local_font.ts";
import { SystemFont } from "./system_font.ts";

export type { FontOptions };

function keyOf(attrs: FontAttrs): string {
  let key = `${attrs.fontSize} ${attrs.fontWeight} ${attrs.fontStyle} ${attrs.fontStretch} ` +
    `${attrs.fontVariantCaps} ${fontLanguage(attrs.lang)} ${attrs.fontFeatures.join()} ` +
    `${attrs.fontSlant} ${attrs.fontVariationSettings} ${attrs.fontOpticalSizing} ` +
    `${attrs.fontSizeAdjust?.metric} ${attrs.fontSizeAdjust?.value} ${attrs.fontSynthesisWeight} ` +
    `${attrs.fontSynthesisStyle} ${attrs.fontSynthesisSmallCaps} ${attrs.fontPalette}`;
  for (const { name, generic, web } of attrs.fontFamily) {
    key += `${generic ? "\n" : "\0"}${web?.revision ?? ""}\0${name}`;
  }
  return key;
}

/** The system's fonts, for `Platform.getFont`. Nothing is loaded before the first is asked for. */
export class Fonts {
  private openCatalogue: Catalogue | null = null;
  private readonly byObject = new WeakMap<FontAttrs, Font>();
  private readonly byValue = new Map<string, Font>();
  /** Fonts with a document's own families, which last only as long as its styles do. */
  private readonly byWebFamily = new WeakMap<WebFamily, Map<string, Font>>();

  constructor(private readonly options: FontOptions = {}) {}

  /** Equal attributes give the same font. `attrs` must never change. */
  getFont(attrs: FontAttrs): Font {
    let font = this.byObject.get(attrs);
    if (!font) {
      const { catalogue } = this;
      const create = (): Font => new SystemFont(new FaceList(catalogue, attrs), attrs);
      this.byObject.set(attrs, font = cached(this.cacheFor(attrs), keyOf(attrs), create));
    }
    return font;
  }

  findLocal(name: string): FontData | null {
    const file = this.catalogue.findByName(name);
    return file && new LocalFont(this.catalogue, file);
  }

  hasFamily(family: FontFamily): boolean {
    return this.catalogue.findFamily(family, { weight: 400, italic: false, stretch: 100 }) !== null;
  }

  private get catalogue(): Catalogue {
    return this.openCatalogue ??= new Catalogue(this.options);
  }

  private cacheFor({ fontFamily }: FontAttrs): Map<string, Font> {
    const web = fontFamily.find(({ web }) => web)?.web;
    if (!web) return this.byValue;
    let cache = this.byWebFamily.get(web);
    if (!cache) this.byWebFamily.set(web, cache = new Map());
    return cache;
  }
}
