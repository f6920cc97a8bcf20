import { countWhile } from "../../lout/bisect.ts";
import { movedItem } from "../sizing/fragment_builder.ts";
import { Fragment } from "../tree/fragment.ts";
import { type FragmentItem, PlacedBox } from "../tree/fragment_items.ts";
import { isBreakable } from "./column_breaks.ts";

/** How what lies in the strip from `from` on, up to the next column, is moved. */
export interface ColumnShift {
  readonly from: number;
  readonly inlineShift: number;
  readonly blockShift: number;
}

function columnAt(shifts: readonly ColumnShift[], blockOffset: number): number {
  return countWhile(shifts.length - 1, (at) => shifts[at + 1].from <= blockOffset);
}

/** A box that is cut over these columns keeps one fragment: the rectangle around its parts. */
function spread(box: PlacedBox, shifts: readonly ColumnShift[]): PlacedBox {
  const { fragment } = box;
  const [first, last] = [shifts[0], shifts[shifts.length - 1]];
  const lineLeft = Math.min(first.inlineShift, last.inlineShift);
  const rowStart = last.from + last.blockShift;
  let blockEnd = box.y + fragment.blockSize + last.blockShift;
  for (let at = 1; at < shifts.length; at++) {
    blockEnd = Math.max(blockEnd, shifts[at].from + shifts[at - 1].blockShift);
  }
  const whole = fragment.toDraft();
  whole.blockSize = blockEnd - rowStart;
  whole.inlineSize += Math.abs(last.inlineShift - first.inlineShift);
  whole.flowItems = moveIntoColumns(
    fragment.flowItems,
    shifts.map(({ from, inlineShift, blockShift }) => ({
      from: from - box.y,
      inlineShift: inlineShift - lineLeft,
      blockShift: blockShift + box.y - rowStart,
    })),
  );
  return new PlacedBox(box.role, new Fragment(whole), box.x + lineLeft, rowStart);
}

/** The flow-relative items of a strip, each moved into its column. */
export function moveIntoColumns(
  items: readonly FragmentItem[],
  shifts: readonly ColumnShift[],
): FragmentItem[] {
  return items.map((item) => {
    if (item.kind === "box" && isBreakable(item)) {
      const first = columnAt(shifts, item.y);
      const last = columnAt(shifts, item.y + item.fragment.blockSize - 1 / 64);
      if (last > first) return spread(item, shifts.slice(first, last + 1));
    }
    // Text may stick out of its line, so the middle decides.
    const middle = item.y + (item.kind === "box" ? 0 : item.height / 2);
    const { inlineShift, blockShift } = shifts[columnAt(shifts, middle)];
    return movedItem(item, inlineShift, blockShift);
  });
}
