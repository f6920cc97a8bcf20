// One request to a plugin, from `auth` to the end of its page.
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import type { ByteReader } from "../../net/byte_reader.ts";
import { decodeContent } from "../../net/content_coding.ts";
import { parseField, readFields, toHeaderMap } from "../../net/headers.ts";
import { framingOf, readBody } from "../../net/http/framing.ts";
import { parseStatusLine } from "../../net/http/response_head.ts";
import { isEmbedded, LoadError, type Request, type Response } from "../../net/message.ts";
import type { Prompter } from "../../net/prompter.ts";
import { effectResponse } from "../../net/responses.ts";
import { formatTag, readTag, type Tag } from "./tags.ts";

export interface Channel {
  readonly reader: ByteReader;
  write(bytes: Uint8Array): Promise<unknown>;
}

/** Throws `LoadError` with a cause that does not name the plugin. */
export async function converse(
  channel: Channel,
  key: string,
  request: Request,
  user: Prompter,
): Promise<Response> {
  // Shell plugins read a tag up to its first ">".
  const url = request.url.href.replace(/[ >]/g, encodeURIComponent);
  await channel.write(formatTag({ cmd: "auth", msg: key }));
  await channel.write(formatTag({ cmd: "open_url", url }));
  for (let count = 0; count < LIMITS.pluginTags.value; count++) {
    const tag = await readTag(channel.reader);
    if (typeof tag === "string") {
      const printed = tag.trim().slice(0, 80).replace(/\p{Cc}/gu, " ");
      throw new LoadError(`it ended without a page${printed && `, after printing "${printed}"`}`);
    }
    switch (tag.get("cmd")) {
      case "send_status_message":
        request.onStatus?.(tag.get("msg") ?? "");
        break;
      case "dialog": {
        const button = isEmbedded(request) ? null : await showDialog(tag, request, user);
        await channel.write(
          formatTag({ cmd: "answer", to_cmd: "dialog", msg: String((button ?? -1) + 1) }),
        );
        break;
      }
      case "reload_request":
        return effectResponse(request.url, { kind: "reload" });
      case "start_send_page":
        return readPage(channel.reader, request.url);
    }
  }
  throw new LoadError(`it went past ${describeLimit(LIMITS.pluginTags)}`);
}

function showDialog(tag: Tag, { signal }: Request, user: Prompter): Promise<number | null> {
  const buttons: string[] = [];
  for (
    let label;
    buttons.length < 5 && (label = tag.get(`alt${buttons.length + 1}`)) !== undefined;
  ) buttons.push(label);
  const question = { title: tag.get("title") ?? "Plugin", message: tag.get("msg") ?? "", signal };
  return user.choose(question, buttons.length > 0 ? buttons : ["OK"]);
}

async function readPage(reader: ByteReader, url: URL): Promise<Response> {
  const first = await reader.readLine();
  if (first === null) throw new LoadError("it ended before the headers of its page");
  const start = parseStatusLine(first);
  // One newline straight after the tag does not end the headers.
  const field = start || first === "" ? null : parseField(first);
  const headers = toHeaderMap([...field ? [field] : [], ...await readFields(reader)]);
  const status = start?.status ?? 200;
  const body = decodeContent(headers, readBody(reader, framingOf(status, headers)));
  return { url, status, headers, body };
}
