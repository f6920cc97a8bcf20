// Turns a text format into HTML line by line, as it arrives.
import { LIMITS } from "../../lout/limits.ts";
import { decoderFor, encodeUtf8, percentDecodeText } from "../../net/bytes.ts";
import { type Content, limited, withBody } from "../content.ts";
import { PAGE_END, pageStart } from "./html_page.ts";

/** Output goes in pieces of about this length, between which the window can answer the user. */
const PIECE_LENGTH = 16_384;

function titleFromUrl(url: URL): string {
  const name = url.protocol === "data:"
    ? ""
    : url.pathname.split("/").findLast((part) => part !== "");
  return percentDecodeText(name || url.host).slice(0, 200);
}

/** Turns a format that is made of lines into HTML, line by line. */
export interface LineFormat {
  /** The class of the body. */
  readonly kind: string;
  /** From the lines that came first. */
  title?(lines: readonly string[]): string | undefined;
  start?(): string;
  line(text: string): string;
  /** Lets go, piece by piece, of what `line` held back: when the input pauses, and at its end. */
  release?(isEnd: boolean): Iterable<string>;
  end?(): string;
}

/** What has arrived is converted at once, and is kept if the rest fails. */
export function convertLines(content: Content, format: LineFormat): Content {
  let isStarted = false;
  function* convert(lines: readonly string[], isEnd: boolean): Generator<Uint8Array> {
    let html = "";
    if (!isStarted) {
      html = pageStart(format.title?.(lines) ?? titleFromUrl(content.url), format.kind) +
        (format.start?.() ?? "");
    }
    isStarted = true;
    for (const line of lines) html += format.line(line);
    for (const piece of format.release?.(isEnd) ?? []) {
      if ((html += piece).length < PIECE_LENGTH) continue;
      yield encodeUtf8(html);
      html = "";
    }
    if (isEnd) html += (format.end?.() ?? "") + PAGE_END;
    if (html !== "") yield encodeUtf8(html);
  }
  async function* body(): AsyncGenerator<Uint8Array> {
    try {
      for await (const lines of linesOf(limited(content.body), content.charset)) {
        yield* convert(lines, false);
      }
    } catch (error) {
      if (isStarted) yield* convert([], true);
      throw error;
    }
    yield* convert([], true);
  }
  return withBody(content, body(), "text/html", "utf-8");
}

/** The lines that each chunk completes. */
async function* linesOf(
  body: AsyncIterable<Uint8Array>,
  charset: string | null,
): AsyncGenerator<string[]> {
  const decoder = decoderFor(charset);
  const longest = LIMITS.convertedLineLength.value;
  let rest = "";
  try {
    for await (const chunk of body) {
      const lines = decoder.decode(chunk, { stream: true }).split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop()!;
      for (; rest.length > longest; rest = rest.slice(longest)) lines.push(rest.slice(0, longest));
      if (lines.length > 0) yield lines.map(withoutReturn);
    }
  } catch (error) {
    if (rest !== "") yield [withoutReturn(rest)];
    throw error;
  }
  rest += decoder.decode();
  if (rest !== "") yield [withoutReturn(rest)];
}

function withoutReturn(line: string): string {
  return line.endsWith("\r") ? line.slice(0, -1) : line;
}
