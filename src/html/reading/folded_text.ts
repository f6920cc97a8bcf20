// The text in a closed <details> or under `hidden=until-found`, which a search opens (HTML §6.9.2).
import type { FoldedText } from "../../dw/reading/text_index.ts";
import type { Widget } from "../../dw/tree/widget.ts";
import { detailsContentStyle, reveal, setOpen, summaryOf } from "../dom/details.ts";
import { flatNodes } from "../dom/flat_tree.ts";
import { collapseSpaces } from "../dom/microsyntax.ts";
import { Element, Text } from "../dom/node.ts";
import type { EditableTree } from "./mark_urls.ts";

/** What is folded has no style yet, so these stand for what would not be laid out as text. */
const TEXTLESS = /^(script|style|template|select|textarea|iframe|audio|video|datalist|svg|rp)$/;

const awaitsFinding = (element: Element): boolean => element.keyword("hidden") === "until-found";

function textOf(element: Element, leftOut: Element | null = null): string {
  let text = element.tag === "br" ? " " : "";
  for (const node of flatNodes(element)) {
    if (node instanceof Text) text += node.data;
    else if (node !== leftOut && !TEXTLESS.test(node.localName)) {
      if (!node.has("hidden") || awaitsFinding(node)) text += textOf(node);
    }
  }
  return text;
}

/** Whoever started the rendering reports its failure. */
async function rendered({ renderer }: EditableTree): Promise<void> {
  while (renderer.running) await renderer.running.catch(() => {});
}

export function foldedTextIn(
  widget: Widget,
  pageOf: (widget: Widget) => EditableTree | undefined,
): FoldedText | null {
  const element = widget.source;
  if (!(element instanceof Element) || element.box !== widget) return null;
  const isHidden = element.computed?.contentVisibility === "hidden" && awaitsFinding(element);
  const isClosed = !isHidden && element.tag === "details" && !element.has("open");
  const page = isHidden || isClosed ? pageOf(widget) : undefined;
  if (!page) return null;
  // A page may show the content of a closed one all the same.
  if (isClosed && detailsContentStyle(page.engine, element)?.contentVisibility !== "hidden") {
    return null;
  }
  return {
    text: collapseSpaces(textOf(element, isClosed ? summaryOf(element) : null)),
    async unfold() {
      await rendered(page);
      if (isClosed) setOpen(page, element, true);
      else reveal(page, element);
      page.update();
      await rendered(page);
    },
  };
}
