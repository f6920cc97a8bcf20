// The text of a JSON or XML document, with a look at its start before any of it is converted.
import { concat } from "../../../lout/concat.ts";
import { EncodingGuesser } from "../../../lout/encoding/guesser.ts";
import { encodingOf, xmlDeclarationEncoding } from "../../../lout/encoding/labels.ts";
import { nextTurn } from "../../../lout/timer.ts";
import { ByteReader } from "../../../net/byte_reader.ts";
import { decoderFor, encodeUtf8, streamOf, toByteString } from "../../../net/bytes.ts";
import { isXml } from "../../../net/mime_type.ts";
import { within } from "../../../net/waiting.ts";
import { type Content, limited } from "../../content.ts";
import { PIECE_LENGTH } from "../html_page.ts";
import { markedEncoding } from "../text_lines.ts";

/** A document of up to this size is read whole. */
const SAMPLE_BYTES = 262_144;
/** A source that takes longer is converted as it comes. */
const PATIENCE_MILLISECONDS = 1000;
const SLICE_MILLISECONDS = 10;

export interface SourceText {
  readonly start: string;
  /** Whether `start` is all of it. */
  readonly isWhole: boolean;
  /** All of it, `start` included. Only one of the two can be read. */
  readonly bytes: AsyncIterable<Uint8Array>;
  readonly texts: AsyncIterable<string>;
}

/** `leastBytes` are waited for, however long they take. */
export async function readSource(content: Content, leastBytes = 1): Promise<SourceText> {
  const reader = ByteReader.from(limited(content.body));
  const chunks: Uint8Array[] = [];
  let next = reader.read(SAMPLE_BYTES);
  let isWhole = false;
  let deadline: number | undefined;
  for (let size = 0; size < SAMPLE_BYTES; next = reader.read(SAMPLE_BYTES)) {
    // A failure is left in `next`, to be met after what did arrive.
    const arrival = next.then((chunk) => ({ chunk }), () => null);
    if (size >= leastBytes) deadline ??= performance.now() + PATIENCE_MILLISECONDS;
    const result = await (deadline ? within(deadline - performance.now(), arrival) : arrival);
    isWhole = result?.chunk === null;
    if (!result?.chunk) break;
    chunks.push(result.chunk);
    size += result.chunk.length;
  }
  next.catch(() => {});
  const sample = concat(chunks);
  const encoding = await encodingFor(content, sample, isWhole);
  async function* bytes(): AsyncGenerator<Uint8Array> {
    yield* streamOf([sample]);
    for (let chunk = await next; chunk; chunk = await reader.read(SAMPLE_BYTES)) yield chunk;
  }
  async function* texts(): AsyncGenerator<string> {
    const decoder = decoderFor(encoding);
    for await (const chunk of bytes()) yield decoder.decode(chunk, { stream: true });
    yield decoder.decode();
  }
  return { start: decoderFor(encoding).decode(sample), isWhole, bytes: bytes(), texts: texts() };
}

async function encodingFor(
  content: Content,
  sample: Uint8Array,
  isWhole: boolean,
): Promise<string> {
  const named = markedEncoding(toByteString(sample.subarray(0, 3))) ?? encodingOf(content.charset);
  if (!isXml(content.mimeType)) return named ?? "utf-8";
  const encoding = named ?? xmlDeclarationEncoding(sample) ?? "utf-8";
  // Many a feed claims UTF-8 only because that is the default.
  if (encoding !== "utf-8") return encoding;
  return await new EncodingGuesser(content.url.hostname).add(sample, isWhole) ?? encoding;
}

/** Turns text into `Item`s, as far as it can. */
export interface Scanner<Item> {
  /** Returns the length that it has used. The rest, an unfinished token, is given again with more. */
  scan(text: string, isEnd: boolean): Generator<Item, number>;
}

/**
 * Runs a scanner over a source, and encodes its output in pieces. What has arrived is kept if the
 * rest fails.
 */
export async function* scanned(
  texts: AsyncIterable<string>,
  scanner: Scanner<string>,
): AsyncGenerator<Uint8Array> {
  let [pending, unused, hasBegun] = ["", 0, false];
  async function* advance(isEnd: boolean): AsyncGenerator<Uint8Array> {
    const steps = scanner.scan(pending, isEnd);
    let [output, sliceEnd] = ["", performance.now() + SLICE_MILLISECONDS];
    let step = steps.next();
    for (let count = 1; !step.done; step = steps.next(), count++) {
      if ((output += step.value).length >= PIECE_LENGTH) {
        yield encodeUtf8(output);
        output = "";
      }
      if (count % 256 > 0 || performance.now() < sliceEnd) continue;
      await nextTurn();
      sliceEnd = performance.now() + SLICE_MILLISECONDS;
    }
    pending = pending.slice(step.value);
    unused = pending.length;
    if (output !== "") yield encodeUtf8(output);
  }
  try {
    for await (const text of texts) {
      hasBegun = true;
      // A long token is tried again only when it may have doubled, which keeps the time linear.
      if ((pending += text).length >= 2 * unused || unused < PIECE_LENGTH) yield* advance(false);
    }
  } catch (error) {
    if (hasBegun) yield* advance(true);
    throw error;
  }
  yield* advance(true);
}
