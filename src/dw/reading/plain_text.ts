// A page, or a part of it, as plain text.
import { Bullet } from "../block/bullet.ts";
import { ListItem } from "../block/list_item.ts";
import { OBJECT } from "../inline/characters.ts";
import { isInAnnotation } from "./annotations.ts";
import { DeepIterator, readableTextOf } from "./iterators.ts";
import { Separator } from "./separator.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { toPlainText } from "./selection.ts";
import { LayoutFrame } from "../ui/layout_frame.ts";
import type { Widget } from "../tree/widget.ts";

/** The text that a widget adds by itself, before any content. */
function ownText(widget: Widget): string {
  if (widget.style.visibility !== "visible") return "";
  if (widget instanceof LayoutFrame) return widget.innerLayout ? pageText(widget.innerLayout) : "";
  return widget instanceof Bullet ? "• " : "";
}

function textWithin(root: Widget): string {
  const parts: string[] = [];
  const separator = new Separator();
  // A marker waits for its item's first text, so that the two share a line.
  let marker = "";
  const add = (text: string): void => {
    if (text === "") return;
    parts.push(separator.before(text), marker, text);
    marker = "";
  };
  const iterator = new DeepIterator(root, "in-place");
  for (let content; (content = iterator.next());) {
    if (content.type === "text") {
      const { paragraph, start, end } = content;
      const text = readableTextOf(paragraph).slice(start, end).replaceAll(OBJECT, "");
      add(text !== "" && isInAnnotation(paragraph, start) ? `(${text})` : text);
      continue;
    }
    const { type, widget } = content;
    separator[type](widget);
    if (type === "start") add(ownText(widget));
    if (!(widget instanceof ListItem) || !widget.marker) continue;
    marker = type === "end" ? "" : marker + (ownText(widget.marker) || textWithin(widget.marker));
  }
  return toPlainText(parts.join(""));
}

/**
 * The visible text in document order, with list markers and frames, and with ruby annotations in
 * parentheses. It ends in a newline.
 */
export function pageText(layout: LayoutBase): string {
  layout.update();
  const text = layout.rootFragment ? textWithin(layout.rootFragment.widget) : "";
  return text === "" || text.endsWith("\n") ? text : text + "\n";
}
