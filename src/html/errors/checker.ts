// Finds the mistakes in a page's HTML, for the bug meter. It reads the source's tokens and keeps
// only a stack of open elements, so that a page costs nothing for this until it is asked.
import { type Token, type TokenHandler, Tokenizer, TokenizerMode } from "parse5";
import { LIMITS } from "../../lout/limits.ts";
import type { PageError } from "../page_info.ts";
import { nextSlice, SLICE_MS } from "../work/slices.ts";
import * as Rules from "./rules.ts";

const PIECE_LENGTH = 16_384;

interface OpenElement {
  readonly name: string;
  readonly line: number;
  /** Inside SVG or MathML. */
  readonly isForeign: boolean;
}

const TEXT_MODES = new Map<string, Tokenizer["state"]>([
  ["script", TokenizerMode.SCRIPT_DATA],
  ["plaintext", TokenizerMode.PLAINTEXT],
  ...["title", "textarea"].map((name) => [name, TokenizerMode.RCDATA] as const),
  ...["style", "xmp", "iframe", "noembed", "noframes"].map((name) =>
    [name, TokenizerMode.RAWTEXT] as const
  ),
]);

class Checker implements TokenHandler {
  readonly errors: PageError[] = [];
  readonly tokenizer: Tokenizer = new Tokenizer({}, this);
  private readonly open: OpenElement[] = [];
  private readonly idLines = new Map<string, number>();
  private hasBegun = false;
  private strayTextLine = 0;

  constructor(private readonly extra: boolean) {}

  private get line(): number {
    return this.tokenizer.preprocessor.line;
  }

  onParseError({ code, startLine }: { code: string; startLine: number }): void {
    const [message, hint] = Rules.syntaxError(code);
    this.errors.push({ line: startLine, message, hint });
  }

  onDoctype(): void {
    if (this.hasBegun) this.report("The doctype is not at the start.", "Move it before all else.");
    this.hasBegun = true;
  }

  onStartTag(token: Token.TagToken): void {
    const { tagName: name, selfClosing } = token;
    if (!this.hasBegun) {
      this.report(
        "There is no doctype.",
        "Start with <!DOCTYPE html>, to stay out of quirks mode.",
      );
    }
    this.hasBegun = true;
    const isForeign = this.tokenizer.inForeignNode || name === "svg" || name === "math";
    this.checkId(token);
    if (!isForeign) {
      this.closeImplied(name);
      this.checkPlace(name);
      for (const problem of Rules.tagProblems(token, this.extra)) this.report(...problem);
      this.tokenizer.state = TEXT_MODES.get(name) ?? TokenizerMode.DATA;
    }
    const isEmpty = isForeign ? selfClosing : Rules.VOID.has(name);
    if (selfClosing && !isEmpty) {
      this.report(`<${name}/> does not close itself.`, `Write <${name}></${name}>.`);
    }
    if (isEmpty || this.open.length >= LIMITS.elementDepth.value) return;
    this.open.push({ name, line: this.line, isForeign });
    this.updateMode();
  }

  onEndTag({ tagName: name }: Token.TagToken): void {
    const index = this.open.findLastIndex((element) => element.name === name);
    if (index >= 0) this.closeFrom(index, `</${name}>`);
    else if (Rules.VOID.has(name)) {
      this.report(`</${name}> ends an element that has no end tag.`, "Remove it.");
    } else if (!Rules.IMPLIED.has(name)) {
      const hint = name === "p"
        ? "A block inside a paragraph has ended it already. Remove the tag."
        : `Remove it, or add the missing <${name}>.`;
      this.report(`</${name}> closes nothing.`, hint);
    }
  }

  onEof(): void {
    this.closeAll(this.open.splice(0), "the end of the page");
  }

  onCharacter(): void {
    const parent = this.open.at(-1)?.name ?? "";
    if (Rules.TABLE_CHILDREN.has(parent) && this.strayTextLine !== this.line) {
      this.strayTextLine = this.line;
      this.report(`There is text directly inside <${parent}>.`, "Put it in a <td>.");
    }
  }

  onWhitespaceCharacter(): void {}
  onNullCharacter(): void {}
  onComment(): void {}

  private report(message: string, hint: string): void {
    this.errors.push({ line: this.line, message, hint });
  }

  private updateMode(): void {
    const current = this.open.at(-1);
    this.tokenizer.inForeignNode = !!current?.isForeign && !Rules.HOLDS_HTML.has(current.name);
  }

  private checkId({ attrs }: Token.TagToken): void {
    const id = attrs.find(({ name }) => name === "id")?.value;
    if (id === undefined) return;
    const first = this.idLines.get(id);
    if (first === undefined) this.idLines.set(id, this.line);
    else this.report(`The id "${id}" is used on line ${first} too.`, "Give each element its own.");
  }

  /** Closes the open elements that a start tag ends without any fault. */
  private closeImplied(name: string): void {
    const ended = Rules.endedBy(name);
    for (let index = this.open.length - 1; ended && index >= 0; index--) {
      const other = this.open[index].name;
      if (ended.has(other)) this.closeFrom(index, `<${name}>`);
      else if (Rules.shields(other, name)) return;
    }
  }

  private checkPlace(name: string): void {
    const parent = this.open.at(-1)?.name ?? "";
    const parents = Rules.REQUIRED_PARENTS.get(name);
    if (parents && !parents.includes(parent) && parent !== "template") {
      this.report(`<${name}> is not directly inside <${parents[0]}>.`, "Move it there.");
    } else if (Rules.TABLE_CHILDREN.get(parent)?.has(name) === false) {
      this.report(`<${name}> is directly inside <${parent}>.`, "Put it in a <td>.");
    } else if (Rules.NEVER_NESTED.has(name) && this.open.some((other) => other.name === name)) {
      this.report(`<${name}> is inside another <${name}>.`, "Close the first one before this.");
    }
  }

  private closeFrom(index: number, cause: string): void {
    this.closeAll(this.open.splice(index).slice(1), cause);
    this.updateMode();
  }

  private closeAll(elements: readonly OpenElement[], cause: string): void {
    for (const { name, line } of elements.toReversed()) {
      if (Rules.OPTIONAL_END.has(name)) continue;
      this.report(`<${name}> from line ${line} is still open at ${cause}.`, `Add </${name}>.`);
    }
  }
}

/** `extra` adds what browsers accept without harm, but is unwise. */
export async function findErrors(
  source: string,
  extra: boolean,
  isCancelled: () => boolean,
): Promise<PageError[]> {
  const { errors, tokenizer } = new Checker(extra);
  const limit = LIMITS.pageErrors.value;
  let sliceEnd = performance.now() + SLICE_MS;
  for (let start = 0; start < source.length && errors.length < limit; start += PIECE_LENGTH) {
    tokenizer.write(
      source.slice(start, start + PIECE_LENGTH),
      start + PIECE_LENGTH >= source.length,
    );
    if (performance.now() < sliceEnd) continue;
    await nextSlice();
    if (isCancelled()) break;
    sliceEnd = performance.now() + SLICE_MS;
  }
  return errors.slice(0, limit).sort((a, b) => a.line - b.line);
}
