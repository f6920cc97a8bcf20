// The grip in the corner of a box that the user may resize (css-ui-4 §5.1).
import { contains, type Rect, translate } from "../../lout/geometry.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Style } from "../style/style.ts";
import { isVertical } from "../style/writing_modes.ts";
import type { Fragment } from "../tree/fragment.ts";
import { areaOf, shapeOf } from "./box_shape.ts";

export const GRIP_SIZE = 15;
const COLORS = { light: 0x00000099, dark: 0xffffff99 };
/** The lengths of its two diagonal strokes, and their distance from the edges. */
const [STROKES, STROKE_INSET] = [[7, 3], 1];

/** A box's scrollbar and grip are on the left where its lines start at the right. */
export const hasBarOnLeft = ({ direction, writingMode }: Style): boolean =>
  direction === "rtl" && !isVertical(writingMode);

export function resizesAlong({ resize, writingMode }: Style, axis: "x" | "y"): boolean {
  if (resize === "both" || resize === "none") return resize === "both";
  const isHorizontal = resize === "horizontal" ||
    resize === (isVertical(writingMode) ? "block" : "inline");
  return isHorizontal === (axis === "x");
}

/** Relative to the border box of a scroll container. */
function gripOf(fragment: Fragment): Rect | null {
  const { style } = fragment.widget;
  if (style.resize === "none") return null;
  const port = areaOf(shapeOf(fragment, 0, 0), "padding-box");
  const x = hasBarOnLeft(style) ? port.x : port.x + port.width - GRIP_SIZE;
  return { x, y: port.y + port.height - GRIP_SIZE, width: GRIP_SIZE, height: GRIP_SIZE };
}

/** The upper half of a tiny box is left for a click on its content. */
export function isOnGrip(fragment: Fragment, x: number, y: number): boolean {
  const grip = gripOf(fragment);
  return grip !== null && contains(grip, x, y) && y > fragment.height / 2;
}

export function paintGrip(canvas: Canvas, fragment: Fragment, x: number, y: number): void {
  const local = gripOf(fragment);
  if (!local) return;
  const { style } = fragment.widget;
  const grip = translate(local, x, y);
  const bottom = grip.y + GRIP_SIZE - STROKE_INSET - 1;
  for (const length of STROKES) {
    for (let step = 0; step < length; step++) {
      const fromSide = STROKE_INSET + length - 1 - step;
      const left = hasBarOnLeft(style) ? grip.x + fromSide : grip.x + GRIP_SIZE - 1 - fromSide;
      canvas.fillRect(left, bottom - step, 1, 1, COLORS[style.colorScheme]);
    }
  }
}
