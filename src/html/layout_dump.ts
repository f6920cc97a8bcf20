// The tree of fragments as text, for people who look into the engine.
import { Paragraph } from "../dw/inline/paragraph.ts";
import type { Box } from "../dw/tree/box.ts";
import type { Fragment } from "../dw/tree/fragment.ts";
import type { FragmentItem } from "../dw/tree/fragment_items.ts";
import type { Rect } from "../lout/geometry.ts";
import { Element } from "./dom/node.ts";

function nameOf({ source }: Box): string {
  if (!(source instanceof Element)) return "anonymous";
  const { localName, id, classes } = source;
  return [localName + (id && `#${id}`), ...classes].join(".");
}

const rounded = (length: number): number => Math.round(length * 100) / 100;

const placeOf = ({ x, y, width, height }: Rect): string =>
  `at ${rounded(x)},${rounded(y)} size ${rounded(width)}x${rounded(height)}`;

class Dump {
  readonly lines: string[] = [];

  addBox(fragment: Fragment, x: number, y: number, depth: number, outerMode: string): void {
    const { widget, width, height, children, positioned } = fragment;
    const { display, position, float, writingMode } = widget.style;
    const words = [
      depth === 0 ? "viewport" : widget.isParagraph ? "lines" : `${nameOf(widget)} ${display}`,
      position !== "static" && position,
      float !== "none" && `float-${float}`,
      writingMode !== outerMode && writingMode,
      placeOf({ x, y, width, height }),
    ];
    this.add(depth, words.filter(Boolean).join(" "));
    this.addItems([...children, ...positioned?.values() ?? []], fragment, x, y, depth + 1);
  }

  private addItems(
    items: readonly FragmentItem[],
    holder: Fragment,
    originX: number,
    originY: number,
    depth: number,
  ): void {
    const { widget } = holder;
    for (const item of items) {
      const [x, y] = [originX + item.x, originY + item.y];
      if (item.kind === "box") {
        this.addBox(item.fragment, x, y, depth, widget.style.writingMode);
        continue;
      }
      const place = placeOf({ x, y, width: item.width, height: item.height });
      if (item.kind === "anchor") this.add(depth, `${nameOf(item.widget)} would be ${place}`);
      else if (item.kind === "text") {
        const text = widget instanceof Paragraph ? widget.text.slice(item.start, item.end) : "";
        this.add(depth, `${JSON.stringify(text)} ${place}`);
      } else {
        this.add(depth, `${nameOf(item.box)} ${item.style.display} ${place}`);
        this.addItems(item.children, holder, x, y, depth + 1);
      }
    }
  }

  private add(depth: number, line: string): void {
    this.lines.push(`${"  ".repeat(depth)}${line}\n`);
  }
}

/** One line for each fragment and item, with its place on the page before scrolling and transforms. */
export function dumpLayout(root: Fragment): string {
  const dump = new Dump();
  dump.addBox(root, 0, 0, 0, "horizontal-tb");
  return dump.lines.join("");
}
