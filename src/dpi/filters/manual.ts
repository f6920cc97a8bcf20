// Manual pages. The system's `man` typesets the source, and its terminal output becomes HTML.
import { ByteReader } from "../../net/byte_reader.ts";
import { streamOf, toByteString } from "../../net/bytes.ts";
import { decompressed } from "../../net/content_coding.ts";
import { escapeHtml } from "../../net/html_text.ts";
import { sniff } from "../../net/sniff.ts";
import { type Content, limited, withBody } from "../content.ts";
import { startFilter } from "../programs/filter.ts";
import type { Services } from "../services.ts";
import { convertLines, type LineFormat } from "./line_format.ts";
import type { Conversion } from "./mod.ts";
import { type Run, styled, TerminalText } from "./terminal_text.ts";

const START_BYTES = 2048;
const REFERENCE =
  /(?<![\w.:+-])(\w[\w.:+-]{0,80})\((\d[a-z]{0,6}|n)\)|https?:\/\/[^\s<>⟨⟩"]{0,500}[\w/]/g;
const UNPACKERS = [["BZh", "bzip2"], ["\xfd7zXZ", "xz"], ["\x28\xb5\x2f\xfd", "zstd"]] as const;

const MAN_ENVIRONMENT = {
  MANWIDTH: "90",
  MAN_KEEP_FORMATTING: "1",
  MANPAGER: "cat",
  MANOPT: "",
  LC_ALL: "C.UTF-8",
};

/** A name such as "syslog.1" only suggests a manual page; anything else is passed on. */
export async function convertManual(original: Content, conversion: Conversion): Promise<Content> {
  const reader = ByteReader.from(original.body);
  const start = await reader.readExactly(START_BYTES);
  reader.unread(start);
  const content = { ...original, body: reader.rest() };
  if (!await looksLikeManual(start, original.url) || !await conversion.mayRun("man -l -")) {
    return {
      ...content,
      ...await sniff({ ...content, headers: new Map([["x-content-type-options", "nosniff"]]) }),
    };
  }
  const { services } = conversion;
  const source = limited(await unpacked(content, toByteString(start), services));
  const command = {
    name: "man",
    path: "man",
    arguments: ["--nh", "--nj", "-l", "-"],
    environment: MAN_ENVIRONMENT,
  };
  const output = await startFilter({ ...content, body: source }, command, services);
  return convertLines(withBody(content, output, "text/plain", "utf-8"), new ManualFormat());
}

async function looksLikeManual(start: Uint8Array, url: URL): Promise<boolean> {
  let text = toByteString(start);
  // These cannot be unpacked in part, but "linux-6.1.xz" is surely no manual page.
  if (UNPACKERS.some(([mark]) => text.startsWith(mark))) {
    return !/\d\.\d\w*\.\w+$/.test(url.pathname.slice(-20));
  }
  if (text.startsWith("\x1f\x8b")) {
    const first = ByteReader.from(decompressed("gzip", streamOf([start]))).read();
    text = toByteString((await first.catch(() => null) ?? start).subarray(0, START_BYTES));
  }
  return !text.includes("\0") &&
    /^([.']\s?\\"|\.\s?(TH|Dd|Dt|SH|Sh|so|de|ds|nr|if|ig)\s)/m.test(text);
}

function unpacked(
  content: Content,
  start: string,
  services: Services,
): Promise<AsyncIterable<Uint8Array>> | AsyncIterable<Uint8Array> {
  if (start.startsWith("\x1f\x8b")) return decompressed("gzip", content.body);
  const name = UNPACKERS.find(([mark]) => start.startsWith(mark))?.[1];
  return name
    ? startFilter(content, { name, path: name, arguments: ["-dc"] }, services)
    : content.body;
}

class ManualFormat implements LineFormat {
  readonly kind = "manual wide";
  private readonly terminal = new TerminalText();
  private pageName = "";

  title(lines: readonly string[]): string | undefined {
    const header = new TerminalText().runs(lines.find((line) => line !== "") ?? "");
    return textOf(header).split(/\s/, 1)[0] || undefined;
  }

  start(): string {
    return '<pre class="plain">\n';
  }

  line(line: string): string {
    const runs = this.terminal.runs(line);
    const text = textOf(runs);
    // The running header and footer name the page itself.
    this.pageName ||= text.split(" ", 1)[0];
    const isMargin = this.pageName !== "" && text.endsWith(`   ${this.pageName}`);
    if (isMargin) return `<span class="faint">${escapeHtml(text)}</span>\n`;
    if (/^\S/.test(text) && runs[0].style !== "") {
      const anchor = escapeHtml(text.trim().replace(/\s+/g, "_"));
      return `</pre>\n<h2 id="${anchor}">${escapeHtml(text)}</h2>\n${this.start()}`;
    }
    return `${withLinks(runs, text)}\n`;
  }

  end(): string {
    return "</pre>\n";
  }
}

function textOf(runs: readonly Run[]): string {
  return runs.map(({ text }) => text).join("");
}

/** A reference may span runs: its name is often bold while its section is not. */
function withLinks(runs: readonly Run[], text: string): string {
  let [index, offset, position] = [0, 0, 0];
  const htmlUpTo = (end: number): string => {
    let html = "";
    while (position < end) {
      const run = runs[index];
      const piece = run.text.slice(offset, offset + end - position);
      html += styled(run, escapeHtml(piece));
      position += piece.length;
      offset += piece.length;
      if (offset === run.text.length) [index, offset] = [index + 1, 0];
    }
    return html;
  };
  let html = "";
  for (const { 0: reference, 1: name, index: start } of text.matchAll(REFERENCE)) {
    const address = escapeHtml(name ? `man:${reference}` : reference);
    html += `${htmlUpTo(start)}<a href="${address}">${htmlUpTo(start + reference.length)}</a>`;
  }
  return html + htmlUpTo(text.length);
}
