import { describeLimit, type Limit, LIMITS } from "../lout/limits.ts";
import { parseReferrerPolicy, stricterOf } from "../lout/referrer_policy.ts";
import { withoutFragment } from "../lout/urls.ts";
import { LoadError, type Request, type Response } from "./message.ts";

const REDIRECT_STATUSES = new Set([301, 302, 303, 307, 308]);

type Redirect = Pick<Response, "status" | "headers">;

export function isRedirect({ status, headers }: Redirect): boolean {
  return REDIRECT_STATUSES.has(status) && headers.has("location");
}

/** The request that a redirect asks for (Fetch Standard, "HTTP-redirect fetch"). */
export function followRedirect(
  request: Request,
  response: Redirect,
  limit: Limit = LIMITS.redirects,
  uncounted = 0,
): Request {
  const location = response.headers.get("location")!;
  // Raw bytes, in whatever encoding, go back to the server as they came.
  const escaped = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  // A relative address keeps the login.
  const url = URL.parse(escaped, request.url);
  if (url === null) throw new LoadError(`it redirects to "${location}", which is not an address`);
  if (!location.includes("#")) url.hash = request.url.hash;

  const via = [...request.via ?? [], request.url];
  if (via.length - uncounted > limit.value) {
    // An address may fairly come twice, with a cookie set in between.
    const isLoop = via.some((earlier) => withoutFragment(earlier) === withoutFragment(url));
    const kind = isLoop ? "a redirect loop" : "a chain of redirects";
    throw new LoadError(`${kind} went past ${describeLimit(limit)}`);
  }
  const headers = new Map(request.headers);
  if (url.protocol !== request.url.protocol || url.host !== request.url.host) {
    headers.delete("authorization");
    headers.delete("cookie");
  }
  const body = response.status >= 307 ? request.body : undefined;
  return { ...request, url, via, headers, body, rules: rulesAfter(response, request) };
}

/** A redirect may ask for less in `Referer`. It cannot give back what the page has withheld. */
function rulesAfter({ headers }: Redirect, { rules }: Request): Request["rules"] {
  const wanted = parseReferrerPolicy(headers.get("referrer-policy"));
  if (!wanted || !rules?.referrerPolicy) return rules;
  return { ...rules, referrerPolicy: stricterOf(rules.referrerPolicy, wanted) };
}
