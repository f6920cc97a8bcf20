// Decodes still pictures, and lays the frames of animations over one another.
import { intersection } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { sizeObjection, unturned } from "../header.ts";
import type { Animation, Frame, FrameJob, Picture, RasterJob } from "../jobs.ts";
import { convertToSrgb } from "./color_profile.ts";
import { orient, reduce, type RgbaImage, toPicture } from "./pixels.ts";

/** Browsers slow a frame down to 100 ms when it asks for this little or less. */
const TOO_FAST = 10;

async function decodeFile({ header, bytes }: RasterJob): Promise<RgbaImage | Animation> {
  switch (header.format) {
    case "png":
      return (await import("./png.ts")).decodePng(bytes, unturned(header));
    case "jpeg":
      return (await import("./jpeg.ts")).decodeJpeg(bytes, header);
    case "gif":
      return (await import("./gif.ts")).splitGif(bytes);
    case "webp": {
      const { decodeWebp, splitWebp } = await import("./webp.ts");
      return splitWebp(bytes) ?? decodeWebp(bytes);
    }
  }
}

export async function decodeRaster(job: RasterJob): Promise<Picture> {
  const { header: { width, height, orientation }, reduction } = job;
  const content = await decodeFile(job);
  if ("data" in content) {
    if (content.profile) convertToSrgb(content.data, content.profile);
    return orient(reduce(toPicture(content), reduction), orientation);
  }
  const frames = content.frames.slice(0, LIMITS.imageFrames.value)
    .map((frame) => frame.duration > TOO_FAST ? frame : { ...frame, duration: 100 });
  if (frames.length === 0) throw new Error("it has no frame");
  const first = await composeFrame({
    kind: "frame",
    frame: frames[0],
    width,
    height,
    backdrop: null,
  });
  if (frames.length > 1) return { ...first, animation: { frames, plays: content.plays } };
  return reduce({ width, height, pixels: first.pixels }, reduction);
}

async function decodeFrame(frame: Frame): Promise<Picture> {
  const objection = sizeObjection(frame);
  if (objection) throw new Error(objection);
  const { source } = frame;
  return source.format === "gif"
    ? (await import("./gif.ts")).decodeGifFrame(source.frame, source.palette)
    : toPicture(await (await import("./webp.ts")).decodeWebp(source.file));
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

export async function composeFrame({ frame, width, height, backdrop }: FrameJob): Promise<Picture> {
  const patch = await decodeFrame(frame);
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
  return { width, height, pixels, backdrop: frame.disposal === "keep" ? pixels.slice() : before };
}
