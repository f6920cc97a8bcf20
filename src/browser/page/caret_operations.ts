import { type Caret, caretOf } from "../../dw/caret/caret.ts";
import { focusedInput } from "../../dw/input/keys.ts";
import { type Find, findOf } from "../../dw/reading/find.ts";
import { LayoutInput, resourceOf } from "../../dw/ui/layout_input.ts";
import type { BoxContext, HtmlDocument } from "../../html/mod.ts";
import { DocumentOperations } from "./operations.ts";
import type { Page } from "./page.ts";
import { useItem } from "./visible_items.ts";

const followed = new WeakSet<Caret>();

function focusedDocument(page: Page): HtmlDocument {
  const { layout } = focusedInput(page.layout);
  return page.documents.find((document) => document.layout === layout) ?? page.document;
}

/** Adds the caret and searching, whose code most runs never load. It acts on the focused frame. */
export class CaretOperations extends DocumentOperations {
  private readonly document: HtmlDocument;

  /** `showLink` hears of the link, or of none, wherever the caret goes. */
  constructor(page: Page, private readonly showLink: (url: string | null) => void) {
    const document = focusedDocument(page);
    super(page, document.layout);
    this.document = document;
  }

  /** One that was scrolled out of sight comes to the nearest line that shows. */
  get caret(): Caret {
    const caret = caretOf(this.layout);
    if (!followed.has(caret)) this.follow(caret);
    caret.followScrolling();
    return caret;
  }

  get find(): Find {
    return findOf(this.layout);
  }

  /** Until there is a caret, the focus or else the pointer stands in for it. */
  get contextAtCaret(): BoxContext {
    const { focus, hovered } = LayoutInput.of(this.layout);
    return this.document.contextOf(focus ?? this.caret.box ?? hovered);
  }

  clickAtCaret(): void {
    const { caret, document } = this;
    caret.show();
    const { box } = caret;
    const control = box && resourceOf(box) &&
      document.interactives().find((item) => item.box === box);
    if (control) useItem(control);
    else if (box) document.activate(box);
  }

  /** Makes links of the addresses in the text, and returns their number. */
  markUrls(): number {
    return this.document.markUrls();
  }

  /** Enter, Tab and the commands on links then start from the caret, not from an older focus. */
  private follow(caret: Caret): void {
    followed.add(caret);
    caret.moved.connect(() => {
      const input = LayoutInput.of(this.layout);
      input.setFocus(null);
      input.focusStart = caret.box;
      this.showLink(this.document.contextOf(caret.box).linkUrl);
    });
  }
}
