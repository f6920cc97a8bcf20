// Where a box stands in the space that its parent's perspective or 3D context opens.
import type { Matrix3d, Rect } from "../../lout/geometry.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { PlacedBox } from "../tree/fragment_items.ts";
import type { Widget } from "../tree/widget.ts";
import { multiply3d } from "./matrix3d.ts";
import type { ShownBox } from "./shown_box.ts";
import { hasDepth, isPlane, perspectiveOf, transform3dOf } from "./transforms.ts";

function isChildOf(widget: Widget, parent: Widget): boolean {
  const around = widget.parent?.isParagraph ? widget.parent.parent : widget.parent;
  return around === parent && widget.inlineParent === null;
}

/** As in Chromium, depth reaches a box's children, and not all that it is the containing block of. */
function parentWithDepth({ fragment, parent }: ShownBox): ShownBox | null {
  const around = parent?.fragment.widget.isParagraph ? parent.parent : parent;
  if (!around || !hasDepth(around.fragment.widget.style)) return null;
  return isChildOf(fragment.widget, around.fragment.widget) ? around : null;
}

/** Whether the box is a plane in its parent's 3D rendering context (css-transforms-2 §4.1.2). */
export function joinsContext(shown: ShownBox): boolean {
  return isPlane(shown.fragment.widget.style) &&
    (parentWithDepth(shown)?.fragment.widget.style.preserves3d ?? false);
}

/** From the box's coordinates to those of the plane that it is flattened into (§4.1.4). */
export function placementOf(shown: ShownBox): Matrix3d {
  const own = transform3dOf(shown, shown.fragment.widget.style);
  const parent = parentWithDepth(shown);
  if (!parent) return own;
  const { style } = parent.fragment.widget;
  const seen = multiply3d(perspectiveOf(parent, style), own);
  return style.preserves3d ? multiply3d(placementOf(parent), seen) : seen;
}

function childBoxes({ children, positioned }: Fragment): PlacedBox[] {
  return [...children.filter((item) => item.kind === "box"), ...positioned?.values() ?? []];
}

/** Visits the planes in the space inside `fragment`, which is at `box` and placed by `placement`. */
export function forEachPlane(
  fragment: Fragment,
  box: Rect,
  placement: Matrix3d,
  visit: (plane: Fragment, box: Rect, placement: Matrix3d) => void,
): void {
  const inside = multiply3d(placement, perspectiveOf(box, fragment.widget.style));
  const visitChildren = (holder: Fragment, left: number, top: number): void => {
    for (const { fragment: child, x, y } of childBoxes(holder)) {
      const { widget, width, height } = child;
      if (widget.isParagraph) visitChildren(child, left + x, top + y);
      else if (isPlane(widget.style) && isChildOf(widget, fragment.widget)) {
        const place = { x: left + x, y: top + y, width, height };
        const matrix = multiply3d(inside, transform3dOf(place, widget.style));
        visit(child, place, matrix);
        if (widget.style.preserves3d) forEachPlane(child, place, matrix, visit);
      }
    }
  };
  visitChildren(fragment, box.x, box.y);
}
