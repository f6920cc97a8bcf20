import { type ParsedGif, parseGIF } from "gifuct-js";
import { concat } from "../../lout/concat.ts";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { hasTag } from "../bytes.ts";
import { OPAQUE } from "../color/packing.ts";
import { firstGifBlock, gifBlocks } from "../containers/gif_blocks.ts";
import type { Animation, Frame, Picture } from "../jobs.ts";
import { decodeLzw } from "./gif_lzw.ts";
import { unpackIndexes } from "./palette.ts";
import { Reducer } from "./reducer.ts";

type Colors = ParsedGif["gct"];
type FrameBlocks = Extract<ParsedGif["frames"][number], { image: object }>;

/** What the parser gives for a frame, where the package's types say otherwise. */
interface ParsedFrame {
  readonly gce?: FrameBlocks["gce"];
  readonly image: FrameBlocks["image"] & {
    readonly lct?: Colors;
    readonly data: { readonly blocks: Uint8Array };
  };
}

export interface GifSource {
  readonly format: "gif";
  readonly data: Uint8Array;
  readonly literalWidth: number;
  readonly isInterlaced: boolean;
  readonly palette: Int32Array;
}

const LABEL = { control: 0xf9, application: 0xff };
const CONTROL_LENGTH = 8;
const LOOP_EXTENSIONS = ["\x0bNETSCAPE2.0\x03\x01", "\x0bANIMEXTS1.0\x03\x01"];
const DISPOSALS = ["keep", "keep", "clear", "restore", "restore"] as const;
/** For each pass: its first row, its step, and the rows that each stands for until the next pass. */
const PASSES = [[0, 8, 8], [4, 8, 4], [2, 4, 2], [1, 2, 1]];

/** The parser stops at an extension that it does not know, so it is given the frames alone. */
function tidy(bytes: Uint8Array): { file: Uint8Array; plays: number } {
  const kept = [bytes.subarray(0, firstGifBlock(bytes))];
  let control: Uint8Array[] = [], plays = 1, frameCount = 0;
  for (const { label, bytes: block } of gifBlocks(bytes)) {
    if (label === null) {
      kept.push(...control, block);
      control = [];
      if (++frameCount >= LIMITS.imageFrames.value) break;
    } else if (label === LABEL.control && block.length >= CONTROL_LENGTH) {
      control = [Uint8Array.of(...block.subarray(0, CONTROL_LENGTH - 1), 0)];
    } else if (label === LABEL.application && LOOP_EXTENSIONS.some((id) => hasTag(block, 2, id))) {
      // The count is of repeats, after the first play; 0 is for ever.
      const repeats = block[16] | block[17] << 8;
      plays = repeats === 0 ? Infinity : repeats + 1;
    }
  }
  return { file: concat(kept), plays };
}

function frameOf({ gce, image }: ParsedFrame, globalColors: Colors | undefined): Frame {
  const { left: x, top: y, width, height, lct: { interlaced } } = image.descriptor;
  const palette = new Int32Array(256).fill(OPAQUE);
  (image.lct ?? globalColors)?.forEach(([red, green, blue], index) =>
    palette[index] |= red << 16 | green << 8 | blue
  );
  if (gce?.extras.transparentColorGiven) palette[gce.transparentColorIndex] = 0;
  const { blocks: data, minCodeSize: literalWidth } = image.data;
  return {
    ...{ x, y, width, height },
    duration: (gce?.delay ?? 0) * 10,
    disposal: DISPOSALS[gce?.extras.disposal ?? 0] ?? "keep",
    blends: true,
    source: { format: "gif", data, literalWidth, isInterlaced: interlaced, palette },
  };
}

export function splitGif(bytes: Uint8Array): Animation {
  const { file, plays } = tidy(bytes);
  const { frames, gct } = parseGIF(file.slice().buffer);
  return { frames: (frames as ParsedFrame[]).map((it) => frameOf(it, gct)), plays, colors: null };
}

/** For each row of the picture, which of the `present` rows of the data it shows. */
function interlacedOrder(height: number, present: number): Int32Array {
  const order = new Int32Array(height).fill(height);
  let place = 0;
  for (const [first, step, span] of PASSES) {
    for (let y = first; y < height && place < present; y += step) order.fill(place++, y, y + span);
  }
  return order;
}

/** Rows that the data lacks stay clear. */
export function decodeGifFrame(source: GifSource, size: Size, reduction: number): Picture {
  const { width, height } = size;
  const indexes = decodeLzw(source.data, source.literalWidth, width * height);
  const order = source.isInterlaced
    ? interlacedOrder(height, Math.floor(indexes.length / width))
    : null;
  const reducer = new Reducer(size, reduction);
  const row = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    const start = (order?.[y] ?? y) * width;
    const present = indexes.subarray(start, start + width);
    unpackIndexes(present, 8, source.palette, row);
    reducer.add(y, row.fill(0, present.length));
  }
  return reducer.finish();
}
