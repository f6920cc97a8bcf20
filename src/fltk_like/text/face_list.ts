import type { FontAttrs, FontFamily } from "../../dw/style/values.ts";
import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Face } from "./face.ts";
import type { FontFile, FontRequest } from "./fontconfig.ts";

const SMALL_CAPS_SCALE = 0.7;
/** Fontconfig knows Chinese by its regions. */
const FONTCONFIG_LANGS: readonly (readonly [RegExp, string])[] = [
  [/^zh.*-(hk|mo)\b/, "zh-hk"],
  [/^zh.*-(hant|tw)\b/, "zh-tw"],
  [/^zh\b/, "zh-cn"],
];

/** Chromium keeps hundredths of a pixel, in single precision. */
function usedSize(size: number): number {
  const limited = clamp(size || 0, 0, LIMITS.fontSize.value);
  return Math.floor(Math.fround(Math.fround(limited) * 100)) / 100;
}

/** A BCP 47 tag's language and, for Chinese, region: all that choosing a font depends on. */
export function fontLanguage(tag: string): string {
  const lowered = tag.toLowerCase();
  return FONTCONFIG_LANGS.find(([pattern]) => pattern.test(lowered))?.[1] ??
    /^[a-z]{2,3}\b/.exec(lowered)?.[0] ?? "";
}

/** The faces that may draw text of one font, in the order of css-fonts-4 §5. */
export class FaceList {
  readonly primary: Face;
  readonly lang: string;
  private readonly request: FontRequest;
  private readonly size: number;
  /** The families after the primary one, which are only looked up when it lacks a character. */
  private readonly otherFamilies: readonly FontFamily[];

  constructor(private readonly catalogue: Catalogue, attrs: FontAttrs) {
    this.request = {
      weight: clamp(Math.round(attrs.fontWeight) || 400, 1, 1000),
      italic: attrs.fontStyle !== "normal",
      stretch: clamp(Math.round(attrs.fontStretch) || 100, 50, 200),
    };
    this.size = usedSize(attrs.fontSize);
    this.lang = fontLanguage(attrs.lang);
    const families = attrs.fontFamily.slice(0, LIMITS.fontFamilies.value);
    let file: FontFile | null = null;
    let used = 0;
    while (!file && used < families.length) {
      file = catalogue.findFamily(families[used++], this.request);
    }
    this.otherFamilies = families.slice(used);
    this.primary = this.faceOf(file ?? catalogue.standardFont(this.request));
  }

  /**
   * Faces to try for a cluster that starts with `codePoint`, and that `primary` cannot draw.
   * `recent` comes before the system's other fonts, so that a word keeps to one where it can.
   */
  *alternatives(codePoint: number, recent: Face | null): Generator<Face> {
    const { catalogue, request } = this;
    for (const family of this.otherFamilies) {
      const file = catalogue.findFamily(family, request);
      if (file) yield this.faceOf(file);
    }
    if (recent) yield recent;
    const fonts = catalogue.fallbacks("", request, this.lang);
    for (const isColor of [false, true]) {
      for (const font of fonts) {
        if (font.isColor === isColor && font.covers(codePoint)) yield this.faceOf(font);
      }
    }
  }

  /** The colour font for an emoji, if one is installed. */
  emojiFace(codePoint: number): Face | null {
    const font = this.catalogue.fallbacks("emoji", this.request, "und-zsye")
      .find((font) => font.isColor && font.covers(codePoint));
    return font ? this.catalogue.face(font, { ...this.request, weight: 400 }, this.size) : null;
  }

  /** `face` at the size whose capitals stand in for small ones. */
  smallCapsFace(face: Face): Face {
    return this.catalogue.face(face.source, this.request, Math.round(this.size * SMALL_CAPS_SCALE));
  }

  private faceOf(file: FontFile): Face {
    return this.catalogue.face(file, this.request, this.size);
  }
}
