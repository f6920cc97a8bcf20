// A style sheet with all that it refers to inside it. The rest of its text stays as it is, so that
// another browser finds the rules that are meant for it.
import { StyleSheet } from "../../css/mod.ts";
import { Scanner } from "../../css/syntax/scanner.ts";
import { unescape } from "../../css/syntax/text.ts";
import { Token, Tokens } from "../../css/syntax/tokens.ts";
import { LIMITS } from "../../lout/limits.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { isUsableSheet } from "../style/sheet_loader.ts";
import { runInSlices } from "../style/sheet_queue.ts";
import { type FileRequest, NO_FILE, readWhole, textAddress } from "./files.ts";
import type { Sources } from "./sources.ts";

/** The copy changes these, so selectors are made to test what they were. */
export const ORIGINAL_PREFIX = "data-original-";
const CHANGED_ATTRIBUTES = /^(href|src|srcset|action|data|poster)$/i;
/** A browser with scripts would not show a `<noscript>`. */
export const NOSCRIPT = "no-script";

const MAY_NAME_FILE = /url\(|image-set\(|\\/i;
const TAKES_VARIABLE = /^(background|(-webkit-)?mask)(-image)?$/i;

interface SheetPlace {
  readonly base: URL;
  readonly encoding: string;
  /** The sheets that led here. */
  readonly importers: readonly string[];
}

interface Block {
  /** Whether its selectors name only classes and ids that the page has. */
  readonly mayApply: boolean;
  /** For a font's rule: where it starts, and what became of its files. */
  readonly face?: { readonly start: number; isWanted: boolean };
}

export class CssCopier {
  /** The changed attributes whose values some selector tests. */
  readonly testedAttributes = new Set<string>();
  private importCount = 0;

  constructor(private readonly sources: Sources) {}

  /** For text within the document. */
  embedded(text: string): Promise<string> {
    const { links, encoding } = this.sources.page;
    return this.rewrite(text, { base: links.baseUrl, encoding, importers: [] });
  }

  /** "" if it cannot be had. */
  async linked(request: FileRequest, inherited: string, importers: string[] = []): Promise<string> {
    const { files, page } = this.sources;
    const { content, bytes } = await readWhole(files.fetch, request) ?? {};
    // An import may have failed for the page too.
    if (!bytes && importers.length === 0) files.noteLost();
    if (!content || !bytes || !isUsableSheet(content, request, page.tree)) return "";
    const fetched = { url: content.url.href, bytes, charset: content.charset };
    const { text, encoding } = await runInSlices(StyleSheet.textOf(fetched, inherited));
    const chain = [...importers, withoutFragment(request.url)];
    return await this.rewrite(text, { base: content.url, encoding, importers: chain });
  }

  private async rewrite(text: string, place: SheetPlace): Promise<string> {
    this.sources.files.charge(text.length);
    const output: string[] = [];
    const blocks: Block[] = [{ mayApply: true }];
    for (const [statement, end] of statementsOf(text)) {
      if (this.sources.isPauseDue) await this.sources.pause();
      const block = blocks.at(-1)!;
      const keyword = atKeywordOf(statement);
      if (end === "{") {
        const face = keyword === "font-face"
          ? { start: output.length, isWanted: false }
          : undefined;
        blocks.push({ mayApply: block.mayApply && (!!keyword || this.mayMatch(statement)), face });
        output.push(keyword ? statement : this.selectors(statement));
      } else if (keyword === "import") output.push(await this.importRule(statement, place));
      else output.push(keyword ? statement : this.declaration(statement, place, block));
      output.push(end);
      if (end !== "}" || blocks.length === 1) continue;
      // Without its rule, the family's other faces stand in for one that was never used.
      if (block.face?.isWanted === false) output.length = block.face.start;
      blocks.pop();
    }
    return output.join("");
  }

  private mayMatch(selectors: string): boolean {
    const { names, quirksMode } = this.sources.page.tree;
    const bare = selectors.replace(/\/\*[^]*?(\*\/|$)|(?<!\\)(\([^()]*\)|\[[^[\]]*\])/g, "");
    return bare.split(",").some((selector) =>
      selector.matchAll(/[.#]((?:[\w\x80-\uffff-]|\\.)+)/g).every(([, name]) =>
        names.has(unescape(name)) || (quirksMode === "full" && names.has(name.toLowerCase()))
      )
    );
  }

  private selectors(text: string): string {
    if (!/\[|noscript/i.test(text)) return text;
    const tokens = new Tokens(text);
    const { types } = tokens;
    return replaceTokens(tokens, (at) => {
      const name = types[at] === Token.Ident ? tokens.text(at).toLowerCase() : "";
      const previous = at > 0 ? tokens.text(at - 1) : "";
      if (previous !== "[") {
        return name === "noscript" && !/^[.=:]/.test(previous) ? NOSCRIPT : null;
      }
      if (!CHANGED_ATTRIBUTES.test(name)) return null;
      this.testedAttributes.add(name);
      return ORIGINAL_PREFIX + name;
    });
  }

  private async importRule(text: string, place: SheetPlace): Promise<string> {
    const { sources, sources: { page } } = this;
    const { base, encoding, importers } = place;
    const tokens = new Tokens(text);
    const href = addressAt(tokens, 1, true);
    const url = href === null ? null : URL.parse(href, base);
    const isLoaded = url && page.host.settings.loadStylesheets && page.sheets.hasAskedFor(url) &&
      !importers.includes(withoutFragment(url)) && importers.length <= LIMITS.importDepth.value &&
      ++this.importCount <= LIMITS.importCount.value;
    const sheet = isLoaded
      ? await this.linked(sources.request(url, "stylesheet", "sheet"), encoding, [...importers])
      : "";
    // The rule stays, for its layer and its conditions.
    return replaceTokens(tokens, (at) => at === 1 ? cssUrl(textAddress("text/css", sheet)) : null);
  }

  private declaration(text: string, { base }: SheetPlace, block: Block): string {
    if (block.face && /local\(/i.test(text)) block.face.isWanted = true;
    if (!MAY_NAME_FILE.test(text)) return text;
    const tokens = new Tokens(text);
    const { sources, sources: { page, files } } = this;
    const takesVariable = !page.embedding && tokens.length > 0 &&
      TAKES_VARIABLE.test(tokens.text(0));
    const functions: number[] = [];
    return replaceTokens(tokens, (at) => {
      while (tokens.closers[functions.at(-1)!] < at) functions.pop();
      const isInSet = functions.length > 0 && /image-set\($/i.test(tokens.text(functions.at(-1)!));
      if (tokens.types[at] === Token.Function) functions.push(at);
      const href = addressAt(tokens, at, isInSet);
      if (block.face && href?.startsWith("data:")) block.face.isWanted = true;
      if (!href || /^\s*(#|data:)/i.test(href)) return null;
      const url = URL.parse(href, base);
      if (url && block.face) return cssUrl(this.font(url, block.face));
      const unasked = block.mayApply && page.host.settings.loadBackgroundImages ? "possible" : null;
      const wanted = url && sources.image(url, unasked);
      if (!wanted) return cssUrl(NO_FILE);
      if (takesVariable && url.hash === "") return files.cssValue(...wanted);
      return cssUrl(files.address(...wanted) + url.hash);
    });
  }

  private font(url: URL, face: { isWanted: boolean }): string {
    const { sources } = this;
    const outcome = sources.page.fonts.outcomeOf(url.href);
    face.isWanted ||= outcome !== "unasked";
    if (outcome !== "loaded") return NO_FILE;
    return sources.files.address(sources.request(url, "font", "font"), "shown");
  }
}

/** Each rule's prelude and each declaration, with the brace or semicolon that ends it. */
export function* statementsOf(text: string): Generator<[string, string]> {
  const scanner = new Scanner(text);
  let [start, depth] = [0, 0];
  while (!scanner.atEnd) {
    const mark = scanner.next();
    if (mark === "(" || mark === "[") depth++;
    else if (mark === ")" || mark === "]") depth = Math.max(0, depth - 1);
    else if (depth === 0 && mark !== "" && mark !== ",") {
      yield [text.slice(start, scanner.position - 1), mark];
      start = scanner.position;
    }
  }
  yield [text.slice(start), ""];
}

function atKeywordOf(statement: string): string {
  if (!statement.includes("@")) return "";
  const tokens = new Tokens(statement.replace("<!--", ""));
  return tokens.types[0] === Token.AtKeyword ? unescape(tokens.text(0)).slice(1).toLowerCase() : "";
}

/** What the `url()` that starts there holds; null if none does. */
function addressAt(tokens: Tokens, at: number, takesString: boolean): string | null {
  const { types } = tokens;
  if (types[at] === Token.Url) return unescape(before(")", tokens.text(at).slice(4)).trim());
  const isCall = types[at] === Token.Function && tokens.text(at).toLowerCase() === "url(";
  const inner = isCall ? at + 1 : takesString ? at : -1;
  const text = types[inner] === Token.String ? tokens.text(inner) : null;
  return text && unescape(before(text[0], text.slice(1)));
}

/** The end of the text closes a string or a `url()` too. */
function before(closer: string, text: string): string {
  return text.endsWith(closer) ? text.slice(0, -1) : text;
}

function cssUrl(address: string): string {
  return `url("${address.replace(/["\\]/g, "\\$&")}")`;
}

/** `replacement` answers null to keep a token. A function is replaced with its arguments. */
function replaceTokens(tokens: Tokens, replacement: (at: number) => string | null): string {
  let [output, kept] = ["", 0];
  for (let at = 0; at < tokens.length; at++) {
    const text = replacement(at);
    if (text === null) continue;
    output += tokens.source.slice(kept, tokens.starts[at]) + text;
    at = tokens.closers[at];
    kept = tokens.ends[at] ?? tokens.source.length;
  }
  return output + tokens.source.slice(kept);
}
