// What each value of `display` means (css-display-3 §2).
import type { Display } from "./values.ts";

export interface DisplayType {
  /** Its role among its siblings. Null if it has no box. */
  readonly outer: "block" | "inline" | "table-part" | null;
  /** How it lays out its contents. Null if it has no box, or leaves that to its table. */
  readonly inner: "flow" | "flow-root" | "flex" | "grid" | "table" | null;
  /** What it computes to on the root, a float, an out-of-flow box or an item (§2.7). */
  readonly blockified: Display;
}

const type = (
  outer: DisplayType["outer"],
  inner: DisplayType["inner"],
  blockified: Display,
): DisplayType => ({ outer, inner, blockified });

export const DISPLAY_TYPES: Readonly<Record<Display, DisplayType>> = {
  none: type(null, null, "none"),
  contents: type(null, null, "contents"),
  block: type("block", "flow", "block"),
  "flow-root": type("block", "flow-root", "flow-root"),
  "list-item": type("block", "flow", "list-item"),
  flex: type("block", "flex", "flex"),
  grid: type("block", "grid", "grid"),
  table: type("block", "table", "table"),
  inline: type("inline", "flow", "block"),
  "inline-block": type("inline", "flow-root", "block"),
  "inline-list-item": type("inline", "flow", "list-item"),
  "inline-flex": type("inline", "flex", "flex"),
  "inline-grid": type("inline", "grid", "grid"),
  "inline-table": type("inline", "table", "table"),
  ruby: type("inline", "flow", "block-ruby"),
  "block-ruby": type("block", "flow", "block-ruby"),
  // What a ruby container becomes in another writing mode than its parent's.
  "inline-block-ruby": type("inline", "flow-root", "block-ruby"),
  "ruby-text": type("inline", "flow", "block"),
  "table-row-group": type("table-part", null, "block"),
  "table-header-group": type("table-part", null, "block"),
  "table-footer-group": type("table-part", null, "block"),
  "table-row": type("table-part", null, "block"),
  "table-column-group": type("table-part", null, "block"),
  "table-column": type("table-part", null, "block"),
  "table-cell": type("table-part", "flow-root", "block"),
  "table-caption": type("table-part", "flow-root", "block"),
};

/** An inline box, which can be broken across lines, unless its element is replaced. */
export function isInlineFlow(display: Display): boolean {
  const { outer, inner } = DISPLAY_TYPES[display];
  return outer === "inline" && inner === "flow";
}

export function isAtomicInline(display: Display): boolean {
  const { outer, inner } = DISPLAY_TYPES[display];
  return outer === "inline" && inner !== "flow";
}

export function isBlockContainer(display: Display): boolean {
  const { outer, inner } = DISPLAY_TYPES[display];
  return inner === "flow-root" || (inner === "flow" && outer === "block");
}

export const isFlex = (display: Display): boolean => DISPLAY_TYPES[display].inner === "flex";

export function isFlexOrGrid(display: Display): boolean {
  const { inner } = DISPLAY_TYPES[display];
  return inner === "flex" || inner === "grid";
}

export const isRubyContainer = (display: Display): boolean =>
  display === "ruby" || display === "block-ruby" || display === "inline-block-ruby";

export const isTable = (display: Display): boolean => DISPLAY_TYPES[display].inner === "table";

/** An internal table box or a caption. */
export const isTablePart = (display: Display): boolean =>
  DISPLAY_TYPES[display].outer === "table-part";

/** A row, a column, or a group of either. */
export const isTableTrack = (display: Display): boolean =>
  isTablePart(display) && DISPLAY_TYPES[display].inner === null;
