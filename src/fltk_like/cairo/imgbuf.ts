import type { Imgbuf, ImgbufType } from "../../dw/graphics/imgbuf.ts";
import type { Size } from "../../lout/geometry.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { createBitmap, type DevicePixels, packPixel } from "./pixels.ts";
import { resample } from "../../dw/graphics/resample.ts";

const BYTES_PER_PIXEL = { rgb: 3, rgba: 4, gray: 1, indexed: 1, "indexed-alpha": 1 };
/** Snapping can give one picture two widths and two heights on the same page. */
const SIZES_KEPT_FOR_DRAWING = 4;

/** A picture that is too large to keep whole at some size is scaled in squares of this side. */
export const SQUARE = 256;
/** About a window's worth. */
const SQUARES_KEPT = 48;

const keyOf = (size: Size, x: number, y: number): string =>
  `${size.width} ${size.height} ${x} ${y}`;

/** Its pixels are JavaScript's own memory, so one that is dropped without `unref` leaks nothing. */
export class PixelImgbuf implements Imgbuf {
  private readonly root: PixelImgbuf;
  private references = 1;
  private stored: DevicePixels | null = null;
  /** In a scaled buffer: 1 for each row of `stored` that has caught up with the root. */
  private madeRows: Uint8Array | null = null;
  private colorMap = new Int32Array(0);
  private readonly scaled = new Set<PixelImgbuf>();
  /** The scaled buffers that drawing holds a reference to, the most recent last. */
  private readonly drawn: PixelImgbuf[] = [];
  /** The most recently drawn last. */
  private readonly squares = new Map<string, DevicePixels>();

  constructor(
    private readonly type: ImgbufType,
    readonly width: number,
    readonly height: number,
    root: PixelImgbuf | null,
  ) {
    if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || height < 1) {
      throw new RangeError(`An image buffer cannot be ${width} by ${height} pixels.`);
    }
    if (width * height > LIMITS.imagePixels.value) {
      throw new RangeError(`This image buffer is past ${describeLimit(LIMITS.imagePixels)}.`);
    }
    this.root = root ?? this;
  }

  get byteLength(): number {
    let total = this.stored?.pixels.byteLength ?? 0;
    for (const buffer of this.scaled) total += buffer.byteLength;
    for (const { pixels } of this.squares.values()) total += pixels.byteLength;
    return total;
  }

  get bitmap(): DevicePixels {
    return this.withRows(0, this.height);
  }

  /** How many of those rows `bitmapAt` would have to scale. */
  lackingRows(width: number, height: number, top: number, bottom: number): number {
    if (width === this.width && height === this.height) return 0;
    const buffer = this.drawn.find((each) => each.width === width && each.height === height);
    const made = buffer?.stored && buffer.madeRows?.subarray(top, bottom);
    return bottom - top - (made?.reduce((sum, flag) => sum + flag, 0) ?? 0);
  }

  /** The picture at another size, kept for the next frame. Only the rows asked for are sure. */
  bitmapAt(width: number, height: number, top = 0, bottom: number = height): DevicePixels {
    if (width === this.width && height === this.height) return this.bitmap;
    const { drawn } = this;
    const buffer = this.getScaledBuf(width, height);
    const known = drawn.indexOf(buffer);
    if (known >= 0) drawn.splice(known, 1)[0].unref();
    if (drawn.push(buffer) > SIZES_KEPT_FOR_DRAWING) drawn.shift()?.unref();
    return buffer.withRows(top, bottom);
  }

  /** The square at (`x`, `y`) of the picture at `size`. Null if it is not kept, nor affordable. */
  squareAt(size: Size, x: number, y: number, isAffordable: () => boolean): DevicePixels | null {
    const { squares, width, height } = this.root, key = keyOf(size, x, y);
    let square = squares.get(key);
    if (!square) {
      if (!isAffordable()) return null;
      square = createBitmap(Math.min(SQUARE, size.width - x), Math.min(SQUARE, size.height - y));
      resample(this.root.bitmap, { x: 0, y: 0, width, height }, size, square, x, y, false);
    }
    squares.delete(key);
    squares.set(key, square);
    if (squares.size > SQUARES_KEPT) squares.delete(squares.keys().next().value!);
    return square;
  }

  setColorMap(colors: ArrayLike<number>): void {
    const hasAlpha = this.type === "indexed-alpha";
    this.root.colorMap = Int32Array.from(
      colors,
      (color) =>
        packPixel(color >> 16 & 255, color >> 8 & 255, color & 255, hasAlpha ? color >>> 24 : 255),
    );
  }

  copyRow(row: number, data: Uint8Array): void {
    const { root, type } = this;
    const { width, height, colorMap } = root;
    const size = BYTES_PER_PIXEL[type];
    if (!(row >= 0 && row < height) || data.length < width * size) {
      throw new RangeError(
        `Row ${row} with ${data.length} bytes does not fit a ${width} by ${height} ${type} image.`,
      );
    }
    const { pixels } = root.bitmap;
    for (let x = 0, at = 0; x < width; x++, at += size) {
      const first = data[at];
      pixels[row * width + x] = size > 1
        ? packPixel(first, data[at + 1], data[at + 2], size === 4 ? data[at + 3] : 255)
        : type === "gray"
        ? packPixel(first, first, first, 255)
        : colorMap[first] ?? 0;
    }
    root.outdateScaled();
  }

  adoptPixels(pixels: Uint32Array<ArrayBuffer>): void {
    const { width, height } = this.root;
    if (pixels.length !== width * height) {
      throw new RangeError(`${pixels.length} pixels do not make a ${width} by ${height} image.`);
    }
    const signed = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length);
    this.root.stored = { pixels: signed, width, height, stride: width };
    this.root.outdateScaled();
  }

  getScaledBuf(width: number, height: number): PixelImgbuf {
    const { root } = this;
    for (const buffer of [root, ...root.scaled]) {
      if (buffer.width !== width || buffer.height !== height) continue;
      buffer.ref();
      return buffer;
    }
    const buffer = new PixelImgbuf(this.type, width, height, root);
    root.scaled.add(buffer);
    return buffer;
  }

  ref(): void {
    this.references++;
  }

  unref(): void {
    if (--this.references > 0) return;
    const { root } = this;
    for (const buffer of this.drawn.splice(0)) buffer.unref();
    if (root !== this) {
      this.stored = null;
      root.scaled.delete(this);
    }
    if (root.references > 0 || root.scaled.size > 0) return;
    root.stored = null;
    root.squares.clear();
  }

  private withRows(top: number, bottom: number): DevicePixels {
    const { root, width, height } = this;
    if (!this.stored && root !== this) this.madeRows = new Uint8Array(height);
    const stored = this.stored ??= createBitmap(width, height);
    const first = this.madeRows?.subarray(0, bottom).indexOf(0, top) ?? -1;
    if (!this.madeRows || first < 0) return stored;
    const end = this.madeRows.lastIndexOf(0, bottom - 1) + 1;
    const rows = { ...stored, pixels: stored.pixels.subarray(first * width), height: end - first };
    const whole = { x: 0, y: 0, width: root.width, height: root.height };
    resample(root.bitmap, whole, this, rows, 0, first, false);
    this.madeRows.fill(1, first, end);
    return stored;
  }

  private outdateScaled(): void {
    for (const buffer of this.scaled) buffer.stored = null;
    this.squares.clear();
  }
}

export function createImgbuf(type: ImgbufType, width: number, height: number): Imgbuf {
  return new PixelImgbuf(type, width, height, null);
}
