import type { StyleEngine } from "../../css/mod.ts";
import type { SelectionColors } from "../../dw/tree/highlights.ts";
import type { Element } from "../dom/node.ts";
import { flatAncestry } from "../dom/flat_tree.ts";

/** Each colour comes from the nearest `::selection` that sets it (css-pseudo-4 §3.5). */
export function selectionColorsOf(engine: StyleEngine, element: Element | null): SelectionColors {
  let colors: SelectionColors = { text: null, ground: null };
  for (const at of flatAncestry(element)) {
    const own = at.computed && engine.selectionColors(at, at.computed);
    if (own) colors = { text: colors.text ?? own.text, ground: colors.ground ?? own.ground };
    if (colors.text !== null && colors.ground !== null) break;
  }
  return colors;
}
