// `zoom` (css-viewport-1 §4). Lengths are multiplied as they are computed, so Dw sees its own pixels.
import { clamp } from "../../lout/geometry.ts";
import type { Context } from "../computed/context.ts";
import { scalePixels } from "../values/length_math.ts";
import { positiveFraction } from "../values/numeric.ts";
import { either, keywordTable, map } from "../values/value.ts";
import { Phase, type Property, valueProperty } from "./property.ts";

/** Chromium's range, which keeps nested zooms finite. */
const MAX_ZOOM = 1e6;

export const ZOOM_PROPERTY: Property = valueProperty(
  "zoom",
  "layout",
  "not-animatable",
  either(keywordTable({ normal: 1 }), map(positiveFraction, (factor) => factor || 1)),
  { phase: Phase.modes, boxFields: ["effectiveZoom"] },
);

/** Multiplies what has been inherited, before any length of the element's own is computed. */
export function applyZoom({ style }: Context): void {
  const { box } = style;
  if (style.zoom === 1) return;
  const effectiveZoom = clamp(box.effectiveZoom * style.zoom, 1 / MAX_ZOOM, MAX_ZOOM);
  const by = effectiveZoom / box.effectiveZoom;
  box.effectiveZoom = effectiveZoom;
  if (typeof box.lineHeight === "number") box.lineHeight *= by;
  if (typeof box.tabSize === "number") box.tabSize *= by;
  box.textIndent = scalePixels(box.textIndent, by);
  box.borderSpacingX *= by;
  box.borderSpacingY *= by;
  box.textShadow = box.textShadow.map((shadow) => ({
    ...shadow,
    x: shadow.x * by,
    y: shadow.y * by,
    blur: shadow.blur * by,
  }));
  style.textStrokeWidth *= by;
  style.letterSpacing = scalePixels(style.letterSpacing, by);
  style.wordSpacing = scalePixels(style.wordSpacing, by);
  const { textUnderlineOffset: offset } = style;
  if (offset !== "auto") style.textUnderlineOffset = scalePixels(offset, by);
}
