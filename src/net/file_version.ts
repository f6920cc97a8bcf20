// Whether an answer holds the file that a download has a part of.
import { codingsOf } from "./content_coding.ts";
import { declaredLength } from "./headers.ts";
import type { HeaderMap, Response } from "./message.ts";
import { extractMimeType } from "./mime_type.ts";

/** What a whole answer says of its file. */
export interface FileVersion {
  /** The scheme and host that sent it. */
  readonly server: string;
  readonly type: string;
  readonly validator: string | null;
  readonly total: number | null;
}

export function versionOf({ url, headers }: Response): FileVersion {
  return {
    server: `${url.protocol}//${url.host}`,
    type: extractMimeType(headers.get("content-type"))?.essence ?? "",
    validator: validatorOf(headers),
    total: declaredLength(headers),
  };
}

/** Whether bytes of the two may be joined. */
export function isSameVersion(one: FileVersion, other: FileVersion): boolean {
  return one.validator !== null && one.validator === other.validator &&
    one.server === other.server && one.total === other.total;
}

/** Whether the answer holds all that follows the first `received` bytes of `version`. */
export function holdsRest(
  version: FileVersion,
  received: number,
  { status, headers }: Response,
): boolean {
  const range = /^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get("content-range") ?? "");
  if (status !== 206 || range === null) return false;
  const [first, last, total] = range.slice(1).map(Number);
  return first === received && last + 1 === total && (version.total ?? total) === total &&
    (validatorOf(headers) ?? version.validator) === version.validator;
}

/**
 * Whether `next` is the file again, changed or not, and no sign-in page or notice in its place.
 * Those come from elsewhere, or are of another type, or are pages, or are short.
 */
export function isSameResource(
  known: FileVersion,
  next: FileVersion,
  { received, wasRedirected }: { readonly received: number; readonly wasRedirected: boolean },
): boolean {
  if (isSameVersion(known, next)) return true;
  if (next.type !== known.type) return false;
  if (next.total !== null && next.total === known.total) return true;
  const isDoubtful = next.type === "text/html" || (next.total ?? Infinity) < received;
  return !wasRedirected && (received === 0 || !isDoubtful);
}

/** RFC 9110, section 13.1.5. An unpacked body has no place in the server's count of bytes. */
function validatorOf(headers: HeaderMap): string | null {
  if (codingsOf(headers).length > 0) return null;
  const tag = headers.get("etag");
  return tag && !tag.startsWith("W/") ? tag : headers.get("last-modified") ?? null;
}
