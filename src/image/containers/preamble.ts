import { describeLimit, LIMITS } from "../../lout/limits.ts";

export class LongPreamble extends Error {}

/** Passes on the parts that come before the pixels, which the window's own thread reads. */
export function* limitedPreamble<Part>(parts: Iterable<Part>): Generator<Part> {
  let count = 0;
  for (const part of parts) {
    if (++count > LIMITS.imagePreamble.value) {
      throw new LongPreamble(`The image is past ${describeLimit(LIMITS.imagePreamble)}.`);
    }
    yield part;
  }
}
