// The hiding rules of filter lists are many thousands, so each is filed under a key: something that
// a document must have for the rule to match. This is how both sides spell those keys.

/** The hiding rules for one document. */
export interface HidingRules {
  /** The selectors that no key stands for. */
  readonly always: readonly string[];
  /** `key` is in lower case: a class, an id, a tag, or what `attributeKey` gives. */
  selectorsUnder(key: string): readonly string[];
  /** Whether some were left out, past `LIMITS.hidingRules`. */
  readonly isCutShort: boolean;
}

export interface HidingSource {
  /** Null if nothing is to be hidden in the document at `url`. */
  hidingFor(url: URL, topLevel: URL): Promise<HidingRules | null>;
}

/** Nearly every page has these, so their names alone would rule nothing out. */
export const KEYED_BY_VALUE: ReadonlySet<string> = new Set(["class", "href", "id", "src"]);

/** How much of an attribute's value is in its key. Addresses all begin alike. */
export const keyedLength = (value: string): number => /^http/i.test(value) ? 16 : 4;

/** Without a value, the key of every element that has the attribute. */
export function attributeKey(name: string, value?: string): string {
  return value === undefined ? `[${name}` : `[${name}=${value.slice(0, keyedLength(value))}`;
}

const NAME = String.raw`[\w\u0080-\uffff-]+`;
const START = new RegExp(
  String.raw`^(${NAME})?(?:[.#](${NAME})|\[(${NAME})(?:\^?="([^"]*)"|(?=[\]=]|[~|^$*]=)))?`,
);

/** By how the selector starts. Null if there is no telling what it needs. */
export function keyOfSelector(selector: string): string | null {
  if (selector.includes("\\") || /[,|']|\/\*/.test(selector.replace(/"[^"]*"/g, ""))) return null;
  const [, tag, name, attribute, value] = START.exec(selector.toLowerCase())!;
  if (attribute === undefined) return name ?? tag ?? null;
  const isKeyed = KEYED_BY_VALUE.has(attribute) && value?.length >= keyedLength(value ?? "");
  return attributeKey(attribute, isKeyed ? value : undefined);
}
