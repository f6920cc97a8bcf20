// One cookie: what a Set-Cookie line means, and which URLs get it back (RFC 6265 and 6265bis).
import { Cookie as ParsedCookie, defaultPath, parseDate, pathMatch } from "tough-cookie";
import { LIMITS } from "../../lout/limits.ts";
import { isPublicSuffix, siteOfHost } from "../site.ts";
import { isIpAddress, isWithinDomain } from "../urls.ts";

export type SameSite = "strict" | "lax" | "none";

export interface Cookie {
  /** The name and the value are byte strings. */
  readonly name: string;
  readonly value: string;
  readonly domain: string;
  readonly isHostOnly: boolean;
  readonly path: string;
  readonly isSecure: boolean;
  readonly sameSite: SameSite;
  /** In milliseconds since 1970; null for the end of this run. */
  readonly expires: number | null;
}

const LONGEST_LIFE = 400 * 86_400_000;

/** Cookies with the same key replace one another. */
export function keyOf({ domain, isHostOnly, path, name }: Cookie): string {
  return `${isHostOnly ? "" : "."}${domain}\t${path}\t${name}`;
}

export function isExpired({ expires }: Cookie, now: number): boolean {
  return expires !== null && expires <= now;
}

/** Null if `url` may not set it. `date` is the `Date` header of the answer. */
export function parseSetCookie(line: string, url: URL, now: number, date = ""): Cookie | null {
  if (line.length > 2 * LIMITS.cookieBytes.value) return null;
  const parsed = ParsedCookie.parse(line, { loose: true });
  if (!parsed || parsed.key + parsed.value === "") return null;
  if (parsed.key.length + parsed.value.length > LIMITS.cookieBytes.value) return null;
  const domain = parsed.domain?.toLowerCase() ?? url.hostname;
  const isHostOnly = !parsed.domain || isIpAddress(url.hostname) || isPublicSuffix(domain);
  if (isHostOnly ? domain !== url.hostname : !isWithinDomain(url.hostname, domain)) return null;
  if (siteOfHost(domain) !== siteOfHost(url.hostname)) return null;
  const cookie: Cookie = {
    name: parsed.key,
    value: parsed.value,
    domain,
    isHostOnly,
    path: parsed.path ?? defaultPath(url.pathname),
    isSecure: parsed.secure,
    sameSite: parsed.sameSite === "strict" || parsed.sameSite === "none" ? parsed.sameSite : "lax",
    expires: expiryOf(parsed, now, date),
  };
  if (cookie.isSecure ? url.protocol !== "https:" : cookie.sameSite === "none") return null;
  // A tab would break the columns of cookies.txt.
  if (/[^ -\xff]/.test(cookie.name + cookie.path)) return null;
  return obeysPrefix(cookie, parsed) ? cookie : null;
}

/** `Expires` is by the server's clock, which may differ from ours. */
function expiryOf({ maxAge, expires }: ParsedCookie, now: number, date: string): number | null {
  const wanted = maxAge !== null
    ? now + Number(maxAge) * 1000
    : expires instanceof Date
    ? now + expires.getTime() - (parseDate(date)?.getTime() ?? now)
    : null;
  return wanted === null ? null : Math.min(wanted, now + LONGEST_LIFE);
}

function obeysPrefix({ name, value, isSecure }: Cookie, parsed: ParsedCookie): boolean {
  // Without a name, the value would come back looking like one.
  if (name === "") return !/^__(secure|host)-/i.test(value);
  if (/^__host-/i.test(name)) return isSecure && !parsed.domain && parsed.path === "/";
  return isSecure || !/^__secure-/i.test(name);
}

export function belongsTo(cookie: Cookie, url: URL): boolean {
  const { domain, isHostOnly, isSecure, path } = cookie;
  return (isHostOnly ? url.hostname === domain : isWithinDomain(url.hostname, domain)) &&
    pathMatch(url.pathname, path) && (!isSecure || url.protocol === "https:");
}

/** Whether `newcomer`, from an insecure page, would hide a secure cookie. */
export function wouldShadow(newcomer: Cookie, stored: Cookie): boolean {
  return stored.isSecure && stored.name === newcomer.name &&
    pathMatch(newcomer.path, stored.path) &&
    (isWithinDomain(stored.domain, newcomer.domain) ||
      isWithinDomain(newcomer.domain, stored.domain));
}
