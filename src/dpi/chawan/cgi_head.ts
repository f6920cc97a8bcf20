// The headers that a local CGI script prints, with Chawan's control lines.
import { type ByteReader, checkHeaderSize } from "../../net/byte_reader.ts";
import { textOfByteString } from "../../net/bytes.ts";
import { type Field, parseField, toHeaderMap } from "../../net/headers.ts";
import { parseStatusLine } from "../../net/http/response_head.ts";
import type { HeaderMap } from "../../net/message.ts";

/** In the order of their numbers, from 1. */
const CONNECTION_ERRORS = [
  ["InternalError", "internal error"],
  ["InvalidMethod", "invalid method"],
  ["InvalidURL", "invalid address"],
  ["FileNotFound", "file not found"],
  ["ConnectionRefused", "connection refused"],
  ["ProxyRefusedToConnect", "the proxy refused to connect"],
  ["FailedToResolveHost", "unknown host"],
  ["FailedToResolveProxy", "unknown proxy host"],
  ["ProxyAuthFail", "the proxy refused the login"],
  ["InvalidResponse", "invalid response"],
  ["ProxyInvalidResponse", "invalid response from the proxy"],
];

/** `problem` follows the script's name in a sentence. */
export type CgiHead = { readonly status: number; readonly headers: HeaderMap } | {
  readonly problem: string;
};

export async function readCgiHead(reader: ByteReader, onConnected: () => void): Promise<CgiHead> {
  const fields: Field[] = [];
  let status: number | null = null;
  let isControlDone = false;
  for (let size = 0, line; (line = await reader.readLine()) !== ""; checkHeaderSize(size)) {
    const isFirst = size === 0;
    if (line === null && isFirst) return { problem: "ended without an answer" };
    if (line === null) break;
    size += line.length;
    const start = isFirst ? parseStatusLine(line) : null;
    const field = parseField(line);
    if (start) [status, isControlDone] = [start.status, true];
    else if (field === null) {
      if (isFirst) {
        return { problem: `printed "${asText(line.slice(0, 80))}" where a header belongs` };
      }
    } else if (isControlDone || (field[0] !== "status" && field[0] !== "cha-control")) {
      fields.push(field);
      isControlDone = true;
    } else if (field[0] === "status") {
      // Whatever follows the digits is a reason phrase, or a line that lacked its ending.
      status = Number(/^[1-5]\d\d/.exec(field[1])?.[0] ?? 200);
    } else if (/^ControlDone/i.test(field[1])) isControlDone = true;
    else if (/^Connected/i.test(field[1])) onConnected();
    else if (/^ConnectionError/i.test(field[1])) {
      return { problem: `reports: ${describeError(field[1])}` };
    }
  }
  return { status: status ?? 200, headers: toHeaderMap(fields) };
}

function describeError(control: string): string {
  const [, code = "", ...words] = control.split(/ +/);
  const known = CONNECTION_ERRORS.find(([name], index) =>
    name === code || String(index + 1) === code
  );
  return [known?.[1] ?? `error ${code}`, asText(words.join(" "))].filter(Boolean).join(": ");
}

function asText(byteString: string): string {
  return textOfByteString(byteString).replace(/\p{Cc}/gu, "?");
}
