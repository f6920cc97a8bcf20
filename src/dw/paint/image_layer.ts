// Sizes, places and tiles one layer of a background or a mask (css-backgrounds-3 §2).
import { intersection, isEmpty, type Rect, type Size } from "../../lout/geometry.ts";
import type { Box } from "../tree/box.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { NaturalSize } from "../graphics/image_source.ts";
import { evaluateLength, type Length, MAX_LENGTH, quantise } from "../style/length.ts";
import type { LayerRepeat, LayerSize, Repeat, StyleImage } from "../style/values.ts";
import { concreteSize, drawStyleImage, fitRatio, naturalSizeOf } from "./style_image.ts";

export interface ImageLayer {
  readonly image: StyleImage;
  readonly positionX: Length;
  readonly positionY: Length;
  readonly size: LayerSize;
  readonly repeat: LayerRepeat;
}

/** A list that is shorter than the images repeats. */
export const forLayer = <T>(values: readonly T[], index: number): T =>
  values[index % values.length];

function tileSize({ size, repeat }: ImageLayer, natural: NaturalSize, area: Size): Size {
  const specified = (value: Length | "auto", base: number): number | null =>
    value === "auto" ? null : Math.max(0, evaluateLength(value, base));
  const tile = typeof size === "string"
    ? fitRatio(natural.ratio, area, size === "cover")
    : concreteSize(natural, specified(size.x, area.width), specified(size.y, area.height), area);
  const whole = (length: number, room: number): number =>
    room / Math.max(1, Math.round(room / length));
  let width = repeat.x === "round" ? whole(tile.width, area.width) : tile.width;
  let height = repeat.y === "round" ? whole(tile.height, area.height) : tile.height;
  if (typeof size !== "string" && repeat.x !== repeat.y) {
    if (repeat.x === "round" && size.y === "auto") height *= width / tile.width;
    if (repeat.y === "round" && size.x === "auto") width *= height / tile.height;
  }
  return { width: Math.min(width, MAX_LENGTH), height: Math.min(height, MAX_LENGTH) };
}

/** Where a tile starts within `room`, and how often it repeats; null for once. */
function placeTile(
  repeat: Repeat,
  position: Length,
  size: number,
  room: number,
): { offset: number; step: number | null } {
  const count = Math.floor(room / size + 1e-6);
  if (repeat === "space" && count > 1) return { offset: 0, step: (room - size) / (count - 1) };
  const offset = quantise(evaluateLength(position, room - size));
  return { offset, step: repeat === "repeat" || repeat === "round" ? size : null };
}

/** Lays the layer out against `origin`, and fills `area` with it. */
export function paintImageLayer(
  canvas: Canvas,
  box: Box,
  layer: ImageLayer,
  origin: Rect,
  area: Rect,
): void {
  const natural = naturalSizeOf(layer.image, box);
  if (!natural) return;
  const size = tileSize(layer, natural, origin);
  if (isEmpty(size)) return;
  const across = placeTile(layer.repeat.x, layer.positionX, size.width, origin.width);
  const down = placeTile(layer.repeat.y, layer.positionY, size.height, origin.height);
  const { width, height } = size;
  const target = { x: origin.x + across.offset, y: origin.y + down.offset, width, height };
  const covered = intersection(area, {
    x: across.step ? area.x : target.x,
    y: down.step ? area.y : target.y,
    width: across.step ? area.width : width,
    height: down.step ? area.height : height,
  });
  if (isEmpty(intersection(covered, canvas.visibleArea()))) return;
  const pixelated = box.style.imageRendering === "pixelated";
  const isOneTile = covered.x >= target.x && covered.y >= target.y &&
    covered.x + covered.width <= target.x + width + 1e-6 &&
    covered.y + covered.height <= target.y + height + 1e-6;
  if (isOneTile) {
    canvas.save();
    canvas.clipRect(area.x, area.y, area.width, area.height);
    drawStyleImage(canvas, box, layer.image, target, { pixelated });
    canvas.restore();
  } else {
    const tiling = { area: covered, stepX: across.step ?? width, stepY: down.step ?? height };
    drawStyleImage(canvas, box, layer.image, target, { pixelated, tiling });
  }
}
