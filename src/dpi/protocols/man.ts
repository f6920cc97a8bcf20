// man:ls, man:printf(3), man-k:word and man-l:/path/to/page.1.
import {
  byteStringOfText,
  decodeUtf8,
  percentDecode,
  percentDecodeText,
  readAll,
  toByteString,
} from "../../net/bytes.ts";
import { escapeHtml } from "../../net/html_text.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { streamResponse } from "../../net/responses.ts";
import { within } from "../../net/waiting.ts";
import { limited } from "../content.ts";
import { link, pageResponse, table } from "../filters/html_page.ts";
import { Program } from "../programs/program.ts";
import type { Services } from "../services.ts";
import { readFile } from "./file.ts";

/** man's status when it finds nothing. */
const NOTHING_FOUND = 16;

/** Gives the page's source, so that it is converted like one from any other protocol. */
export async function fetchManual(request: Request, services: Services): Promise<Response> {
  const { url, signal } = request;
  const subject = percentDecodeText(url.host + url.pathname);
  if (subject === "") {
    throw new LoadError(`${url.protocol} needs a name, as in man:ls or man-k:folder`);
  }
  if (url.protocol === "man-k:") return search(subject, request, services);
  const path = url.protocol === "man-l:"
    ? toByteString(percentDecode(url.host + url.pathname))
    : byteStringOfText(await locate(subject, request, services));
  return streamResponse(url, await readFile(path, signal), "text/troff");
}

async function locate(subject: string, request: Request, services: Services): Promise<string> {
  const { name, section } = splitReference(subject.replace(/^\/+|\/$/g, ""));
  // With a slash, man would take the name for a file.
  const [path] = name.includes("/")
    ? []
    : await runMan(["-w", "--", ...section ? [section] : [], name], request, services);
  if (path === undefined) throw new LoadError(`there is no manual page for ${subject}`);
  return path;
}

async function search(subject: string, request: Request, services: Services): Promise<Response> {
  const { name, section } = splitReference(subject);
  const lines = await runMan(
    ["-k", ...section ? ["-s", section] : [], "--", name],
    request,
    services,
  );
  const rows = lines.flatMap((line) => {
    const [, page, number, summary] = /^(\S+) ?\((\w+)\) +- (.*)$/.exec(line) ?? [];
    return page
      ? [[
        link(`man:${encodeURIComponent(page)}(${number})`, `${page}(${number})`),
        escapeHtml(summary),
      ]]
      : [];
  });
  const title = `Manual pages about ${subject}`;
  const list = rows.length > 0 ? table(["Page", "Summary"], rows) : "<p>Nothing was found.</p>\n";
  return pageResponse(request.url, title, `<h1>${escapeHtml(title)}</h1>\n${list}`, "wide");
}

function splitReference(subject: string): { name: string; section?: string } {
  const match = /^(.+)\((\d\w*|[a-z])\)$/s.exec(subject);
  return match ? { name: match[1], section: match[2] } : { name: subject };
}

async function runMan(words: string[], { signal }: Request, services: Services): Promise<string[]> {
  const command = { name: "man", path: "man", arguments: words, environment: { MANWIDTH: "500" } };
  const program = new Program(command, services, signal);
  program.closeInput();
  try {
    const output = decodeUtf8(await readAll(limited(program.output.rest())));
    return output.split("\n").filter((line) => line !== "");
  } catch (error) {
    if ((await within(0, program.exit))?.code === NOTHING_FOUND) return [];
    throw error;
  }
}
