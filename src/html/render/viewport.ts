// What the root and the body hand to the viewport: background, overflow and writing mode.
import { alphaOf, TRANSPARENT } from "../../dw/graphics/color.ts";
import { isOutOfFlow } from "../../dw/style/queries.ts";
import { modifyStyle, type Style } from "../../dw/style/style.ts";
import type { Overflow } from "../../dw/style/values.ts";
import { Widget } from "../../dw/tree/widget.ts";
import { isSameList } from "../../lout/equality.ts";
import type { Element } from "../dom/node.ts";
import type { Tree } from "../dom/tree.ts";
import { canvasColor } from "../style/user_colors.ts";
import type { RenderContext } from "./context.ts";

const isContained = (style: Style): boolean =>
  style.containLayout || style.containPaint || style.containWidth || style.containHeight;
const hasOverflow = (style: Style): boolean =>
  style.overflowX !== "visible" || style.overflowY !== "visible";
const hasBackground = (style: Style): boolean =>
  alphaOf(style.backgroundColor) > 0 || style.backgroundImage.some((image) => image !== null);

/** The body, where its properties may stand in for the root's. */
function propagatingBody({ root, body }: Tree): Element | null {
  const style = body?.tag === "body" && body.computed?.box;
  if (!style || !root?.computed || isContained(style) || isContained(root.computed.box)) {
    return null;
  }
  return style.display === "none" || style.display === "contents" ? null : body;
}

/** The element whose `overflow` is the viewport's (css-overflow-3 §3.3). */
function overflowSource(tree: Tree): Element | null {
  const { root } = tree;
  return root?.computed && hasOverflow(root.computed.box) ? root : propagatingBody(tree) ?? root;
}

export function withoutViewportProperties(tree: Tree, element: Element, style: Style): Style {
  if (hasOverflow(style) && element === overflowSource(tree)) {
    style = modifyStyle(style, { overflowX: "visible", overflowY: "visible" });
  }
  // The principal writing mode (css-writing-modes-4 §8).
  const body = element === tree.root ? propagatingBody(tree)?.computed?.box : null;
  const { writingMode, direction } = body ?? style;
  if (writingMode === style.writingMode && direction === style.direction) return style;
  return modifyStyle(style, { writingMode, direction });
}

function viewportOverflow(value: Overflow = "visible"): Overflow {
  return value === "visible" ? "auto" : value === "clip" ? "hidden" : value;
}

/** Each element's box comes after its backdrop's (css-position-4 §3). */
function topLayerWidgets({ topLayer, root }: Tree): Widget[] {
  return [...topLayer.keys()].filter((element) => element.box && element !== root)
    .flatMap(({ pseudos, box }) => [pseudos?.backdrop?.box, box])
    .filter((box): box is Widget => box instanceof Widget && isOutOfFlow(box.style));
}

/** Brings the layout in line with the boxes of the root, the body and the top layer. */
export function updateViewport({ tree, layout, engine, embedding, host }: RenderContext): void {
  const { root } = tree;
  const widget = root?.box instanceof Widget ? root.box : null;
  layout.quirksMode = tree.quirksMode;
  const raised = topLayerWidgets(tree);
  if (layout.widget !== widget || !isSameList(raised, layout.topLayer)) {
    layout.setWidget(widget, raised);
  }
  if (!root?.computed) return;
  const style = root.computed.box;
  const overflow = overflowSource(tree)?.computed?.box;
  const mayScroll = embedding?.scrolls ?? true;
  layout.viewportOverflowX = mayScroll ? viewportOverflow(overflow?.overflowX) : "hidden";
  layout.viewportOverflowY = mayScroll ? viewportOverflow(overflow?.overflowY) : "hidden";
  const box = hasBackground(style) ? widget : propagatingBody(tree)?.box ?? widget;
  const color = embedding?.colorScheme === style.colorScheme
    ? TRANSPARENT
    : canvasColor(engine.canvasColor(root.computed), host.settings);
  if (box === layout.canvasBox && color === layout.canvasColor) return;
  layout.canvasBox = box;
  layout.canvasColor = color;
  layout.queueDraw();
}
