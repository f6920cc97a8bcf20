// The wrappers around compressed data. They are read here, since zlib drops a whole body for a
// missing trailer or a stray byte after it, and servers send both.
import { crc32 } from "node:zlib";
import { viewOf } from "../../lout/bytes.ts";
import { ByteReader } from "../byte_reader.ts";
import { type Coding, UnconfirmedBody } from "../content_coding.ts";
import { LoadError } from "../message.ts";
import { Damage, unpack } from "./unpacker.ts";
import { isZstdFrame, ZstdFrame } from "./zstd_frame.ts";

/** This much after the data is read and dropped, so that the connection can serve again. */
const TAIL_BYTES = 16_384;
/** RFC 1952, section 2.3.1. */
const GZIP_FLAG = { headerSum: 2, extra: 4, name: 8, comment: 16 };

/** Each returns what is wrong with data that could all be unpacked; "" if nothing is. */
type Reader = (input: ByteReader) => AsyncGenerator<Uint8Array, string>;

const CUT = "it ends too early";
const READERS: Record<Coding, Reader> = {
  gzip: readGzip,
  deflate: readZlib,
  br: readBrotli,
  zstd: readZstd,
};

/** Unpacks at the reader's pace. What could be unpacked is yielded before an error. */
export async function* decompress(
  coding: Coding,
  body: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const input = ByteReader.from(body);
  if ((await input.peek(1)).length === 0) return;
  const damaged = `the body's ${coding} compression is damaged`;
  try {
    const fault = yield* READERS[coding](input);
    if (fault !== "") throw new UnconfirmedBody(`${damaged}: ${fault}`);
  } catch (error) {
    throw error instanceof Damage ? new LoadError(`${damaged}: ${error.message}`) : error;
  }
  await input.readExactly(TAIL_BYTES);
}

async function* readGzip(input: ByteReader): AsyncGenerator<Uint8Array, string> {
  const startsMember = async (): Promise<boolean> => (await input.peek(3)).toHex() === "1f8b08";
  if (!await startsMember()) throw new Damage("it does not start as gzip does");
  do {
    await skipGzipHeader(input);
    const sum = yield* summed(unpack("deflate", input), crc32, 0);
    if (sum === null) return CUT;
    const trailer = await input.readExactly(8);
    if (trailer.length === 8 && viewOf(trailer).getUint32(0, true) !== sum) return "wrong checksum";
  } while (await startsMember());
  return "";
}

async function skipGzipHeader(input: ByteReader): Promise<void> {
  const [, , , flags] = await input.readExactly(10);
  if (flags & GZIP_FLAG.extra) {
    const [low = 0, high = 0] = await input.readExactly(2);
    await input.readExactly(low + 256 * high);
  }
  if (flags & GZIP_FLAG.name) await input.readThrough(0);
  if (flags & GZIP_FLAG.comment) await input.readThrough(0);
  if (flags & GZIP_FLAG.headerSum) await input.readExactly(2);
}

async function* readZlib(input: ByteReader): AsyncGenerator<Uint8Array, string> {
  const [first, second] = await input.peek(2);
  // Some servers leave out the wrapper (RFC 1950) that "deflate" should have.
  const isWrapped = (first & 15) === 8 && (first * 256 + second) % 31 === 0;
  if (!isWrapped) return (yield* unpack("deflate", input)) ? "" : CUT;
  await input.readExactly(2);
  const sum = yield* summed(unpack("deflate", input), adler32, 1);
  if (sum === null) return CUT;
  const trailer = await input.readExactly(4);
  return trailer.length === 4 && viewOf(trailer).getUint32(0) !== sum ? "wrong checksum" : "";
}

async function* readBrotli(input: ByteReader): AsyncGenerator<Uint8Array, string> {
  return (yield* unpack("brotli", input)) ? "" : CUT;
}

async function* readZstd(input: ByteReader): AsyncGenerator<Uint8Array, string> {
  if (!isZstdFrame(await input.peek(4))) throw new Damage("it does not start as zstd does");
  do {
    const frame = new ZstdFrame(input);
    yield* unpack("zstd", ByteReader.from(frame.pieces()));
    if (frame.isCut) return CUT;
  } while (isZstdFrame(await input.peek(4)));
  return "";
}

/** Passes the blocks on. Returns their checksum, or null if they did not come to their end. */
async function* summed(
  blocks: AsyncGenerator<Uint8Array, boolean>,
  add: (block: Uint8Array, sum: number) => number,
  sum: number,
): AsyncGenerator<Uint8Array, number | null> {
  try {
    while (true) {
      const { done, value } = await blocks.next();
      if (done) return value ? sum : null;
      sum = add(value, sum);
      yield value;
    }
  } finally {
    await blocks.return(false);
  }
}

/** RFC 1950, section 8.2. A block is too short for the sums to outgrow a double. */
function adler32(block: Uint8Array, sum: number): number {
  let [low, high] = [sum & 0xffff, sum >>> 16];
  for (let at = 0; at < block.length; at++) high += low += block[at];
  return high % 65_521 * 65_536 + low % 65_521;
}
