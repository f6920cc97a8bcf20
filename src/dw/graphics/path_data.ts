// Reads the path syntax of SVG (SVG 2 §9.3), which CSS's `path()` shares.
import { LIMITS } from "../../lout/limits.ts";
import type { Path, PathCommand } from "./canvas.ts";

export interface PathData {
  readonly path: Path;
  /** The commands that end in the middle of an arc, where the author wrote no vertex. */
  readonly withinArcs: ReadonlySet<number> | null;
  /** Why it ends early. What came before is still drawn (§9.5.4). */
  readonly fault: "syntax" | "limit" | null;
}

const NUMBER = /[\s,]*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)/y;
const FLAG = /[\s,]*([01])/y;
const COMMAND = /\s*([a-zA-Z]|$)/y;
const ARGUMENT_COUNTS = new Map(
  Object.entries({ m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 }),
);

/** Cubic curves for a part of an ellipse that is turned by `tilt`. Angles are in radians. */
export function arcCurves(
  centerX: number,
  centerY: number,
  radiusX: number,
  radiusY: number,
  tilt: number,
  start: number,
  sweep: number,
): PathCommand[] {
  const count = Math.max(1, Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6));
  const step = sweep / count;
  const handle = 4 / 3 * Math.tan(step / 4);
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  const at = (angle: number, along: number): [number, number] => {
    const x = radiusX * (Math.cos(angle) - along * Math.sin(angle));
    const y = radiusY * (Math.sin(angle) + along * Math.cos(angle));
    return [centerX + x * cos - y * sin, centerY + x * sin + y * cos];
  };
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [start + index * step, start + (index + 1) * step];
    return ["curve", ...at(from, handle), ...at(to, -handle), ...at(to, 0)];
  });
}

class PathBuilder {
  readonly path: PathCommand[] = [];
  withinArcs: Set<number> | null = null;
  private x = 0;
  private y = 0;
  private startX = 0;
  private startY = 0;
  /** The last control point, which the smooth forms mirror, and the kind of curve it was in. */
  private controlX = 0;
  private controlY = 0;
  private curve: "cubic" | "quadratic" | null = null;

  add(command: string, isRelative: boolean, values: Float64Array): void {
    const { x, y, curve } = this;
    const dx = isRelative ? x : 0;
    const dy = isRelative ? y : 0;
    const mirrors = curve === (command === "s" ? "cubic" : "quadratic");
    const smoothX = mirrors ? 2 * x - this.controlX : x;
    const smoothY = mirrors ? 2 * y - this.controlY : y;
    const a = values[0] + dx, b = values[1] + dy, c = values[2] + dx, d = values[3] + dy;
    this.curve = null;
    switch (command) {
      case "m":
        return void this.path.push(["move", this.x = this.startX = a, this.y = this.startY = b]);
      case "z":
        [this.x, this.y] = [this.startX, this.startY];
        return void this.path.push(["close"]);
      case "l":
        return this.line(a, b);
      case "h":
        return this.line(a, y);
      case "v":
        return this.line(x, values[0] + dy);
      case "c":
        return this.cubic(a, b, c, d, values[4] + dx, values[5] + dy);
      case "s":
        return this.cubic(smoothX, smoothY, a, b, c, d);
      case "q":
        return this.quadratic(a, b, c, d);
      case "t":
        return this.quadratic(smoothX, smoothY, a, b);
      default:
        return this.arc(values, values[5] + dx, values[6] + dy);
    }
  }

  private line(x: number, y: number): void {
    this.path.push(["line", this.x = x, this.y = y]);
  }

  private cubic(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.curve = "cubic";
    this.path.push(
      ["curve", x1, y1, this.controlX = x2, this.controlY = y2, this.x = x, this.y = y],
    );
  }

  private quadratic(x1: number, y1: number, x: number, y: number): void {
    const [fromX, fromY] = [(this.x + 2 * x1) / 3, (this.y + 2 * y1) / 3];
    this.cubic(fromX, fromY, (x + 2 * x1) / 3, (y + 2 * y1) / 3, x, y);
    [this.curve, this.controlX, this.controlY] = ["quadratic", x1, y1];
  }

  /** Appendix B.2, worked out on the circle that the ellipse is a stretched copy of. */
  private arc([wide, high, degrees, isLarge, isClockwise]: Float64Array, x: number, y: number) {
    if (x === this.x && y === this.y) return;
    const tilt = degrees * Math.PI / 180;
    const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
    const [halfX, halfY] = [(this.x - x) / 2, (this.y - y) / 2];
    let u = (halfX * cos + halfY * sin) / Math.abs(wide);
    let v = (halfY * cos - halfX * sin) / Math.abs(high);
    const growth = Math.max(1, Math.hypot(u, v));
    const [radiusX, radiusY] = [Math.abs(wide) * growth, Math.abs(high) * growth];
    [u, v] = [u / growth, v / growth];
    const side = (isLarge === isClockwise ? -1 : 1) *
      Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1));
    const [centerU, centerV] = [side * v, -side * u];
    const start = Math.atan2(v - centerV, u - centerU);
    let sweep = Math.atan2(-v - centerV, -u - centerU) - start;
    if (isClockwise ? sweep < 0 : sweep > 0) sweep += (isClockwise ? 2 : -2) * Math.PI;
    if (!Number.isFinite(sweep + radiusX + radiusY)) return this.line(x, y);
    const centerX = x + halfX + centerU * radiusX * cos - centerV * radiusY * sin;
    const centerY = y + halfY + centerU * radiusX * sin + centerV * radiusY * cos;
    arcCurves(centerX, centerY, radiusX, radiusY, tilt, start, sweep).forEach((curve, index) => {
      if (index > 0) (this.withinArcs ??= new Set()).add(this.path.length - 1);
      this.path.push(curve);
    });
    [this.x, this.y] = [x, y];
  }
}

export function parsePathData(text: string): PathData {
  const builder = new PathBuilder();
  const { path } = builder;
  const values = new Float64Array(7);
  const end = (fault: PathData["fault"]): PathData => ({
    path,
    withinArcs: builder.withinArcs,
    fault,
  });
  let position = 0;
  const read = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = position;
    const match = pattern.exec(text);
    if (match) position = pattern.lastIndex;
    return match?.[1];
  };
  for (let command = "", isRelative = false, left = LIMITS.pathSegments.value;; left--) {
    const letter = read(COMMAND);
    if (letter === "") return end(null);
    if (left <= 0) return end("limit");
    if (letter) {
      command = letter.toLowerCase();
      isRelative = letter === command;
    } else if (command === "z") return end("syntax");
    else if (command === "m") command = "l";
    const count = ARGUMENT_COUNTS.get(command);
    if (count === undefined || (path.length === 0 && command !== "m")) return end("syntax");
    for (let index = 0; index < count; index++) {
      const isFlag = command === "a" && (index === 3 || index === 4);
      values[index] = Number(read(isFlag ? FLAG : NUMBER));
      if (!(Math.abs(values[index]) < 1e38)) return end("syntax");
    }
    builder.add(command, isRelative, values);
  }
}
