import type { Transfer } from "../net/message.ts";
import { extractMimeType } from "../net/mime_type.ts";
import { sniff } from "../net/sniff.ts";
import { isHttp } from "../net/urls.ts";
import type { Content } from "./content.ts";
import type { FileTypes } from "./file_types.ts";
import { CONVERTERS } from "./filters/mod.ts";

/** Works out the type from the headers, the name and the first bytes. */
export async function identify(transfer: Transfer, fileTypes: FileTypes): Promise<Content> {
  const { url } = transfer;
  const headers = new Map(transfer.headers);
  const declared = extractMimeType(headers.get("content-type"));
  if (declared === null || declared.essence === "application/octet-stream") {
    // Few web servers know the types that we convert. Otherwise a name means nothing on the web.
    const named = fileTypes.typeOf(url);
    const counts = named &&
      (!isHttp(url) || (CONVERTERS.has(named) && !headers.has("x-content-type-options")));
    if (counts) headers.set("content-type", named);
  }
  const { mimeType, body } = await sniff({ ...transfer, headers });
  const charset = declared?.parameters.get("charset") ?? null;
  return { ...transfer, body, mimeType, charset, userSheets: [] };
}
