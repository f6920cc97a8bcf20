import { viewOf } from "../../lout/bytes.ts";

const DIRECTORY = { type: 2, count: 4, length: 6 };
const ENTRY = { width: 0, height: 1, colors: 2, depth: 6, offset: 12, length: 16 };
const CURSOR_TYPE = 2;

/** Where the picture to show begins in an ICO or CUR file: the largest, with the most colours. */
export function bestIconOffset(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const byteOr256 = (at: number): number => view.getUint8(at) || 256;
  // A cursor has its hot spot in place of the depth.
  const hasDepths = view.getUint16(DIRECTORY.type, true) !== CURSOR_TYPE;
  let best = { area: 0, depth: 0, offset: bytes.length };
  for (let index = 0; index < view.getUint16(DIRECTORY.count, true); index++) {
    const at = DIRECTORY.length + index * ENTRY.length;
    const area = byteOr256(at + ENTRY.width) * byteOr256(at + ENTRY.height);
    const depth = hasDepths && view.getUint16(at + ENTRY.depth, true) ||
      Math.ceil(Math.log2(byteOr256(at + ENTRY.colors)));
    if (area > best.area || area === best.area && depth > best.depth) {
      best = { area, depth, offset: view.getUint32(at + ENTRY.offset, true) };
    }
  }
  return best.offset;
}
