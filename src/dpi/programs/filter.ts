// Programs that convert standard input to standard output.
import { ByteReader } from "../../net/byte_reader.ts";
import { NO_BYTES, streamOf, toByteString } from "../../net/bytes.ts";
import { isXml } from "../../net/mime_type.ts";
import { sniff } from "../../net/sniff.ts";
import { onAbort } from "../../net/waiting.ts";
import { type Content, withBody } from "../content.ts";
import { CONVERTERS } from "../filters/mod.ts";
import type { Services } from "../services.ts";
import { userCommand } from "./environment.ts";
import { type Command, Program } from "./program.ts";

/** Resolves when the output begins, so that a filter that fails at once gives an error page. */
export async function startFilter(
  content: Content,
  command: Command,
  services: Services,
  cleanUp: () => void = () => {},
): Promise<AsyncIterable<Uint8Array>> {
  const life = new AbortController();
  const undo = onAbort(content.released, () => life.abort());
  onAbort(life.signal, () => (undo(), cleanUp()));
  try {
    const program = new Program(command, services, life.signal);
    let inputFailure: unknown = null;
    program.feed(content.body).catch((error) => inputFailure = error);
    const output = new ByteReader(async () => {
      // Output that is made from half of the input is itself incomplete.
      const chunk = await program.output.read().catch((error) => {
        life.abort();
        throw inputFailure ?? error;
      });
      if (chunk !== null) return chunk;
      life.abort();
      if (inputFailure !== null) throw inputFailure;
      return null;
    });
    const first = await output.read();
    if (first !== null) output.unread(first);
    return first === null ? streamOf([]) : output.rest();
  } catch (error) {
    life.abort();
    throw error;
  }
}

/** The output is HTML if it starts with a tag, else of the input's type. */
export async function filterContent(
  content: Content,
  text: string,
  services: Services,
): Promise<Content> {
  const command = userCommand(text, content.request, services, content);
  const output = ByteReader.from(await startFilter(content, command, services));
  const first = await output.read() ?? NO_BYTES;
  output.unread(first);
  const found = await sniff({ ...content, headers: new Map(), body: output.rest() });
  const textType = typeOfText(toByteString(first.subarray(0, 200)), content.mimeType);
  const type = found.mimeType === "text/plain" ? textType : found.mimeType;
  return withBody(content, found.body, type, type === content.mimeType ? content.charset : "utf-8");
}

function typeOfText(start: string, inputType: string): string {
  if (/^\s*<[a-z][a-z\d]*[\s/>]/i.test(start)) return isXml(inputType) ? inputType : "text/html";
  // What a filter makes of a manual page is hardly a manual page again.
  const isKept = inputType === "text/html" ||
    (CONVERTERS.has(inputType) && !inputType.includes("troff"));
  return isKept ? inputType : "text/plain";
}
