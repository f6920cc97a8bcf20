// Where `text-box-edge` puts the edges of a line's text (css-inline-3 §4.2).
import { quantise } from "../style/length.ts";
import { flipsLines } from "../style/writing_modes.ts";
import type { InlineStyle } from "./inline_style.ts";
import type { Line } from "./line.ts";

/** The room between the line box and the text's edge, at block-start and at block-end. */
export function roomAroundText(line: Line, style: InlineStyle): [start: number, end: number] {
  const { font: { metrics }, computed: { textBoxEdge: [over, under], writingMode } } = style;
  const alphabetic = line.root.above + metrics.ascent - style.ascent;
  const rise = over === "cap"
    ? metrics.capHeight
    : over === "ex"
    ? metrics.xHeight
    : metrics.ascent;
  const above = quantise(alphabetic - rise);
  const below = line.height - alphabetic - (under === "alphabetic" ? 0 : metrics.descent);
  return flipsLines(writingMode) ? [below, above] : [above, below];
}
