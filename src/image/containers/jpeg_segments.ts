// Walks the markers of a JPEG file (ITU-T T.81, annex B) as libjpeg does: stray bytes are skipped.

export const MARKER = {
  endOfImage: 0xd9,
  startOfScan: 0xda,
  exif: 0xe1,
  profile: 0xe2,
};

/** The bits of a frame's marker (table B.1). Both of the lowest mean lossless. */
export const PROCESS = { progressive: 2, lossless: 3, differential: 4, arithmetic: 8 };

export interface JpegSegment {
  readonly marker: number;
  /** Where the marker is. */
  readonly start: number;
  /** What follows the length. */
  readonly body: Uint8Array;
  /** Whether the file ends within it. */
  readonly isCut: boolean;
}

export const isStartOfFrame = (marker: number): boolean =>
  marker >= 0xc0 && marker <= 0xcf && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;

/** False for stuffing, fill bytes, restarts, the start of the image and what is reserved. */
const opensSegment = (marker: number): boolean =>
  marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd8);

function nextSegment(bytes: Uint8Array, from: number): number {
  for (let at = from; at + 1 < bytes.length; at++) {
    if (bytes[at] === 0xff && opensSegment(bytes[at + 1])) return at;
  }
  return bytes.length;
}

/** Up to and including the end of the image. */
export function* jpegSegments(bytes: Uint8Array): Generator<JpegSegment> {
  for (
    let start = nextSegment(bytes, 0), end;
    start < bytes.length;
    start = nextSegment(bytes, end)
  ) {
    const marker = bytes[start + 1];
    const isLast = marker === MARKER.endOfImage;
    end = start + 2 + (isLast ? 0 : Math.max(2, bytes[start + 2] << 8 | bytes[start + 3]));
    yield { marker, start, body: bytes.subarray(start + 4, end), isCut: end > bytes.length };
    if (isLast) return;
  }
}
