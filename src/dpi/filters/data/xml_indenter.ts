// Puts each element on a line of its own. One that holds only text stays as it is.
import { CheckedXml } from "./checked_xml.ts";
import { type Indenter, Margin, type Token } from "./indented.ts";
import type { MarkupToken } from "./markup_tokens.ts";

export class XmlIndenter implements Indenter {
  private readonly xml = new CheckedXml();
  private readonly margin = new Margin();
  private depth = 0;
  private previous: MarkupToken["kind"] | null = null;
  /** The text since the last tag. */
  private held = "";

  get problem(): string | null {
    return this.xml.problem;
  }

  *scan(text: string, isEnd: boolean): Generator<Token, number> {
    const tokens = this.xml.scan(text, isEnd);
    let step = tokens.next();
    for (; !step.done; step = tokens.next()) yield* this.place(step.value);
    if (isEnd) yield* this.release(false);
    return step.value;
  }

  private *place({ kind, source }: MarkupToken): Generator<Token> {
    if (kind === "text" || kind === "cdata") {
      this.held += source;
      return yield ["", ""];
    }
    const staysOnLine = (kind === "end" && this.previous === "start") || this.margin.isUsedUp;
    yield* this.release(staysOnLine);
    if (kind === "end" && this.depth > 0) this.depth--;
    if (!staysOnLine && this.previous !== null) yield this.margin.lineAt(this.depth);
    if (kind === "start") this.depth++;
    this.previous = kind;
    if (kind === "other") return yield ["note", source];
    for (const [part, value] of source.matchAll(/("[^"]*"|'[^']*')|.[^"']*/gs)) {
      yield [value ? "string" : "name", part];
    }
  }

  private *release(staysOnLine: boolean): Generator<Token> {
    const text = staysOnLine ? this.held : this.held.trim();
    this.held = "";
    if (text === "") return;
    if (!staysOnLine && this.previous !== null) yield this.margin.lineAt(this.depth);
    this.previous ??= "text";
    yield ["", text];
  }
}
