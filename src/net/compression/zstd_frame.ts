// Where a Zstandard frame ends (RFC 8878, section 3.1). The decoder does not tell, even of a cut.
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import type { ByteReader } from "../byte_reader.ts";
import { LoadError } from "../message.ts";

const [DATA_MAGIC, SKIPPABLE_MAGIC] = [/^28b52ffd$/, /^5.2a4d18$/];
const RUN_BLOCK = 1;

export function isZstdFrame(magic: Uint8Array): boolean {
  return DATA_MAGIC.test(magic.toHex()) || SKIPPABLE_MAGIC.test(magic.toHex());
}

const numberOf = (bytes: Uint8Array): number =>
  bytes.reduceRight((sum, byte) => sum * 256 + byte, 0);

export class ZstdFrame {
  isCut = false;

  constructor(private readonly input: ByteReader) {}

  /** The bytes of the frame that comes next in the input; none if it holds no data. */
  async *pieces(): AsyncGenerator<Uint8Array> {
    const { input } = this;
    if (SKIPPABLE_MAGIC.test((await input.peek(4)).toHex())) {
      for await (const _ of this.take(numberOf((await input.readExactly(8)).subarray(4))));
      return;
    }
    const header = await input.peek(18);
    const flags = header[4];
    const isOneSegment = (flags & 0x20) !== 0;
    const sizeAt = (isOneSegment ? 5 : 6) + [0, 1, 2, 4][flags & 3];
    const end = sizeAt + [isOneSegment ? 1 : 0, 2, 4, 8][flags >> 6];
    const window = isOneSegment
      ? numberOf(header.subarray(sizeAt, end))
      : 2 ** (10 + (header[5] >> 3)) * (1 + (header[5] & 7) / 8);
    if (window > LIMITS.zstdWindow.value) {
      throw new LoadError(`the body's compression is over ${describeLimit(LIMITS.zstdWindow)}`);
    }
    yield* this.take(end);
    for (let isLast = false; !isLast && !this.isCut;) {
      const block = numberOf(await input.peek(3));
      isLast = (block & 1) === 1;
      yield* this.take(3 + ((block >> 1 & 3) === RUN_BLOCK ? 1 : block >> 3));
    }
    if (flags & 4) yield* this.take(4);
  }

  private async *take(count: number): AsyncGenerator<Uint8Array> {
    while (count > 0 && !this.isCut) {
      const chunk = await this.input.read(count);
      if (chunk === null) this.isCut = true;
      else {
        count -= chunk.length;
        yield chunk;
      }
    }
  }
}
