// Room for annotations (css-ruby-1 §3.6). They leave the height of a line alone, and use its
// leading, that of the lines beside it, and the block's padding and margin. Only what is still
// missing moves the lines apart.
import { flipsLines } from "../../style/writing_modes.ts";
import type { LayoutBounds } from "../inline_style.ts";
import type { Line } from "../line.ts";
import { contentBoundsOf } from "./levels.ts";

export class Leading {
  /** `spare` is the unused room before the next line; negative where annotations stick out. */
  constructor(private spare: number) {}

  /** How far the annotations of the latest line reach past its end. */
  get overflow(): number {
    return Math.max(0, -this.spare);
  }

  /** How much of that line's leading is free after it. */
  get unused(): number {
    return Math.max(0, this.spare);
  }

  /** How far `line` moves from where the line before ends, with its `overflow`. */
  add(line: Line, annotations: LayoutBounds): number {
    const { root, height } = line;
    const { fontSize, writingMode } = root.style.computed;
    const content = contentBoundsOf(line);
    const spareOn = (side: "above" | "below"): number => {
      const reach = Math.max(content[side], annotations[side]);
      return annotations[side] > 0 ? root[side] - reach : Math.max(0, root[side] - reach);
    };
    let [before, after] = [spareOn("above"), spareOn("below")];
    // A line with little on it still keeps an em for itself.
    if (height - before - after < fontSize) before = after = Math.max(0, height - fontSize) / 2;
    if (flipsLines(writingMode)) [before, after] = [after, before];
    const shift = before < 0
      ? Math.max(0, -before - this.unused)
      : -Math.min(before, this.overflow);
    this.spare = after;
    return shift;
  }
}
