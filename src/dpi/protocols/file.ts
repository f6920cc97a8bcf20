import { ByteReader } from "../../net/byte_reader.ts";
import {
  byteStringOfText,
  percentDecode,
  percentEncodeBytes,
  readChunk,
  toByteString,
} from "../../net/bytes.ts";
import { decompressed } from "../../net/content_coding.ts";
import { causeOf, LoadError, type Request, type Response } from "../../net/message.ts";
import { redirectResponse, streamResponse } from "../../net/responses.ts";
import { homePath } from "../../net/settings.ts";
import { onAbort } from "../../net/waiting.ts";
import { displayType } from "../content.ts";
import type { Services } from "../services.ts";
import { LOST_BYTES, usingPath, withLostBytes } from "./local_paths.ts";

const BLOCK_SIZE = 65_536;

export async function fetchFile(
  request: Request,
  { fileTypes, setup }: Services,
): Promise<Response> {
  const { url, signal } = request;
  if (url.host !== "") throw new LoadError(`a file: address cannot name the host ${url.host}`);
  const path = toByteString(percentDecode(url.pathname));
  let info: Deno.FileInfo;
  try {
    info = await usingPath(path, Deno.stat);
  } catch (error) {
    const meant = await pathMeantBy(path, homePath(setup, "")).catch(refuse) ?? refuse(error);
    const escaped = meant.split("/").map(percentEncodeBytes).join("/");
    return redirectResponse(url, `file://${escaped}${url.search}`);
  }
  if (info.isDirectory) return (await import("./folder.ts")).listFolder(url, path).catch(refuse);
  // Opening a pipe blocks until it has a writer, and a device may never end.
  if (!info.isFile && !(info.isFifo && request.initiator === null)) {
    throw new LoadError("it is not a regular file");
  }
  const body = await readFile(path, signal);
  const packedType = url.pathname.endsWith(".gz") && request.purpose !== "download"
    ? fileTypes.typeOf(new URL(`file://${url.pathname.slice(0, -3)}`))
    : null;
  if (packedType && packedType !== "text/troff" && displayType(packedType)) {
    return streamResponse(url, decompressed("gzip", body), packedType);
  }
  return streamResponse(url, body, null, info.size || undefined);
}

/** For a path that names no file. As in Dillo, `file:~/` is the home folder. */
async function pathMeantBy(path: string, home: string): Promise<string | null> {
  if (/^\/~(\/|$)/.test(path)) return byteStringOfText(home) + path.slice("/~/".length);
  return path.includes(LOST_BYTES) ? await withLostBytes(path) : null;
}

/** `path` is a byte string. The file stays open until the signal is aborted. */
export async function readFile(
  path: string,
  signal: AbortSignal,
): Promise<AsyncIterable<Uint8Array>> {
  const file = await usingPath(path, Deno.open).catch(refuse);
  onAbort(signal, () => file.close());
  const scratch = new Uint8Array(BLOCK_SIZE);
  return new ByteReader(() => readChunk(file, scratch)).rest();
}

function refuse(error: unknown): never {
  throw new LoadError(error instanceof Deno.errors.NotFound ? "file not found" : causeOf(error));
}
