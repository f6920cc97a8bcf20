import { makesLayer } from "../dw/style/queries.ts";
import { INITIAL_STYLE, type Style } from "../dw/style/style.ts";
import type { FinishedValues } from "./computed/values.ts";

/** The most that a change of style calls for; "box" means that boxes must be made anew. */
export type StyleChange = "none" | "paint" | "layout" | "box";

const BOX_KEYS = [
  "display",
  "position",
  "float",
  "writingMode",
  "textOrientation",
  "textCombineUpright",
  "columnCount",
  "columnWidth",
  "columnSpan",
  "listStylePosition",
  "appearance",
] as const satisfies (keyof Style)[];

const GENERATING_KEYS = [
  "content",
  "counterReset",
  "counterIncrement",
  "counterSet",
  "listStyleType",
  "listStyleImage",
  "quotes",
  "contentVisibility",
  "isListItem",
  "svgStyle",
] as const satisfies (keyof FinishedValues)[];

/** These change neither where anything lies nor how far it paints. */
const PAINT_ONLY =
  /^(?:color|colorScheme|.*Color|background.*|mask.*|border.*Radius|cursor|pointerEvents|userSelect|imageRendering|opacity|textDecorations)$/;

const STYLE_KEYS = Object.keys(INITIAL_STYLE) as (keyof Style)[];

/** Functions are equal only to themselves, which errs toward more work. */
function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const entries = Object.entries(a);
  return entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => isEqual(value, Reflect.get(b, key)));
}

export function styleChange(from: FinishedValues, to: FinishedValues): StyleChange {
  if (from === to) return "none";
  const differs = (key: keyof Style) => !isEqual(from.box[key], to.box[key]);
  if (BOX_KEYS.some(differs) || GENERATING_KEYS.some((key) => !isEqual(from[key], to[key]))) {
    return "box";
  }
  const changed = STYLE_KEYS.filter(differs);
  if (changed.length === 0) return "none";
  const changesRole = makesLayer(from.box) !== makesLayer(to.box);
  return changesRole || !changed.every((key) => PAINT_ONLY.test(key)) ? "layout" : "paint";
}
