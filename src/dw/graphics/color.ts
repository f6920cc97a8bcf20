/** sRGB as the unsigned number 0xRRGGBBAA, not premultiplied. */
export type Color = number;

export const TRANSPARENT: Color = 0;
export const BLACK: Color = 0x000000ff;
export const WHITE: Color = 0xffffffff;

/** Each channel is an integer from 0 to 255. */
export const rgba = (red: number, green: number, blue: number, alpha = 255): Color =>
  (red << 24 | green << 16 | blue << 8 | alpha) >>> 0;

export const redOf = (color: Color): number => color >>> 24;
export const greenOf = (color: Color): number => color >>> 16 & 255;
export const blueOf = (color: Color): number => color >>> 8 & 255;
export const alphaOf = (color: Color): number => color & 255;
