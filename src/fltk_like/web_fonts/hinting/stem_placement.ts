// Puts a glyph's upright strokes on pixels. Places are whole numbers of 1/64 px, and the thresholds
// are those of FreeType's automatic hinting, since Chromium's advances follow from them.
import type { Side } from "./upright_sides.ts";

export const PIXEL = 64;

/** The sides that lie on one upright line, and so move together. */
export interface Line {
  readonly sides: Side[];
  readonly original: number;
  fitted: number;
  isPlaced: boolean;
  partner: Line | null;
  root: Line | null;
}

export interface Grid {
  /** From font units to 1/64 px. */
  readonly scale: number;
  /** That of the font's stems, in font units. */
  readonly usualWidth: number;
}

/** Fainter stems keep their widths, and a stem this near the usual width takes it. */
const FAINT_WIDTH = 40;
const USUAL_TOLERANCE = 40;
/** A narrower stem is centred on a pixel; a wider one has a side on the edge of one. */
const NARROW_WIDTH = 96;
const SERIF_LENGTH = 80;

export const onGrid = (place: number): number => Math.round(place / PIXEL) * PIXEL;

function gatherLines(sides: readonly Side[], { scale, usualWidth }: Grid): Line[] {
  const tolerance = Math.round(
    Math.min(Math.round(Math.floor(usualWidth / 5) * scale), PIXEL / 4) / scale,
  );
  const pixel = Math.round(PIXEL / scale);
  const lines: Line[] = [];
  const lineOf = new Map<Side | null, Line>();
  for (const side of sides) {
    const { x, isLeft } = side;
    if (side.reach < pixel * (side.root ? 1.5 : 1) || side.sway > pixel / 2) continue;
    let line = lines.find(({ sides: [first] }) =>
      first.isLeft === isLeft && Math.abs(first.x - x) < tolerance
    );
    if (!line) {
      const original = Math.round(x * scale);
      line = { sides: [], original, fitted: original, isPlaced: false, partner: null, root: null };
      const next = lines.findIndex(({ sides: [first] }) => isLeft ? first.x > x : first.x >= x);
      lines.splice(next < 0 ? lines.length : next, 0, line);
    }
    line.sides.push(side);
    lineOf.set(side, line);
  }
  for (const line of lines) {
    for (const side of line.sides) {
      const role = (lineOf.get(side.root) ?? line) === line ? "partner" : "root";
      const [known, offered] = [line[role], lineOf.get(side[role])];
      if (!offered) continue;
      const isNearer = !known ||
        Math.abs(side.x - side[role]!.x) < Math.abs(line.sides[0].x - known.sides[0].x);
      if (isNearer) line[role] = offered;
    }
    if (line.partner) line.root = null;
  }
  return lines;
}

/** `shift` is how far `line` has moved, which a wide stem at a small size makes up for. */
function fittedWidth(line: Line, partner: Line, grid: Grid, size: number, shift = 0): number {
  const signed = partner.original - line.original;
  const usual = Math.round(grid.usualWidth * grid.scale);
  if (usual < FAINT_WIDTH) return signed;
  const isRound = 2 * line.sides.filter((side) => side.isRound).length >= line.sides.length;
  let width = Math.abs(signed);
  width = isRound ? (width < 80 ? PIXEL : width) : Math.max(width, 56);
  const fraction = width % PIXEL;
  if (Math.abs(width - usual) < USUAL_TOLERANCE) width = Math.max(usual, 48);
  else if (width >= 3 * PIXEL) {
    const share = signed * shift > 0 ? Math.max(0, Math.min(1, (30 - Math.round(size)) / 20)) : 0;
    width = onGrid(width - Math.floor(Math.abs(shift) * share));
  } else if (fraction >= 10 && fraction < 54) width += (fraction < 32 ? 10 : 54) - fraction;
  return signed < 0 ? -width : width;
}

/** Where a narrow stem's centre goes: it covers one pixel, and spills over on the right. */
function narrowCentre(centre: number, width: number): number {
  const before = onGrid(centre) - (width <= PIXEL ? 32 : 38);
  return centre - before < before + PIXEL - centre ? before : before + PIXEL;
}

/** The first stem goes to the nearest place, and the others keep their distances from it. */
function placeStems(lines: readonly Line[], grid: Grid, size: number): Line | null {
  let anchor: Line | null = null;
  for (const [index, line] of lines.entries()) {
    const { partner } = line;
    if (line.isPlaced || !partner) continue;
    const start = line.original + (anchor ? anchor.fitted - anchor.original : 0);
    const span = partner.original - line.original;
    const centre = start + (span >> 1);
    const width = fittedWidth(line, partner, grid, size);
    const half = Math.trunc(width / 2);
    line.isPlaced = true;
    if (!anchor) {
      anchor = line;
      line.fitted = width < NARROW_WIDTH ? narrowCentre(centre, width) - half : onGrid(start);
      partner.fitted = line.fitted + fittedWidth(line, partner, grid, size, line.fitted - start);
      continue;
    }
    if (partner.isPlaced) line.fitted = partner.fitted - width;
    else if (width < NARROW_WIDTH) {
      line.fitted = narrowCentre(centre, width) - half;
      partner.fitted = line.fitted + 2 * half;
    } else {
      const [byLeft, byRight] = [onGrid(start), onGrid(start + span) - width];
      const error = (left: number): number => Math.abs(left + half - centre);
      line.fitted = error(byLeft) < error(byRight) ? byLeft : byRight;
      partner.fitted = line.fitted + width;
    }
    partner.isPlaced = true;
    const { fitted: before } = lines[index - 1];
    if (line.fitted < before && Math.abs(partner.fitted - before) > PIXEL / 4) line.fitted = before;
  }
  return anchor;
}

/** The three stems of an "m", with serifs or without, stay equally far apart. */
function keepEvenSpacing(lines: readonly Line[]): void {
  const hasSerifs = lines.length === 12;
  if (lines.length !== 6 && !hasSerifs) return;
  const [first, second, third] = (hasSerifs ? [1, 5, 9] : [0, 2, 4]).map((index) => lines[index]);
  if (Math.abs(third.original - 2 * second.original + first.original) >= PIXEL / 8) return;
  const excess = third.fitted - 2 * second.fitted + first.fitted;
  for (const line of hasSerifs ? [lines[8], lines[11]] : []) line.fitted -= excess;
  for (const line of third.partner ? [third, third.partner] : [third]) {
    line.fitted -= excess;
    line.isPlaced = true;
  }
}

/** Serifs follow their stems, and lone lines their neighbours. */
function placeRest(lines: readonly Line[], anchor: Line | null): void {
  for (const [index, line] of lines.entries()) {
    if (line.isPlaced) continue;
    const { root, original } = line;
    const before = lines[index - 1];
    const after = lines.find(({ isPlaced }, other) => isPlaced && other > index);
    if (root && Math.abs(root.original - original) < SERIF_LENGTH) {
      line.fitted = root.fitted + original - root.original;
    } else if (!anchor) (anchor = line).fitted = onGrid(original);
    else if (before && after) {
      const share = (original - before.original) / (after.original - before.original) || 0;
      line.fitted = before.fitted + Math.round(share * (after.fitted - before.fitted));
    } else line.fitted = anchor.fitted + onGrid(2 * (original - anchor.original)) / 2;
    line.isPlaced = true;
  }
}

/** From left to right. `size` is the font's, in pixels. */
export function placeLines(sides: readonly Side[], grid: Grid, size: number): Line[] {
  const lines = gatherLines(sides, grid);
  const anchor = placeStems(lines, grid, size);
  keepEvenSpacing(lines);
  placeRest(lines, anchor);
  return lines;
}
