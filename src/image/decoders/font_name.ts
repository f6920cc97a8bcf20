import { viewOf } from "../../lout/bytes.ts";
import { hasTag } from "../bytes.ts";

const NAME_IDS = { family: 1, typographicFamily: 16 };
const WINDOWS_PLATFORM = 3;
const US_ENGLISH = 0x409;

/** The family name in an OpenType file's `name` table; of its first face, in a collection. */
export function familyNameOf(font: Uint8Array): string {
  const view = viewOf(font);
  const face = hasTag(font, 0, "ttcf") ? view.getUint32(12) : 0;
  const names = new Map<number, string>();
  for (let index = 0; index < view.getUint16(face + 4); index++) {
    const entry = face + 12 + index * 16;
    if (!hasTag(font, entry, "name")) continue;
    const table = view.getUint32(entry + 8);
    for (let record = 0; record < view.getUint16(table + 2); record++) {
      const [platform, , language, id, length, offset] = [0, 2, 4, 6, 8, 10]
        .map((field) => view.getUint16(table + 6 + record * 12 + field));
      if (platform !== WINDOWS_PLATFORM || language !== US_ENGLISH) continue;
      const start = table + view.getUint16(table + 4) + offset;
      names.set(id, new TextDecoder("utf-16be").decode(font.subarray(start, start + length)));
    }
  }
  return names.get(NAME_IDS.typographicFamily) ?? names.get(NAME_IDS.family) ?? "";
}
