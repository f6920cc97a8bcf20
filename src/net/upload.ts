import { concat } from "../lout/concat.ts";
import { decodeUtf8 } from "./bytes.ts";
import { causeOf, LoadError, type Request, type RequestBody } from "./message.ts";

const BLOCK_SIZE = 262_144;

interface MeasuredFile {
  readonly path: string;
  readonly info: Deno.FileInfo;
}

/** A file that was to be sent is gone or has changed. The request was not completed. */
export class UploadError extends LoadError {}

/** A request body whose length is fixed, with its files still on disk. */
export class Upload {
  readonly length: number;

  private constructor(private readonly parts: readonly (Uint8Array | MeasuredFile)[]) {
    this.length = parts.reduce(
      (sum, part) => sum + ("path" in part ? part.info.size : part.length),
      0,
    );
  }

  static async measure(body: RequestBody): Promise<Upload> {
    const parts = body.parts.map((part) => "path" in part ? measureFile(part.path) : part);
    return new Upload(await Promise.all(parts));
  }

  /** Each chunk is valid only until the next is asked for. */
  async *chunks(onUpload?: Request["onUpload"]): AsyncGenerator<Uint8Array> {
    let sent = 0;
    for (const part of this.parts) {
      for await (const chunk of "path" in part ? readUnchanged(part) : blocksOf(part)) {
        yield chunk;
        onUpload?.(sent += chunk.length, this.length);
      }
    }
  }
}

/** The fields of a form that was posted URL-encoded, as the browser's own prompts are. */
export function postedFields(body: RequestBody): URLSearchParams {
  const bytes = concat(body.parts.filter((part) => part instanceof Uint8Array));
  return new URLSearchParams(decodeUtf8(bytes));
}

function* blocksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += BLOCK_SIZE) yield bytes.subarray(at, at + BLOCK_SIZE);
}

async function measureFile(path: string): Promise<MeasuredFile> {
  const info = await Deno.stat(path).catch((error) => fail(path, causeOf(error)));
  if (!info.isFile) fail(path, "it is not a regular file");
  return { path, info };
}

async function* readUnchanged({ path, info }: MeasuredFile): AsyncGenerator<Uint8Array> {
  const changed = "it changed while it was being sent";
  using file = await Deno.open(path).catch((error) => fail(path, causeOf(error)));
  const buffer = new Uint8Array(Math.min(BLOCK_SIZE, info.size));
  for (let left = info.size; left > 0;) {
    const count = await file.read(buffer.subarray(0, Math.min(left, buffer.length)))
      .catch((error) => fail(path, causeOf(error))) ?? fail(path, changed);
    left -= count;
    // Before the last bytes go, so that the server never gets a whole body that is wrong.
    if (left === 0 && !isSameFile(info, (await measureFile(path)).info)) fail(path, changed);
    yield buffer.subarray(0, count);
  }
}

function isSameFile(before: Deno.FileInfo, now: Deno.FileInfo): boolean {
  return before.size === now.size && before.ino === now.ino &&
    before.mtime?.getTime() === now.mtime?.getTime();
}

function fail(path: string, cause: string): never {
  throw new UploadError(`the file ${path} cannot be sent: ${cause}`);
}
