// Finds the upright sides of a glyph's strokes, and which two bound each stem. All in font units.
import { ON_CURVE } from "../../cairo/freetype.ts";
import { type Outline, QUADRATIC_CONTROL } from "../outline.ts";

export interface Side {
  readonly x: number;
  /** Half of how far its points differ in x. */
  readonly sway: number;
  readonly bottom: number;
  readonly top: number;
  /** With half of the curves that lead into it and out of it. */
  readonly reach: number;
  /** Whether the ink is to its right. */
  readonly isLeft: boolean;
  readonly isRound: boolean;
  /** The other side of its stem. */
  partner: Side | null;
  /** For the end of a serif: the side of the stem that it grows from. */
  root: Side | null;
}

interface Point {
  readonly x: number;
  readonly y: number;
  readonly isControl: boolean;
  /** 1 if the contour leaves it upward, -1 if downward, else 0. */
  heading: number;
}

/** A step is upright if it rises more than this many times as much as it moves sideways. */
const STEEPNESS = 14;
/** In ems: shorter steps have no direction, and a longer straight part makes a side flat. */
const SHORT_STEP = 20 / 2048;
const FLAT_LENGTH = 1 / 14;
/** In ems: the least overlap of a stem's sides, and the overlap that costs a pairing one point. */
const MIN_OVERLAP = 8 / 2048;
const CHEAP_OVERLAP = 6000 / 2048;
const WORST_COST = 32_000;
/** Pairing takes the square of their number. */
const MAX_SIDES = 128;

/** The font's own points: HarfBuzz adds those that it implies, and repeats each first one. */
function contoursOf({ xs, ys, tags, ends }: Outline): Point[][] {
  return ends.map((end, contour) => {
    const first = contour > 0 ? ends[contour - 1] + 1 : 0;
    const isClosed = end > first && xs[end] === xs[first] && ys[end] === ys[first];
    const last = isClosed ? end - 1 : end;
    const points: Point[] = [];
    for (let at = first; at <= last; at++) {
      const [before, after] = [at > first ? at - 1 : last, at < last ? at + 1 : first];
      const isImplied = tags[before] === QUADRATIC_CONTROL && tags[after] === QUADRATIC_CONTROL &&
        Math.abs(xs[before] + xs[after] - 2 * xs[at]) < 0.01 &&
        Math.abs(ys[before] + ys[after] - 2 * ys[at]) < 0.01;
      if (isImplied) continue;
      const isControl = tags[at] !== ON_CURVE;
      points.push({ x: Math.round(xs[at]), y: Math.round(ys[at]), isControl, heading: 0 });
    }
    return points;
  });
}

const distance = (a: Point, b: Point): number => Math.abs(a.x - b.x) + Math.abs(a.y - b.y);

/** Short steps are taken together with those that follow. */
function markHeadings(points: readonly Point[], shortStep: number): void {
  const count = points.length;
  const at = (index: number): Point => points[index % count];
  let start = count;
  while (start > 1 && distance(at(start), at(start - 1)) < 2 * shortStep - 1) start--;
  for (let from = start, to = start + 1; to <= start + count; to++) {
    if (distance(at(from), at(to)) < shortStep) continue;
    const [dx, dy] = [at(to).x - at(from).x, at(to).y - at(from).y];
    const heading = Math.abs(dy) > STEEPNESS * Math.abs(dx) ? Math.sign(dy) : 0;
    while (from < to) at(from++).heading = heading;
  }
}

function extent(values: readonly number[]): [min: number, max: number] {
  return [Math.min(...values), Math.max(...values)];
}

/** `leftHeading` is that of the sides that have the ink to their right. */
function sidesOf(points: readonly Point[], leftHeading: number, unitsPerEm: number): Side[] {
  const count = points.length;
  const at = (index: number): Point => points[(index + count) % count];
  return points.flatMap(({ heading }, start): Side[] => {
    if (heading === 0 || at(start - 1).heading === heading) return [];
    let end = start + 1;
    while (at(end).heading === heading) end++;
    const run = Array.from({ length: end - start + 1 }, (_, index) => at(start + index));
    const [left, right] = extent(run.map(({ x }) => x));
    const [bottom, top] = extent(run.map(({ y }) => y));
    const [flatBottom, flatTop] = extent(run.flatMap(({ y, isControl }) => isControl ? [] : y));
    const curve = (from: number): number => Math.max(0, (at(from + 1).y - at(from).y) * heading);
    return [{
      x: left + right >> 1,
      sway: right - left >> 1,
      bottom,
      top,
      reach: top - bottom + (curve(start - 1) >> 1) + (curve(end) >> 1),
      isLeft: heading === leftHeading,
      isRound: (at(start).isControl || at(end).isControl) &&
        flatTop - flatBottom < Math.floor(FLAT_LENGTH * unitsPerEm),
      partner: null,
      root: null,
    }];
  });
}

/** Up to the font's usual width a stem costs nothing, and then ever more. */
function widthCost(width: number, usualWidth: number): number {
  if (usualWidth === 0) return width;
  const excess = Math.max(0, Math.floor(1024 * width / usualWidth) - 1024);
  return excess > 10_000 ? WORST_COST : Math.floor(excess ** 2 / 3000);
}

function pairUp(sides: readonly Side[], usualWidth: number, unitsPerEm: number): void {
  const costs = new Map<Side, number>();
  const offer = (side: Side, partner: Side, cost: number): void => {
    if (cost >= (costs.get(side) ?? WORST_COST)) return;
    costs.set(side, cost);
    side.partner = partner;
  };
  const leastOverlap = Math.max(1, Math.floor(MIN_OVERLAP * unitsPerEm));
  for (const left of sides) {
    for (const right of left.isLeft ? sides : []) {
      const overlap = Math.min(left.top, right.top) - Math.max(left.bottom, right.bottom);
      if (right.isLeft || right.x <= left.x || overlap < leastOverlap) continue;
      const cost = widthCost(right.x - left.x, usualWidth) +
        Math.floor(CHEAP_OVERLAP * unitsPerEm / overlap);
      offer(left, right, cost);
      offer(right, left, cost);
    }
  }
  for (const side of sides) {
    if (!side.partner || side.partner.partner === side) continue;
    side.root = side.partner.partner;
    side.partner = null;
  }
}

/** `usualWidth` is that of the font's stems, or 0 while it is being measured. */
export function findSides(outline: Outline, usualWidth: number, unitsPerEm: number): Side[] {
  const contours = contoursOf(outline).filter((points) => points.length > 1);
  let area = 0;
  for (const points of contours) {
    markHeadings(points, Math.floor(SHORT_STEP * unitsPerEm));
    points.forEach(({ x, y }, index) => {
      const before = points.at(index - 1)!;
      area += (x - before.x) * (y + before.y);
    });
  }
  const sides = contours.flatMap((points) => sidesOf(points, area < 0 ? -1 : 1, unitsPerEm));
  if (sides.length > MAX_SIDES) return [];
  pairUp(sides, usualWidth, unitsPerEm);
  return sides;
}
