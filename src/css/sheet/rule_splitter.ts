// Splits a sheet into preludes, blocks and runs of declarations, recovering from errors as
// css-syntax-3 §5 says. It can pause anywhere, however the rules are nested.
import { type Limit, LIMITS } from "../../lout/limits.ts";
import type { Steps } from "../steps.ts";
import { Scanner } from "../syntax/scanner.ts";
import { Token, Tokens } from "../syntax/tokens.ts";
import { type PlainRules, plainRulesAt } from "./plain_rules.ts";

/** Takes the contents of a sheet, or of one block. */
export interface RuleSink {
  readonly holdsDeclarations: boolean;
  declarations(text: string): void;
  /** An at-rule without a block. */
  statement(prelude: string): void;
  /** A long list of selectors comes in several `pieces`, cut at commas. */
  qualifiedRule(pieces: readonly string[]): Block | Steps<Block>;
  atRule(prelude: string): Block;
  /** Whether style rules may now come to `plainRules` unparsed. */
  readonly takesPlainRules?: boolean;
  plainRules?(rules: PlainRules): void;
}

/** What becomes of a block: it is split in turn, handed over as text, or dropped. */
export type Block = RuleSink | ((text: string, weight: number) => void) | null;

const STEP_LENGTH = 8192;
const BLANK = /[ \t\n\r\f]+|\/\*[^]*?(?:\*\/|$)/y;
const HTML_COMMENT_MARK = /<!--|-->/y;
const AT_KEYWORD = /@(?:--|-?(?:[a-z_\0\x80-\uffff]|\\(?![\n\r\f])))/iy;
const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "(": ")", "[": "]" };
const NOWHERE = -1;

export class RuleSplitter {
  readonly #scanner: Scanner;
  readonly #outerBodies: RuleSink[] = [];
  /** The brackets that are being passed over, by their partners. */
  readonly #awaited: string[] = [];
  #body: RuleSink;
  /** Takes the block that is being passed over. Undefined inside any other brackets. */
  #onBlock: Exclude<Block, RuleSink> | undefined;

  // An item is a rule's prelude, a declaration, or a block that is passed over.
  #itemStart = NOWHERE;
  #itemWeight = 0;
  #isCustomProperty = false;
  #pieces: string[] = [];
  #pieceStart = 0;
  #pieceWeight = 0;
  #heaviestPiece = 0;
  #declarationsStart = NOWHERE;
  #declarationsWeight = 0;

  /** `depth` is the number of blocks around `text`. */
  constructor(text: string, body: RuleSink, readonly depth: number, readonly limits: Set<Limit>) {
    this.#scanner = new Scanner(text);
    this.#body = body;
  }

  /** The characters so far that would make tokens: those outside strings, URLs and comments. */
  get weight(): number {
    return this.#scanner.position - this.#scanner.opaqueLength;
  }

  *split(): Steps {
    const scanner = this.#scanner;
    let pause = STEP_LENGTH;
    while (!scanner.atEnd && this.#awaited.length < LIMITS.ruleLength.value) {
      if (scanner.position >= pause) {
        yield;
        pause = scanner.position + STEP_LENGTH;
      }
      const rest = this.#advance(pause);
      if (rest) this.#enter(yield* rest);
    }
    if (this.#onBlock !== undefined) this.#endBlock(scanner.position);
    do this.#endBody(scanner.position); while (this.#leave());
  }

  /** Goes as far as `end`, or to a rule that takes steps of its own. */
  #advance(end: number): Steps<Block> | null {
    const scanner = this.#scanner;
    const awaited = this.#awaited;
    end = Math.min(end, scanner.text.length);
    while (scanner.position < end) {
      if (this.#itemStart === NOWHERE) {
        if (this.#skipBlank() || this.#takePlainRules()) continue;
        this.#startItem();
      }
      const mark = scanner.next();
      if (mark === "") continue;
      if (awaited.length > 0) this.#passOver(mark);
      else if (mark === ";") this.#endStatement();
      else if (mark === ",") this.#endPiece(STEP_LENGTH);
      else if (mark === "}" && this.#outerBodies.length > 0) {
        this.#endBody(scanner.position - 1);
        this.#leave();
      } else if (mark === "{" && !this.#isInCustomProperty()) {
        const block = this.#startBlock();
        if (block && "next" in block) return block;
        this.#enter(block);
      } else this.#passOver(mark);
    }
    return null;
  }

  #skipBlank(): boolean {
    const scanner = this.#scanner;
    const start = scanner.position;
    const isBlank = scanner.skip(BLANK) || (this.#depth === 0 && scanner.skip(HTML_COMMENT_MARK));
    scanner.opaqueLength += scanner.position - start;
    return isBlank;
  }

  #takePlainRules(): boolean {
    const rules = this.#body.takesPlainRules ? this.#skipPlainRules() : null;
    if (rules) this.#body.plainRules?.(rules);
    return rules !== null;
  }

  /** They cost no tokens for now, and so have no weight. */
  #skipPlainRules(): PlainRules | null {
    const scanner = this.#scanner;
    const rules = plainRulesAt(scanner.text, scanner.position);
    scanner.position += rules?.text.length ?? 0;
    scanner.opaqueLength += rules?.text.length ?? 0;
    return rules;
  }

  get #depth(): number {
    return this.depth + this.#outerBodies.length;
  }

  #startItem(): void {
    this.#itemStart = this.#pieceStart = this.#scanner.position;
    this.#itemWeight = this.#pieceWeight = this.weight;
    this.#isCustomProperty = false;
    this.#heaviestPiece = 0;
    if (this.#pieces.length > 0) this.#pieces = [];
    if (this.#declarationsStart !== NOWHERE) return;
    this.#declarationsStart = this.#itemStart;
    this.#declarationsWeight = this.#itemWeight;
  }

  #passOver(mark: string): void {
    const awaited = this.#awaited;
    if (mark === "(" || mark === "{" || mark === "[") {
      const depth = this.#depth + awaited.push(CLOSERS[mark]);
      if (depth > LIMITS.cssNesting.value) this.limits.add(LIMITS.cssNesting);
    } else if (awaited.length > 0 && mark === awaited[awaited.length - 1]) {
      awaited.pop();
      if (awaited.length === 0 && this.#onBlock !== undefined) {
        this.#endBlock(this.#scanner.position - 1);
      }
    }
  }

  #isAtRule(): boolean {
    const { text } = this.#scanner;
    AT_KEYWORD.lastIndex = this.#itemStart;
    return text[this.#itemStart] === "@" && AT_KEYWORD.test(text);
  }

  /** Its value may hold braces. */
  #isInCustomProperty(): boolean {
    const { text, position } = this.#scanner;
    return this.#isCustomProperty ||= this.#body.holdsDeclarations &&
      text.startsWith("--", this.#itemStart) && (!this.#fits(this.weight - this.#itemWeight) ||
        new Tokens(text.slice(this.#itemStart, position)).types[1] === Token.Colon);
  }

  #fits(weight: number): boolean {
    return isShortEnough(weight, this.limits);
  }

  /** Cuts the item before the mark just read, if that gives a piece of `least` characters. */
  #endPiece(least: number): void {
    const { text, position } = this.#scanner;
    if (position - this.#pieceStart < least) return;
    this.#pieces.push(text.slice(this.#pieceStart, position - 1));
    this.#heaviestPiece = Math.max(this.#heaviestPiece, this.weight - this.#pieceWeight);
    this.#pieceStart = position;
    this.#pieceWeight = this.weight;
  }

  /** Null if it is too long. */
  #atRulePrelude(end: number): string | null {
    return this.#fits(this.weight - this.#itemWeight)
      ? this.#scanner.text.slice(this.#itemStart, end)
      : null;
  }

  #endStatement(): void {
    if (this.#isAtRule()) this.#addStatement(this.#scanner.position - 1);
    else if (this.#body.holdsDeclarations) this.#itemStart = NOWHERE;
  }

  #addStatement(end: number): void {
    this.#endDeclarations(this.#itemStart, this.#itemWeight);
    const prelude = this.#atRulePrelude(end);
    if (prelude !== null) this.#body.statement(prelude);
    this.#itemStart = NOWHERE;
  }

  #endDeclarations(end: number, weight: number): void {
    const start = this.#declarationsStart;
    this.#declarationsStart = NOWHERE;
    if (start === NOWHERE || start === end || !this.#body.holdsDeclarations) return;
    if (this.#fits(weight - this.#declarationsWeight)) {
      this.#body.declarations(this.#scanner.text.slice(start, end));
    }
  }

  #startBlock(): Block | Steps<Block> {
    this.#endDeclarations(this.#itemStart, this.#itemWeight);
    if (this.#isAtRule()) {
      const prelude = this.#atRulePrelude(this.#scanner.position - 1);
      return prelude === null ? null : this.#body.atRule(prelude);
    }
    this.#endPiece(0);
    return this.#fits(this.#heaviestPiece) ? this.#body.qualifiedRule(this.#pieces) : null;
  }

  #enter(block: Block): void {
    const holdsRules = this.#body.takesPlainRules &&
      this.#scanner.text.startsWith("@media", this.#itemStart);
    if (block && typeof block === "object" && this.#depth < LIMITS.cssNesting.value) {
      this.#outerBodies.push(this.#body);
      this.#body = block;
      this.#itemStart = NOWHERE;
    } else {
      this.#onBlock = typeof block === "function" ? block : null;
      this.#startItem();
      this.#passOver("{");
      if (holdsRules) this.#skipPlainRules();
    }
  }

  #endBlock(end: number): void {
    this.#onBlock?.(
      this.#scanner.text.slice(this.#itemStart, end),
      this.weight - this.#itemWeight,
    );
    this.#onBlock = undefined;
    this.#itemStart = this.#declarationsStart = NOWHERE;
  }

  #endBody(end: number): void {
    if (this.#itemStart !== NOWHERE && this.#isAtRule()) this.#addStatement(end);
    this.#endDeclarations(end, this.weight);
    this.#itemStart = NOWHERE;
  }

  #leave(): boolean {
    const outer = this.#outerBodies.pop();
    if (outer) this.#body = outer;
    return outer !== undefined;
  }
}

/** Whether text of this weight may be parsed, which takes a single step. */
export function isShortEnough(weight: number, limits: Set<Limit>): boolean {
  if (weight > LIMITS.ruleLength.value) limits.add(LIMITS.ruleLength);
  return weight <= LIMITS.ruleLength.value;
}
