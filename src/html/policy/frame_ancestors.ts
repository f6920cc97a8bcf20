// Which pages a server lets show its document in a frame (CSP 3 §6.4.2, HTML §7.7).
import type { Content } from "../host.ts";
import { matchesSources, parsePolicies } from "./source_list.ts";

/** `ancestors` are the addresses of all the pages around the frame. Only their origins count. */
export function allowsFraming(
  { headers, url }: Pick<Content, "headers" | "url">,
  ancestors: readonly URL[],
): boolean {
  const sourceLists = parsePolicies(headers.get("content-security-policy") ?? "")
    .map((directives) => directives.get("frame-ancestors")).filter((list) => list !== undefined);
  if (sourceLists.length > 0) {
    const origins = ancestors.map((ancestor) => URL.parse("/", ancestor.href) ?? ancestor);
    return sourceLists.every((list) =>
      origins.every((origin) => matchesSources(list, origin, url))
    );
  }
  const options =
    headers.get("x-frame-options")?.toLowerCase().split(",").map((one) => one.trim()) ?? [];
  return !options.includes("deny") &&
    (!options.includes("sameorigin") || ancestors.every(({ origin }) => origin === url.origin));
}
