const SAMPLE_BYTES = 16_384;
/** Of a long run of ASCII, the sample keeps about this much at either end. */
const CONTEXT_BYTES = 16;
/** Legacy text is valid UTF-8 here and there by chance, but never this many times for each fault. */
const CHARACTERS_PER_FAULT = 4;

/** Guesses the encoding of text that names none, from its bytes beyond ASCII, wherever they come. */
export class EncodingGuesser {
  private readonly sample = new Uint8Array(SAMPLE_BYTES);
  private length = 0;
  /** The ASCII bytes at the end of the sample. */
  private asciiRun = 0;
  /** The bytes beyond ASCII in the sample, and how many there were at the last guess. */
  private evidence = 0;
  private weighed = 0;
  private isSettled = false;
  private encoding: string | null = null;

  /** `host` is the one that sends the text, or "". */
  constructor(private readonly host: string) {}

  /**
   * The best guess with `bytes` added; null while all is ASCII. A legacy encoding is reconsidered
   * only when the evidence has doubled and at the end, since a change may have all read again.
   */
  async add(bytes: Uint8Array, isEnd = false): Promise<string | null> {
    if (this.isSettled) return this.encoding;
    this.collect(bytes);
    this.isSettled = isEnd || this.length === SAMPLE_BYTES;
    const isDue = this.isSettled || this.encoding === "utf-8" || this.evidence >= 2 * this.weighed;
    if (this.evidence === 0 || !isDue) return this.encoding;
    this.weighed = this.evidence;
    const sample = this.sample.subarray(0, this.length);
    return this.encoding = isUtf8(sample, isEnd && this.length < SAMPLE_BYTES)
      ? "utf-8"
      : await (await import("./legacy.ts")).guessLegacyEncoding(sample, this.host);
  }

  private collect(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length && this.length < SAMPLE_BYTES; at++) {
      if (this.asciiRun === 3 * CONTEXT_BYTES) {
        this.sample.copyWithin(
          this.length - 2 * CONTEXT_BYTES,
          this.length - CONTEXT_BYTES,
          this.length,
        );
        this.length -= CONTEXT_BYTES;
        this.asciiRun -= CONTEXT_BYTES;
        at = Math.max(at, endOfAscii(bytes, at) - CONTEXT_BYTES);
      }
      this.sample[this.length++] = bytes[at];
      this.asciiRun = bytes[at] < 0x80 ? this.asciiRun + 1 : 0;
      if (this.asciiRun === 0) this.evidence++;
    }
  }
}

function endOfAscii(bytes: Uint8Array, start: number): number {
  let at = start;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  return at;
}

/** A stray byte, or an end within a character, does not make UTF-8 something else. */
function isUtf8(sample: Uint8Array, isWhole: boolean): boolean {
  const characters = new TextDecoder().decode(sample, { stream: !isWhole })
    .replace(/[\0-\x7f]+/g, "");
  const valid = characters.replaceAll("\ufffd", "").length;
  return valid >= CHARACTERS_PER_FAULT * (characters.length - valid);
}
