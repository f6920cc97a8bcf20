// Decodes a still picture at a given size. What is unusual or damaged is left to the worker.
import { resample } from "../../dw/graphics/resample.ts";
import { concat } from "../../lout/concat.ts";
import type { Size } from "../../lout/geometry.ts";
import { convertToSrgb } from "../color/conversion.ts";
import { readProfile } from "../color/icc_profile.ts";
import { surveyJpeg } from "../containers/jpeg_survey.ts";
import { pngChunks, pngPreamble } from "../containers/png_chunks.ts";
import { splitWebp, webpColors } from "../containers/webp_chunks.ts";
import { decodeGifFrame, splitGif } from "../decoders/gif.ts";
import { orient, type Still } from "../decoders/pixels.ts";
import { decodePng } from "../decoders/png.ts";
import { pngColors } from "../decoders/png_colors.ts";
import { readLayout } from "../decoders/png_samples.ts";
import { reducedSize } from "../decoders/reducer.ts";
import { type Header, unturned } from "../header.ts";
import type { Picture } from "../jobs.ts";
import type { Libraries } from "./libraries.ts";

/** `own` is the file's size, and `wanted` what the picture will be scaled to. */
type Decode = (libraries: Libraries, file: Uint8Array, own: Size, wanted: Size) => Still | null;

const jpeg: Decode = (libraries, file, own, wanted) => {
  const { bytes, hasEndMarker, components, profile } = surveyJpeg(file);
  if (!hasEndMarker || (components !== 1 && components !== 3)) return null;
  const size = [8, 4, 2].map((factor) => reducedSize(own, factor))
    .find(({ width, height }) => width >= wanted.width && height >= wanted.height);
  // TurboJPEG takes the largest scale that fits, which in a thin picture may be another.
  const picture = libraries.jpeg(bytes, size && Math.min(size.width, size.height) > 8 ? size : own);
  return picture && { ...picture, colors: readProfile(profile, components === 1) };
};

const webp: Decode = (libraries, file, own, wanted) => {
  const shrinks = wanted.width <= own.width && wanted.height <= own.height;
  const picture = splitWebp(file) ? null : libraries.webp(file, shrinks ? wanted : own);
  return picture && { ...picture, colors: webpColors(file) };
};

/** libpng is not shown the others, since it would convert colours in a way of its own. */
const PIXEL_CHUNKS = ["IHDR", "PLTE", "tRNS", "IDAT"];
const [PNG_SIGNATURE_LENGTH, PNG_CHUNK_OVERHEAD] = [8, 12];
const PNG_END = Uint8Array.of(0, 0, 0, 0, 0x49, 0x45, 0x4e, 0x44, 0xae, 0x42, 0x60, 0x82);

const png: Decode = (libraries, file, own) => {
  const preamble = pngPreamble(file);
  if (!preamble || preamble.has("acTL")) return null;
  const { depth, palette, channels } = readLayout(preamble);
  // libpng rounds deep samples, and fills a short palette, otherwise than Chromium.
  if (depth > 8 || palette) return decodePng(file, own, 1) as Still;
  const chunks = pngChunks(file).filter(({ name }) => PIXEL_CHUNKS.includes(name))
    .map(({ start, body }) => file.subarray(start, start + body.length + PNG_CHUNK_OVERHEAD));
  const bare = concat([file.subarray(0, PNG_SIGNATURE_LENGTH), ...chunks, PNG_END]);
  const picture = libraries.png(bare, own);
  return picture && { ...picture, colors: pngColors(preamble, channels < 3) };
};

const gif: Decode = (_, file, own) => {
  const { frames: [frame, second], colors } = splitGif(file);
  const isPlain = frame?.source.format === "gif" && !second && frame.width === own.width &&
    frame.height === own.height;
  return isPlain ? { ...decodeGifFrame(frame.source, own, 1), colors } : null;
};

const DECODERS: Partial<Record<Header["format"], Decode>> = { jpeg, webp, png, gif };

function scaled(source: Picture, size: Size): Picture {
  if (source.width === size.width && source.height === size.height) return source;
  const pixels = new Uint32Array(size.width * size.height);
  const bitmapOf = ({ width, height, pixels: { buffer } }: Picture) => (
    { width, height, stride: width, pixels: new Int32Array(buffer) }
  );
  const whole = { x: 0, y: 0, width: source.width, height: source.height };
  resample(bitmapOf(source), whole, size, bitmapOf({ ...size, pixels }), 0, 0, false);
  return { ...size, pixels };
}

export function decodeStill(
  libraries: Libraries,
  header: Header,
  file: Uint8Array,
  size: Size,
): Picture | null {
  const { width, height } = unturned({ ...header, ...size });
  const still = DECODERS[header.format]?.(libraries, file, unturned(header), { width, height });
  if (!still) return null;
  // Colours are converted where the pixels are fewest.
  const shrinks = width * height < still.pixels.length;
  const small = shrinks ? scaled(still, { width, height }) : still;
  if (still.colors) convertToSrgb(small.pixels, still.colors);
  return orient(scaled(small, { width, height }), header.orientation);
}
