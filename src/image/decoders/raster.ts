// Decodes still pictures, and lays the frames of animations over one another.
import { concat } from "../../lout/concat.ts";
import { intersection } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { ColorSpace } from "../color/color_space.ts";
import { splitWebp } from "../containers/webp_chunks.ts";
import { sizeObjection, unturned } from "../header.ts";
import {
  type Animation,
  type Frame,
  type FrameJob,
  type Picture,
  type RasterJob,
  withData,
} from "../jobs.ts";
import { orient, type Still } from "./pixels.ts";
import { reduce } from "./reducer.ts";

/** Browsers slow a frame down to 100 ms when it asks for this little or less. */
const TOO_FAST = 10;

async function decodeFile(
  { header, bytes: file, reduction }: RasterJob,
): Promise<Still | Animation> {
  const [bytes, size] = [file.subarray(header.start), unturned(header)];
  switch (header.format) {
    case "png":
      return (await import("./png.ts")).decodePng(bytes, size, reduction);
    case "jpeg":
      return (await import("./jpeg.ts")).decodeJpeg(bytes, size, reduction);
    case "gif":
      return (await import("./gif.ts")).splitGif(bytes);
    case "webp":
      return splitWebp(bytes) ?? (await import("./webp.ts")).decodeWebp(bytes, reduction);
    case "avif":
      return (await import("./avif.ts")).decodeAvif(bytes, size, reduction);
    case "bmp":
      return (await import("./bmp.ts")).decodeBmp(bytes, reduction);
    case "ico":
      return (await import("./bmp.ts")).decodeIconBitmap(bytes, size, reduction);
  }
}

async function inSrgb(
  { width, height, pixels }: Picture,
  colors: ColorSpace | null,
): Promise<Picture> {
  if (colors) (await import("../color/conversion.ts")).convertToSrgb(pixels, colors);
  return { width, height, pixels };
}

/** Each buffer of a message costs the main thread time. */
function packed(frames: readonly Frame[]): Frame[] {
  const whole = concat(frames.map(({ source }) => source.data));
  let end = 0;
  return frames.map((frame) =>
    withData(frame, whole.subarray(end, end += frame.source.data.length))
  );
}

async function decodeFirstFrame(
  { header, reduction }: RasterJob,
  { frames: all, plays, colors }: Animation,
): Promise<Picture> {
  const { width, height } = unturned(header);
  const frames = all.slice(0, LIMITS.imageFrames.value)
    .map((frame) => frame.duration > TOO_FAST ? frame : { ...frame, duration: 100 });
  const [frame] = frames;
  if (!frame) throw new Error("it has no frame");
  if (frames.length === 1 && frame.width === width && frame.height === height) {
    return orient(await inSrgb(await decodeFrame(frame, reduction), colors), header.orientation);
  }
  const job = { kind: "frame", header, frame, colors, backdrop: null, reduction } as const;
  const { backdrop, ...first } = await composeFrame(job);
  return frames.length === 1
    ? first
    : { ...first, backdrop, animation: { frames: packed(frames), plays, colors } };
}

export async function decodeRaster(job: RasterJob): Promise<Picture> {
  const content = await decodeFile(job);
  if ("frames" in content) return decodeFirstFrame(job, content);
  return orient(await inSrgb(content, content.colors), job.header.orientation);
}

async function decodeFrame(frame: Frame, reduction: number): Promise<Picture> {
  const { width, height, source } = frame;
  if (width === 0 || height === 0) return { width, height, pixels: new Uint32Array(0) };
  const objection = sizeObjection(frame);
  if (objection) throw new Error(objection);
  switch (source.format) {
    case "gif":
      return (await import("./gif.ts")).decodeGifFrame(source, frame, reduction);
    case "png":
      return (await import("./png_pixels.ts")).decodePngPixels(source, frame, reduction);
    case "webp":
      return (await import("./webp.ts")).decodeWebp(source.data, reduction);
  }
}

function over(source: number, backdrop: number): number {
  const rest = 255 - (source >>> 24);
  if (rest === 0 || rest === 255) return rest === 0 ? source : backdrop;
  let result = source;
  for (let shift = 0; shift < 32; shift += 8) {
    result += (backdrop >>> shift & 255) * rest / 255 << shift;
  }
  return result;
}

export async function composeFrame(
  { header, frame, colors, backdrop, reduction }: FrameJob,
): Promise<Picture> {
  const { width, height } = unturned(header);
  const patch = await inSrgb(await decodeFrame(frame, 1), colors);
  const before = backdrop ?? new Uint32Array(width * height);
  const pixels = before.slice();
  const placed = { x: frame.x, y: frame.y, width: patch.width, height: patch.height };
  const area = intersection(placed, { x: 0, y: 0, width, height });
  for (let y = 0; y < area.height; y++) {
    const start = (area.y + y) * width + area.x;
    for (let x = 0; x < area.width; x++) {
      const pixel = patch.pixels[y * patch.width + x];
      pixels[start + x] = frame.blends ? over(pixel, pixels[start + x]) : pixel;
    }
    if (frame.disposal === "clear") before.fill(0, start, start + area.width);
  }
  return {
    ...orient(reduce({ width, height, pixels }, reduction), header.orientation),
    backdrop: frame.disposal === "keep" ? pixels : before,
  };
}
