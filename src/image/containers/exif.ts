import { viewOf } from "../../lout/bytes.ts";
import { hasTag, unlessShort } from "../bytes.ts";

const ORIENTATION_TAG = 0x112;
const ENTRY_LENGTH = 12;

function findOrientation(tiff: Uint8Array): number {
  const view = viewOf(tiff);
  const isLittle = hasTag(tiff, 0, "II");
  const directory = view.getUint32(4, isLittle);
  for (let index = 0; index < view.getUint16(directory, isLittle); index++) {
    const at = directory + 2 + index * ENTRY_LENGTH;
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittle);
  }
  return 1;
}

/** From 1 to 8; 1 if the data is missing or damaged. */
export function exifOrientation(tiff: Uint8Array | undefined): number {
  const value = tiff && unlessShort(() => findOrientation(tiff));
  return value && value <= 8 ? value : 1;
}
