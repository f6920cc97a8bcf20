// The file `rules`: lines of `match CONDITION… ACTION…`.
import { compilePattern, type TextFile } from "../../config/mod.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { isToken } from "../../net/headers.ts";
import { parseMimeType } from "../../net/mime_type.ts";
import { schemeOf, withoutSecrets } from "../../net/urls.ts";

const CONDITIONS = ["protocol", "host", "url", "content"] as const;
const ACTIONS = [
  "adapter",
  "filter",
  "type",
  "style",
  "command",
  "redirect",
  "header",
  "block",
] as const;
/** No request has these, so they need no word to say which side is meant. */
const RESPONSE_HEADER =
  /^(content-(type|disposition|language)|refresh|location|x-content-type-options)$/;

export interface Condition {
  readonly subject: typeof CONDITIONS[number];
  readonly pattern: RegExp;
}

export type Action =
  | { readonly kind: Exclude<typeof ACTIONS[number], "header">; readonly value: string }
  | {
    readonly kind: "request-header" | "response-header";
    readonly name: string;
    readonly value: string;
  };

export interface Rule {
  readonly line: number;
  readonly text: string;
  readonly conditions: readonly Condition[];
  readonly actions: readonly Action[];
  /** It can be judged only once the response has begun. */
  readonly needsContent: boolean;
}

interface Word {
  readonly text: string;
  readonly isQuoted: boolean;
}

/** A bad line gives a warning and is left out whole. */
export function parseRules(file: TextFile): Rule[] {
  const rules: Rule[] = [];
  for (const { number, text } of file.lines()) {
    try {
      rules.push({ line: number, text, ...parseRule(splitWords(text)) });
    } catch (error) {
      file.warn(number, (error as Error).message);
    }
  }
  return rules;
}

/** In double quotes only `\"` is an escape, so patterns are written as they are. */
function splitWords(line: string): Word[] {
  const words: Word[] = [];
  for (const [whole, quoted, bare] of line.matchAll(/"((?:[^"\\]|\\.)*)"|([^\s"]+)|"/gs)) {
    if (whole === '"') throw new Error("a quote is not closed");
    if (bare?.startsWith("#")) break;
    const text = bare ?? quoted.replace(/\\./gs, (pair) => pair === '\\"' ? '"' : pair);
    words.push({ text, isQuoted: bare === undefined });
  }
  return words;
}

function parseRule(words: Word[]): Pick<Rule, "conditions" | "actions" | "needsContent"> {
  if (words.shift()?.text !== "match") throw new Error('a rule starts with "match"');
  const conditions: Condition[] = [];
  const actions: Action[] = [];
  const needsContent = (): boolean => conditions.some(({ subject }) => subject === "content");
  while (words.length > 0) {
    const { text } = words.shift()!;
    const subject = CONDITIONS.find((name) => name === text);
    const kind = ACTIONS.find((name) => name === text);
    if (subject) {
      if (actions.length > 0) throw new Error(`"${subject}" must come before the actions`);
      conditions.push({
        subject,
        pattern: compilePattern(takeValue(words, text), subject === "url" ? "" : "i"),
      });
    } else if (kind === "header") actions.push(parseHeader(words, needsContent()));
    else if (kind) actions.push({ kind, value: kind === "block" ? "" : takeValue(words, kind) });
    else {
      const [subjects, kinds] = [CONDITIONS.join(", "), ACTIONS.join(", ")];
      throw new Error(`"${text}" is neither a condition (${subjects}) nor an action (${kinds})`);
    }
  }
  if (actions.length === 0) throw new Error("the rule has no action");
  for (const { kind, value } of actions) {
    if (
      needsContent() && (kind === "adapter" || kind === "redirect" || kind === "request-header")
    ) {
      throw new Error(`${kind} acts before any content has come, so it cannot depend on it`);
    }
    if (kind === "type" && !parseMimeType(value)) {
      throw new Error(`"${value}" is not a content type`);
    }
  }
  return { conditions, actions, needsContent: needsContent() };
}

function takeValue(words: Word[], keyword: string): string {
  if (words.length === 0 || words[0].text === "") throw new Error(`"${keyword}" needs a value`);
  return words.shift()!.text;
}

/** `header [request|response] "Name: value"`, or with the name and the value apart. */
function parseHeader(words: Word[], needsContent: boolean): Action {
  const side = /^(request|response)$/.test(words[0]?.text) ? words.shift()!.text : null;
  const [label, ...rest] = takeValue(words, "header").split(":");
  const name = label.trim().toLowerCase();
  if (!isToken(name) || (rest.length === 0 && !words[0]?.isQuoted)) {
    throw new Error('a header is written "Name: value"');
  }
  const value = (rest.length > 0 ? rest.join(":") : words.shift()!.text).trim();
  const isResponse = side ? side === "response" : needsContent || RESPONSE_HEADER.test(name);
  return { kind: isResponse ? "response-header" : "request-header", name, value };
}

/** What a `url` condition is matched against. */
export function addressOf(url: URL): string {
  return withoutFragment(withoutSecrets(url));
}

/** Without a content type, conditions on it are passed over. */
export function ruleMatches({ conditions }: Rule, url: URL, contentType?: string): boolean {
  return conditions.every(({ subject, pattern }) => {
    if (subject === "content") return contentType === undefined || pattern.test(contentType);
    if (subject === "host") return pattern.test(url.hostname) || pattern.test(url.host);
    return pattern.test(subject === "url" ? addressOf(url) : schemeOf(url));
  });
}
