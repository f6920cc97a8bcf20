// Light hinting, as FreeType gives installed fonts: points move only up or down, so that the
// baseline, the tops of letters and horizontal stems lie on the edges of pixels.
import type { Outline } from "../outline.ts";
import type { SandboxedFont } from "../sandboxed_font.ts";
import { AxisMap } from "./axis_map.ts";

/** A height that many letters reach: flat ones exactly, and round ones with an overshoot. */
interface Zone {
  readonly isTop: boolean;
  readonly flat: number;
  readonly round: number;
}

/** A level stretch of a contour, in pixels. */
interface Edge {
  readonly y: number;
  readonly left: number;
  readonly right: number;
  /** Whether the ink is below it. */
  readonly isTop: boolean;
}

/** The first letter of each list that the font has is measured: it may be a subset. */
const ZONE_LETTERS: readonly (readonly [side: "top" | "bottom", flat: string, round: string])[] = [
  ["top", "zxхκųụ", "oоοœọ"],
  ["top", "HНΗŁẸ", "OОΟŒỌ"],
  ["top", "dhфłđ", "fбβ"],
  ["bottom", "HxНΗŁẼ", "oоοœổ"],
  ["bottom", "pрρ", "gу"],
];
/** From this fraction of a pixel on, the height of small letters is rounded up. */
const ROUNDS_UP_FROM = 0.375;
/** An edge is level if it is at least this much longer than it rises. */
const FLATNESS = 14;
/** In ems. */
const ZONE_TOLERANCE = 1 / 40;
const MAX_OVERSHOOT = 1 / 25;
const MAX_STEM = 0.25;
/** Pairing edges takes the square of their number. */
const MAX_EDGES = 128;

function findEdges({ xs, ys, ends }: Outline, scaleX: number, scaleY: number): Edge[] {
  const runs: { y: number; from: number; to: number }[] = [];
  let area = 0;
  for (let contour = 0, first = 0; contour < ends.length; first = ends[contour++] + 1) {
    let run = null;
    for (let at = first; at <= ends[contour]; at++) {
      const next = at === ends[contour] ? first : at + 1;
      const [dx, dy] = [xs[next] - xs[at], ys[next] - ys[at]];
      area += dx * (ys[at] + ys[next]);
      if (dx === 0 && dy === 0) continue;
      if (Math.abs(dy) * FLATNESS > Math.abs(dx)) run = null;
      else if (run && (run.to - run.from) * dx > 0) {
        run.to = xs[next];
        if (dy === 0) run.y = ys[at];
      } else runs.push(run = { y: ys[at] + dy / 2, from: xs[at], to: xs[next] });
    }
  }
  // TrueType's contours run clockwise, and PostScript's the other way.
  return runs.map(({ y, from, to }) => ({
    y: y * scaleY,
    left: Math.min(from, to) * scaleX,
    right: Math.max(from, to) * scaleX,
    isTop: (to - from) * area > 0,
  }));
}

/** The bottom and top of each horizontal stroke, the longest first. */
function findStems(edges: readonly Edge[], maxWidth: number): (readonly [number, number])[] {
  const stems: { bottom: number; top: number; length: number }[] = [];
  for (const top of edges) {
    let best = null;
    for (const { y, left, right, isTop } of top.isTop ? edges : []) {
      const length = Math.min(right, top.right) - Math.max(left, top.left);
      if (isTop || length <= 0 || y >= top.y || top.y - y > maxWidth) continue;
      if (!best || y > best.bottom) best = { bottom: y, top: top.y, length };
    }
    if (best) stems.push(best);
  }
  return stems.sort((a, b) => b.length - a.length).map(({ bottom, top }) => [bottom, top]);
}

/** The least move that puts one side of a stem on the edge of a pixel. */
function alignment(bottom: number, top: number): number {
  const [low, high] = [Math.round(bottom) - bottom, Math.round(top) - top];
  return Math.abs(low) <= Math.abs(high) ? low : high;
}

export class HeightFitter {
  private readonly zones: Zone[] = [];
  /** How high round small letters reach; 0 if the font has none. */
  private readonly smallHeight: number;

  constructor(font: SandboxedFont, private readonly unitsPerEm: number) {
    const measure = (letters: string, side: "top" | "bottom"): number | null => {
      for (const letter of letters) {
        const glyph = font.glyphOf(letter.charCodeAt(0));
        const span = glyph === 0 ? null : font.spanOf(glyph);
        if (span && span.top > span.bottom) return span[side];
      }
      return null;
    };
    for (const [side, flatLetters, roundLetters] of ZONE_LETTERS) {
      const flat = measure(flatLetters, side);
      if (flat === null) continue;
      const round = measure(roundLetters, side) ?? flat;
      const overshoot = side === "top" ? round - flat : flat - round;
      const isPlausible = overshoot >= 0 && overshoot <= MAX_OVERSHOOT * unitsPerEm;
      this.zones.push({ isTop: side === "top", flat, round: isPlausible ? round : flat });
    }
    this.smallHeight = measure(ZONE_LETTERS[0][2], "top") ?? 0;
  }

  /** The heights of the outline's points at `size`, in pixels. Icons are only scaled. */
  heightsOf(outline: Outline, size: number): number[] {
    const scaleX = size / this.unitsPerEm;
    const smallHeight = this.smallHeight * scaleX;
    const scaleY = smallHeight > 2
      ? scaleX * Math.floor(smallHeight + 1 - ROUNDS_UP_FROM) / smallHeight
      : scaleX;
    const edges = this.zones.length > 0 ? findEdges(outline, scaleX, scaleY) : [];
    const map = new AxisMap();
    if (edges.length <= MAX_EDGES) {
      for (const edge of edges) this.fitToZone(edge, scaleY, size, map);
      fitStems(findStems(edges, MAX_STEM * size), map);
    }
    return outline.ys.map((y) => map.apply(y * scaleY));
  }

  private fitToZone({ y, isTop }: Edge, scale: number, size: number, map: AxisMap): void {
    let nearest = Math.min(ZONE_TOLERANCE * size, 0.5);
    let target = null;
    for (const zone of this.zones) {
      if (zone.isTop !== isTop) continue;
      const flat = zone.flat * scale;
      for (const height of [flat, zone.round * scale]) {
        if (Math.abs(y - height) >= nearest) continue;
        nearest = Math.abs(y - height);
        // An overshoot of less than half a pixel would only blur the line.
        target = Math.round(flat) + Math.round(height - flat);
      }
    }
    if (target !== null) map.add(y, target);
  }
}

/** Stems keep their widths. Those with a side in a zone follow it. */
function fitStems(stems: readonly (readonly [number, number])[], map: AxisMap): void {
  const isHeld = ([bottom, top]: readonly [number, number]) => map.has(bottom) || map.has(top);
  for (const [bottom, top] of [...stems.filter(isHeld), ...stems]) {
    const held = map.has(bottom) ? bottom : map.has(top) ? top : (bottom + top) / 2;
    let shift = map.apply(held) - held;
    if (!isHeld([bottom, top])) shift += alignment(bottom + shift, top + shift);
    map.add(bottom, bottom + shift);
    map.add(top, top + shift);
  }
}
