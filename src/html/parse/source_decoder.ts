import { concat } from "../../lout/concat.ts";
import { EncodingGuesser } from "../../lout/encoding/guesser.ts";
import { byteOrderMarkOf } from "../../css/mod.ts";
import type { Content } from "../host.ts";
import { loadEncoder } from "./encoder.ts";
import {
  createDecoder,
  DEFAULT_ENCODING,
  encodingOf,
  prescan,
  PRESCAN_BYTES,
  type StreamDecoder,
  xmlDeclarationEncoding,
} from "./encoding.ts";

export type Syntax = "html" | "xml" | "text";

export interface EncodingHints {
  /** The user's choice. */
  readonly override?: string;
  /** That of the page around a frame. */
  readonly inherited?: string;
}

// deno-lint-ignore no-control-regex
const SHIFT_TO_KANJI = /\x1b\$[@B]/;

/**
 * Turns a document's bytes into text. A guessed encoding can be revised until the end. The encoder
 * for `encoding` is always loaded, since links are resolved without waiting.
 */
export class SourceDecoder {
  encoding = "utf-8";
  /** Whether nothing has named the encoding. */
  isGuessed = false;
  /** All the text so far. */
  text = "";
  /** Set when `text` has been decoded anew, so that parsing must start over. */
  wasRevised = false;
  private decoder: StreamDecoder | null = null;
  private guesser: EncodingGuesser | null = null;
  /** The bytes so far, while the encoding is unknown or may be revised. */
  private held: Uint8Array[] | null = [];
  private heldLength = 0;
  private hasEnded = false;
  /** The last characters, in which an escape sequence may have begun. */
  private tail = "";

  constructor(
    private readonly content: Content,
    private readonly syntax: Syntax,
    private readonly hints: EncodingHints,
  ) {}

  get isSettled(): boolean {
    return this.held === null;
  }

  /** Answers the text that `bytes` add. */
  async write(bytes: Uint8Array): Promise<string> {
    this.held?.push(bytes);
    this.heldLength += bytes.length;
    if (this.decoder) return await this.take(bytes);
    const isLabelled = encodingOf(this.hints.override ?? this.content.charset) !== null;
    return this.heldLength >= (isLabelled ? 3 : PRESCAN_BYTES) ? await this.start() : "";
  }

  /** Settles for the bytes at hand, when the rest is slow to come. */
  async flush(): Promise<string> {
    return this.decoder || this.heldLength < 3 ? "" : await this.start();
  }

  end(): Promise<string> {
    this.hasEnded = true;
    return this.decoder ? this.take(new Uint8Array(0)) : this.start();
  }

  /** The parser has met a `<meta>` that declares `encoding` (HTML §13.2.3.4). */
  async declare(encoding: string): Promise<void> {
    if (encoding !== this.encoding && !this.encoding.startsWith("utf-16")) {
      if (await this.revise(encoding) !== "") this.wasRevised = true;
    }
    this.isGuessed = false;
    this.settle();
  }

  /** Makes the encoding final, and lets go of the bytes. */
  settle(): void {
    this.held = this.guesser = null;
  }

  private async start(): Promise<string> {
    const bytes = concat(this.held ?? []);
    const certain = byteOrderMarkOf(bytes) ?? encodingOf(this.hints.override) ??
      encodingOf(this.content.charset) ??
      (this.syntax === "xml" ? xmlDeclarationEncoding(bytes) ?? "utf-8" : null);
    const named = certain ?? (this.syntax === "html" ? prescan(bytes) : null) ??
      this.hints.inherited;
    this.held = certain ? null : [bytes];
    this.isGuessed = !named;
    const { hostname, protocol } = this.content.url;
    if (!named) this.guesser = new EncodingGuesser(hostname);
    // Only the web has a legacy default, in which a page of mere ASCII sends its forms.
    await this.use(named ?? (/^https?:$/.test(protocol) ? DEFAULT_ENCODING : "utf-8"));
    return this.take(bytes);
  }

  private async take(bytes: Uint8Array): Promise<string> {
    const guess = await this.guesser?.add(bytes, this.hasEnded);
    if (guess && guess !== this.encoding) return this.revise(guess);
    const text = this.decode(bytes);
    // ISO-2022-JP is all ASCII. As in Chromium, it is never guessed where it could hide markup.
    if (guess !== null || this.syntax !== "text") return text;
    const isJapanese = SHIFT_TO_KANJI.test(this.tail + text);
    this.tail = (this.tail + text.slice(-2)).slice(-2);
    if (!isJapanese) return text;
    await this.revise("iso-2022-jp");
    this.settle();
    this.wasRevised = true;
    return "";
  }

  private async use(encoding: string): Promise<void> {
    await loadEncoder(encoding);
    this.encoding = encoding;
    this.decoder = createDecoder(encoding);
  }

  private decode(bytes: Uint8Array): string {
    const text = this.decoder!.decode(bytes, { stream: !this.hasEnded });
    this.text += text;
    return text;
  }

  /** Answers the text that is added, if what came before reads the same, as ASCII does. */
  private async revise(encoding: string): Promise<string> {
    await this.use(encoding);
    const before = this.text;
    this.text = "";
    const text = this.decode(concat(this.held ?? []));
    if (text.startsWith(before)) return text.slice(before.length);
    this.wasRevised = true;
    return "";
  }
}
