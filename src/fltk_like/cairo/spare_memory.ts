// Memory that only saves time. It is held weakly, so a full garbage collection gives it all back.
import type { DevicePixels } from "./pixels.ts";

function weaklyHeld<Value extends object>(create: () => Value): () => Value {
  let held: WeakRef<Value> | undefined;
  return () => {
    let value = held?.deref();
    if (!value) held = new WeakRef(value = create());
    return value;
  };
}

const MAX_SPARE_BUFFERS = 4;
export const MAX_KEPT_BYTES = 16 << 20;
const BYTES_PER_ENTRY = 256;

const scratch = weaklyHeld(() => ({ buffer: new ArrayBuffer(0) }));
/** Smallest first. */
const spareBuffers = weaklyHeld<ArrayBuffer[]>(() => []);
/** Least recently used first. */
const kept = weaklyHeld(() => ({ buffers: new Map<string, ArrayBuffer>(), bytes: 0 }));

const bitmapIn = (buffer: ArrayBuffer, width: number, height: number): DevicePixels => (
  { pixels: new Int32Array(buffer, 0, width * height), width, height, stride: width }
);

/** Memory with any content, valid until the next call. */
export function scratchMemory(bytes: number): ArrayBuffer {
  const held = scratch();
  if (held.buffer.byteLength < bytes) held.buffer = new ArrayBuffer(bytes);
  return held.buffer;
}

export const scratchBitmap = (width: number, height: number): DevicePixels =>
  bitmapIn(scratchMemory(width * height * 4), width, height);

/** A transparent bitmap. Clearing used memory is several times quicker than touching new pages. */
export function borrowBitmap(width: number, height: number): DevicePixels {
  const spare = spareBuffers();
  const index = spare.findIndex(({ byteLength }) => byteLength >= width * height * 4);
  if (index < 0) return bitmapIn(new ArrayBuffer(width * height * 4), width, height);
  const bitmap = bitmapIn(spare.splice(index, 1)[0], width, height);
  bitmap.pixels.fill(0);
  return bitmap;
}

/** Takes back, once, what `borrowBitmap` gave. */
export function returnBitmap({ pixels }: DevicePixels): void {
  const spare = spareBuffers();
  spare.push(pixels.buffer);
  spare.sort((a, b) => a.byteLength - b.byteLength);
  if (spare.length > MAX_SPARE_BUFFERS) spare.shift();
}

/** What `make` gave for that key before, if it is still there. Nobody may change it. */
export function keptResult(key: string, make: () => ArrayBuffer): ArrayBuffer {
  const cache = kept();
  const { buffers } = cache;
  const buffer = buffers.get(key) ?? make();
  if (buffer.byteLength > MAX_KEPT_BYTES / 4) return buffer;
  if (!buffers.delete(key)) cache.bytes += BYTES_PER_ENTRY + buffer.byteLength;
  buffers.set(key, buffer);
  for (const [oldest, { byteLength }] of cache.bytes > MAX_KEPT_BYTES ? buffers : []) {
    buffers.delete(oldest);
    cache.bytes -= BYTES_PER_ENTRY + byteLength;
    if (cache.bytes <= MAX_KEPT_BYTES) break;
  }
  return buffer;
}
