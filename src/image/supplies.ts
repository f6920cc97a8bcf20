// Reads, on the main thread, the files that the decoder's worker has no permission for.
import type { Codec, Supplies } from "./jobs.ts";
import { SIDE_FILES } from "./side_files.ts";

export const readCodec = (codec: Codec): Uint8Array<ArrayBuffer> =>
  Deno.readFileSync(new URL(SIDE_FILES[codec]));

export async function readFonts(paths: readonly string[]): Promise<Supplies["fonts"]> {
  return new Map(
    await Promise.all(paths.map(async (path) => [path, await Deno.readFile(path)] as const)),
  );
}
