import { clamp } from "../../lout/geometry.ts";
import { type FontTraits, ITALIC_SLANT } from "../graphics/web_font.ts";
import type { FontAttrs } from "./values.ts";

export function traitsOf({ fontWeight, fontStretch, fontStyle, fontSlant }: FontAttrs): FontTraits {
  return {
    weight: clamp(fontWeight || 400, 1, 1000),
    width: fontStretch || 100,
    slant: fontStyle === "normal" ? 0 : fontSlant ?? ITALIC_SLANT,
  };
}
