// Declarations of a plain shape are told apart without tokens. A site repeats most of them many
// times and never reads most of its custom properties, so most are never tokenized.
import {
  type CustomDeclaration,
  type Declaration,
  parseDeclaration,
  type PendingSubstitution,
} from "../properties/declaration.ts";
import { type Components, parseComponents } from "../syntax/component.ts";
import type { Source } from "../syntax/stream.ts";
import { interned } from "../syntax/text.ts";
import { PLAIN_DECLARATION } from "./plain_rules.ts";

/** Past this, a table starts over. */
const MAX_KNOWN = 4000;
const MAX_KNOWN_LENGTH = 200;

/** What may make a custom property invalid or a keyword, or tie it to an element. */
const NEEDS_PARSING =
  /!|\/\*|url\(|(?:attr|env|if)\(|var\((?! *--[\w-]+ *[,)])|^\s*(?:inherit|initial|unset|revert|revert-layer)\s*$/i;
/** Its meaning may depend on the sheet's address. */
const MAY_HOLD_URL = /url\(|src\(|var\(|attr\(|if\(|["']/i;

type Known = Map<string, readonly Declaration[]>;
const knownEverywhere: Known = new Map();
const knownBySource = new WeakMap<Source, Known>();

/** The value of a custom property. It is valid, and reads no attribute. */
class UnreadValue implements PendingSubstitution {
  readonly readsNoAttribute = true;
  #components: Components | null = null;

  constructor(readonly name: string, private readonly text: string, readonly source: Source) {}

  get components(): Components {
    return this.#components ??= parseComponents(this.text);
  }
}

function tableFor(text: string, source: Source): Known {
  if (!source.quirks && !MAY_HOLD_URL.test(text)) return knownEverywhere;
  let known = knownBySource.get(source);
  if (!known) knownBySource.set(source, known = new Map());
  return known;
}

function parseOnce(text: string, source: Source): readonly Declaration[] {
  const known = tableFor(text, source);
  let declarations = known.get(text);
  if (declarations) return declarations;
  // A slice would keep its whole sheet alive, and so would those that are cut from it.
  const own = text.length <= MAX_KNOWN_LENGTH ? interned(text) : null;
  declarations = parseDeclaration(parseComponents(own ?? text), source) ?? [];
  if (known.size >= MAX_KNOWN) known.clear();
  if (own !== null) known.set(own, declarations);
  return declarations;
}

/** Null unless all of the block is plain. */
export function plainDeclarations(block: string, source: Source): Declaration[] | null {
  const declarations: Declaration[] = [];
  for (let at = 0; at < block.length;) {
    PLAIN_DECLARATION.lastIndex = at;
    const found = PLAIN_DECLARATION.exec(block);
    if (!found) return null;
    at = PLAIN_DECLARATION.lastIndex;
    const text = found[1], name = found[2], value = found[3];
    if (text === undefined) break;
    if (name.length > 2 && name.startsWith("--") && !NEEDS_PARSING.test(value)) {
      const unread = new UnreadValue(name, value, source);
      declarations.push(
        { property: name, value: unread, isImportant: false } satisfies CustomDeclaration,
      );
    } else for (const declaration of parseOnce(text, source)) declarations.push(declaration);
  }
  return declarations;
}
