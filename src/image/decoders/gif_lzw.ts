// GIF89a, appendix F. gifuct-js's own routine cannot say where the data ended, and keeps each
// pixel in a JavaScript array, which a large picture overflows.

const MAX_WIDTH = 12;
const MAX_CODES = 1 << MAX_WIDTH;

/** At most `count` indexes: fewer if the data ends or is damaged. */
export function decodeLzw(data: Uint8Array, literalWidth: number, count: number): Uint8Array {
  if (!(literalWidth < MAX_WIDTH)) throw new Error("its LZW code size is not valid");
  const clear = 1 << literalWidth, stop = clear + 1;
  const output = new Uint8Array(count);
  // Each code stands for a stretch of what has been written.
  const [starts, lengths] = [new Int32Array(MAX_CODES), new Int32Array(MAX_CODES)];
  let written = 0, previousLength = 0, next = stop + 1, width = literalWidth + 1;
  for (let at = 0, bits = 0, bitCount = 0; written < count;) {
    for (; bitCount < width && at < data.length; bitCount += 8) bits |= data[at++] << bitCount;
    if (bitCount < width) break;
    const code = bits & (1 << width) - 1;
    bits >>= width;
    bitCount -= width;
    if (code === clear) {
      previousLength = 0;
      next = stop + 1;
      width = literalWidth + 1;
      continue;
    }
    if (previousLength > 0 && next < MAX_CODES) {
      starts[next] = written - previousLength;
      lengths[next++] = previousLength + 1;
    }
    if (code === stop || code >= next) break;
    if (next >= 1 << width && width < MAX_WIDTH) width++;
    previousLength = code < clear ? 1 : lengths[code];
    const end = Math.min(written + previousLength, count);
    if (code < clear) output[written++] = code;
    else for (let from = starts[code]; written < end;) output[written++] = output[from++];
  }
  return output.subarray(0, written);
}
