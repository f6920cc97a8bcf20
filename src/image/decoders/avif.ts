// libavif and libaom as WebAssembly. They give the picture, or a sequence's first, as it is stored.
import decode, { init } from "@jsquash/avif/decode.js";
import { viewOf } from "../../lout/bytes.ts";
import type { Size } from "../../lout/geometry.ts";
import { hasTag } from "../bytes.ts";
import { colorSpaceOfCodePoints } from "../color/code_points.ts";
import { type ColorSpace, SRGB_CURVE } from "../color/color_space.ts";
import { readProfile } from "../color/icc_profile.ts";
import { type Box, readAvifPicture } from "../containers/avif_boxes.ts";
import { repairAvif } from "./avif_repair.ts";
import { type RgbaImage, type Still, toPicture } from "./pixels.ts";

// The package's types leave out the first parameter.
export const install = init as (codec: WebAssembly.Module) => Promise<void>;

/** A profile outranks code points. */
function colorsOf(properties: readonly Box[]): ColorSpace | null {
  const bodies = properties.filter(({ name }) => name === "colr").map(({ body }) => body);
  const profile = bodies.find((body) => hasTag(body, 0, "prof") || hasTag(body, 0, "rICC"));
  if (profile) return readProfile(profile.subarray(4), true);
  const codes = bodies.find((body) => hasTag(body, 0, "nclx"));
  if (!codes) return null;
  return colorSpaceOfCodePoints(viewOf(codes).getUint16(4), viewOf(codes).getUint16(6), SRGB_CURVE);
}

/** `size` is of the top left part that shows. */
export async function decodeAvif(bytes: Uint8Array, size: Size, reduction: number): Promise<Still> {
  const image: RgbaImage | null = await decode(repairAvif(bytes).slice().buffer).catch((error) => {
    if (error instanceof WebAssembly.RuntimeError) throw error;
    return null;
  });
  if (!image) throw new Error("it is damaged or cut short");
  const [width, height] = [Math.min(size.width, image.width), Math.min(size.height, image.height)];
  const picture = toPicture({ width, height, data: image.data, stride: image.width }, reduction);
  return { ...picture, colors: colorsOf(readAvifPicture(bytes).properties) };
}
