import { byteStringOfText } from "../bytes.ts";
import { CODINGS } from "../content_coding.ts";
import { askingOrigin, needsConsent } from "../cors.ts";
import type { Request } from "../message.ts";
import { type NetSetup, siteSettingsFor } from "../settings.ts";
import { refererOf } from "./referer.ts";

const PAGE_TYPES = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
const ACCEPTED_TYPES = {
  navigation: PAGE_TYPES,
  frame: PAGE_TYPES,
  stylesheet: "text/css,*/*;q=0.1",
  font: "*/*",
  // Not AVIF: a server that has a choice would send it, and it is much the slowest to decode.
  image: "image/webp,image/apng,image/png,image/svg+xml,image/*;q=0.8,*/*;q=0.5",
  download: "*/*",
} as const;

/** The defaults, then the site's settings, then the request's own. Values are byte strings. */
export function requestHeaders(setup: NetSetup, request: Request): Map<string, string> {
  const { settings } = setup.config;
  // A range counts the bytes as they are sent, so a download must get them as they are saved.
  const codings = request.purpose === "download" ? "identity" : CODINGS.join(", ");
  const wanted = new Map([
    ["user-agent", settings.http_user_agent],
    ["accept", ACCEPTED_TYPES[request.purpose]],
    ["accept-language", settings.http_language],
    ["accept-encoding", codings],
    ["referer", refererOf(setup, request)],
    [
      "origin",
      request.body ? originOf(request) : needsConsent(request) ? askingOrigin(request) : "",
    ],
    ["cache-control", request.cache === "reload" ? "max-age=0" : ""],
    ...Object.entries(siteSettingsFor(setup, request.url).headers ?? {}),
    ...request.headers ?? [],
  ]);
  const headers = new Map<string, string>();
  for (const [name, value] of wanted) {
    if (value === "") headers.delete(name.toLowerCase());
    else headers.set(name.toLowerCase(), /[^ -~]/.test(value) ? byteStringOfText(value) : value);
  }
  return headers;
}

/** Since the usual `Referer` looks like the site's own, this is what lets it see a forged post. */
function originOf({ url, initiator, rules, via = [] }: Request): string {
  if (initiator === null) return url.origin;
  if (rules?.isOriginOpaque) return "null";
  const isOwn = [initiator, ...via].every(({ origin }) => origin === url.origin);
  return isOwn || via.length === 0 ? initiator.origin : "null";
}
