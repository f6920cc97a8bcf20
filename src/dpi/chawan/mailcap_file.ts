// The syntax of mailcap (RFC 1524), which browsecap shares.
import { compilePattern, type TextFile } from "../../config/mod.ts";

export interface MailcapEntry {
  /** "type/subtype" or "scheme/method" in lower case; either half may be "*". */
  readonly key: string;
  readonly command: string;
  /** By lower-case name without any "x-". A flag has the value "". */
  readonly fields: ReadonlyMap<string, string>;
  /** From `x-match` and `x-nc-match`. */
  readonly urlPatterns: readonly RegExp[];
  /** The file and line. */
  readonly origin: string;
}

export function parseMailcap(file: TextFile): MailcapEntry[] {
  const entries: MailcapEntry[] = [];
  const lines = file.text.split("\n");
  for (let index = 0; index < lines.length; index++) {
    const number = index + 1;
    let text = lines[index].trim();
    if (text === "" || text.startsWith("#")) continue;
    while (text.endsWith("\\") && index + 1 < lines.length) {
      text = text.slice(0, -1) + lines[++index];
    }
    try {
      entries.push(parseEntry(text, `${file.path}:${number}`));
    } catch (error) {
      file.warn(number, (error as Error).message);
    }
  }
  return entries;
}

function parseEntry(text: string, origin: string): MailcapEntry {
  const [key, command, ...rest] = splitFields(text);
  if (!/^[^\s/]+(\/[^\s/]+)?$/.test(key) || !command) {
    throw new Error(`expected "type/subtype; command", not "${text}"`);
  }
  const fields = new Map<string, string>();
  const urlPatterns: RegExp[] = [];
  for (const field of rest) {
    const [label, ...parts] = field.split("=");
    const [name, value] = [label.trim().toLowerCase().replace(/^x-/, ""), parts.join("=").trim()];
    if (name === "match" || name === "nc-match") {
      urlPatterns.push(compilePattern(`(?:${value})`, name === "match" ? "" : "i"));
    } else fields.set(name, unescape(value));
  }
  const wholeKey = (key.includes("/") ? key : `${key}/*`).toLowerCase();
  return { key: wholeKey, command: unescape(command), fields, urlPatterns, origin };
}

/** At each ";" that no backslash hides. */
function splitFields(text: string): string[] {
  const fields = [""];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === ";") fields.push("");
    else fields[fields.length - 1] += text[at] === "\\" ? text.slice(at, ++at + 1) : text[at];
  }
  return fields.map((field) => field.trim());
}

function unescape(text: string): string {
  return text.replace(/\\(.)/gs, (_, character) => character === "%" ? "%%" : character);
}

export function entryMatches(
  { key, urlPatterns }: MailcapEntry,
  wanted: string,
  url: URL,
): boolean {
  const [first, second] = key.split("/");
  const [type, subtype] = wanted.split("/");
  return (first === "*" || first === type) && (second === "*" || second === subtype) &&
    urlPatterns.every((pattern) => pattern.test(url.href));
}

/** The type of what the command prints; null if that is not to be shown. */
export function outputTypeOf({ fields }: MailcapEntry): string | null {
  if (fields.has("htmloutput")) return "text/html";
  if (fields.has("ansioutput")) return "text/x-ansi";
  if (fields.has("copiousoutput")) return "text/plain";
  return fields.has("saveoutput") ? "application/octet-stream" : null;
}
