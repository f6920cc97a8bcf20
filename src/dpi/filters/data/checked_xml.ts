import { SaxesParser } from "saxes";
import { LONGEST_TAG, type MarkupToken, markupTokens } from "./markup_tokens.ts";
import type { Scanner } from "./source_text.ts";

/** Past this, the parser would take many times the memory of the text. */
const DEEPEST = 10_000;

/** Gives the tokens of any text, and has a real parser find the first fault in it. */
export class CheckedXml implements Scanner<MarkupToken> {
  problem: string | null = null;
  private readonly parser = new SaxesParser();
  private isChecking = true;
  private depth = 0;

  constructor() {
    const { parser } = this;
    // The entities may be declared in a file that is not fetched.
    parser.on("doctype", () => parser.ENTITIES = new Proxy({}, { get: () => "" }));
    parser.on("error", ({ message }) => {
      this.isChecking = false;
      const cause = message.replace(/^\d+:\d+: |\.$/g, "").slice(0, 200);
      this.problem ??= `Not well-formed XML, at line ${parser.line} of its source: ${cause}`;
    });
  }

  *scan(text: string, isEnd: boolean): Generator<MarkupToken, number> {
    const tokens = markupTokens(text, isEnd);
    let step = tokens.next();
    for (; !step.done; step = tokens.next()) {
      this.check(step.value);
      yield step.value;
    }
    if (isEnd && this.isChecking) this.parser.close();
    return step.value;
  }

  private check({ kind, source }: MarkupToken): void {
    this.depth += kind === "start" ? 1 : kind === "end" ? -1 : 0;
    const isHugeTag = source.length > LONGEST_TAG && (kind === "start" || kind === "empty");
    if (this.depth > DEEPEST || isHugeTag) this.isChecking = false;
    // In pieces, since the parser goes on after a fault and makes an `Error` for each.
    for (let at = 0; at < source.length && this.isChecking; at += 1024) {
      this.parser.write(source.slice(at, at + 1024));
    }
  }
}
