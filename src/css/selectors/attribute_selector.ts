import { HTML_NAMESPACE } from "../element.ts";
import type { Stream } from "../syntax/stream.ts";
import { asciiLower } from "../syntax/text.ts";
import { type Namespaces, parseQualifiedName } from "./qualified_name.ts";
import { appended, type Compound } from "./selector.ts";

/** The attributes whose values HTML compares without regard to case (HTML §4.16.2). */
const CASELESS_VALUES = new Set(
  ("accept accept-charset align alink axis bgcolor charset checked clear codetype color compact " +
    "declare defer dir direction disabled enctype face frame hreflang http-equiv lang language " +
    "link media method multiple nohref noresize noshade nowrap readonly rel rev rules scope " +
    "scrolling selected shape target text type valign valuetype vlink").split(" "),
);

type Comparison = (actual: string, wanted: string) => boolean;

const OPERATORS = new Map<string, Comparison>([
  ["=", (actual, wanted) => actual === wanted],
  [
    "~",
    (actual, wanted) =>
      wanted !== "" && actual.includes(wanted) && actual.split(/[ \t\n\f\r]/).includes(wanted),
  ],
  ["|", (actual, wanted) => actual === wanted || actual.startsWith(`${wanted}-`)],
  ["^", (actual, wanted) => wanted !== "" && actual.startsWith(wanted)],
  ["$", (actual, wanted) => wanted !== "" && actual.endsWith(wanted)],
  ["*", (actual, wanted) => wanted !== "" && actual.includes(wanted)],
]);

interface ValueTest {
  /** In lower case. */
  readonly text: string;
  passes(actual: string, isHtml: boolean): boolean;
}

const ANY_VALUE: ValueTest = { text: "", passes: () => true };

function parseValueTest(input: Stream, isCaselessInHtml: boolean): ValueTest | null {
  if (input.atEnd) return ANY_VALUE;
  const operator = input.next();
  const compare = operator.type === "delim" && OPERATORS.get(operator.text);
  if (!compare) return null;
  if (operator.text !== "=" && (input.peek().spaceBefore || !input.eatDelim("="))) return null;
  const { type, text } = input.next();
  if (type !== "ident" && type !== "string") return null;
  const flag = input.eatOneOf(["i", "s"]);
  const lower = asciiLower(text);
  return {
    text: lower,
    passes: (actual, isHtml) =>
      flag === "i" || (flag === null && isHtml && isCaselessInHtml)
        ? compare(asciiLower(actual), lower)
        : compare(actual, text),
  };
}

/** Adds the selector between square brackets to `compound`. Null if it is invalid. */
export function parseAttributeSelector(
  input: Stream,
  compound: Compound,
  namespaces: Namespaces,
): true | null {
  const qualified = parseQualifiedName(input, namespaces);
  if (!qualified || qualified.name === null) return null;
  const { name, namespace = "" } = qualified;
  const lowerName = asciiLower(name);
  const valueTest = parseValueTest(input, CASELESS_VALUES.has(lowerName));
  if (!valueTest) return null;
  const { text, passes } = valueTest;
  compound.readAttributes = appended(compound.readAttributes, { name: lowerName, text });
  compound.addTest((element, matcher) => {
    const isHtml = matcher.isHtmlDocument && element.namespace === HTML_NAMESPACE;
    const wanted = isHtml ? lowerName : name;
    const { attrs } = element;
    for (let i = 0; i < attrs.length; i++) {
      if (attrs[i].name !== wanted) continue;
      if (namespace !== null && (attrs[i].namespace ?? "") !== namespace) continue;
      if (passes(attrs[i].value, isHtml)) return true;
    }
    return false;
  });
  return true;
}
