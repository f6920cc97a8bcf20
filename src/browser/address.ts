// Between what people type or read, and URLs.
import { exists, expandHome, type SearchEngine } from "../config/mod.ts";

/** A scheme, as opposed to "host:8080", "std::map" or "note: buy milk". */
const SCHEME = /^[a-z][a-z\d+.-]*:(?![\s:]|\d+([/?#]|$))/i;
const PATH = /^(\/|~(\/|$)|\.\.?(\/|$))/;
const HOST_AND_PORT = /^(?:[^\s/?#@]+@)?(\[[\da-f:.]+\]|[^\s/?#:@]+)(:\d+)?(?=[/?#]|$)/i;
/** None of these is a top-level domain, except "md", which is far more often a file. */
const FILE_NAME =
  /^[^/]*\.(x?html?|xht|xml|txt|md|gmi|png|jpe?g|gif|svg|webp|avif|bmp|ico|css|gz)([?#]|$)/i;

const LONGEST_SHOWN_LINK = 2000;

/** Its message is for the user. */
export class BadAddress extends Error {}

/** Text from the location bar: a search by prefix, a URL, a path, a host, or words to look up. */
export function urlFromTyped(typed: string, engines: readonly SearchEngine[]): URL {
  const text = unwrapped(typed);
  const found = prefixedSearch(text, engines);
  if (found) return found;
  if (SCHEME.test(text)) return parse(text);
  if (PATH.test(text)) return fileUrlWithSuffix(expandHome(text));
  if (startsWithHost(text) && URL.canParse(`http://${text}`)) return new URL(`http://${text}`);
  return searchUrl(engines[0], text.replace(/^\?\s*/, ""));
}

/** Whether `url` is `typed` with "http://" put before it, and no port that only HTTP uses. */
export function isTypedHost(typed: string, url: URL): boolean {
  const text = unwrapped(typed);
  return URL.parse(`http://${text}`)?.href === url.href && !SCHEME.test(text) &&
    (url.port !== "" || HOST_AND_PORT.exec(text)?.[2] === undefined);
}

/** A command-line argument. A mistyped file name is never sent to a search engine. */
export function urlFromArgument(argument: string, engines: readonly SearchEngine[]): URL {
  if (exists(argument)) return fileUrl(argument);
  const found = prefixedSearch(argument, engines);
  if (found) return found;
  if (SCHEME.test(argument)) return parse(argument);
  // Deno has put U+FFFD for the bytes of a file's name that are not UTF-8.
  const isHost = /^[\w-]+$/.test(argument) ||
    (startsWithHost(argument) && !/^[^/]*\ufffd/.test(argument));
  const isFile = PATH.test(argument) || FILE_NAME.test(argument) || !isHost;
  return isFile ? fileUrlWithSuffix(expandHome(argument)) : parse(`http://${argument}`);
}

/** "%s" is the query as a form would send it, "%%" is "%", and any other pair is dropped. */
export function searchUrl(engine: SearchEngine, query: string): URL {
  const encoded = new URLSearchParams({ q: query }).toString().slice(2);
  // Unlike Dillo, keep the escapes of an address that was copied from a results page.
  const expand = (pair: string): string =>
    pair === "%s" ? encoded : pair === "%%" ? "%" : pair.length === 3 ? pair : "";
  return parse(engine.url.replace(/%([\da-f]{2}|.)/gi, expand));
}

export function fileUrl(path: string): URL {
  const absolute = path.startsWith("/") ? path : `${Deno.cwd()}/${path}`;
  return new URL(`file://${absolute.replace(/[%?#\\\s]/g, encodeURIComponent)}`);
}

/**
 * The URL with its spaces and non-ASCII letters readable, and no password. Whatever could hide or
 * reorder text stays escaped, and so does the host, whose look-alike letters could deceive.
 */
export function displayUrl(url: URL | string): string {
  const shown = URL.parse(String(url));
  if (!shown) return String(url);
  shown.password = "";
  const start = shown.host ? shown.href.indexOf("/", shown.protocol.length + 2) : 0;
  if (start < 0 || !shown.pathname.startsWith("/")) return shown.href;
  const path = shown.href.slice(start)
    .replace(/(%[89A-F][\dA-F])+/g, decodeVisible)
    .replace(/(?<!%20)%20(?!%20|$)/g, " ");
  return shown.href.slice(0, start) + path;
}

/** Without a user name, since "https://bank.example@evil.example/" is meant to mislead. */
export function displayLink(address: string): string {
  const url = URL.parse(address);
  if (url) url.username = url.password = "";
  // Cut only now: cut within a user name, the address would have that for its host.
  return displayUrl((url?.href ?? address).slice(0, LONGEST_SHOWN_LINK));
}

/** Whether the browser itself makes that page, as part of its interface. */
export function isOwnPage(url: URL): boolean {
  return /^(about:|dpi:\/(bm|vsource)\/)/.test(url.href);
}

/** A long address that a mail program has wrapped arrives with line breaks. */
function unwrapped(text: string): string {
  return text.split(/[\r\n]/).map((line) => line.trim()).join("");
}

function decodeVisible(escapes: string): string {
  try {
    return decodeURIComponent(escapes).replace(/[\p{C}\p{Z}\p{DI}]/gu, encodeURIComponent);
  } catch {
    return escapes; // They are in a legacy encoding.
  }
}

function prefixedSearch(text: string, engines: readonly SearchEngine[]): URL | null {
  const [, word, query] = text.match(/^(\S+)\s+(\S.*)$/s) ?? [];
  const engine = word && engines.find(({ prefix }) => prefix?.toLowerCase() === word.toLowerCase());
  return engine ? searchUrl(engine, query) : null;
}

function startsWithHost(text: string): boolean {
  const [, host, port] = text.match(HOST_AND_PORT) ?? [];
  if (!host) return false;
  return port !== undefined || /^(localhost|\[.*\]|\d+(\.\d+){3})$/i.test(host) ||
    /^([^.]+\.)+\p{L}[\p{L}\p{M}\d-]+\.?$/u.test(host);
}

/** In "page.html#top" the "#top" is a fragment, unless a file has that whole name. */
function fileUrlWithSuffix(text: string): URL {
  const at = text.search(/[?#][^/]*$/);
  if (at < 1 || exists(text) || !exists(text.slice(0, at))) return fileUrl(text);
  return new URL(text.slice(at), fileUrl(text.slice(0, at)));
}

function parse(text: string): URL {
  const url = URL.parse(text);
  if (!url) throw new BadAddress(`"${text}" is not a valid address`);
  return url;
}
