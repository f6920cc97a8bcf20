import type { ImageSource } from "../../dw/graphics/image_source.ts";
import { focusedInput } from "../../dw/input/keys.ts";
import type { Layout, ScrollPosition } from "../../dw/layout.ts";
import { boundingRect } from "../../dw/paint/mod.ts";
import { selectionOf } from "../../dw/reading/selection.ts";
import type { Span } from "../../dw/reading/text_index.ts";
import type { Box } from "../../dw/tree/box.ts";
import { toFlowPlane } from "../../dw/tree/flow_plane.ts";
import { marksOf } from "../../dw/tree/highlights.ts";
import { LayoutInput } from "../../dw/ui/layout_input.ts";
import type { BoxContext } from "../../html/mod.ts";
import { type Point, type Rect, type Size, translate } from "../../lout/geometry.ts";
import type { Disconnect } from "../../lout/signal.ts";
import type { Page } from "./page.ts";

/** What a menu was opened on; for a key, what has the focus or is under the pointer. */
export interface CommandTarget extends BoxContext {
  /** The page or frame that holds it. */
  readonly pageUrl: URL | null;
}

export const NO_TARGET: CommandTarget = {
  linkUrl: null,
  tooltip: null,
  image: null,
  form: null,
  pageUrl: null,
};

/** What a command can do with a page, or with one of its frames. */
export class DocumentOperations {
  constructor(protected readonly page: Page, protected readonly layout: Layout = page.layout) {}

  /** Those of the page, or of the frame that has the keyboard. */
  static focusedIn(page: Page): DocumentOperations {
    return new DocumentOperations(page, focusedInput(page.layout).layout);
  }

  get hasSelection(): boolean {
    return !selectionOf(this.layout).isEmpty;
  }

  get selectedText(): string {
    return selectionOf(this.layout).text();
  }

  /** The runs of text that the selection goes through. */
  get selectedSpans(): Span[] {
    return selectionOf(this.layout).spans();
  }

  /** The picture of a page that is nothing but an image file. */
  get loneImage(): ImageSource | null {
    const { document, content } = this.page;
    const image = content.mimeType.startsWith("image/") && document.parts.tree.body?.firstElement;
    return (image && document.contextOf(image.box).image?.source) || null;
  }

  /** In CSS pixels. */
  get viewport(): Size {
    return this.layout.viewport;
  }

  get scrollPosition(): Point {
    return { x: this.layout.scrollX, y: this.layout.scrollY };
  }

  /** What has the focus, else what is under the caret or the pointer. */
  get target(): CommandTarget {
    const { focus, focusStart, hovered } = LayoutInput.of(this.layout);
    return this.targetAt(focus ?? (marksOf(this.layout).caret && focusStart) ?? hovered);
  }

  targetAt(box: Box | null): CommandTarget {
    const document = this.page.documents.find(({ layout }) => layout === this.layout);
    // An error page bears the address that failed, but must not act in its name.
    if (!document || this.page.isErrorPage) return NO_TARGET;
    return { ...document.contextOf(box), pageUrl: document.url };
  }

  selectAll(): void {
    selectionOf(this.layout).selectAll();
  }

  clearSelection(): void {
    selectionOf(this.layout).clear();
  }

  scrollTo({ x, y }: Point): void {
    this.layout.setScrollPosition(x, y);
  }

  /** Scrolls until `area` is at that place in the viewport, along the lines and across them. */
  reveal(area: Rect, inline: ScrollPosition, block: ScrollPosition): void {
    this.layout.scrollInFlow(inline, block, area);
  }

  /** Where `area` lies from the first line in the viewport: y and height go from line to line. */
  inFlow(area: Rect): Rect {
    const { shownArea, writingMode } = this.layout;
    const { x, y } = toFlowPlane(shownArea, writingMode);
    return translate(toFlowPlane(area, writingMode), -x, -y);
  }

  /** How much the viewport shows from its first line to its last. */
  get screenLength(): number {
    return this.inFlow(this.layout.shownArea).height;
  }

  /** Null for a box that is not laid out. */
  areaOf(box: Box): Rect | null {
    return boundingRect(this.layout, box);
  }

  onResize(act: () => void): Disconnect {
    return this.layout.viewportResized.connect(act);
  }
}
