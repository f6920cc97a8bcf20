// Draws a bitmap in perspective, which Cairo's matrices cannot express.
import { cornersOf, tangentAt } from "../../dw/paint/projection.ts";
import type { Projection, Rect } from "../../lout/geometry.ts";
import type { DevicePixels, PixelBox } from "./pixels.ts";

/** What comes nearer to the viewer than this enlarges it is left blurred. */
const MAX_ENLARGEMENT = 2;

/** Pixels for each unit that keep the nearest corner of `area` sharp. `unit` is the device's. */
export function resolutionFor(toDevice: Projection, area: Rect, unit: number): number {
  const stretches = cornersOf(area).map((corner) => {
    const [a, b, c, d] = tangentAt(toDevice, corner);
    return Math.max(Math.hypot(a, b), Math.hypot(c, d));
  });
  return Math.min(Math.max(...stretches), MAX_ENLARGEMENT * unit);
}

/** `share` is of 256. */
function mix(from: number, to: number, share: number): number {
  if (from === to) return from;
  const rest = 256 - share;
  const redBlue = Math.imul(from & 0xff00ff, rest) + Math.imul(to & 0xff00ff, share);
  const alphaGreen = Math.imul(from >>> 8 & 0xff00ff, rest) + Math.imul(to >>> 8 & 0xff00ff, share);
  return redBlue >>> 8 & 0xff00ff | alphaGreen & 0xff00ff00;
}

/** Fills `target`, which lies at `box` on the device. `toSource` takes the device to `source`. */
export function resampleInPerspective(
  source: DevicePixels,
  toSource: Projection,
  target: DevicePixels,
  box: PixelBox,
): void {
  const [a, b, c, d, e, f, p = 0, q = 0, w = 1] = toSource;
  const { pixels, width, height, stride } = source;
  const pixelAt = (column: number, row: number): number =>
    column >= 0 && column < width && row >= 0 && row < height ? pixels[row * stride + column] : 0;
  for (let y = box.top + 0.5, start = 0; y < box.bottom; y++, start += target.stride) {
    for (let x = box.left + 0.5, at = start; x < box.right; x++, at++) {
      const divisor = p * x + q * y + w;
      const u = (a * x + c * y + e) / divisor - 0.5;
      const v = (b * x + d * y + f) / divisor - 0.5;
      if (!(divisor > 0 && u > -1 && u < width && v > -1 && v < height)) continue;
      const across = Math.round(u * 256), down = Math.round(v * 256);
      const column = across >> 8, row = down >> 8;
      target.pixels[at] = mix(
        mix(pixelAt(column, row), pixelAt(column + 1, row), across & 255),
        mix(pixelAt(column, row + 1), pixelAt(column + 1, row + 1), across & 255),
        down & 255,
      );
    }
  }
}
