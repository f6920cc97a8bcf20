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

/** Two different values of these are the mark of a header that someone has smuggled in. */
const SINGLE_HEADERS = ["location", "content-disposition"];
/** As in Chromium, a few stray bytes may come first, such as a byte-order mark. */
const MOST_STRAY_BYTES = 4;

/** As browsers read it: an odd version is 1.0, and without digits the status is 200. */
export function parseStatusLine(line: string): Omit<ResponseHead, "headers" | "fields"> | null {
  const match = /^HTTP(?:\/([^ \t]*))?(?:$|[ \t]+(\d*)\S*[ \t]*(.*))/is.exec(line);
  if (match === null) return null;
  const [, version = "", status, reason = ""] = match;
  if (version === "" && !status) return null;
  // RFC 9110, section 15: a code that cannot be counts as the server's error.
  const code = !status ? 200 : /^0*[1-9]\d\d$/.test(status) ? Number(status) : 500;
  return { isHttp10: !(parseFloat(version) > 1), status: code, reason };
}

/** Skips interim (1xx) answers. */
export async function readHead(reader: ByteReader): Promise<ResponseHead> {
  for (let skipped = 0;; checkHeaderSize(skipped)) {
    const line = await reader.readLine();
    if (line === null) throw new ConnectionLost("the connection was closed without an answer");
    skipped += line.length + 2;
    if (line === "") continue;
    const start = parseStatusLine(
      line.slice(Math.max(0, line.slice(0, MOST_STRAY_BYTES + 4).search(/http/i))),
    );
    if (start === null) throw new LoadError("the answer is not HTTP", line.slice(0, 200));
    const fields = await readFields(reader);
    if (start.status >= 200) {
      return { ...start, fields, headers: headersOf(fields, start.isHttp10) };
    }
    for (const [name, value] of fields) skipped += name.length + value.length;
  }
}

export function headersOf(fields: readonly Field[], isHttp10: boolean): HeaderMap {
  const headers = toHeaderMap(fields);
  for (const single of SINGLE_HEADERS) {
    const [value, other] = new Set(
      fields.flatMap(([name, value]) => name === single && value || []),
    );
    if (other !== undefined) {
      throw new LoadError(`the answer gives two different ${single} headers`);
    }
    if (value === undefined) headers.delete(single);
    else headers.set(single, value);
  }
  // HTTP/1.0 has no such codings. A proxy of that age undoes them, and passes the header on.
  if (isHttp10) headers.delete("transfer-encoding");
  return headers;
}
