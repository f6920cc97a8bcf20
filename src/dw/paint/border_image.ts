// `border-image` (css-backgrounds-3 §5).
import { inset, isEmpty, type Size } from "../../lout/geometry.ts";
import type { Box } from "../tree/box.ts";
import type { Canvas } from "../graphics/canvas.ts";
import { evaluateLength } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { BoxShape } from "./box_shape.ts";
import { snapRect } from "./rounded_rect.ts";
import { concreteSize, drawStyleImage, naturalSizeOf } from "./style_image.ts";

type Repeat = Style["borderImageRepeat"]["x"];

/** One of the three columns or rows: where it is in the image, and where on the page. */
interface Lane {
  readonly from: number;
  readonly slice: number;
  readonly start: number;
  readonly size: number;
}

const borderWidthsOf = (style: Style): number[] => [
  style.borderTopWidth,
  style.borderRightWidth,
  style.borderBottomWidth,
  style.borderLeftWidth,
];

/** Clockwise from the top, here and below. */
export function borderImageOutsets(style: Style): number[] {
  const widths = borderWidthsOf(style);
  return style.borderImageOutset.map((outset, side) =>
    typeof outset === "number" ? outset : outset.factor * widths[side]
  );
}

const extentAt = (size: Size, side: number): number => side % 2 ? size.width : size.height;

function imageWidths(style: Style, area: Size, slices: readonly number[]): number[] {
  const borders = borderWidthsOf(style);
  const widths = style.borderImageWidth.map((width, side) => {
    if (width === "auto") return slices[side];
    const isFactor = typeof width === "object" && "factor" in width;
    return isFactor ? width.factor * borders[side] : evaluateLength(width, extentAt(area, side));
  });
  const factor = Math.min(
    1,
    area.width / (widths[1] + widths[3]),
    area.height / (widths[0] + widths[2]),
  );
  return widths.map((width) => width * factor);
}

function lanesOf(
  imageSize: number,
  slices: readonly [number, number],
  edges: readonly number[],
): Lane[] {
  const cuts = [0, slices[0], imageSize - slices[1], imageSize];
  return [0, 1, 2].map((lane) => ({
    from: cuts[lane],
    slice: cuts[lane + 1] - cuts[lane],
    start: edges[lane],
    size: edges[lane + 1] - edges[lane],
  }));
}

/** How a middle lane is filled with tiles that are `scale` times their slice (§5.6). */
function tilesIn({ start, size, slice }: Lane, repeat: Repeat, scale: number) {
  let tile = repeat === "stretch" ? size : slice * scale;
  if (repeat === "round") tile = size / Math.max(1, Math.round(size / tile));
  if (repeat !== "space") {
    return {
      start: repeat === "repeat" ? start + (size - tile) / 2 : start,
      size: tile,
      step: tile,
    };
  }
  const count = Math.floor(size / tile + 1e-6);
  const gap = (size - count * tile) / (count + 1);
  return { start: start + gap, size: count > 0 ? tile : 0, step: tile + gap };
}

/** The scale of the first of the outer lanes that has one. */
function scaleOf(...lanes: Lane[]): number {
  return lanes.map(({ size, slice }) => size / slice).find((it) => it > 0 && it < Infinity) ?? 1;
}

/** False if there is no image to show, so that the ordinary border is painted. */
export function paintBorderImage(canvas: Canvas, box: Box, shape: BoxShape, style: Style): boolean {
  const image = style.borderImageSource;
  const natural = image && naturalSizeOf(image, box);
  if (!image || !natural) return false;
  const [top, right, bottom, left] = borderImageOutsets(style).map((outset) => -outset);
  const area = snapRect(canvas, inset(shape, { top, right, bottom, left }));
  const viewport = concreteSize(natural, null, null, area);
  if (isEmpty(area) || isEmpty(viewport)) return true;
  const density = (image.kind === "url" ? image.density : 1) / style.effectiveZoom;
  const slices = style.borderImageSlice.map((slice, side) => {
    const extent = extentAt(viewport, side);
    return Math.min(
      extent,
      typeof slice === "number" ? slice / density : evaluateLength(slice, extent),
    );
  });
  const widths = imageWidths(style, area, slices);
  const { x, y, width, height } = area;
  const across = [x, x + widths[3], x + width - widths[1], x + width].map((it) => canvas.snapX(it));
  const down = [y, y + widths[0], y + height - widths[2], y + height].map((it) => canvas.snapY(it));
  const columns = lanesOf(viewport.width, [slices[3], slices[1]], across);
  const rows = lanesOf(viewport.height, [slices[0], slices[2]], down);
  const pixelated = style.imageRendering === "pixelated";

  for (const row of rows) {
    for (const column of columns) {
      const [inMiddleRow, inMiddleColumn] = [row === rows[1], column === columns[1]];
      if (inMiddleRow && inMiddleColumn && !style.borderImageFill) continue;
      if (!(row.slice > 0 && column.slice > 0 && row.size > 0 && column.size > 0)) continue;
      const { x: repeatX, y: repeatY } = style.borderImageRepeat;
      const scaleX = inMiddleRow ? scaleOf(rows[0], rows[2]) : scaleOf(row);
      const scaleY = inMiddleColumn ? scaleOf(columns[0], columns[2]) : scaleOf(column);
      const tilesX = tilesIn(column, inMiddleColumn ? repeatX : "stretch", scaleX);
      const tilesY = tilesIn(row, inMiddleRow ? repeatY : "stretch", scaleY);
      const target = { x: tilesX.start, y: tilesY.start, width: tilesX.size, height: tilesY.size };
      const part = {
        x: column.from / viewport.width,
        y: row.from / viewport.height,
        width: column.slice / viewport.width,
        height: row.slice / viewport.height,
      };
      const cell = { x: column.start, y: row.start, width: column.size, height: row.size };
      const tiling = { area: cell, stepX: tilesX.step, stepY: tilesY.step };
      drawStyleImage(canvas, box, image, target, { part, tiling, viewport, pixelated });
    }
  }
  return true;
}
