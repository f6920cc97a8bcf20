import decode, { init } from "@jsquash/webp/decode.js";
import { webpColors } from "../containers/webp_chunks.ts";
import { type Still, toPicture } from "./pixels.ts";

// The package's types leave out the first parameter.
export const install = init as (codec: WebAssembly.Module) => Promise<void>;

export async function decodeWebp(bytes: Uint8Array, reduction: number): Promise<Still> {
  return { ...toPicture(await decode(bytes.slice().buffer), reduction), colors: webpColors(bytes) };
}
