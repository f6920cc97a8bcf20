import { concat } from "../../lout/concat.ts";
import { LIMITS } from "../../lout/limits.ts";
import { percentDecode, toByteString } from "../../net/bytes.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { type Entry, listingResponse, redirectToFolder } from "../filters/listing_entries.ts";
import type { Services } from "../services.ts";
import { remoteFileResponse } from "./remote_file.ts";
import type { SftpClient } from "./sftp_client.ts";
import { SshSession } from "./ssh_session.ts";

const BLOCK_SIZE = 32_768;
/** Reads that are under way at once, so that distance does not set the speed. */
const READ_AHEAD = 32;
/** A file that is made as it is read, as in /proc and /sys, claims no size or that of a page. */
const LARGEST_FALSE_SIZE = 65_536;

type Read = (offset: number, length: number) => Promise<Uint8Array | null>;

/** The path is absolute; "/~/" is the user's home folder. */
export async function fetchSftp(request: Request, services: Services): Promise<Response> {
  const { url } = request;
  const path = toByteString(percentDecode(url.pathname)).replace(/^\/~(?=\/|$)/, ".") || "/";
  const sftp = await new SshSession(request, services).open();
  const { kind, size: claimed, modified } = await sftp.stat(path);
  if (kind === "folder") {
    return redirectToFolder(url) ?? listingResponse(url, await list(sftp, path));
  }
  // Opening a pipe blocks until it has a writer, and a device may never end.
  if (kind === "special") throw new LoadError("it is not a regular file");
  const handle = await sftp.open(path);
  const size = claimed > LARGEST_FALSE_SIZE ? claimed : null;
  return remoteFileResponse(request, {
    size,
    version: String(modified),
    read: (offset) => readToEnd((at, length) => sftp.read(handle, at, length), offset, size ?? 0),
  });
}

async function list(sftp: SftpClient, path: string): Promise<Entry[]> {
  const entries: Entry[] = [];
  for await (const [name, { kind, size, modified }] of sftp.list(path)) {
    entries.push({
      name,
      kind: kind === "special" ? "file" : kind,
      size,
      modified: modified * 1000,
    });
    // With "." and "..", and one more by which the listing knows that it is cut.
    if (entries.length > LIMITS.listingEntries.value + 2) break;
  }
  return entries;
}

/** The file must have `size` bytes, and may have more. */
async function* readToEnd(read: Read, offset: number, size: number): AsyncGenerator<Uint8Array> {
  const pending: Promise<Uint8Array>[] = [];
  for (let next = offset; next < size || pending.length > 0;) {
    for (; next < size && pending.length < READ_AHEAD; next += BLOCK_SIZE) {
      pending.push(readBlock(read, next, Math.min(next + BLOCK_SIZE, size)));
      // Its failure is met in its turn.
      pending.at(-1)!.catch(() => {});
    }
    yield await pending.shift()!;
  }
  for (let at = size, bytes; (bytes = await read(at, BLOCK_SIZE)); at += bytes.length) yield bytes;
}

async function readBlock(read: Read, start: number, end: number): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (let at = start; at < end;) {
    const bytes = await read(at, end - at);
    if (!bytes) throw new LoadError("the transfer is incomplete: the file has become shorter");
    parts.push(bytes);
    at += bytes.length;
  }
  return concat(parts);
}
