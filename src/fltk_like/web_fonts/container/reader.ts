import { viewOf } from "../../../lout/bytes.ts";
import { describeLimit, LIMITS } from "../../../lout/limits.ts";

export function checkUnpackedSize(length: number): void {
  if (length > LIMITS.fontBytes.value) {
    throw new Error(`it passes ${describeLimit(LIMITS.fontBytes)}`);
  }
}

/** Reads big-endian values in turn. Past the end it throws a RangeError. */
export class Reader {
  private readonly view: DataView;

  constructor(private readonly source: Uint8Array, public position = 0) {
    this.view = viewOf(source);
  }

  u8(): number {
    return this.view.getUint8(this.position++);
  }

  u16(): number {
    return this.view.getUint16((this.position += 2) - 2);
  }

  i16(): number {
    return this.view.getInt16((this.position += 2) - 2);
  }

  u32(): number {
    return this.view.getUint32((this.position += 4) - 4);
  }

  tag(): string {
    return String.fromCharCode(...this.bytes(4));
  }

  /** Not a copy. */
  bytes(length: number): Uint8Array {
    const end = this.position + length;
    if (end > this.source.length) throw new RangeError("past the end");
    return this.source.subarray(this.position, this.position = end);
  }

  /** WOFF2's 255UInt16. */
  packedU16(): number {
    const code = this.u8();
    if (code < 253) return code;
    return code === 253 ? this.u16() : this.u8() + (code === 255 ? 253 : 506);
  }

  /** WOFF2's UIntBase128. */
  base128(): number {
    for (let value = 0, count = 0; count < 5; count++) {
      const byte = this.u8();
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    throw new RangeError("a number without an end");
  }
}
