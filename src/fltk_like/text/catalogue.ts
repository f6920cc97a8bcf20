import type { FontFamily } from "../../dw/style/values.ts";
import { LIMITS } from "../../lout/limits.ts";
import { SystemError } from "../library.ts";
import { BOLD_THRESHOLD, Face, type Synthesis } from "./face.ts";
import {
  type FallbackFont,
  Fontconfig,
  type FontFile,
  type FontRequest,
  nameKey,
} from "./fontconfig.ts";
import { NativeFont } from "./harfbuzz.ts";
import { Typeface } from "./typeface.ts";

export interface FontOptions {
  /** The family to use for `serif`, `sans-serif`, `monospace`, `cursive` or `fantasy`. */
  readonly generics?: Readonly<Record<string, string | undefined>>;
  /** Unrounded advances, which suit a dense screen. At scale 1 Chromium rounds them. */
  readonly fractionalAdvances?: boolean;
  /** A Fontconfig file to read in place of the system's configuration. */
  readonly configFile?: string;
}

const GENERICS = new Set(["serif", "sans-serif", "monospace", "cursive", "fantasy", "system-ui"]);
/** Fontconfig's own names for the generics, which pages also use in quotes. */
const ALWAYS_MATCHED = new Set(["sans", "serif", "monospace"]);
const ALTERNATES = new Map([
  ["helvetica", "Arial"],
  ["arial", "Helvetica"],
  ["times", "Times New Roman"],
  ["times new roman", "Times"],
  ["courier", "Courier New"],
  ["courier new", "Courier"],
]);
/** Pages choose the keys of these caches, so each starts afresh at this size. */
const MAX_CACHED = 2000;
/** A pause of this length ends a row of searches. */
const SEARCH_PAUSE_MS = 5000;

/** The value for `key`, made on the first request. */
export function cached<Value>(cache: Map<string, Value>, key: string, make: () => Value): Value {
  let value = cache.get(key);
  if (value === undefined) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(key, value = make());
  }
  return value;
}

const keyOf = ({ weight, italic, stretch }: FontRequest): string =>
  `${weight} ${italic} ${stretch}`;

/** The nearest of four requests: regular or bold, upright or italic. */
const coarsened = ({ weight, italic }: FontRequest): FontRequest => (
  { weight: weight < BOLD_THRESHOLD ? 400 : 700, italic, stretch: 100 }
);

/** The installed fonts: which file serves a family or a character, and that file at a size. */
export class Catalogue {
  readonly hasWholeAdvances: boolean;
  private readonly fontconfig: Fontconfig;
  private hintsFully: boolean | null = null;
  private byName: ReturnType<Fontconfig["fontsByName"]> | null = null;
  private readonly families = new Map<string, FontFile | null>();
  private readonly fallbackLists = new Map<string, FallbackFont[]>();
  private readonly typefaces = new Map<string, Typeface>();
  private readonly faces = new Map<string, Face>();
  /** In lower case: the families that searches have found. */
  private readonly foundNames = new Set(GENERICS);
  private searchesInRow = 0;
  private lastSearchTime = 0;

  constructor(private readonly options: FontOptions) {
    this.hasWholeAdvances = !options.fractionalAdvances;
    this.fontconfig = new Fontconfig(options.configFile);
  }

  /** Null for a family that is not installed. */
  findFamily(family: FontFamily, request: FontRequest): FontFile | null {
    const { name, generic } = family;
    if (name.length > LIMITS.fontNameLength.value) return null;
    const lowered = name.toLowerCase();
    const keyFor = (wanted: FontRequest): string => `${keyOf(wanted)} ${generic} ${lowered}`;
    const known = this.families.get(keyFor(request));
    if (known !== undefined) return known;
    if (!this.maySearch()) {
      if (!this.foundNames.has(lowered)) return null;
      request = coarsened(request);
    }
    const file = cached(this.families, keyFor(request), () => this.match(family, request));
    if (file) this.foundNames.add(lowered);
    return file;
  }

  /** What a list falls back on when none of its families is installed. */
  standardFont(request: FontRequest): FontFile {
    const found = this.findFamily({ name: "serif", generic: true }, request) ??
      this.fallbacks("", request, "")[0];
    if (found) return found;
    throw new SystemError(
      "No font is installed. On Debian or Ubuntu: sudo apt install fonts-liberation",
    );
  }

  /** Every useful font, best first for that family and language. */
  fallbacks(family: string, request: FontRequest, lang: string): readonly FallbackFont[] {
    const { fallbackLists, fontconfig } = this;
    const key = (): string => `${keyOf(request)} ${family} ${lang}`;
    const known = fallbackLists.get(key());
    if (known) return known;
    if (!this.maySearch()) [request, lang] = [coarsened(request), family ? lang : ""];
    return cached(fallbackLists, key(), () => fontconfig.fallbacks(family, request, lang));
  }

  /** `wanted` is what to make up for, if the font lacks it. */
  face(source: FontFile, wanted: Synthesis, size: number): Face {
    const { file, index, isBold, isItalic } = source;
    const name = `${index} ${file}`;
    const synthesis = { bold: wanted.bold && !isBold, italic: wanted.italic && !isItalic };
    return cached(this.faces, `${synthesis.bold} ${synthesis.italic} ${size} ${name}`, () => {
      const open = (): Typeface => new Typeface(new NativeFont(file, index));
      const typeface = cached(this.typefaces, name, open);
      const { hasWholeAdvances } = this;
      const { needsWholeSize } = typeface;
      const hinting = hasWholeAdvances && source.isFullyHinted ? { needsWholeSize } : undefined;
      return new Face({ typeface, source, synthesis, size, hasWholeAdvances, hinting });
    });
  }

  /** For fonts that the system does not know. */
  get isFullyHinted(): boolean {
    return this.hintsFully ??= this.hasWholeAdvances && this.fontconfig.hintsFullyByDefault();
  }

  /** By its full name or its PostScript name. No alias counts. */
  findByName(name: string): FontFile | null {
    return (this.byName ??= this.fontconfig.fontsByName()).get(nameKey(name))?.() ?? null;
  }

  /** Counts a search. Each reads every rule and font, and one paragraph can ask for any number. */
  private maySearch(): boolean {
    const now = performance.now();
    if (now - this.lastSearchTime > SEARCH_PAUSE_MS) this.searchesInRow = 0;
    this.lastSearchTime = now;
    return ++this.searchesInRow <= LIMITS.fontSearches.value;
  }

  private match({ name, generic }: FontFamily, request: FontRequest): FontFile | null {
    const { fontconfig } = this;
    const lowered = name.toLowerCase();
    if (generic && GENERICS.has(lowered)) {
      const chosen = this.options.generics?.[lowered];
      return (chosen && fontconfig.match(chosen, request, true)) ||
        fontconfig.match(lowered, request, false);
    }
    if (name === "") return null;
    const alternate = ALTERNATES.get(lowered);
    return fontconfig.match(name, request, !ALWAYS_MATCHED.has(lowered)) ??
      (alternate ? fontconfig.match(alternate, request, true) : null);
  }
}
