/** One font file at one size: all that a canvas needs to draw its glyphs. Shared and long-lived. */
export interface FontFace {
  readonly file: string;
  /** Fontconfig's index: the face in a collection, and a named instance in the high 16 bits. */
  readonly index: number;
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
}

/** In CSS pixels. Ascent and descent are positive, and rounded as Chromium rounds them. */
export interface FontMetrics {
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  readonly capHeight: number;
  readonly spaceWidth: number;
  /** The advance of "0", which is the `ch` unit. */
  readonly zeroWidth: number;
  /** What sizes text fields. */
  readonly averageCharWidth: number;
  readonly maxCharWidth: number;
  /** The top of an underline, below the baseline. */
  readonly underlinePosition: number;
  readonly underlineThickness: number;
}

/** A family list resolved at one size, weight and slant, with its fallbacks. */
export interface Font {
  /** Those of the first available face. */
  readonly metrics: FontMetrics;
}
