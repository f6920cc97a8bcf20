// Puts an element's text and the boxes of its children into its container.
import { Fieldset } from "../../dw/block/fieldset.ts";
import { ListItem } from "../../dw/block/list_item.ts";
import { Textblock } from "../../dw/block/textblock.ts";
import { InlineBox } from "../../dw/core/box.ts";
import type { Container } from "../../dw/core/container.ts";
import { createStyle } from "../../dw/core/style.ts";

import { Widget } from "../../dw/core/widget.ts";
import { type Element, type Node, Text } from "../dom/node.ts";
import type { Page } from "../page.ts";
import { createContainer } from "./box_factory.ts";
import { ADDITIONS_PER_STEP, DeferringSink } from "./deferring_sink.ts";
import { detailsContentStyle, summaryOf } from "./details.ts";
import { fieldsetContentStyle, renderedLegend } from "./fieldset.ts";
import { FirstLineSink, IN_FIRST_LINE } from "./first_line.ts";
import { HAS_DERIVED_STYLES, REPLACED } from "./flags.ts";
import { createBullet, hasOutsideMarker } from "./markers.ts";
import { type Sink, sinkFor } from "./sinks.ts";

const RUBY_COLUMN = {
  display: "inline-block",
  textAlign: "center",
  textIndent: 0,
  lineHeight: "normal",
  marginTop: -1,
} as const;

/** A page with fewer elements has no container that takes long to fill. */
const MANY_ELEMENTS = 10_000;

export class Filler {
  /** What is still to be added to very large containers, which must not be laid out until then. */
  private readonly deferred: (() => void)[] = [];
  /** A fieldset's legend, which is not among its content. */
  private skipped: Element | null = null;

  constructor(private readonly page: Page) {}

  fill(container: Container, element: Element): void {
    container.clear();
    if (container instanceof Fieldset) return this.fillFieldset(container, element);
    let sink = sinkFor(container, element);
    if (container instanceof Textblock) {
      container.firstLineStyle = null;
      if (element.flags & IN_FIRST_LINE) {
        sink = new FirstLineSink(sink, this.page.engine, container, element);
      }
    }
    const { tree, layout } = this.page;
    if (tree.elementCount > MANY_ELEMENTS) sink = new DeferringSink(sink, this.deferred);
    this.addContent(element, sink);
    sink.finish();
    if (this.deferred.length > 0) layout.isHeld = true;
  }

  *finish(): Generator<void> {
    let count = 0;
    for (const add of this.deferred) {
      add();
      if (++count % ADDITIONS_PER_STEP === 0) yield;
    }
    this.page.layout.isHeld = false;
  }

  private fillFieldset(fieldset: Fieldset, element: Element): void {
    const legend = this.skipped = renderedLegend(element);
    fieldset.setLegend(legend?.box instanceof Widget ? legend.box : null);
    const isQuirky = this.page.tree.quirksMode === "full";
    const style = element.computed && fieldsetContentStyle(element.computed.box, isQuirky);
    const content = style ? createContainer(style) : fieldset;
    if (style) {
      element.flags |= HAS_DERIVED_STYLES;
      fieldset.addWidget(content);
    }
    const sink = sinkFor(content, element);
    this.addContent(element, sink);
    sink.finish();
    this.skipped = null;
  }

  private addContent(element: Element, sink: Sink): void {
    const { pseudos, computed, flags } = element;
    if (flags & REPLACED) return this.addNodes(pseudos?.replacement?.firstChild, element, sink);
    if (!computed) return;
    if (computed.contentVisibility === "hidden" && element.box instanceof Widget) return;
    if (computed.isListItem && !(element.box instanceof Fieldset)) {
      this.addMarker(element, sink);
    }
    if (pseudos?.before) this.addElement(pseudos.before, sink);
    if (element.localName === "details" && element.tag) this.addDetails(element, sink);
    else if (element.localName === "ruby" && element.tag) this.addRuby(element, sink);
    else this.addNodes(element.firstChild, element, sink);
    if (pseudos?.after) this.addElement(pseudos.after, sink);
  }

  /** Adds the siblings from `first` up to `end`. */
  private addNodes(
    first: Node | null | undefined,
    parent: Element,
    sink: Sink,
    end: Node | null = null,
  ): void {
    for (let node = first; node && node !== end; node = node.nextSibling) {
      if (node instanceof Text) sink.addText(node.data, parent);
      else this.addElement(node, sink);
    }
  }

  private addElement(element: Element, sink: Sink): void {
    const { box } = element;
    if (box instanceof InlineBox) {
      const { tag } = element;
      if (tag === "br") return sink.addBreak(box);
      box.firstLineStyle = null;
      sink.startInline(box);
      if (tag === "wbr") sink.addBreak(null);
      this.addContent(element, sink);
      sink.endInline();
    } else if (box) {
      if (element !== this.skipped) sink.addWidget(box as Widget);
    } else if (element.computed?.box.display === "contents") this.addContent(element, sink);
  }

  private addMarker(item: Element, sink: Sink): void {
    const marker = item.pseudos?.marker;
    const bullet = marker ? null : createBullet(this.page, item);
    if (item.box instanceof ListItem && item.computed && hasOutsideMarker(item.computed)) {
      item.box.marker = marker?.box instanceof Widget ? marker.box : bullet;
    } else if (marker) this.addElement(marker, sink);
    else {
      item.flags |= HAS_DERIVED_STYLES;
      if (bullet) sink.addWidget(bullet);
    }
  }

  private addDetails(details: Element, sink: Sink): void {
    const summary = summaryOf(details);
    if (summary) this.addElement(summary, sink);
    details.flags |= HAS_DERIVED_STYLES;
    const computed = detailsContentStyle(this.page.engine, details);
    if (!computed) return;
    const style = computed.box;
    const isBox = style.display !== "contents" && style.display !== "inline";
    const content = isBox ? createContainer(style) : null;
    const inner = content ? sinkFor(content, details) : sink;
    if (computed.contentVisibility !== "hidden") {
      this.addNodes(details.firstChild, details, inner, summary);
      this.addNodes(summary?.nextSibling, details, inner);
    }
    if (!content) return;
    inner.finish();
    sink.addWidget(content);
  }

  /** Each base goes under its annotation, in an inline block whose baseline is the base's. */
  private addRuby(ruby: Element, sink: Sink): void {
    let start = ruby.firstChild;
    for (let child = ruby.firstElement; child && ruby.box; child = child.nextElement) {
      if (child.tag !== "rt" || child.box?.style.display !== "block") continue;
      const column = new Textblock(
        createStyle(RUBY_COLUMN, ruby.box.style),
      );
      const inner = sinkFor(column, ruby);
      this.addElement(child, inner);
      this.addNodes(start, ruby, inner, child);
      inner.finish();
      sink.addWidget(column);
      ruby.flags |= HAS_DERIVED_STYLES;
      start = child.nextSibling;
    }
    this.addNodes(start, ruby, sink);
  }
}
