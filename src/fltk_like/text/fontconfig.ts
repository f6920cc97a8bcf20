// Finds font files by family, and by the characters that they cover.
import { cString, FONTCONFIG, openLibrary, readCString, SystemError } from "../library.ts";

export const SYMBOLS = {
  FcConfigGetCurrent: { parameters: [], result: "pointer" },
  FcConfigCreate: { parameters: [], result: "pointer" },
  FcConfigParseAndLoad: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  FcConfigBuildFonts: { parameters: ["pointer"], result: "i32" },
  FcConfigGetFonts: { parameters: ["pointer", "i32"], result: "pointer" },
  FcConfigSubstitute: { parameters: ["pointer", "pointer", "i32"], result: "i32" },
  FcDefaultSubstitute: { parameters: ["pointer"], result: "void" },
  FcPatternCreate: { parameters: [], result: "pointer" },
  FcPatternDestroy: { parameters: ["pointer"], result: "void" },
  FcPatternAddString: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  FcPatternAddInteger: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  FcPatternAddBool: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  FcPatternGetString: { parameters: ["pointer", "buffer", "i32", "buffer"], result: "i32" },
  FcPatternGetInteger: { parameters: ["pointer", "buffer", "i32", "buffer"], result: "i32" },
  FcPatternGetBool: { parameters: ["pointer", "buffer", "i32", "buffer"], result: "i32" },
  FcPatternGetCharSet: { parameters: ["pointer", "buffer", "i32", "buffer"], result: "i32" },
  FcPatternGetWithBinding: {
    parameters: ["pointer", "buffer", "i32", "buffer", "buffer"],
    result: "i32",
  },
  FcFontMatch: { parameters: ["pointer", "pointer", "buffer"], result: "pointer" },
  FcFontSort: { parameters: ["pointer", "pointer", "i32", "pointer", "buffer"], result: "pointer" },
  FcFontSetDestroy: { parameters: ["pointer"], result: "void" },
  FcCharSetHasChar: { parameters: ["pointer", "u32"], result: "i32" },
  FcWeightFromOpenType: { parameters: ["i32"], result: "i32" },
} as const;

const [FAMILY, FILE, INDEX, WEIGHT, SLANT, WIDTH, LANG, SCALABLE, COLOR, CHARSET, HINT_STYLE] =
  "family file index weight slant width lang scalable color charset hintstyle".split(" ")
    .map(cString);
const OWN_NAMES = ["fullname", "postscriptname"].map(cString);
export const SET_SYSTEM = 0;
export const WEIGHT_DEMIBOLD = 180;
export const SLANT_ITALIC = 100;
export const HINT_MEDIUM = 2;
export const BINDING_WEAK = 0;
export const FONTS_OFFSET = 8;
const SFNT_FILE = /\.(ttf|ttc|otf|otc)$/i;

const pointerOut = new BigUint64Array(2);
const integerOut = new Int32Array(1);

/** The weight, slant and width that are wanted. */
export interface FontRequest {
  readonly weight: number;
  readonly italic: boolean;
  /** In percent. */
  readonly stretch: number;
}

export interface FontFile {
  readonly file: string;
  readonly index: number;
  readonly isBold: boolean;
  readonly isItalic: boolean;
  /** Whether the system wants the font's own hinting instructions to be run. */
  readonly isFullyHinted: boolean;
}

/** A font that may have what a family lacks. */
export interface FallbackFont extends FontFile {
  readonly isColor: boolean;
  covers(codePoint: number): boolean;
}

/** Fontconfig compares names without their case and their spaces. */
export const nameKey = (name: string): string => name.toLowerCase().replaceAll(" ", "");

/** Reads the system's configuration on another thread. A failure shows when a font is wanted. */
export function preloadFontList(): Promise<unknown> {
  const FcInit = { parameters: [], result: "i32", nonblocking: true } as const;
  return Promise.try(() => openLibrary(FONTCONFIG, { FcInit }).FcInit()).catch(() => {});
}

export class Fontconfig {
  private readonly library = openLibrary(FONTCONFIG, SYMBOLS);
  private readonly config: Deno.PointerValue;

  /** Reads `configFile`, or else the system's configuration. */
  constructor(configFile?: string) {
    const { library } = this;
    if (configFile === undefined) this.config = library.FcConfigGetCurrent();
    else {
      this.config = library.FcConfigCreate();
      if (!library.FcConfigParseAndLoad(this.config, cString(configFile), 1)) {
        throw new SystemError(`Fontconfig cannot read ${configFile}.`);
      }
      library.FcConfigBuildFonts(this.config);
    }
  }

  /**
   * The best font for `family`. Fontconfig always finds one, so with `exact` the answer is null
   * unless it is that family, or what the configuration declares to be the same.
   */
  match(family: string, request: FontRequest, exact: boolean): FontFile | null {
    const { library } = this;
    const pattern = this.createPattern(family, request, "");
    const font = library.FcFontMatch(this.config, pattern, integerOut);
    const isAccepted = font !== null && (!exact || this.isSameFamily(family, pattern, font));
    const found = isAccepted ? this.describe(font, font) : null;
    library.FcPatternDestroy(pattern);
    if (font) library.FcPatternDestroy(font);
    return found;
  }

  /** The installed fonts, best first for `lang`, without those that add no character. */
  fallbacks(family: string, request: FontRequest, lang: string): FallbackFont[] {
    const { library } = this;
    const pattern = this.createPattern(family, request, lang);
    const set = library.FcFontSort(this.config, pattern, 1, null, integerOut);
    const fonts: FallbackFont[] = [];
    // The set only borrows its fonts from the configuration, so their character sets outlive it.
    for (const font of patternsOf(set)) {
      const file = this.describe(font, pattern);
      if (!file || library.FcPatternGetCharSet(font, CHARSET, 0, pointerOut) !== 0) continue;
      const characters = Deno.UnsafePointer.create(pointerOut[0]);
      fonts.push({
        ...file,
        isColor: library.FcPatternGetBool(font, COLOR, 0, integerOut) === 0 && integerOut[0] !== 0,
        covers: (codePoint) => library.FcCharSetHasChar(characters, codePoint) !== 0,
      });
    }
    if (set) library.FcFontSetDestroy(set);
    library.FcPatternDestroy(pattern);
    return fonts;
  }

  hintsFullyByDefault(): boolean {
    const pattern = this.createPattern("", { weight: 400, italic: false, stretch: 100 }, "");
    const style = this.readInteger(pattern, HINT_STYLE);
    this.library.FcPatternDestroy(pattern);
    return style >= HINT_MEDIUM;
  }

  /** The means to describe each font, by the `nameKey` of its full and PostScript names. */
  fontsByName(): Map<string, () => FontFile | null> {
    const fonts = new Map<string, () => FontFile | null>();
    for (const font of patternsOf(this.library.FcConfigGetFonts(this.config, SET_SYSTEM))) {
      if (!SFNT_FILE.test(this.readString(font, FILE, 0) ?? "")) continue;
      const describe = (): FontFile | null => {
        const file = this.describe(font, font);
        return file && { ...file, isFullyHinted: this.hintsFullyByDefault() };
      };
      for (const property of OWN_NAMES) {
        for (let at = 0, name; (name = this.readString(font, property, at)) !== null; at++) {
          fonts.set(nameKey(name), describe);
        }
      }
    }
    return fonts;
  }

  private createPattern(family: string, request: FontRequest, lang: string): Deno.PointerValue {
    const { library } = this;
    const pattern = library.FcPatternCreate();
    if (family) library.FcPatternAddString(pattern, FAMILY, cString(family));
    if (lang) library.FcPatternAddString(pattern, LANG, cString(lang));
    library.FcPatternAddInteger(pattern, WEIGHT, library.FcWeightFromOpenType(request.weight));
    library.FcPatternAddInteger(pattern, SLANT, request.italic ? SLANT_ITALIC : 0);
    library.FcPatternAddInteger(pattern, WIDTH, request.stretch);
    library.FcPatternAddBool(pattern, SCALABLE, 1);
    library.FcConfigSubstitute(this.config, pattern, 0);
    library.FcDefaultSubstitute(pattern);
    return pattern;
  }

  /** Aliases with the same metrics bind strongly; mere look-alikes and defaults bind weakly. */
  private isSameFamily(
    family: string,
    pattern: Deno.PointerValue,
    font: Deno.PointerValue,
  ): boolean {
    const found = this.familiesOf(font);
    return found.includes(family.toLowerCase()) ||
      this.familiesOf(pattern).some((name, at) =>
        found.includes(name) && (at === 0 || this.bindingOf(pattern, at) !== BINDING_WEAK)
      );
  }

  private bindingOf(pattern: Deno.PointerValue, at: number): number {
    this.library.FcPatternGetWithBinding(pattern, FAMILY, at, pointerOut, integerOut);
    return integerOut[0];
  }

  private familiesOf(pattern: Deno.PointerValue): string[] {
    const names: string[] = [];
    for (let name; (name = this.readString(pattern, FAMILY, names.length)) !== null;) {
      names.push(name.toLowerCase());
    }
    return names;
  }

  /** Null for a format that HarfBuzz cannot read. */
  private describe(font: Deno.PointerValue, rendering: Deno.PointerValue): FontFile | null {
    const file = this.readString(font, FILE, 0);
    if (file === null || !SFNT_FILE.test(file)) return null;
    return {
      file,
      index: this.readInteger(font, INDEX),
      isBold: this.readInteger(font, WEIGHT) >= WEIGHT_DEMIBOLD,
      isItalic: this.readInteger(font, SLANT) > 0,
      isFullyHinted: this.readInteger(rendering, HINT_STYLE) >= HINT_MEDIUM,
    };
  }

  private readString(pattern: Deno.PointerValue, name: BufferSource, at: number): string | null {
    if (this.library.FcPatternGetString(pattern, name, at, pointerOut) !== 0) return null;
    return readCString(Deno.UnsafePointer.create(pointerOut[0]));
  }

  private readInteger(pattern: Deno.PointerValue, name: BufferSource): number {
    return this.library.FcPatternGetInteger(pattern, name, 0, integerOut) === 0 ? integerOut[0] : 0;
  }
}

/** Reads an `FcFontSet`: a count, a capacity and an array. */
function patternsOf(set: Deno.PointerValue): Deno.PointerValue[] {
  const view = set && new Deno.UnsafePointerView(set);
  const array = view?.getPointer(FONTS_OFFSET);
  if (!view || !array) return [];
  const patterns = new Deno.UnsafePointerView(array);
  return Array.from({ length: view.getInt32(0) }, (_, at) => patterns.getPointer(at * 8));
}
