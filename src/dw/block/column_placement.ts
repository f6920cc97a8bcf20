import { countWhile } from "../../lout/bisect.ts";
import type { FragmentItem, PlacedBox } from "../tree/fragment.ts";
import { stretchFragment } from "../sizing/fragment_builder.ts";
import { isBreakable } from "./column_breaks.ts";

/** What lies at or below `from` in the strip, up to the next column, moves by (dx, dy). */
export interface ColumnShift {
  readonly from: number;
  readonly dx: number;
  readonly dy: number;
}

function columnAt(shifts: readonly ColumnShift[], y: number): number {
  return countWhile(shifts.length - 1, (at) => shifts[at + 1].from <= y);
}

/** A box that is cut keeps one fragment: the rectangle around its parts. */
function spread(
  box: PlacedBox,
  top: number,
  shifts: readonly ColumnShift[],
  first: number,
  last: number,
): PlacedBox {
  const { fragment } = box;
  const left = Math.min(shifts[first].dx, shifts[last].dx);
  const rowTop = shifts[last].from + shifts[last].dy;
  let bottom = top + fragment.height + shifts[last].dy;
  for (let at = first; at < last; at++) {
    bottom = Math.max(bottom, shifts[at + 1].from + shifts[at].dy);
  }
  const whole = stretchFragment(fragment, fragment.space, bottom - rowTop, 0);
  whole.width += Math.abs(shifts[last].dx - shifts[first].dx);
  const inner = shifts.slice(first, last + 1).map(({ from, dx, dy }) => (
    { from: from - top, dx: dx - left, dy: dy + top - rowTop }
  ));
  whole.children = moveIntoColumns(fragment.children, inner);
  return { ...box, fragment: whole, x: box.x + left, y: rowTop };
}

/** The items of a strip, each moved into its column. */
export function moveIntoColumns(
  items: readonly FragmentItem[],
  shifts: readonly ColumnShift[],
): FragmentItem[] {
  return items.map((item) => {
    const height = item.kind === "box" ? item.fragment.height : item.height;
    if (item.kind === "box" && isBreakable(item)) {
      const first = columnAt(shifts, item.y);
      const last = columnAt(shifts, item.y + height - 1 / 64);
      if (last > first) return spread(item, item.y, shifts, first, last);
    }
    // Text may stick out of its line, so the middle decides.
    const { dx, dy } = shifts[columnAt(shifts, item.y + (item.kind === "box" ? 0 : height / 2))];
    return moved(item, dx, dy);
  });
}

/** Text and inline fragments may be instances of classes, so the copy keeps the prototype. */
function moved(item: FragmentItem, dx: number, dy: number): FragmentItem {
  if (dx === 0 && dy === 0) return item;
  const copy: FragmentItem = Object.create(Object.getPrototypeOf(item));
  return Object.assign(copy, item, { x: item.x + dx, y: item.y + dy });
}
