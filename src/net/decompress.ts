// Node's zlib rather than DecompressionStream, which unpacks each piece of input whole, however
// large the result: a few kilobytes of brotli can hold gigabytes.
import zlib from "node:zlib";
import type { Transform } from "node:stream";
import { ByteReader } from "./byte_reader.ts";
import type { Coding } from "./content_coding.ts";
import { causeOf, LoadError } from "./message.ts";

const OPTIONS = { chunkSize: 65_536 };

/** Unpacks at the reader's pace. All that could be unpacked is yielded before an error. */
export async function* decompress(
  coding: Coding,
  body: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const input = ByteReader.from(body);
  const start = await input.readExactly(2);
  if (start.length === 0) return;
  input.unread(start);
  const unpacker = createUnpacker(coding, start);

  const output: Uint8Array[] = [];
  let [isBusy, isEnded] = [false, false];
  let failure: unknown = null;
  let wake = (): void => {};
  unpacker.on("data", (chunk: Uint8Array) => {
    output.push(new Uint8Array(chunk));
    unpacker.pause();
    wake();
  });
  unpacker.on("end", () => (isEnded = true, wake()));
  unpacker.on("error", (error) => (failure = error, wake()));
  try {
    while (true) {
      if (output.length > 0) yield output.shift()!;
      else if (failure !== null) {
        throw new LoadError(`the body's ${coding} compression is damaged: ${causeOf(failure)}`);
      } else if (isEnded) break;
      else if (isBusy || unpacker.readableLength > 0) {
        await new Promise<void>((resolve) => (wake = resolve, unpacker.resume()));
      } else {
        const chunk = await input.read();
        isBusy = true;
        if (chunk === null) unpacker.end();
        else unpacker.write(chunk, () => (isBusy = false, wake()));
      }
    }
    // Read to its end, the body frees its connection for the next request.
    await input.read();
  } finally {
    unpacker.destroy();
  }
}

function createUnpacker(coding: Coding, [first, second]: Uint8Array): Transform {
  if (coding === "gzip") return zlib.createGunzip(OPTIONS);
  if (coding === "br") return zlib.createBrotliDecompress(OPTIONS);
  // Some servers leave out the zlib wrapper (RFC 1950) that "deflate" should have.
  const isWrapped = (first & 15) === 8 && (first * 256 + second) % 31 === 0;
  return isWrapped ? zlib.createInflate(OPTIONS) : zlib.createInflateRaw(OPTIONS);
}
