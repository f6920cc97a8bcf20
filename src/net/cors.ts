// Who may use an answer from another origin (Fetch Standard, "CORS protocol"). A page without
// scripts asks only by GET and with no headers of its own, so there is never a preflight.
import { type HeaderMap, LoadError, type Request } from "./message.ts";

/** Unlike `URL.origin`, this holds two files, or two pages of one Gemini host, to be alike. */
function isSameOrigin(a: URL, b: URL): boolean {
  return a.protocol === b.protocol && a.host === b.host;
}

/** Whether the server must agree. It stays so when a redirect leads back to the page's origin. */
export function needsConsent({ cors, purpose, initiator, rules, url, via = [] }: Request): boolean {
  if ((!cors && purpose !== "font") || initiator === null) return false;
  if (url.protocol === "data:" && via.length === 0) return false;
  return rules?.isOriginOpaque || [...via, url].some((step) => !isSameOrigin(step, initiator));
}

/** Whether cookies and logins may be sent, and cookies set. */
export function carriesCredentials(request: Request): boolean {
  if (request.omitsCredentials) return false;
  return request.cors === "use-credentials" || !needsConsent(request);
}

/** "null" once a third party has redirected to yet another origin: the page did not choose that. */
export function askingOrigin({ initiator, rules, url, via = [] }: Request): string {
  if (initiator === null || rules?.isOriginOpaque) return "null";
  const isTainted = via.some((step, index) =>
    !isSameOrigin(step, initiator) && !isSameOrigin(step, via[index + 1] ?? url)
  );
  return isTainted ? "null" : initiator.origin;
}

/** Tells apart, in the cache, requests that a server may answer differently without `Vary`. */
export function corsVariant(request: Request): string {
  if (request.omitsCredentials) return "omitted";
  return needsConsent(request) ? `${askingOrigin(request)} ${carriesCredentials(request)}` : "";
}

/** Why the page may not use an answer or follow a redirect with these headers; null if it may. */
export function corsRefusal(request: Request, headers: HeaderMap): string | null {
  if (!needsConsent(request)) return null;
  const allowed = headers.get("access-control-allow-origin");
  const origin = askingOrigin(request);
  const isAnonymous = !carriesCredentials(request);
  if (allowed !== origin && !(allowed === "*" && isAnonymous)) {
    const asker = origin === "null" ? "this page" : origin;
    return `its server does not share it with ${asker} (Access-Control-Allow-Origin)`;
  }
  return isAnonymous || headers.get("access-control-allow-credentials") === "true"
    ? null
    : "its server does not share it with credentials (Access-Control-Allow-Credentials)";
}

/** Fetch Standard, "HTTP-redirect fetch": no redirect may bring a login to another origin. */
export function checkCorsRedirect(next: Request): void {
  if ((next.url.username !== "" || next.url.password !== "") && needsConsent(next)) {
    throw new LoadError("it redirects to another origin with a login in the address");
  }
}
