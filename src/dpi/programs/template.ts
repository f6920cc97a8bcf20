// Commands with placeholders, as mailcap has them. A value always arrives as one word, and is never
// read as shell syntax: the command only names a variable that holds it.
import type { Request } from "../../net/message.ts";
import { schemeOf } from "../../net/urls.ts";

/** The value of `%x` or `%{name}`, asked for as "x" or "{name}"; undefined keeps it as written. */
export type Placeholders = (name: string) => string | undefined;

export interface FilledCommand {
  readonly text: string;
  readonly environment: Record<string, string>;
}

const PLACEHOLDER = /^%(\{[^}]{0,100}\}|.)/s;

/** The names of the placeholders in `template`. */
export function placeholdersOf(template: string): Set<string> {
  const names = new Set<string>();
  fillText(template, (name) => void names.add(name));
  return names;
}

/** For a template that no shell will read. */
export function fillText(template: string, valueOf: Placeholders): string {
  return template.replace(
    /\\%|%(\{[^}]{0,100}\}|.)/gs,
    (whole, name?: string) => name === undefined || name === "%" ? "%" : valueOf(name) ?? whole,
  );
}

/** Quotes each placeholder to suit the quoting around it. */
export function fillCommand(template: string, valueOf: Placeholders): FilledCommand {
  const environment: Record<string, string> = {};
  /** The quotes, backticks and parentheses that are open. */
  const open: string[] = [];
  let text = "";
  for (let at = 0; at < template.length; at++) {
    const [character, context] = [template[at], open.at(-1)];
    const match = character === "%" ? PLACEHOLDER.exec(template.slice(at, at + 103)) : null;
    const value = match && match[1] !== "%" ? valueOf(match[1]) : undefined;
    if (value !== undefined) {
      const name = `MULITA_VALUE_${at}`;
      environment[name] = value.replaceAll("\0", "");
      text += context === '"' ? `\${${name}}` : context === "'" ? `'"$${name}"'` : `"$${name}"`;
      at += match![0].length - 1;
    } else if (match?.[1] === "%" || template.startsWith("\\%", at)) {
      text += "%";
      at++;
    } else if (character === "\\" && context !== "'") text += character + (template[++at] ?? "");
    else {
      text += character;
      trackQuoting(open, character, template[at - 1]);
    }
  }
  return { text, environment };
}

function trackQuoting(open: string[], character: string, previous: string | undefined): void {
  const context = open.at(-1);
  if (character === (context === "(" ? ")" : context)) open.pop();
  else if (context === "'") return;
  else if (character === "`" || (character === "(" && (context !== '"' || previous === "$"))) {
    open.push(character);
  } else if (context !== '"' && (character === '"' || character === "'")) open.push(character);
}

/** The placeholders that stand for parts of a URL. */
export function urlPlaceholders(url: URL): Placeholders {
  const values = new Map([["u", url.href], ["h", url.hostname], ["p", url.port], ["H", url.host], [
    "?",
    url.search,
  ]]);
  return (name) => values.get(name);
}

/** As browsecap has them: `%s` is the path, and `%{name}` a field of the query. */
export function requestPlaceholders({ url, body }: Request): Placeholders {
  const ofUrl = urlPlaceholders(url);
  return (name) => {
    if (name.startsWith("{")) return url.searchParams.get(name.slice(1, -1)) ?? "";
    if (name === "t") return `${schemeOf(url)}/${body ? "post" : "get"}`;
    return name === "s" ? url.pathname : ofUrl(name);
  };
}
