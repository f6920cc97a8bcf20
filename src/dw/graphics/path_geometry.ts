// Measures paths, and finds what they cover.
import type { Matrix, Point, Rect } from "../../lout/geometry.ts";
import type { Path, PathCommand } from "./canvas.ts";

const PIECES_PER_CURVE = 12;

function cubicAt(a: number, b: number, c: number, d: number, t: number): number {
  const s = 1 - t;
  return s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d);
}

/** The least and greatest value along one axis. */
class Range {
  min = Infinity;
  max = -Infinity;

  add(value: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  addCurve(a: number, b: number, c: number, d: number): void {
    this.add(d);
    if (Math.min(b, c) >= this.min && Math.max(b, c) <= this.max) return;
    // Where the derivative is 0, in the form that holds when its square term vanishes.
    const [square, half, constant] = [d - a + 3 * (b - c), a - 2 * b + c, b - a];
    const q = -half - (half < 0 ? -1 : 1) * Math.sqrt(half * half - square * constant);
    for (const t of [q / square, constant / q]) {
      if (t > 0 && t < 1) this.add(cubicAt(a, b, c, d, t));
    }
  }
}

/** The smallest rectangle around the outline; null for an empty path. */
export function tightBounds(path: Path): Rect | null {
  const [across, down] = [new Range(), new Range()];
  let x = 0, y = 0, startX = 0, startY = 0;
  for (const command of path) {
    if (command[0] === "close") [x, y] = [startX, startY];
    else if (command[0] === "curve") {
      across.addCurve(x, command[1], command[3], x = command[5]);
      down.addCurve(y, command[2], command[4], y = command[6]);
    } else {
      across.add(x = command[1]);
      down.add(y = command[2]);
      if (command[0] === "move") [startX, startY] = [x, y];
    }
  }
  if (across.min > across.max) return null;
  return {
    x: across.min,
    y: down.min,
    width: across.max - across.min,
    height: down.max - down.min,
  };
}

/** Visits the straight pieces that the path is close to. `closes` shuts every subpath. */
export function forEachPiece(
  path: Path,
  closes: boolean,
  visit: (fromX: number, fromY: number, toX: number, toY: number) => void,
): void {
  let x = 0, y = 0, startX = 0, startY = 0;
  const lineTo = (toX: number, toY: number): void => visit(x, y, x = toX, y = toY);
  for (const command of path) {
    if (command[0] === "close") lineTo(startX, startY);
    else if (command[0] === "curve") {
      const fromX = x, fromY = y;
      for (let piece = 1; piece <= PIECES_PER_CURVE; piece++) {
        const t = piece / PIECES_PER_CURVE;
        lineTo(
          cubicAt(fromX, command[1], command[3], command[5], t),
          cubicAt(fromY, command[2], command[4], command[6], t),
        );
      }
    } else if (command[0] === "line") lineTo(command[1], command[2]);
    else {
      if (closes) lineTo(startX, startY);
      x = startX = command[1];
      y = startY = command[2];
    }
  }
  if (closes) lineTo(startX, startY);
}

export function pathLength(path: Path): number {
  let length = 0;
  forEachPiece(path, false, (x1, y1, x2, y2) => void (length += Math.hypot(x2 - x1, y2 - y1)));
  return length;
}

export function pathContains(path: Path, evenOdd: boolean, { x, y }: Point): boolean {
  let winding = 0;
  forEachPiece(path, true, (x1, y1, x2, y2) => {
    if (y1 <= y !== y2 <= y && x1 + (y - y1) / (y2 - y1) * (x2 - x1) > x) {
      winding += Math.sign(y2 - y1);
    }
  });
  return evenOdd ? winding % 2 !== 0 : winding !== 0;
}

export function distanceToPath(path: Path, { x, y }: Point): number {
  let least = Infinity;
  forEachPiece(path, false, (x1, y1, x2, y2) => {
    const dx = x2 - x1, dy = y2 - y1;
    const t = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy))) || 0;
    least = Math.min(least, (x1 + t * dx - x) ** 2 + (y1 + t * dy - y) ** 2);
  });
  return Math.sqrt(least);
}

export function mapPath([a, b, c, d, e, f]: Matrix, path: Path): PathCommand[] {
  const map = (x: number, y: number): [number, number] => [a * x + c * y + e, b * x + d * y + f];
  return path.map((step) => {
    if (step[0] === "close") return step;
    if (step[0] !== "curve") return [step[0], ...map(step[1], step[2])];
    return ["curve", ...map(step[1], step[2]), ...map(step[3], step[4]), ...map(step[5], step[6])];
  });
}
