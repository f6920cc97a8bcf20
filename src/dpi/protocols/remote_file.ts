// A file on an FTP or SFTP server, with the headers by which a download can be resumed.
import type { Request, Response } from "../../net/message.ts";

export interface RemoteFile {
  readonly size: number | null;
  /** Changes when the file does; null if the server does not tell. */
  readonly version: string | null;
  read(offset: number): AsyncIterable<Uint8Array> | Promise<AsyncIterable<Uint8Array>>;
}

export async function remoteFileResponse(
  { url, headers: asked }: Request,
  file: RemoteFile,
): Promise<Response> {
  const { size, version } = file;
  const headers = new Map<string, string>();
  if (size === null) return { url, status: 200, headers, body: await file.read(0) };
  const tag = version && `"${size}-${version}"`;
  const wanted = Number(/^bytes=(\d+)-$/.exec(asked?.get("range") ?? "")?.[1] ?? 0);
  const offset = asked?.get("if-range") === tag && wanted < size ? wanted : 0;
  headers.set("content-length", String(size - offset));
  if (tag) headers.set("etag", tag);
  if (offset > 0) headers.set("content-range", `bytes ${offset}-${size - 1}/${size}`);
  return { url, status: offset > 0 ? 206 : 200, headers, body: await file.read(offset) };
}
