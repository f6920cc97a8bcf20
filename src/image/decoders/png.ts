// PNG and APNG. What can be shown of a damaged file is.
import { viewOf } from "../../lout/bytes.ts";
import { concat } from "../../lout/concat.ts";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { pngChunks, pngPreamble } from "../containers/png_chunks.ts";
import type { Animation, Frame } from "../jobs.ts";
import type { Still } from "./pixels.ts";
import { pngColors } from "./png_colors.ts";
import { decodePngPixels } from "./png_pixels.ts";
import { type PngLayout, readLayout } from "./png_samples.ts";

const DISPOSALS = ["keep", "clear", "restore"] as const;
const ANIMATION_CONTROL_LENGTH = 8;
const FRAME_CONTROL_LENGTH = 26;
const SEQUENCE_NUMBER_LENGTH = 4;

type FrameControl = Omit<Frame, "source">;

/** PNG 3 §11.3.6.2. Null if it is not valid. */
function readFrameControl(body: Uint8Array, screen: Size): FrameControl | null {
  if (body.length !== FRAME_CONTROL_LENGTH) return null;
  const view = viewOf(body);
  const [width, height, x, y] = [4, 8, 12, 16].map((at) => view.getUint32(at));
  const duration = 1000 * view.getUint16(20) / (view.getUint16(22) || 100);
  const [disposal, blending] = [DISPOSALS[body[24]], body[25]];
  const fits = width > 0 && height > 0 && x + width <= screen.width && y + height <= screen.height;
  return fits && disposal && blending <= 1
    ? { x, y, width, height, duration, disposal, blends: blending === 1 }
    : null;
}

/** Those before the first fault. The default image is one only if a control chunk precedes it. */
function readFrames(bytes: Uint8Array, screen: Size, layout: PngLayout, count: number): Frame[] {
  const frames: { control: FrameControl; data: Uint8Array[] }[] = [];
  let sequence = 0;
  for (const { name, body } of pngChunks(bytes)) {
    if (name === "IDAT") frames[0]?.data.push(body);
    if (name !== "fcTL" && name !== "fdAT") continue;
    if (body.length < SEQUENCE_NUMBER_LENGTH || viewOf(body).getUint32(0) !== sequence++) break;
    if (name === "fdAT") frames.at(-1)?.data.push(body.subarray(SEQUENCE_NUMBER_LENGTH));
    else {
      const control = frames.length < count && readFrameControl(body, screen);
      if (!control) break;
      frames.push({ control, data: [] });
    }
  }
  return frames.filter(({ data }) => data.length > 0).map(({ control, data }) => ({
    ...control,
    source: { format: "png", layout, data: concat(data) },
  }));
}

export function decodePng(bytes: Uint8Array, size: Size, reduction: number): Still | Animation {
  const chunks = pngPreamble(bytes) ?? new Map<string, Uint8Array>();
  const layout = readLayout(chunks);
  const colors = pngColors(chunks, !layout.palette && layout.channels < 3);
  const control = chunks.get("acTL");
  if (control?.length === ANIMATION_CONTROL_LENGTH) {
    const [count, plays] = [0, 4].map((at) => viewOf(control).getUint32(at));
    const frames = readFrames(bytes, size, layout, Math.min(count, LIMITS.imageFrames.value));
    if (frames.length > 0) return { frames, plays: plays || Infinity, colors };
  }
  const data = concat(
    pngChunks(bytes).filter(({ name, body }) => name === "IDAT" && body.length > 0)
      .map(({ body }) => body).toArray(),
  );
  return { ...decodePngPixels({ format: "png", layout, data }, size, reduction), colors };
}
