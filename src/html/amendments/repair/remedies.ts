// What a repair can do to an element. It names these in an attribute, which a sheet picks up.
import type { Element } from "../../dom/node.ts";

export const MARK = "data-mulita-repair";

const STYLES = {
  hide: "display: none",
  display: "display: block; content-visibility: visible",
  reveal: "opacity: 1; visibility: visible; animation: none; transition: none",
  /** For what would have moved into its place. */
  settle: "transform: none; translate: none; scale: none; transition: none",
  sharpen: "filter: none; transition: none",
  wake: "pointer-events: auto; user-select: auto",
  /** For a fixed box, which then scrolls away with the page. */
  unfix: "position: absolute",
  /** Puts it into the flow. It goes on containing what is positioned within it. */
  unstick: "position: relative; inset: auto",
  scroll: "overflow-y: auto",
  grow: "height: auto; max-height: none",
} as const;

export type Remedy = keyof typeof STYLES;
export type Finding = readonly [element: Element, ...remedies: Remedy[]];

export const REMEDY_SHEET = Object.entries(STYLES).map(([name, style]) =>
  `[${MARK}~=${name}] { ${style.replace(/;|$/g, " !important;")} }`
).join("\n");
