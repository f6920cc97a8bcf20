// Whether the part of a box that is in view stays as it is when the rest of its content is built.
import { isStretching, selfAlignment } from "../../../dw/items/alignment.ts";
import { isFlex, isFlexOrGrid, isTable, isTablePart } from "../../../dw/style/display.ts";
import { hasColumns, isFloating, isInlineLevel, isOutOfFlow } from "../../../dw/style/queries.ts";
import type { Style } from "../../../dw/style/style.ts";
import type { Alignment } from "../../../dw/style/values.ts";
import { Widget } from "../../../dw/tree/widget.ts";
import type { Element } from "../../dom/node.ts";

const isFlexColumn = ({ display, flexDirection }: Style): boolean =>
  isFlex(display) && flexDirection === "column";
const leavesStart = ({ keyword }: Alignment): boolean => /center|end|last/.test(keyword);

/** Whether each child lies below the one before, wherever the others are. */
export function stacksChildren(style: Style): boolean {
  return isFlexOrGrid(style.display)
    ? isFlexColumn(style) && style.flexWrap === "nowrap"
    : !isTable(style.display) && !isTablePart(style.display);
}

/** Such as a menu that waits for the pointer: nothing in it shows, or moves anything that does. */
export const isTuckedAway = (style: Style): boolean =>
  isOutOfFlow(style) && (style.visibility !== "visible" || style.opacity === 0);

/** Whether it may show somewhere else than after the siblings before it. */
export function leavesItsTurn(style: Style): boolean {
  return isOutOfFlow(style)
    ? !isTuckedAway(style)
    : style.position === "sticky" || style.order < 0 || style.gridRowStart !== null;
}

function shrinksToFit(style: Style, parent: Style): boolean {
  if (typeof style.width !== "string") return false;
  if (style.width !== "auto") return style.width !== "stretch";
  if (isOutOfFlow(style)) return style.left === "auto" || style.right === "auto";
  if (!isFlexOrGrid(parent.display)) return isFloating(style) || isInlineLevel(style);
  if (isFlex(parent.display) && !isFlexColumn(parent)) return style.flexGrow === 0;
  const alignment = isFlex(parent.display)
    ? selfAlignment(style.alignSelf, parent.alignItems)
    : selfAlignment(style.justifySelf, parent.justifyItems);
  return !isStretching(alignment) || style.marginLeft === "auto" || style.marginRight === "auto";
}

function canWiden({ fragment, style }: Widget): boolean {
  if (!fragment) return true;
  const { inlineSize, flowMargin, space } = fragment;
  const margins = (style.marginLeft === "auto" ? 0 : flowMargin.lineLeft) +
    (style.marginRight === "auto" ? 0 : flowMargin.lineRight);
  return inlineSize + margins < space.percentInline &&
    !(typeof style.maxWidth === "number" && inlineSize >= style.maxWidth);
}

/** Whether its place depends on its own height. */
function hangsByItsHeight(style: Style): boolean {
  return style.height === "auto" && isOutOfFlow(style) &&
    ((style.top === "auto" && style.bottom !== "auto") || style.transform.length > 0);
}

/** Whether its children's places depend on those that come later, or on how high it is. */
function arrangesAsAWhole({ style, children }: Widget): boolean {
  if (hasColumns(style) || style.writingMode !== "horizontal-tb") return true;
  if (!isFlexOrGrid(style.display)) return false;
  if (style.flexDirection === "column-reverse" || style.flexWrap === "wrap-reverse") return true;
  return !isFlexColumn(style) && children.length > 1 &&
    children.some((child) => leavesStart(selfAlignment(child.style.alignSelf, style.alignItems)));
}

/** Whether it is a table or a row that wraps blocks, as pages do to hold their footer down. */
function isOneColumn(element: Element): boolean {
  const style = element.computed!.box;
  const isRow = style.display === "table-row";
  const table = isRow ? element.flatParent?.computed?.box : style;
  if (table?.display !== "table" || typeof table.width === "string") return false;
  for (let child = element.firstFlatElement; child; child = child.nextFlatElement) {
    const display = child.computed?.box.display;
    if (!display || !isTablePart(display)) continue;
    if (isRow || display !== "table-row" || !isOneColumn(child)) return false;
  }
  return true;
}

export function isSteady(element: Element): boolean {
  const { box } = element;
  if (!(box instanceof Widget) || !box.parent) return true;
  const { style, parent } = box;
  // A table part may be in an anonymous table, which no element stands for.
  const isTabular = isTable(style.display) || isTablePart(style.display);
  if (isTabular && !isOneColumn(element)) return false;
  if (arrangesAsAWhole(box) || hangsByItsHeight(style)) return false;
  return !shrinksToFit(style, parent.style) || !canWiden(box);
}
