// Pixels as they are drawn: premultiplied 0xAARRGGBB.

export const OPAQUE = 255 << 24;

export function premultiplied(red: number, green: number, blue: number, alpha: number): number {
  if (alpha === 255) return OPAQUE | red << 16 | green << 8 | blue;
  const share = alpha / 255;
  return alpha << 24 | red * share + 0.5 << 16 | green * share + 0.5 << 8 | blue * share + 0.5;
}
