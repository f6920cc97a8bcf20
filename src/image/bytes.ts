// Reading binary files. A read past the end throws a RangeError, which means "too little data".

export const getUint24 = (view: DataView, at: number): number =>
  view.getUint16(at, true) | view.getUint8(at + 2) << 16;

/** The four characters that name a chunk or a box. */
export const tagAt = (bytes: Uint8Array, at: number): string =>
  String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);

export function hasTag(bytes: Uint8Array, at: number, tag: string): boolean {
  for (let index = 0; index < tag.length; index++) {
    if (bytes[at + index] !== tag.charCodeAt(index)) return false;
  }
  return true;
}

/** Null if `read` runs out of data. */
export function unlessShort<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
