// Turns a text format into HTML line by line, as it arrives.
import { encodeUtf8 } from "../../net/bytes.ts";
import { type Content, withBody } from "../content.ts";
import { PAGE_END, pageStart, PIECE_LENGTH, titleFromUrl } from "./html_page.ts";
import { TextLines } from "./text_lines.ts";

/** Turns a format that is made of lines into HTML, line by line. */
export interface LineFormat {
  /** The class of the body. */
  readonly kind: string;
  /** From the lines that came first. */
  title?(lines: readonly string[]): string | undefined;
  start?(): string;
  /** `bytes` is the line as it came, as a byte string. */
  line(text: string, bytes: string): string;
  /** Lets go, piece by piece, of what `line` held back: when the input pauses, and at its end. */
  release?(isEnd: boolean): Iterable<string>;
  end?(): string;
}

/** What has arrived is converted at once, and is kept if the rest fails. */
export function convertLines(
  content: Content,
  format: LineFormat,
  source = new TextLines(content),
): Content {
  let isStarted = false;
  function* convert(batch: readonly string[], isEnd: boolean): Generator<Uint8Array> {
    const lines = source.decodeAll(batch);
    let html = "";
    if (!isStarted) {
      html = pageStart(format.title?.(lines) ?? titleFromUrl(content.url), format.kind) +
        (format.start?.() ?? "");
    }
    isStarted = true;
    for (const [at, line] of lines.entries()) html += format.line(line, batch[at]);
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
      for await (const lines of source.batches()) yield* convert(lines, false);
    } catch (error) {
      if (isStarted) yield* convert([], true);
      throw error;
    }
    yield* convert([], true);
  }
  return withBody(content, body(), "text/html", "utf-8");
}
