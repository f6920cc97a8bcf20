// Dashed and dotted lines. CSS leaves their rhythm open; this is Chromium's.
import { intersection, isEmpty, type Rect } from "../../lout/geometry.ts";
import type { Canvas, RoundedRect } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import { pill, roundedRectPath } from "./rounded_rect.ts";

/** Thinner dots are squares. */
const MAX_SQUARE_DOT = 3;
/** Cairo follows every dash of a curve, seen or not, so a longer one is drawn solid. */
const MAX_DASHED_CURVE = 100_000;

/** More dashes or waves than this are in sight only when squeezed past telling apart. */
export const MAX_REPEATS = 10_000;

interface Rhythm {
  readonly dash: number;
  readonly gap: number;
}

/** Stretches the gaps so that an open line ends with a dash, and a closed one with a gap. */
function rhythmOf(length: number, thickness: number, isDotted: boolean, isClosed: boolean): Rhythm {
  const dash = thickness * (isDotted ? 1 : thickness < 3 ? 3 : 2);
  const gap = thickness * (isDotted || thickness >= 3 ? 1 : 2);
  if (length <= 2 * dash) return { dash: length, gap: 0 };
  const shortest = 2 * dash + (isClosed ? 2 : 1) * gap;
  if (length <= shortest) return { dash: dash * length / shortest, gap: gap * length / shortest };
  if (isDotted && thickness <= MAX_SQUARE_DOT) return { dash, gap };
  const gapAmong = (count: number): number =>
    (length - count * dash) / (isClosed ? count : count - 1);
  const fewest = Math.floor((isClosed ? length : length + gap) / (dash + gap));
  const [wider, narrower] = [gapAmong(fewest), gapAmong(fewest + 1)];
  return { dash, gap: narrower <= 0 || wider - gap < gap - narrower ? wider : narrower };
}

/** Fills `line` with dashes or dots that run along it. */
export function paintDashes(
  canvas: Canvas,
  line: Rect,
  isVertical: boolean,
  isDotted: boolean,
  color: Color,
): void {
  const [along, extent] = isVertical ? ["y", "height"] as const : ["x", "width"] as const;
  const thickness = isVertical ? line.width : line.height;
  if (!(thickness > 0 && line[extent] > 0)) return;
  const { dash, gap } = rhythmOf(line[extent], thickness, isDotted, false);
  const period = dash + gap;
  const visible = intersection(line, canvas.visibleArea());
  if (isEmpty(visible)) return;
  if (period * canvas.resolution[along] < 1 || visible[extent] / period > MAX_REPEATS) {
    return canvas.fillRect(line.x, line.y, line.width, line.height, color);
  }
  const end = line[along] + line[extent];
  const last = Math.min(end, visible[along] + visible[extent]);
  const skipped = Math.max(0, Math.floor((visible[along] - line[along]) / period));
  for (let index = skipped; line[along] + index * period < last - 1e-6; index++) {
    const start = line[along] + index * period;
    const length = Math.min(dash, end - start);
    const piece = isVertical
      ? { x: line.x, y: start, width: thickness, height: length }
      : { x: start, y: line.y, width: length, height: thickness };
    if (isDotted && thickness > MAX_SQUARE_DOT) {
      canvas.fillPath(roundedRectPath(pill(piece)), color);
    } else canvas.fillRect(piece.x, piece.y, piece.width, piece.height, color);
  }
}

/** Strokes a closed curve with dashes in the rhythm of `thickness`, `width` wide. */
export function strokeDashes(
  canvas: Canvas,
  curve: RoundedRect,
  thickness: number,
  width: number,
  isDotted: boolean,
  color: Color,
): void {
  let length = 2 * (curve.width + curve.height);
  for (const { x, y } of curve.radii ?? []) {
    // Ramanujan's length of an ellipse.
    length += Math.PI / 4 * (3 * (x + y) - Math.sqrt((3 * x + y) * (x + 3 * y))) - x - y;
  }
  const { dash, gap } = rhythmOf(length, thickness, isDotted, true);
  const path = roundedRectPath(curve);
  if (length > MAX_DASHED_CURVE) canvas.strokePath(path, color, { width });
  else if (isDotted && thickness > MAX_SQUARE_DOT) {
    canvas.strokePath(path, color, { width: thickness, cap: "round", dashes: [0, dash + gap] });
  } else canvas.strokePath(path, color, { width, dashes: [dash, gap] });
}
