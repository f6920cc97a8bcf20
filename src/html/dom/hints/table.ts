// What a table's `border`, `frame`, `rules` and `cellpadding` do to it and its parts (HTML §15.3.8).
import type { Hint } from "../../../css/mod.ts";
import { parseNonNegative } from "../microsyntax.ts";
import type { Element } from "../node.ts";
import { closest } from "../traversal.ts";

/** Border styles: top, right, bottom, left. */
const FRAMES = new Map([
  ["void", "hidden"],
  ["above", "solid hidden hidden"],
  ["below", "hidden hidden solid"],
  ["hsides", "solid hidden"],
  ["vsides", "hidden solid"],
  ["lhs", "hidden hidden hidden solid"],
  ["rhs", "hidden solid hidden hidden"],
  ["box", "solid"],
  ["border", "solid"],
]);

function rulesOf(table: Element): string | null {
  return /^(none|groups|rows|cols|all)$/.exec(table.keyword("rules"))?.[0] ?? null;
}

function borderOf(table: Element): number | null {
  return table.has("border") ? parseNonNegative(table.attribute("border")) ?? 1 : null;
}

export function tableHints(table: Element): readonly Hint[] | null {
  if (table.attrs.length === 0) return null;
  const hints: Hint[] = [];
  const border = borderOf(table);
  const frame = FRAMES.get(table.keyword("frame"));
  const rules = rulesOf(table);
  if (rules) hints.push(["border-collapse", "collapse"]);
  if (border !== null || frame) hints.push(["border-width", `${border ?? 1}px`]);
  const style = frame ??
    (border ? table.has("bordercolor") ? "solid" : "outset" : rules && "hidden");
  if (style) hints.push(["border-style", style]);
  return hints;
}

export function tablePartHints(group: Element): readonly Hint[] | null {
  const table = group.parentElement;
  if (table?.tag !== "table" || rulesOf(table) !== "groups") return null;
  const axis = group.tag === "colgroup" ? "inline" : "block";
  return [[`border-${axis}-width`, "1px"], [`border-${axis}-style`, "solid"]];
}

function cellBorderStyle(table: Element): string | null {
  const rules = rulesOf(table);
  if (rules === "rows") return "solid none";
  if (rules === "cols") return "none solid";
  if (rules) return rules === "all" ? "solid" : null;
  if (!borderOf(table)) return null;
  return table.has("bordercolor") ? "solid" : "inset";
}

const hintsForCells = new WeakMap<Element, readonly Hint[] | null>();

/** All cells of a table share one list. */
export function cellHints(cell: Element): readonly Hint[] | null {
  const table = closest(cell, "table");
  if (!table) return null;
  let hints = hintsForCells.get(table);
  if (hints === undefined) {
    const style = cellBorderStyle(table);
    const padding = table.attribute("cellpadding");
    const list: Hint[] = style
      ? [["border-width", "1px"], ["border-style", style], ["border-color", "inherit"]]
      : [];
    if (padding) list.push(["padding", `${parseNonNegative(padding) ?? 0}px`]);
    hintsForCells.set(table, hints = list.length > 0 ? list : null);
  }
  return hints;
}
