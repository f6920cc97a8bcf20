import {
  type FontPalette,
  isInUnicodeRange,
  ITALIC_SLANT,
  type WebFace,
} from "../../dw/graphics/web_font.ts";
import { SPACE } from "../../dw/inline/characters.ts";
import { traitsOf } from "../../dw/style/font_traits.ts";
import type { FontAttrs, FontFamily, FontSizeAdjust } from "../../dw/style/values.ts";
import { clamp } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Catalogue } from "./catalogue.ts";
import { BOLD_THRESHOLD, type Face } from "./face.ts";
import { FaceMaker, type FaceWishes } from "./face_maker.ts";
import type { FontFile, FontRequest } from "./fontconfig.ts";
import { LATIN_END } from "./typeface.ts";

const SMALL_CAPS_SCALE = 0.7;
const EMOJI_SELECTOR = 0xfe0f;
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

/** A face of the list, at no particular size. */
interface Candidate {
  /** Null for an installed family. */
  readonly web: WebFace | null;
  /** Null for a web font that has not arrived. */
  readonly atSize: ((size: number) => Face) | null;
  face?: Face;
}

const isMeantFor = ({ web }: Candidate, codePoint: number): boolean =>
  isInUnicodeRange(web?.description.unicodeRange, codePoint);

/** The faces that may draw text of one font, in the order of css-fonts-4 §5. */
export class FaceList {
  readonly primary: Face;
  readonly lang: string;
  /** Whether `primary` is the first choice for every character of Latin-1, and shows them. */
  readonly isPlainForLatin: boolean = true;
  private readonly request: FontRequest;
  private readonly wishes: FaceWishes;
  private readonly size: number;
  private readonly families: readonly FontFamily[];
  /** Those of the first `familiesRead` families. The rest are only looked up when needed. */
  private readonly candidates: Candidate[] = [];
  private familiesRead = 0;
  /** Up to the first that is meant for a space; none if that is the first, and meant for all. */
  private readonly leading: Candidate[] = [];
  private readonly origins = new Map<Face, Candidate>();
  private readonly sizeAdjust: FontSizeAdjust | null;
  /** What `from-font` stands for. */
  private primaryAspect: number | null = null;

  constructor(private readonly catalogue: Catalogue, private readonly attrs: FontAttrs) {
    const { weight, width, slant } = traitsOf(attrs);
    const italic = attrs.fontStyle !== "normal";
    this.request = {
      weight: Math.round(weight),
      italic,
      stretch: clamp(Math.round(width), 50, 200),
    };
    this.size = usedSize(attrs.fontSize);
    this.wishes = {
      traits: { weight, width, slant },
      opticalSize: attrs.fontOpticalSizing === "none" ? null : this.size,
      variations: attrs.fontVariationSettings?.slice(-LIMITS.fontFeatures.value) ?? [],
      synthesis: {
        bold: weight >= BOLD_THRESHOLD && attrs.fontSynthesisWeight !== "none",
        italic: slant >= ITALIC_SLANT && attrs.fontSynthesisStyle !== "none",
      },
      hasWholeAdvances: catalogue.hasWholeAdvances,
      isFullyHinted: attrs.fontFamily.some(({ web }) => web) && catalogue.isFullyHinted,
    };
    this.sizeAdjust = attrs.fontSizeAdjust ?? null;
    this.lang = fontLanguage(attrs.lang);
    this.families = attrs.fontFamily.slice(0, LIMITS.fontFamilies.value);
    const [first] = this.listedFaces(SPACE);
    this.primary = first ?? this.faceOf(this.installed(catalogue.standardFont(this.request)));
    const count = this.candidates.findIndex((each) => isMeantFor(each, SPACE)) + 1;
    const leading = count > 0 ? this.candidates.slice(0, count) : [...this.candidates];
    if (leading.some(({ web }) => web?.description.unicodeRange || web?.hidesText)) {
      this.leading = leading;
      this.isPlainForLatin = this.checkLatin();
    }
  }

  /** Whether `unicode-range` gives the character to another face than `primary`. */
  diverts(codePoint: number): boolean {
    const { leading } = this;
    if (leading.length === 0) return false;
    const chosen = leading.find((each) => isMeantFor(each, codePoint));
    return chosen ? !isMeantFor(chosen, SPACE) : isMeantFor(leading[leading.length - 1], SPACE);
  }

  /** Whether the character is invisible until its font arrives. */
  hides(codePoint: number): boolean {
    return this.leading.find((each) => isMeantFor(each, codePoint))?.web?.hidesText ?? false;
  }

  /**
   * Faces to try for a cluster that starts with `codePoint`, if `primary` will not do.
   * `recent` comes before the system's other fonts, so that a word keeps to one where it can.
   */
  *alternatives(codePoint: number, recent: Face | null): Generator<Face> {
    yield* this.listedFaces(codePoint);
    if (recent && !this.origins.get(recent)?.web) yield recent;
    const fonts = this.catalogue.fallbacks("", this.request, this.lang);
    for (const isColor of [false, true]) {
      for (const font of fonts) {
        if (font.isColor === isColor && font.covers(codePoint)) {
          yield this.faceOf(this.installed(font));
        }
      }
    }
  }

  /**
   * A web font that has the emoji, else the colour font that is installed for it. `next` is the
   * character that follows, which may insist on colour.
   */
  emojiFace(codePoint: number, next: number): Face | null {
    const hasWebFonts = this.families.some(({ web }) => web);
    for (const face of hasWebFonts ? this.listedFaces(codePoint) : []) {
      const { glyphSource, typeface } = face;
      const isFit = glyphSource && (glyphSource.hasImages || next !== EMOJI_SELECTOR);
      if (isFit && typeface.native.glyphOf(codePoint) !== 0) return face;
    }
    const font = this.catalogue.fallbacks("emoji", this.request, "und-zsye")
      .find((font) => font.isColor && font.covers(codePoint));
    const synthesis = { ...this.wishes.synthesis, bold: false };
    return font ? this.catalogue.face(font, synthesis, this.size) : null;
  }

  /** `face` at the size whose capitals stand in for small ones. */
  smallCapsFace(face: Face): Face {
    return this.origins.get(face)?.atSize?.(Math.round(face.recipe.size * SMALL_CAPS_SCALE)) ??
      face;
  }

  /** The first that has not arrived is asked for. Whether later ones are needed depends on it. */
  private *listedFaces(codePoint: number): Generator<Face> {
    let isWaiting = false;
    for (let index = 0; index < this.candidates.length || this.readFamily(); index++) {
      const candidate = this.candidates[index];
      if (!isMeantFor(candidate, codePoint)) continue;
      if (candidate.atSize) yield this.faceOf(candidate);
      else if (!isWaiting) {
        isWaiting = true;
        candidate.web?.request();
      }
    }
  }

  /** Adds the faces of the next family that has any. False if there is none. */
  private readFamily(): boolean {
    const { candidates, families, wishes } = this;
    const known = candidates.length;
    while (candidates.length === known && this.familiesRead < families.length) {
      const family = families[this.familiesRead++];
      const room = Math.max(0, LIMITS.fontFiles.value - known);
      const faces = family.web?.facesFor(wishes.traits).slice(0, room) ?? [];
      if (family.web && faces.length > 0) {
        const palette = family.web.palette(this.attrs.fontPalette ?? "normal");
        for (const face of faces) candidates.push(this.declared(face, palette));
      } else {
        // As in Chromium, an installed family serves where its namesake has failed.
        const file = this.catalogue.findFamily(family, this.request);
        if (file) candidates.push(this.installed(file));
      }
    }
    return candidates.length > known;
  }

  private installed(file: FontFile): Candidate {
    return { web: null, atSize: (size) => this.catalogue.face(file, this.wishes.synthesis, size) };
  }

  private declared(web: WebFace, palette: FontPalette): Candidate {
    const { data, description } = web;
    if (!(data instanceof FaceMaker)) return { web, atSize: null };
    return { web, atSize: (size) => data.face(description, this.wishes, size, palette) };
  }

  private faceOf(candidate: Candidate): Face {
    if (candidate.face) return candidate.face;
    const { atSize, web } = candidate;
    const scale = web?.description.sizeAdjust ?? 1;
    let face = atSize!(scale === 1 ? this.size : usedSize(this.size * scale));
    if (this.sizeAdjust) {
      const { metric, value } = this.sizeAdjust;
      const aspect = face.typeface.aspect(metric);
      this.primaryAspect ??= aspect * scale;
      const wanted = value === "from-font" ? this.primaryAspect : value;
      // A hundredth of a pixel must not be lost to the division.
      if (aspect > 0) face = atSize!(usedSize(this.size * wanted / aspect + 1e-4));
    }
    this.origins.set(face, candidate);
    return candidate.face = face;
  }

  private checkLatin(): boolean {
    for (let code = SPACE; code < LATIN_END; code++) {
      const isControl = code > 0x7e && code < 0xa0;
      if (!isControl && (this.diverts(code) || this.hides(code))) return false;
    }
    return true;
  }
}
