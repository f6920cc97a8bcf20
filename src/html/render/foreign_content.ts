// The HTML in a <foreignObject>. It has a layout of its own, which the drawing shows like a picture.
import type { ComputedStyle, Steps } from "../../css/mod.ts";
import { Textblock } from "../../dw/block/textblock.ts";
import { TRANSPARENT } from "../../dw/graphics/color.ts";
import { Layout } from "../../dw/layout.ts";
import { createStyle } from "../../dw/style/style.ts";
import type { Size } from "../../lout/geometry.ts";
import { RESTYLE, RESTYLE_SUBTREE } from "../dom/flags.ts";
import type { Element } from "../dom/node.ts";
import { childElements, type Visitor } from "../dom/traversal.ts";
import type { RenderContext } from "./context.ts";
import { Rebuilder } from "./rebuild.ts";
import { Restyler } from "./restyle.ts";

const layouts = new WeakMap<Element, Layout>();

function* walk(element: Element, visitor: Visitor): Steps {
  yield;
  if (visitor.enter(element)) {
    for (let child = element.firstFlatElement; child; child = child.nextFlatElement) {
      yield* walk(child, visitor);
    }
  }
  visitor.leave(element);
}

/** Brings the boxes of the children of `holder`, whose style is `computed`, up to date. */
export function* renderForeignContent(
  page: RenderContext,
  holder: Element,
  computed: ComputedStyle,
  { width, height }: Size,
): Steps<Layout> {
  const layout = layouts.get(holder) ?? new Layout(page.layout.platform);
  layouts.set(holder, layout);
  const { backgroundColor } = computed.box;
  const style = createStyle({ display: "flow-root", width, height, backgroundColor }, computed.box);
  const box = layout.widget instanceof Textblock ? layout.widget : new Textblock(style);
  const rebuilder = new Rebuilder(page);
  for (const child of childElements(holder)) child.flags |= RESTYLE | RESTYLE_SUBTREE;
  for (const visitor of [new Restyler(page, null), rebuilder]) {
    for (const child of childElements(holder)) {
      for (const steps = walk(child, visitor); true; yield) {
        // The page's own walks drop the rendering of whatever has a style inside an <svg>.
        holder.computed = computed;
        const { done } = steps.next();
        holder.computed = null;
        if (done) break;
      }
    }
  }
  holder.computed = computed;
  box.setStyle(style);
  box.source = holder;
  rebuilder.filler.fill(box, holder);
  for (const _ of rebuilder.filler.finish());
  holder.computed = null;
  Object.assign(layout, {
    canvasColor: TRANSPARENT,
    quirksMode: page.layout.quirksMode,
    breaking: page.layout.breaking,
  });
  if (layout.widget !== box) layout.setWidget(box);
  layout.setViewportSize(width, height);
  return layout;
}
