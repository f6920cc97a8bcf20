// What a document tells the platform of the fonts that it brings along (css-fonts-4 §4).
import { countWhile } from "../../lout/bisect.ts";
import type { Color } from "./color.ts";

/** Both ends are included. */
export type NumberRange = readonly [min: number, max: number];
/** OpenType tags and their values. Later ones override earlier ones. */
export type FontSettings = readonly (readonly [tag: string, value: number])[];

/** A font that the platform has decoded or found, and that only it can read. */
export interface FontData {
  /** The memory that it holds. */
  readonly byteLength: number;
  /** Gives that back. The font has no glyphs afterwards. */
  release(): void;
}

export interface FontTraits {
  readonly weight: number;
  /** In percent. */
  readonly width: number;
  /** In degrees, clockwise. Italic counts as `ITALIC_SLANT`. */
  readonly slant: number;
}

export const ITALIC_SLANT = 14;

/** The descriptors of a face. A null trait is normal, or whatever a variable font offers. */
export interface FaceDescription extends Readonly<Record<keyof FontTraits, NumberRange | null>> {
  /** Ascending and apart. Null for all of Unicode. */
  readonly unicodeRange: readonly NumberRange[] | null;
  readonly features: FontSettings;
  readonly variations: FontSettings;
  readonly sizeAdjust: number;
  /** In ems. Null leaves the font's own. */
  readonly ascent: number | null;
  readonly descent: number | null;
  readonly lineGap: number | null;
}

export interface WebFace {
  readonly description: FaceDescription;
  /** Null until it has arrived. */
  readonly data: FontData | null;
  /** Whether its text is invisible until then. */
  readonly hidesText: boolean;
  /** Some text needs it. Nothing changes before the caller has returned. */
  request(): void;
}

export interface FontPalette {
  /** An index, or the first that the font marks as fit for such a background. */
  readonly base: number | "light" | "dark";
  readonly overrides: readonly (readonly [index: number, color: Color])[];
}

/** A family of one document at one moment: when a face arrives, styles get a new one. */
export interface WebFamily {
  /** No other family has the same, in any document. */
  readonly revision: number;
  /** The faces nearest to `traits`, in the order to try them, less those that failed. */
  facesFor(traits: FontTraits): readonly WebFace[];
  /** For a value of `font-palette`. */
  palette(name: string): FontPalette;
}

/** `ranges` are in order and apart. A face without any is meant for everything. */
export function isInUnicodeRange(
  ranges: readonly NumberRange[] | null | undefined,
  codePoint: number,
): boolean {
  if (!ranges) return true;
  const started = countWhile(ranges.length, (index) => ranges[index][0] <= codePoint);
  return started > 0 && codePoint <= ranges[started - 1][1];
}
