// RFC 1436, with addresses as in RFC 4266.
import type { ByteReader } from "../../net/byte_reader.ts";
import { fromByteString, percentDecode, toByteString } from "../../net/bytes.ts";
import type { Request, Response } from "../../net/message.ts";
import { redirectResponse, streamResponse } from "../../net/responses.ts";
import { postedFields } from "../../net/upload.ts";
import { endpointOf } from "../../net/urls.ts";
import { promptResponse } from "../filters/html_page.ts";
import { CONVERTERS } from "../filters/mod.ts";
import type { Services } from "../services.ts";
import { requestLine } from "./request_line.ts";

/** An item of another type is known by its name or its first bytes. */
const TYPES = new Map([
  ["1", "text/gopher"],
  ["7", "text/gopher"],
  ["h", "text/html"],
  ["g", "image/gif"],
  ["p", "image/png"],
]);

export async function fetchGopher(
  request: Request,
  { loader, fileTypes }: Services,
): Promise<Response> {
  const { url, body } = request;
  if (body) {
    const words = encodeURIComponent(postedFields(body).get("input") ?? "");
    return redirectResponse(url, `${url.pathname.replace(/%09.*/, "")}%09${words}`);
  }
  const path = toByteString(percentDecode(url.pathname.slice(1)));
  const type = path.charAt(0) || "1";
  const query = toByteString(percentDecode(url.search));
  const selector = path.slice(1) + (type === "7" ? query.replace("?", "\t") : query);
  if (type === "7" && !selector.includes("\t")) {
    return promptResponse(url, `Search ${url.hostname}`);
  }

  const line = requestLine(fromByteString(selector));
  const connection = await loader.dialer.connect(endpointOf(url, 70), request);
  await connection.write(line);
  if (type !== "0") return streamResponse(url, connection.reader.rest(), TYPES.get(type) ?? null);
  const named = fileTypes.typeOf(url) ?? "";
  const textType = CONVERTERS.has(named) ? named : "text/plain";
  return streamResponse(url, withoutDots(connection.reader), textType);
}

/**
 * A text ends with a line that is one dot, and a dot that starts another line is doubled. Many
 * servers do neither, so a lone dot stays unless it is last. Only what is in doubt is held back.
 */
async function* withoutDots(reader: ByteReader): AsyncGenerator<Uint8Array> {
  let held = "";
  let previous = "\n";
  for await (const chunk of reader.rest()) {
    const text = held + toByteString(chunk);
    held = /\n(\.\r?\n?)$/.exec((previous + text).slice(-4))?.[1] ?? "";
    const ready = previous + text.slice(0, text.length - held.length);
    previous = ready.at(-1)!;
    if (ready.length > 1) yield fromByteString(ready.replaceAll("\n..", "\n.").slice(1));
  }
}
