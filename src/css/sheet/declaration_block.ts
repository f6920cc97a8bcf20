import { type Declaration, parseDeclaration } from "../properties/declaration.ts";
import { type Components, readComponents } from "../syntax/component.ts";
import type { Source } from "../syntax/stream.ts";
import { Token, Tokens } from "../syntax/tokens.ts";
import { plainDeclarations } from "./plain_declarations.ts";
import { Cost, type SheetMemory } from "./sheet_memory.ts";

/** Declarations that stay text until they are needed: most rules of a big sheet never match. */
export class DeclarationBlock {
  #declarations: readonly Declaration[] | null = null;

  constructor(readonly text: string, readonly source: Source, readonly memory?: SheetMemory) {}

  /** The valid ones, as longhands, in order. */
  get declarations(): readonly Declaration[] {
    return this.#declarations ??= this.#parsePlain() ??
      this.#split().flatMap((components) => parseDeclaration(components, this.source) ?? []);
  }

  #parsePlain(): readonly Declaration[] | null {
    if (this.memory?.charge(this.text.length * Cost.declarationCharacter) === false) return [];
    return plainDeclarations(this.text, this.source);
  }

  /** For an at-rule's block: each descriptor's name and value, in order. */
  descriptors(): [name: string, value: Components][] {
    return this.#split().filter(([name, colon]) => name?.type === "ident" && colon?.isDelim(":"))
      .map((components) => [components[0].name, components.slice(2)]);
  }

  #split(): Components[] {
    const tokens = new Tokens(this.text);
    const parts: Components[] = [];
    if (this.memory?.charge(tokens.length * Cost.declarationToken) === false) return parts;
    for (let start = 0; start < tokens.length;) {
      const endsAtBlock = tokens.types[start] === Token.AtKeyword;
      const end = tokens.find(
        start,
        tokens.length,
        Token.Semicolon,
        endsAtBlock ? Token.LeftCurlyBracket : Token.Semicolon,
      );
      parts.push(readComponents(tokens, start, end));
      start = end < tokens.length ? tokens.after(end) : end;
    }
    return parts;
  }
}
