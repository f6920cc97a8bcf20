// The decoder insists on two things that Chromium lets pass: a `pixi` property on each item, which
// early encoders left out, and a valid `clap`. It is given a file that satisfies it.
import { viewOf } from "../../lout/bytes.ts";
import { concat } from "../../lout/concat.ts";
import { associationsIn, bodyOf, type Box, boxesIn, FULL_BOX } from "../containers/avif_boxes.ts";

const AV1_FLAGS = { at: 2, highDepth: 0x40, twelveBits: 0x20 };
/** Version 1 has identifiers of 32 bits, and flag 1 gives places 15 bits. */
const LONG_ASSOCIATIONS = [1, 0, 0, 1];
const ESSENTIAL = 0x8000;
/** Those that the decoder requires to be marked essential. */
const ESSENTIAL_PROPERTIES = ["av1C", "irot", "imir", "a1op", "lsel"];

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
const uint32 = (value: number): number[] => [24, 16, 8, 0].map((shift) => value >> shift & 255);

function boxOf(name: string, parts: readonly Uint8Array[]): Uint8Array {
  const body = concat(parts);
  return concat([Uint8Array.from(uint32(body.length + 8)), ascii(name), body]);
}

const rewritten = ({ name, body }: Box): Uint8Array => boxOf(name, [body]);

function repairedProperties(iprp: readonly Box[]): Uint8Array {
  const properties = boxesIn(bodyOf(iprp, "ipco"));
  const nameAt = (place: number): string | undefined => properties[place - 1]?.name;
  const flags = bodyOf(properties, "av1C")[AV1_FLAGS.at];
  const depth = flags & AV1_FLAGS.twelveBits ? 12 : flags & AV1_FLAGS.highDepth ? 10 : 8;
  const pixi = boxOf("pixi", [Uint8Array.of(0, 0, 0, 0, 1, depth)]);
  const items = [...associationsIn(iprp)].sort(([a], [b]) => a - b);
  const entries = items.flatMap(([id, places]) => {
    const kept = places.filter((place) => nameAt(place) !== "clap" && nameAt(place) !== "pixi")
      .map((place) =>
        ESSENTIAL_PROPERTIES.includes(nameAt(place) ?? "") ? place | ESSENTIAL : place
      )
      .concat(properties.length + 1);
    return [...uint32(id), kept.length, ...kept.flatMap((place) => uint32(place).slice(2))];
  });
  return boxOf("iprp", [
    boxOf("ipco", [...properties.map(rewritten), pixi]),
    boxOf("ipma", [Uint8Array.from(LONG_ASSOCIATIONS.concat(uint32(items.length), entries))]),
  ]);
}

/** The new description goes at the end, so that no offset into the file changes. */
export function repairAvif(bytes: Uint8Array): Uint8Array {
  const top = boxesIn(bytes);
  const [meta, last] = [top.find(({ name }) => name === "meta"), top.at(-1)];
  if (!meta || !last) return bytes;
  const children = boxesIn(meta.body.subarray(FULL_BOX))
    .map((box) => box.name === "iprp" ? repairedProperties(boxesIn(box.body)) : rewritten(box));
  const end = last.body.byteOffset - bytes.byteOffset + last.body.length;
  const file = concat([
    bytes.subarray(0, end),
    boxOf("meta", [new Uint8Array(FULL_BOX), ...children]),
  ]);
  file.set(ascii("free"), meta.start + 4);
  // A length of zero means "to the end of the file".
  if (viewOf(file).getUint32(last.start) === 0) file.set(uint32(end - last.start), last.start);
  return file;
}
