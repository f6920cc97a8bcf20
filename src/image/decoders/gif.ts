import { decompressFrame, type ParsedGif, parseGIF } from "gifuct-js";
import type { Animation, Frame, Picture } from "../jobs.ts";

type GifFrame = Parameters<typeof decompressFrame>[0];

const DISPOSALS = ["keep", "keep", "clear", "restore", "restore"] as const;
/** Codes are at most 12 bits wide. */
const MAX_CODE_SIZE = 11;

/** The count in the file is of repeats, after the first play; 0 is for ever. */
function playsOf({ frames }: ParsedGif): number {
  for (const block of frames) {
    if (!("application" in block) || block.application.id !== "NETSCAPE2.0") continue;
    const [, low, high] = block.application.blocks;
    const repeats = low | high << 8;
    return repeats === 0 ? Infinity : repeats + 1;
  }
  return 1;
}

export function splitGif(bytes: Uint8Array): Animation {
  const gif = parseGIF(bytes.slice().buffer);
  const frames: Frame[] = [];
  // The parser ends a frame at any extension, so its control block may have come earlier.
  let control: GifFrame["gce"] | undefined;
  for (const block of gif.frames as Partial<GifFrame>[]) {
    control = block.gce ?? control;
    if (!block.image) continue;
    const { left: x, top: y, width, height } = block.image.descriptor;
    frames.push({
      x,
      y,
      width,
      height,
      duration: (control?.delay ?? 0) * 10,
      disposal: DISPOSALS[control?.extras.disposal ?? 0] ?? "keep",
      blends: true,
      source: {
        format: "gif",
        frame: { gce: control, image: block.image },
        palette: gif.gct ?? [],
      },
    });
    control = undefined;
  }
  return { frames, plays: playsOf(gif) };
}

export function decodeGifFrame(source: object, globalPalette: number[][]): Picture {
  const frame = source as GifFrame;
  if (!(frame.image.data.minCodeSize <= MAX_CODE_SIZE)) {
    throw new Error("its LZW code size is not valid");
  }
  const { dims: { width, height }, pixels: indexes, colorTable, transparentIndex } =
    decompressFrame(
      frame,
      globalPalette as ParsedGif["gct"],
      false,
    );
  const palette = new Uint32Array(256).fill(0xff000000);
  colorTable.forEach(([red, green, blue], index) =>
    palette[index] |= red << 16 | green << 8 | blue
  );
  if (transparentIndex !== undefined) palette[transparentIndex] = 0;
  return {
    width,
    height,
    pixels: new Uint32Array(width * height).map((_, at) => palette[indexes[at]]),
  };
}
