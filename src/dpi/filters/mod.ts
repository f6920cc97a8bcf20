// The built-in converters to HTML, by content type. The code of each is loaded on first use.
import { isJson, isXml } from "../../net/mime_type.ts";
import type { Content } from "../content.ts";
import type { Services } from "../services.ts";

export interface Conversion {
  readonly services: Services;
  /** Asks the user, if need be, whether a program may be started for this page. */
  mayRun(command: string): Promise<boolean>;
}

export type Converter = (content: Content, conversion: Conversion) => Content | Promise<Content>;

const markdown = async (): Promise<Converter> => (await import("./markdown.ts")).convertMarkdown;
const manual = async (): Promise<Converter> => (await import("./manual.ts")).convertManual;

export const CONVERTERS: ReadonlyMap<string, () => Promise<Converter>> = new Map([
  ["text/gemini", async () => (await import("./gemtext.ts")).convertGemtext],
  ["text/gopher", async () => (await import("./gopher_menu.ts")).convertGopherMenu],
  ["text/markdown", markdown],
  ["text/x-markdown", markdown],
  ["text/troff", manual],
  ["text/x-troff-man", manual],
  ["application/x-troff-man", manual],
  ["text/x-ansi", async () => (await import("./ansi.ts")).convertAnsi],
  ["text/x-dirlist", async () => (await import("./listing.ts")).convertListing],
  ["text/uri-list", async () => (await import("./uri_list.ts")).convertUriList],
]);

/** JSON and XML are families of types. The engine has a look of its own for three kinds of XML. */
export async function converterFor(mimeType: string): Promise<Converter | undefined> {
  if (isJson(mimeType)) return (await import("./data/json.ts")).convertJson;
  if (isXml(mimeType) && !/\/(xhtml|svg|mathml)\+xml$/.test(mimeType)) {
    return (await import("./xml.ts")).convertXml;
  }
  return await CONVERTERS.get(mimeType)?.();
}
