import { focusedInput } from "../../dw/input/keys.ts";
import { linkBoxAround } from "../../dw/input/target.ts";
import { rangeInBase } from "../../dw/reading/annotations.ts";
import { type Find, findOf, type WholePage } from "../../dw/reading/find.ts";
import { boxAt, type TextRange } from "../../dw/reading/iterators.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { LayoutInput } from "../../dw/ui/layout_input.ts";
import { foldedTextIn } from "../../html/reading/folded_text.ts";
import type { Page } from "./page.ts";

export const findIn = (page: Page): Find => findOf(page.layout);

/** The page with its frames and its closed `<details>`, from the frame that has the keyboard. */
export function wholeOf(page: Page): WholePage {
  const partsOf = (widget: Widget) =>
    page.documents.find(({ layout }) => layout === widget.layout)?.parts;
  return {
    startsIn: focusedInput(page.layout).layout,
    foldedIn: (widget) => foldedTextIn(widget, partsOf),
  };
}

/** Focuses the link that a match starts in. Without one, Tab goes on from the match. */
export function focusMatch(match: TextRange): void {
  const { paragraph, start } = rangeInBase(match);
  const box = boxAt({ paragraph, offset: start });
  const input = LayoutInput.of(paragraph.layout);
  const link = linkBoxAround(box);
  input.focusOwnFrame();
  input.focusStart = box;
  input.setFocus(link, link !== null);
}
