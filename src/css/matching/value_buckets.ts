// Whatever its operator, an attribute selector matches only values that contain its text. So it can
// be filed under any short piece of that text, and found from the pieces of a value.
import { asciiLower } from "../syntax/text.ts";

const PIECE_LENGTH = 12;
const MAX_PIECES_TRIED = 256;
/** Looking up all of a value's pieces of one length costs about as much as this many searches. */
const SEARCHES_PER_LENGTH = 8;

export interface BucketVisitor<Item> {
  visitBucket(items: readonly Item[]): void;
}

/** The buckets of one attribute, by pieces in lower case. Every value contains "". */
export class ValueBuckets<Item> extends Map<string, Item[]> {
  readonly #lengths = new Set<number>();
  readonly #pieces: string[] = [];

  override set(piece: string, bucket: Item[]): this {
    if (piece !== "") {
      this.#lengths.add(piece.length);
      this.#pieces.push(piece);
    }
    return super.set(piece, bucket);
  }

  /** The piece with the fewest items, which tells `text` from others that are much like it. */
  rarestPiece(text: string): string {
    const lastStart = text.length - PIECE_LENGTH;
    if (lastStart <= 0) return text;
    const stride = Math.ceil(lastStart / MAX_PIECES_TRIED);
    let rarest = "";
    for (let start = lastStart, least = Infinity; start >= 0 && least > 0; start -= stride) {
      const piece = text.slice(start, start + PIECE_LENGTH);
      const count = this.get(piece)?.length ?? 0;
      if (count < least) [rarest, least] = [piece, count];
    }
    return rarest;
  }

  /** Hands `visitor` the bucket of each piece that `value` contains, once. */
  visit(value: string, visitor: BucketVisitor<Item>): void {
    const always = this.get("");
    if (always) visitor.visitBucket(always);
    const pieces = this.#pieces;
    if (pieces.length === 0) return;
    const lower = asciiLower(value);
    if (pieces.length > SEARCHES_PER_LENGTH * this.#lengths.size) {
      for (const bucket of this.#lookUpPieces(lower)) visitor.visitBucket(bucket);
      return;
    }
    for (let i = 0; i < pieces.length; i++) {
      if (lower.includes(pieces[i])) visitor.visitBucket(this.get(pieces[i])!);
    }
  }

  #lookUpPieces(value: string): Set<Item[]> {
    const found = new Set<Item[]>();
    for (const length of this.#lengths) {
      for (let end = length; end <= value.length; end++) {
        const bucket = this.get(value.slice(end - length, end));
        if (bucket) found.add(bucket);
      }
    }
    return found;
  }
}
