import { isToken, parseParameters, splitUnquoted } from "./headers.ts";

export interface MimeType {
  /** "type/subtype" in lower case. */
  readonly essence: string;
  readonly parameters: ReadonlyMap<string, string>;
}

export function parseMimeType(text: string): MimeType | null {
  const [first, ...rest] = splitUnquoted(text, ";");
  const essence = first.trim().toLowerCase();
  const halves = essence.split("/");
  if (halves.length !== 2 || !halves.every(isToken)) return null;
  return { essence, parameters: parseParameters(rest) };
}

/** Fetch Standard, "extract a MIME type": of several, the last wins and may inherit a charset. */
export function extractMimeType(header: string | undefined): MimeType | null {
  let found: MimeType | null = null;
  for (const item of splitUnquoted(header ?? "", ",")) {
    const type = parseMimeType(item);
    if (type === null || type.essence === "*/*") continue;
    const inherits: boolean = found?.essence === type.essence && !type.parameters.has("charset");
    if (!inherits) found = type;
  }
  return found;
}

export function isJson(essence: string): boolean {
  return essence.endsWith("+json") || essence === "text/json" || essence === "application/json";
}

export function isXml(essence: string): boolean {
  return essence.endsWith("+xml") || essence === "text/xml" || essence === "application/xml";
}
