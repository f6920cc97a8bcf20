import { concat } from "../../lout/concat.ts";
import { encodeUtf8, percentDecode, textOfByteString } from "../../net/bytes.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { redirectResponse, streamResponse } from "../../net/responses.ts";
import { postedFields } from "../../net/upload.ts";
import { endpointOf } from "../../net/urls.ts";
import type { Services } from "../services.ts";
import { withDefaultCharset } from "./gemini_status.ts";
import { requestLine } from "./request_line.ts";

/** The data of a request is what was typed into an input line, or else the query. */
export async function fetchSpartan(request: Request, { loader }: Services): Promise<Response> {
  const { url, body } = request;
  const data = body
    ? encodeUtf8(postedFields(body).get("input") ?? "")
    : percentDecode(url.search.slice(1));
  const endpoint = endpointOf(url, 300);
  const line = requestLine(encodeUtf8(`${endpoint.host} ${url.pathname || "/"} ${data.length}`));
  const connection = await loader.dialer.connect(endpoint, request);
  await connection.write(concat([line, data]));
  const header = await connection.reader.readLine() ?? "";
  const [, status, meta = ""] = /^([2-5])(?: (.*))?$/s.exec(header) ?? [];
  if (status === undefined) throw new LoadError("the answer is not Spartan", header.slice(0, 200));
  if (status === "2") {
    return streamResponse(url, connection.reader.rest(), withDefaultCharset(meta));
  }
  // The protocol has no redirects to other hosts.
  if (status === "3") {
    return redirectResponse(url, `spartan://${url.host}/${meta.replace(/^\//, "")}`);
  }
  const fault = status === "4" ? "the server refused the request" : "the server failed";
  throw new LoadError(`${fault} (status ${status}): ${textOfByteString(meta)}`);
}
