// The kinds of font file that can be used, for `src` and for `@supports` (css-fonts-4 §11).

export const FONT_FORMATS = ["collection", "opentype", "truetype", "woff", "woff2"];

export const FONT_TECHNOLOGIES = [
  "features-opentype",
  "color-colrv0",
  "color-colrv1",
  "variations",
  "palettes",
];
