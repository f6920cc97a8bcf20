// Which answers may be kept, and for how long (RFC 9111, for a private cache).
import { listOf, parseParameters } from "../headers.ts";
import type { HeaderMap } from "../message.ts";
import type { Head } from "./exchange.ts";

const HEURISTIC_STATUSES = new Set([200, 203, 300, 301, 308, 410]);
const DAY = 86_400_000;
/** For an image or a sheet that says nothing, so that each page of a site need not fetch it. */
const EMBEDDED_LIFETIME = 300_000;

function directivesOf(headers: HeaderMap): Map<string, string> {
  return parseParameters(listOf(headers, "cache-control"));
}

export function isStorable({ status, headers, effect }: Head): boolean {
  return !effect && !directivesOf(headers).has("no-store") && ![206, 304, 401].includes(status);
}

export function isFresh(head: Head, receivedAt: number, isEmbedded: boolean): boolean {
  const age = Date.now() - receivedAt + (Number(head.headers.get("age")) || 0) * 1000;
  return age < lifetimeOf(head, receivedAt, isEmbedded);
}

function lifetimeOf({ status, headers }: Head, receivedAt: number, isEmbedded: boolean): number {
  const directives = directivesOf(headers);
  if (directives.has("no-cache") || listOf(headers, "pragma").includes("no-cache")) return 0;
  if (directives.has("max-age")) return (Number(directives.get("max-age")) || 0) * 1000;
  const date = parseDate(headers.get("date")) || receivedAt;
  if (headers.has("expires")) return parseDate(headers.get("expires")) - date;
  if (!HEURISTIC_STATUSES.has(status) || directives.has("must-revalidate")) return 0;
  if (status === 301 || status === 308) return DAY;
  const modified = parseDate(headers.get("last-modified")) || date;
  return Math.max(Math.min((date - modified) / 10, DAY), isEmbedded ? EMBEDDED_LIFETIME : 0);
}

/** 0 for what is no date; `Date.parse` alone would read "0" and "-1" as years. */
function parseDate(text = ""): number {
  return text.includes(":") && Date.parse(text) || 0;
}

/** A page may differ by cookie without saying so, and must not be shown to another login. */
export function isSameVariant(head: Head, sent?: HeaderMap, wanted?: HeaderMap): boolean {
  return [...listOf(head.headers, "vary"), "cookie"]
    .every((name) => name !== "*" && sent?.get(name) === wanted?.get(name));
}

/** The headers that ask whether a stored answer still holds. */
export function conditionsFor({ status, headers }: Head): [string, string][] {
  const conditions: [string, string][] = [];
  const [tag, modified] = [headers.get("etag"), headers.get("last-modified")];
  if (status === 200 && tag) conditions.push(["if-none-match", tag]);
  if (status === 200 && modified) conditions.push(["if-modified-since", modified]);
  return conditions;
}

/** The stored headers, updated by those of a "304 Not Modified". */
export function refreshHeaders(stored: HeaderMap, update: HeaderMap): HeaderMap {
  const headers = new Map(stored);
  headers.delete("age");
  for (const [name, value] of update) {
    if (!/^content-(length|encoding|type)$/.test(name)) headers.set(name, value);
  }
  return headers;
}
