// Builds widget trees by hand in the square font, where a character is 10 px each way.
import { Textblock } from "../../../src/dw/block/textblock.ts";
import { type Box, InlineBox } from "../../../src/dw/tree/box.ts";
import type { FragmentItem } from "../../../src/dw/tree/fragment_items.ts";
import { type BreakingOptions, Layout } from "../../../src/dw/layout.ts";
import type { Platform } from "../../../src/dw/tree/platform.ts";
import { createStyle, type StyleAttrs } from "../../../src/dw/style/style.ts";
import type { Widget } from "../../../src/dw/tree/widget.ts";
import { clientRects } from "../../../src/dw/paint/mod.ts";
import { SQUARE_FAMILY, testFonts } from "../../support/fonts.ts";

export type Attrs = Partial<StyleAttrs> & {
  id?: string;
  link?: string;
  firstLine?: Partial<StyleAttrs>;
};
export type Node = string | { kind: "span" | "box" | "br" | "wbr"; attrs: Attrs; children: Node[] };

export const span = (attrs: Attrs, ...children: Node[]): Node => ({
  kind: "span",
  attrs,
  children,
});
export const block = (attrs: Attrs, ...children: Node[]): Node => ({
  kind: "box",
  attrs: { display: "block", ...attrs },
  children,
});
export const inlineBlock = (attrs: Attrs, ...children: Node[]) =>
  block({ display: "inline-block", ...attrs }, ...children);
export const br = (attrs: Attrs = {}): Node => ({ kind: "br", attrs, children: [] });
export const wbr: Node = { kind: "wbr", attrs: {}, children: [] };

const BASE = createStyle({ fontFamily: SQUARE_FAMILY, fontSize: 10 });
const platform = { getFont: (attrs) => testFonts().getFont(attrs) } as Platform;

export interface Options {
  readonly quirks?: boolean;
  readonly breaking?: Partial<BreakingOptions>;
}

export class Page {
  readonly layout = new Layout(platform);
  readonly root: Textblock;
  readonly boxes = new Map<string, Box>();

  constructor(attrs: Attrs, children: Node[], options: Options = {}) {
    this.layout.quirksMode = options.quirks ? "full" : "none";
    this.layout.breaking = { ...this.layout.breaking, ...options.breaking };
    this.layout.setViewportSize(200, 50);
    const { firstLine, ...changes } = attrs;
    this.root = new Textblock(createStyle({ display: "flow-root", ...changes }, BASE));
    if (firstLine) this.root.firstLineStyle = createStyle(firstLine, this.root.style);
    this.add(this.root, this.root, children);
    this.layout.setWidget(this.root);
    this.layout.update();
  }

  /** Of the content: in quirks mode the root itself fills the viewport. */
  get height() {
    return this.root.children.reduce((sum, { fragment }) => sum + fragment!.height, 0);
  }

  /** The x, y, width and height of each part of a box. */
  rects(id: string) {
    return clientRects(this.layout, this.boxes.get(id)!).map((r) => [r.x, r.y, r.width, r.height]);
  }

  /** Each visible character where it is drawn, one string for each 10 px of height. */
  get rows() {
    const rows: string[][] = [];
    const visit = (items: readonly FragmentItem[], left: number, top: number, owner: Widget) => {
      for (const item of items) {
        const [x, y] = [left + item.x, top + item.y];
        if (item.kind === "inline") visit(item.children, x, y, owner);
        if (item.kind === "box") visit(item.fragment.children, x, y, item.fragment.widget);
        if (item.kind !== "text") continue;
        const row = rows[Math.round(y / 10)] ??= [];
        if (item.start === item.end) row[Math.round(x / 10)] = "~";
        const { text } = owner as Widget & { text: string };
        for (let at = item.start; at < item.end; at++) {
          const [from, to] = [item.xOf(at), item.xOf(at + 1)];
          if (from === to || /[ \t]/.test(text[at])) continue;
          row[Math.round((x + Math.min(from, to)) / 10)] = text[at];
        }
      }
    };
    visit(this.root.fragment!.children, 0, 0, this.root);
    return Array.from(rows, (row = []) => Array.from(row, (cell = " ") => cell).join(""));
  }

  async settled() {
    await this.layout.settle();
    return this;
  }

  add(into: Textblock, parent: Box, children: Node[]) {
    for (const node of children) {
      if (typeof node === "string") into.addText(node);
      else if (node.kind === "wbr") into.addBreakOpportunity();
      else {
        const { id, link, firstLine: _, ...changes } = node.attrs;
        const style = createStyle(changes, parent.style);
        const box = node.kind === "box" ? new Textblock(style) : new InlineBox(style);
        if (id) this.boxes.set(id, box);
        if (link) box.link = { url: link };
        if (box instanceof Textblock) {
          this.add(box, box, node.children);
          into.addWidget(box);
        } else if (node.kind === "br") into.addLinebreak(box);
        else {
          into.startInline(box);
          this.add(into, box, node.children);
          into.endInline();
        }
      }
    }
    into.flush();
  }
}

export const page = (attrs: Attrs, ...children: Node[]) => new Page(attrs, children);

/** What `page` draws; "~" is an added hyphen or ellipsis. */
export const rows = (attrs: Attrs, ...children: Node[]) => page(attrs, ...children).rows;

export function extremes(attrs: Attrs, ...children: Node[]) {
  const { min, max } = page(attrs, ...children).root.getExtremes();
  return [min, max];
}
