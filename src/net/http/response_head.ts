import { type ByteReader, checkHeaderSize } from "../byte_reader.ts";
import { type Field, readFields, toHeaderMap } from "../headers.ts";
import { type HeaderMap, LoadError } from "../message.ts";
import { ConnectionLost } from "../socket/connection.ts";

export interface ResponseHead {
  readonly isHttp10: boolean;
  readonly status: number;
  readonly reason: string;
  readonly headers: HeaderMap;
  /** As they came, since `Set-Cookie` lines cannot be joined. */
  readonly fields: readonly Field[];
}

export function parseStatusLine(line: string): Omit<ResponseHead, "headers" | "fields"> | null {
  const match = /^HTTP\/(\d(?:\.\d)?) +([1-9]\d\d)(?: (.*))?$/is.exec(line);
  return match &&
    { isHttp10: match[1] === "1.0", status: Number(match[2]), reason: match[3] ?? "" };
}

/** Skips interim (1xx) answers. */
export async function readHead(reader: ByteReader): Promise<ResponseHead> {
  for (let skipped = 0;; checkHeaderSize(skipped)) {
    const line = await reader.readLine();
    if (line === null) throw new ConnectionLost("the connection was closed without an answer");
    skipped += line.length + 2;
    if (line === "") continue;
    const start = parseStatusLine(line);
    if (start === null) throw new LoadError("the answer is not HTTP", line.slice(0, 200));
    const fields = await readFields(reader);
    if (start.status >= 200) return { ...start, fields, headers: toHeaderMap(fields) };
    for (const [name, value] of fields) skipped += name.length + value.length;
  }
}
