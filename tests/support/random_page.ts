// Seeded random pages that mix every formatting context.
import * as fc from "fast-check";

const lengths = ["0", "7px", "33px", "120px", "50%", "2em", "calc(30% + 5px)"];
const sizes = [...lengths, "auto", "min-content", "max-content", "fit-content", "stretch"];
const offsets = [...lengths, "auto", "-12px"];

export const LAYOUT_VALUES = {
  display:
    "block inline inline-block flow-root list-item flex inline-flex grid table table-row table-cell contents ruby ruby-text"
      .split(" "),
  float: ["left", "right"],
  clear: ["left", "right", "both"],
  position: ["relative", "absolute", "fixed", "sticky"],
  top: offsets,
  left: offsets,
  width: sizes,
  height: sizes,
  "min-width": sizes,
  "max-width": lengths,
  "min-height": lengths,
  "max-height": lengths,
  margin: offsets,
  "margin-top": offsets,
  padding: lengths,
  border: ["1px solid", "4px dotted"],
  overflow: ["hidden", "auto"],
  "box-sizing": ["border-box"],
  "aspect-ratio": ["2", "1/3"],
  direction: ["rtl"],
  "writing-mode": ["vertical-rl", "vertical-lr", "sideways-lr", "horizontal-tb"],
  "text-align": ["center", "justify"],
  "vertical-align": ["top", "middle", "4px"],
  "white-space": ["pre", "nowrap", "pre-wrap"],
  flex: ["1", "0 1 40px"],
  "flex-flow": ["column", "row wrap", "column-reverse wrap"],
  "align-items": ["center", "baseline", "end"],
  "grid-template-columns": ["1fr 2fr", "repeat(auto-fill, 40px)", "auto min-content"],
  "align-content": ["center", "end"],
  "border-collapse": ["collapse"],
  columns: ["2", "50px"],
};

const LEAVES = ["aa bbb cccc dd ", "e", " ", "<br>", "שלום עולם ", "<img src=late.svg>", "<input>"];

/** A `style` attribute. `values` maps each property to what it may be. */
export function randomStyle(values) {
  const declaration = fc.oneof(
    ...Object.entries(values).map(([name, choices]) => ({
      weight: name === "display" ? 8 : name === "float" ? 3 : 1,
      arbitrary: fc.constantFrom(...choices).map((value) => `${name}:${value}`),
    })),
  );
  return fc.array(declaration, { maxLength: 5 }).map((list) => list.join(";"));
}

/** The markup of a body. */
export function randomBody(values = LAYOUT_VALUES, leaves = LEAVES) {
  const style = randomStyle(values);
  const nodes = (depth) => {
    const leaf = fc.constantFrom(...leaves);
    if (depth === 0) return fc.array(leaf, { maxLength: 3 }).map((list) => list.join(""));
    const element = fc.tuple(style, nodes(depth - 1))
      .map(([style, inner]) => `<div style="${style}">${inner}</div>`);
    return fc.array(fc.oneof(leaf, element, element), { maxLength: 4 }).map((list) =>
      list.join("")
    );
  };
  return nodes(4);
}
