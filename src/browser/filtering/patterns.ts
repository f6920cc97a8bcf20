// Holds an address to a network rule in bounded time. The library's own expressions backtrack.
import type { NetworkFilter, Request } from "@ghostery/adblocker";
import { worstCase } from "../../lout/backtracking.ts";
import { LIMITS } from "../../lout/limits.ts";

/**
 * Between wildcards, the first place where a piece fits is as good as any later one. A lookahead
 * is never entered again, so each piece is searched for once.
 */
export function withoutBacktracking({ source, flags }: RegExp): RegExp {
  const pieces = source.split(".*");
  const last = pieces.pop();
  const searches = pieces.map((piece, index) => `(?=(.*?${piece}))\\${index + 1}`);
  return new RegExp(`^${searches.join("")}.*?${last}`, flags);
}

export type AddressTest = (request: Request) => boolean;

export function testOf(filter: NetworkFilter): AddressTest {
  if (!filter.isFullRegex()) {
    if (filter.getFilter().includes("*")) filter.regex = withoutBacktracking(filter.getRegex());
    return (request) => filter.match(request);
  }
  const { source } = filter.getRegex();
  const isSafeAt = (length: number): boolean =>
    worstCase(source, length) * (length + source.length) <= LIMITS.filterRegexSteps.value;
  let safeLength = 0;
  return (request) => {
    const { length } = request.url;
    // With some to spare, most addresses need no estimate of their own.
    if (length > safeLength) safeLength = [4 * length, length].find(isSafeAt) ?? safeLength;
    return length <= safeLength && filter.match(request);
  };
}
