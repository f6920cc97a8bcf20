import { textOfByteString } from "../../net/bytes.ts";
import { isToken } from "../../net/headers.ts";
import { LoadError } from "../../net/message.ts";
import { parseMimeType } from "../../net/mime_type.ts";

export const GEMINI_PORT = 1965;

const FAILURES = new Map([
  [40, "temporary failure"],
  [41, "the server is unavailable"],
  [42, "a program on the server failed"],
  [43, "the server's proxy failed"],
  [44, "the server asks you to slow down"],
  [50, "permanent failure"],
  [51, "not found"],
  [52, "gone"],
  [53, "the server does not serve that host"],
  [59, "bad request"],
  [60, "the server wants a client certificate"],
  [61, "the client certificate is not authorised"],
  [62, "the client certificate is not valid"],
]);

export interface GeminiHeader {
  readonly status: number;
  /** A byte string: a type, an address, a prompt or a message. */
  readonly meta: string;
}

export function parseGeminiHeader(line: string | null): GeminiHeader {
  if (line === null) throw new LoadError("the connection was closed without an answer");
  const match = /^([1-6]\d)(?:[ \t](.*))?$/s.exec(line);
  if (match === null) throw new LoadError("the answer is not Gemini", line.slice(0, 200));
  return { status: Number(match[1]), meta: (match[2] ?? "").replace(/^ +/, "") };
}

export function metaText({ meta }: GeminiHeader): string {
  return textOfByteString(meta.slice(0, 1024));
}

/** A status that we do not know counts as the first of its class. */
export function failureOf(header: GeminiHeader): LoadError {
  const { status, meta } = header;
  const cause = FAILURES.get(status) ?? FAILURES.get(status - status % 10);
  return new LoadError(`${cause} (status ${status})${meta && `: ${metaText(header)}`}`);
}

/**
 * As a `Content-Type` header. In Gemini and Spartan, text is UTF-8 unless it says otherwise, and a
 * comma, as in `lang=en,fr`, does not start another type.
 */
export function withDefaultCharset(meta: string): string {
  const type = parseMimeType(meta.replace(/^\s*(?=;|$)/, "text/gemini"));
  if (type === null) return meta;
  const parameters = new Map(
    [...type.parameters].filter(([name, value]) => isToken(name) && value),
  );
  if (type.essence.startsWith("text/") && !parameters.has("charset")) {
    parameters.set("charset", "utf-8");
  }
  const quoted = (value: string): string =>
    isToken(value) ? value : `"${value.replace(/["\\]/g, "\\$&")}"`;
  return [type.essence, ...[...parameters].map(([name, value]) => `${name}=${quoted(value)}`)]
    .join("; ");
}
