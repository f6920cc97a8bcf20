import { concat } from "../../lout/concat.ts";
import { byteOrderMarkOf } from "../../css/mod.ts";
import type { Content } from "../host.ts";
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

/** Turns a document's bytes into text. A guessed encoding can be revised until the end. */
export class SourceDecoder {
  encoding = "utf-8";
  /** All the text so far. */
  text = "";
  /** Set when `text` has been decoded anew, so that parsing must start over. */
  wasRevised = false;
  private decoder: StreamDecoder | null = null;
  /** The bytes so far, while the encoding is unknown or a guess. */
  private held: Uint8Array[] | null = [];
  private heldLength = 0;
  private hasEnded = false;

  constructor(
    private readonly content: Content,
    private readonly syntax: Syntax,
    private readonly hints: EncodingHints,
  ) {}

  /** Answers the text that `bytes` add. */
  write(bytes: Uint8Array): string {
    this.held?.push(bytes);
    this.heldLength += bytes.length;
    if (this.decoder) return this.decode(bytes);
    const isLabelled = encodingOf(this.hints.override ?? this.content.charset) !== null;
    return this.heldLength >= (isLabelled ? 3 : PRESCAN_BYTES) ? this.start() : "";
  }

  /** Settles for the bytes at hand, when the rest is slow to come. */
  flush(): string {
    return this.decoder || this.heldLength < 3 ? "" : this.start();
  }

  end(): string {
    const text = this.decoder ? "" : this.start();
    this.hasEnded = true;
    return text + this.decode(new Uint8Array(0));
  }

  /** The parser has met a `<meta>` that declares `encoding` (HTML §13.2.3.4). */
  declare(encoding: string): void {
    if (!this.held || this.encoding.startsWith("utf-16")) return;
    if (encoding !== this.encoding || this.isOnTrial) this.revise(encoding);
    this.settle();
  }

  /** Makes the encoding final, and lets go of the bytes. */
  settle(): void {
    this.held = null;
  }

  private get isOnTrial(): boolean {
    return this.decoder instanceof TextDecoder && this.decoder.fatal;
  }

  private start(): string {
    const bytes = concat(this.held ?? []);
    const certain = byteOrderMarkOf(bytes) ?? encodingOf(this.hints.override) ??
      encodingOf(this.content.charset) ?? this.impliedEncoding(bytes);
    const likely = certain ?? (this.syntax === "html" ? prescan(bytes) : null) ??
      this.hints.inherited ?? null;
    this.held = certain ? null : [bytes];
    // Only the web has a legacy default. Anything else is UTF-8 until it proves not to be.
    const isOnTrial = !likely && !/^https?:$/.test(this.content.url.protocol);
    this.encoding = likely ?? (isOnTrial ? "utf-8" : DEFAULT_ENCODING);
    this.decoder = isOnTrial
      ? new TextDecoder("utf-8", { fatal: true })
      : createDecoder(this.encoding);
    return this.decode(bytes);
  }

  private impliedEncoding(bytes: Uint8Array): string | null {
    const { mimeType } = this.content;
    if (this.syntax === "xml") return xmlDeclarationEncoding(bytes) ?? "utf-8";
    return mimeType.endsWith("json") ? "utf-8" : null;
  }

  private decode(bytes: Uint8Array): string {
    try {
      const text = this.decoder?.decode(bytes, { stream: !this.hasEnded }) ?? "";
      this.text += text;
      return text;
    } catch (error) {
      if (!this.isOnTrial) throw error;
      this.revise(DEFAULT_ENCODING);
      return "";
    }
  }

  private revise(encoding: string): void {
    const before = this.text;
    this.encoding = encoding;
    this.decoder = createDecoder(encoding);
    this.text = "";
    this.decode(concat(this.held ?? []));
    if (this.text !== before) this.wasRevised = true;
  }
}
