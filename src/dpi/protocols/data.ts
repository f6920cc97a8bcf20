import { withoutFragment } from "../../lout/urls.ts";
import { percentDecode, streamOf, toByteString } from "../../net/bytes.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { parseMimeType } from "../../net/mime_type.ts";
import { streamResponse } from "../../net/responses.ts";

/** Fetch Standard, "data: URL processor". */
export function fetchData({ url }: Request): Response {
  const text = withoutFragment(url).slice("data:".length);
  const comma = text.indexOf(",");
  if (comma < 0) throw new LoadError("a data: address needs a comma before its content");
  const label = text.slice(0, comma).trim();
  let type = label.replace(/; *base64$/i, "");
  let bytes = percentDecode(text.slice(comma + 1));
  if (type !== label) {
    try {
      bytes = Uint8Array.fromBase64(toByteString(bytes));
    } catch {
      throw new LoadError("the data: address is not valid base64");
    }
  }
  if (type.startsWith(";")) type = `text/plain${type}`;
  if (parseMimeType(type) === null) type = "text/plain;charset=US-ASCII";
  return streamResponse(url, streamOf([bytes]), type, bytes.length);
}
