// Splits a sheet into rules, recovering from errors as css-syntax-3 §5 says.
import { type Limit, LIMITS } from "../../lout/limits.ts";
import { parseContainerQueries } from "../conditions/container_query.ts";
import { evaluateSupports } from "../conditions/supports.ts";
import { counterStyleName } from "../counters/names.ts";
import { parseSelectors, type SelectorContext } from "../selectors/parser.ts";
import { parseComponents, readComponents } from "../syntax/component.ts";
import { type Source, Stream } from "../syntax/stream.ts";
import { Token, Tokens } from "../syntax/tokens.ts";
import { DeclarationBlock } from "./declaration_block.ts";
import {
  parseImport,
  parseKeyframeOffsets,
  parseKeyframesName,
  parseLayerName,
  parseNamespace,
  parseScope,
} from "./preludes.ts";
import type { Keyframe, Rule } from "./rules.ts";

/** A sheet's imports come first, then its namespaces, then everything else. */
const Stage = { layers: 0, imports: 1, namespaces: 2, body: 3 } as const;

/** Valid, so that an `@import` after them is not, but without effect here. */
const IGNORED_RULES =
  /^(?:font-face|page|font-feature-values|font-palette-values|starting-style|view-transition|position-try|function)$/;

const MAX_WAITING_DEPTH = 2;

type Parent = SelectorContext["parent"];

/** A run of tokens that holds rules. */
interface Body {
  readonly start: number;
  readonly end: number;
  readonly parent: Parent;
  readonly depth: number;
}

/** What all parts of one sheet share, whenever they are parsed. */
export interface SheetState {
  readonly source: Source;
  readonly namespaces: Map<string, string>;
  /** The limits for which something was dropped. */
  readonly limits: Set<Limit>;
}

export class RuleParser {
  readonly #tokens: Tokens;
  #stage: number = Stage.layers;

  constructor(text: string, readonly sheet: SheetState) {
    this.#tokens = new Tokens(text);
    if (this.#tokens.depth > LIMITS.cssNesting.value) sheet.limits.add(LIMITS.cssNesting);
  }

  parse(parent: Parent = null, depth = 0): Rule[] {
    return this.#parseBody({ start: 0, end: this.#tokens.length, parent, depth }, []);
  }

  #parseBody(body: Body, rules: Rule[]): Rule[] {
    const { end, parent, depth } = body;
    const tokens = this.#tokens;
    if (depth > LIMITS.cssNesting.value) return rules;
    let declarationsStart = body.start;
    for (let at = body.start; at < end;) {
      const type = tokens.types[at];
      if (depth === 0 && (type === Token.CDO || type === Token.CDC)) {
        at++;
        continue;
      }
      const isAtRule = type === Token.AtKeyword;
      const stop = this.#endOfPrelude(at, end, isAtRule || parent !== null);
      const hasBlock = stop < end && tokens.types[stop] === Token.LeftCurlyBracket;
      const next = stop < end ? tokens.after(stop) : end;
      if (isAtRule || hasBlock) {
        this.#addDeclarations(declarationsStart, at, parent, rules);
        declarationsStart = next;
        const inner = hasBlock
          ? { start: stop + 1, end: next - 1, parent, depth: depth + 1 }
          : null;
        const isValid = isAtRule
          ? this.#addAtRule(at, stop, inner, depth, rules)
          : this.#addStyleRule(at, inner!, rules);
        if (isValid && hasBlock) this.#stage = Stage.body;
      }
      at = next;
    }
    this.#addDeclarations(declarationsStart, end, parent, rules);
    return rules;
  }

  /** The brace or semicolon that ends a prelude or declaration. A custom property may hold braces. */
  #endOfPrelude(start: number, end: number, stopsAtSemicolon: boolean): number {
    const tokens = this.#tokens;
    if (!stopsAtSemicolon) return tokens.find(start, end, Token.LeftCurlyBracket);
    const isCustom = tokens.types[start + 1] === Token.Colon &&
      tokens.source.startsWith("--", tokens.starts[start]);
    return tokens.find(
      start,
      end,
      Token.Semicolon,
      isCustom ? Token.Semicolon : Token.LeftCurlyBracket,
    );
  }

  #stream(start: number, end: number): Stream {
    return new Stream(readComponents(this.#tokens, start, end), this.sheet.source);
  }

  #block(start: number, end: number): DeclarationBlock {
    return new DeclarationBlock(this.#tokens.textBetween(start, end), this.sheet.source);
  }

  #addDeclarations(start: number, end: number, parent: Parent, rules: Rule[]): void {
    if (start >= end || parent === null) return;
    const selectors = parent === "scope"
      ? parseSelectors(parseComponents("&"), this.#context(parent))!
      : parent;
    rules.push({ kind: "style", selectors, block: this.#block(start, end) });
  }

  #context(parent: Parent): SelectorContext {
    return { namespaces: this.sheet.namespaces, parent, limits: this.sheet.limits };
  }

  #addStyleRule(start: number, body: Body, rules: Rule[]): boolean {
    const selectors = parseSelectors(
      readComponents(this.#tokens, start, body.start - 1),
      this.#context(body.parent),
    );
    if (selectors) {
      this.#parseBody(
        { start: body.start, end: body.end, parent: selectors, depth: body.depth },
        rules,
      );
    }
    return selectors !== null;
  }

  #addAtRule(
    start: number,
    stop: number,
    body: Body | null,
    depth: number,
    rules: Rule[],
  ): boolean {
    const prelude = this.#stream(start + 1, stop);
    const { name } = readComponents(this.#tokens, start, start + 1)[0];
    if (body) {
      return this.#addGroup(name, prelude, body, rules) ??
        this.#addDefinition(name, prelude, body, rules);
    }
    if (name === "layer") this.#addLayerNames(prelude, rules);
    else if (depth === 0) this.#addHeader(name, prelude, rules);
    return true;
  }

  #addLayerNames(prelude: Stream, rules: Rule[]): void {
    const names = prelude.separated(",", parseLayerName);
    for (const name of names ?? []) rules.push({ kind: "layer", name, rules: [] });
    if (names && this.#stage > Stage.layers) this.#stage = Stage.body;
  }

  #addHeader(name: string, prelude: Stream, rules: Rule[]): void {
    if (name === "import" && this.#stage <= Stage.imports) {
      const rule = parseImport(prelude, this.sheet.namespaces);
      if (rule) this.#stage = Stage.imports;
      if (rule && rule !== "unused") rules.push(rule);
    } else if (name === "namespace" && this.#stage <= Stage.namespaces) {
      const binding = prelude.whole(parseNamespace);
      if (!binding) return;
      this.sheet.namespaces.set(...binding);
      this.#stage = Stage.namespaces;
    }
  }

  /** Whether the rule is valid; null if it is not one that holds other rules. */
  #addGroup(kind: string, prelude: Stream, body: Body, rules: Rule[]): boolean | null {
    switch (kind) {
      case "media": {
        rules.push({ kind, media: prelude.components, rules: this.#mediaRules(body) });
        return true;
      }
      case "supports": {
        const isSupported = evaluateSupports(
          prelude.components,
          this.sheet.namespaces,
          prelude.source,
        );
        if (isSupported) this.#parseBody(body, rules);
        return isSupported !== null;
      }
      case "container": {
        const queries = parseContainerQueries(prelude.components);
        if (queries) rules.push({ kind, queries, rules: this.#parseBody(body, []) });
        return queries !== null;
      }
      case "layer": {
        const name = prelude.atEnd ? [] : parseLayerName(prelude);
        if (name) rules.push({ kind, name, rules: this.#parseBody(body, []) });
        return name !== null;
      }
      case "scope": {
        const bounds = prelude.whole((input) => parseScope(input, this.#context(body.parent)));
        if (bounds) {
          rules.push({ kind, ...bounds, rules: this.#parseBody({ ...body, parent: "scope" }, []) });
        }
        return bounds !== null;
      }
      default:
        return null;
    }
  }

  /** Only the outer levels wait, since waiting means reading the text once more. */
  #mediaRules(body: Body): () => readonly Rule[] {
    if (body.depth > MAX_WAITING_DEPTH) return parsedAlready(this.#parseBody(body, []));
    return parseLater(this.#tokens.textBetween(body.start, body.end), this.sheet, body);
  }

  #addDefinition(kind: string, prelude: Stream, body: Body, rules: Rule[]): boolean {
    if (body.parent !== null && body.parent !== "scope") return false;
    if (kind === "keyframes" || kind === "-webkit-keyframes") {
      const name = prelude.whole(parseKeyframesName);
      if (name !== null) {
        rules.push({ kind: "keyframes", name, frames: this.#parseKeyframes(body) });
      }
      return name !== null;
    }
    if (kind !== "property" && kind !== "counter-style") return IGNORED_RULES.test(kind);
    const name = prelude.whole(kind === "property" ? customPropertyName : counterStyleName);
    if (name !== null) rules.push({ kind, name, block: this.#block(body.start, body.end) });
    return name !== null;
  }

  #parseKeyframes({ start, end }: Body): Keyframe[] {
    const frames: Keyframe[] = [];
    for (let at = start; at < end;) {
      const brace = this.#tokens.find(at, end, Token.LeftCurlyBracket);
      if (brace === end) break;
      const block = this.#block(brace + 1, this.#tokens.closers[brace]);
      for (const offset of parseKeyframeOffsets(this.#stream(at, brace)) ?? []) {
        frames.push({ offset, block });
      }
      at = this.#tokens.after(brace);
    }
    return frames;
  }
}

function customPropertyName(input: Stream): string | null {
  return input.peekKeyword().startsWith("--") ? input.next().text : null;
}

const parsedAlready = (rules: readonly Rule[]) => () => rules;

/** Many `@media` rules never apply. Being apart from the parser, this keeps no tokens alive. */
function parseLater(
  text: string,
  sheet: SheetState,
  { parent, depth }: Body,
): () => readonly Rule[] {
  let rules: readonly Rule[] | undefined;
  return () => rules ??= new RuleParser(text, sheet).parse(parent, depth);
}
