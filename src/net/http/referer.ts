import type { Request } from "../message.ts";
import { type NetSetup, siteSettingsFor } from "../settings.ts";
import { isHttp } from "../urls.ts";

/** Referrer Policy, section 8.3: a longer address is cut to its origin. */
const LONGEST_REFERER = 4096;

/** The value of the header; "" for none. */
export function refererOf(setup: NetSetup, request: Request): string {
  const { url, initiator, noReferrer } = request;
  if (noReferrer || !isHttp(url)) return "";
  const mode = setup.config.settings.http_referer;
  const site = initiator && isHttp(initiator) ? siteSettingsFor(setup, initiator) : {};
  if (initiator && site.refererFrom && !isDowngrade(initiator, url)) return addressOf(initiator);
  if (site.trueReferer ?? mode === "strict-origin-when-cross-origin") return trueReferer(request);
  // As in Dillo, it names the target itself, and so tells nothing of where the user came from.
  return mode === "none" ? "" : url.origin + (mode === "path" ? url.pathname : "/");
}

/** What one step of a redirect has withheld, the next does not tell. */
function trueReferer({ url, initiator, rules, via = [] }: Request): string {
  const policy = rules?.referrerPolicy ?? "no-referrer";
  if (!initiator || !isHttp(initiator) || rules?.isOriginOpaque || policy === "no-referrer") {
    return "";
  }
  const steps = [...via, url];
  if (steps.some((step) => isDowngrade(initiator, step))) return "";
  const isSameOrigin = steps.every(({ origin }) => origin === initiator.origin);
  if (policy === "same-origin" && !isSameOrigin) return "";
  const address = addressOf(initiator);
  const isWhole = isSameOrigin && policy !== "strict-origin" && address.length <= LONGEST_REFERER;
  return isWhole ? address : `${initiator.origin}/`;
}

function isDowngrade(from: URL, to: URL): boolean {
  return from.protocol === "https:" && to.protocol !== "https:";
}

/** Without its login and its fragment. */
function addressOf({ origin, pathname, search }: URL): string {
  return origin + pathname + search;
}
