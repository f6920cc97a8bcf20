import type { PageError } from "../page_info.ts";

export function findErrors(
  _source: string,
  _extra: boolean,
  _isCancelled: () => boolean,
): Promise<PageError[]> {
  return Promise.resolve([]);
}
