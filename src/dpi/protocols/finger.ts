import { percentDecode } from "../../net/bytes.ts";
import type { Request, Response } from "../../net/message.ts";
import { streamResponse } from "../../net/responses.ts";
import { endpointOf } from "../../net/urls.ts";
import type { Services } from "../services.ts";
import { requestLine } from "./request_line.ts";

/** RFC 1288. The user is written finger://user@host, finger://host/user or finger:user@host. */
export async function fetchFinger(request: Request, { loader }: Services): Promise<Response> {
  const isOpaque = request.url.host === "";
  const url = isOpaque && URL.parse(`finger://${request.url.pathname}`) ||
    request.url;
  const path = url.pathname.replace(/^\/w\//i, "//W ").slice(1);
  const line = requestLine(percentDecode(url.username || path));
  const connection = await loader.dialer.connect(endpointOf(url, 79), request);
  await connection.write(line);
  return streamResponse(request.url, connection.reader.rest(), "text/plain");
}
