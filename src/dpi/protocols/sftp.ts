import { Buffer } from "node:buffer";
import type { FileEntryWithStats, SFTPWrapper, Stats } from "ssh2";
import { percentDecodeText } from "../../net/bytes.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { type Entry, listingResponse, redirectToFolder } from "../filters/listing_entries.ts";
import type { Services } from "../services.ts";
import { remoteFileResponse } from "./remote_file.ts";
import { SshSession } from "./ssh_session.ts";

const BLOCK_SIZE = 32_768;
/** Reads that are under way at once, so that distance does not set the speed. */
const READ_AHEAD = 32;

/** The path is absolute; "/~/" is the user's home folder. */
export async function fetchSftp(request: Request, services: Services): Promise<Response> {
  const { url } = request;
  const path = percentDecodeText(url.pathname).replace(/^\/~(?=\/|$)/, ".") || "/";
  const session = new SshSession(request, services);
  const sftp = await session.open();
  const stats = await session.call<Stats>((done) => sftp.stat(path, done));
  if (stats.isDirectory()) {
    const list = () => session.call<FileEntryWithStats[]>((done) => sftp.readdir(path, done));
    return redirectToFolder(url) ?? listingResponse(url, (await list()).map(entryOf));
  }
  const handle = await session.call<Buffer>((done) => sftp.open(path, "r", done));
  const { size, mtime } = stats;
  const read = (offset: number) => readBlocks(session, sftp, handle, offset, size);
  return remoteFileResponse(request, { size, version: String(mtime), read });
}

function entryOf({ filename, attrs }: FileEntryWithStats): Entry {
  const kind = attrs.isDirectory() ? "folder" : attrs.isSymbolicLink() ? "link" : "file";
  return { name: filename, kind, size: attrs.size ?? 0, modified: (attrs.mtime ?? 0) * 1000 };
}

async function* readBlocks(
  session: SshSession,
  sftp: SFTPWrapper,
  handle: Buffer,
  offset: number,
  size: number,
): AsyncGenerator<Uint8Array> {
  async function readBlock(start: number): Promise<Uint8Array> {
    const block = new Uint8Array(Math.min(BLOCK_SIZE, size - start));
    const target = Buffer.from(block.buffer);
    for (let filled = 0; filled < block.length;) {
      const count = await session.call<number>((done) =>
        sftp.read(handle, target, filled, block.length - filled, start + filled, done)
      );
      if (count === 0) {
        throw new LoadError("the transfer is incomplete: the file has become shorter");
      }
      filled += count;
    }
    return block;
  }
  const pending: Promise<Uint8Array>[] = [];
  for (let next = offset; next < size || pending.length > 0;) {
    for (; next < size && pending.length < READ_AHEAD; next += BLOCK_SIZE) {
      pending.push(readBlock(next));
      // Its failure is met in its turn.
      pending.at(-1)!.catch(() => {});
    }
    yield await pending.shift()!;
  }
}
