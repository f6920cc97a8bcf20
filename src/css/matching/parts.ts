// The `part` and `exportparts` attributes (css-shadow-1 §5).
import { attributeValue, type StyleElement } from "../element.ts";

const NO_PARTS: ReadonlySet<string> = new Set();
const MAPPING =
  /^[ \t\n\f\r]*([^ \t\n\f\r:]+)[ \t\n\f\r]*(?::[ \t\n\f\r]*([^ \t\n\f\r:]+)[ \t\n\f\r]*)?$/;

export const partsOf = (attribute: string | null): ReadonlySet<string> =>
  attribute ? new Set(attribute.match(/[^ \t\n\f\r]+/g)) : NO_PARTS;

/** For each host, the outer names of each inner one. Every part in its tree asks. */
const mappings = new WeakMap<StyleElement, Map<string, string[]>>();

function mappingOf(host: StyleElement, attribute: string): ReadonlyMap<string, readonly string[]> {
  let mapping = mappings.get(host);
  if (mapping) return mapping;
  mappings.set(host, mapping = new Map());
  for (const entry of attribute.split(",")) {
    const [, inner, outer = inner] = MAPPING.exec(entry) ?? [];
    if (inner === undefined) continue;
    if (!mapping.get(inner)?.push(outer)) mapping.set(inner, [outer]);
  }
  return mapping;
}

/** What a part with `names` in the host's shadow tree is called in the tree of the host. */
export function exportedParts(host: StyleElement, names: ReadonlySet<string>): ReadonlySet<string> {
  const attribute = attributeValue(host, "exportparts");
  if (!attribute) return NO_PARTS;
  const mapping = mappingOf(host, attribute);
  return new Set(names.values().flatMap((name) => mapping.get(name) ?? []));
}
