// Content types by file name extension.
import { TextFile } from "../config/mod.ts";
import { homePath, type NetSetup } from "../net/settings.ts";
import { extensionOf, splitTypeCode } from "../net/urls.ts";
import { configuredPaths, systemPaths } from "./external_paths.ts";

const BUILT_IN = `
  text/html html htm
  application/xhtml+xml xhtml xhtm xht
  text/plain txt text log
  text/css css
  text/xml xml
  application/rss+xml rss
  application/atom+xml atom
  text/markdown md markdown
  text/gemini gmi gemini
  text/gopher gophermap
  text/x-ansi ans asc
  text/uri-list uri uris
  text/troff man roff mdoc
  image/png png
  image/jpeg jpg jpeg
  image/gif gif
  image/webp webp
  image/avif avif
  image/apng apng
  image/bmp bmp
  image/x-icon ico cur
  image/svg+xml svg
  application/json json
  application/pdf pdf`;

/** As in "ls.1", "printf.3p.gz". The converter checks that the content is a manual page. */
const MANUAL_PAGE = /\.([1-9][a-z]{0,6}|man)(\.(gz|bz2|xz|zst))?$/;

/** The user's mime.types, then the built-in list, then the system's, each read when needed. */
export class FileTypes {
  private readonly tables: (() => string[])[];
  private readonly parsed: Map<string, string>[] = [];

  constructor(setup: NetSetup) {
    const { profile } = setup.config;
    const read = (paths: readonly string[]): string[] =>
      paths.map((path) => TextFile.read(path, profile.warnings)?.text ?? "");
    const configured = configuredPaths(setup, "mime-types");
    this.tables = [
      () => read([profile.path("mime.types"), ...configured ?? [homePath(setup, ".mime.types")]]),
      () => [BUILT_IN],
      () => read(configured ? [] : systemPaths("mime.types")),
    ];
  }

  /** Null if the name tells nothing. */
  typeOf(url: URL): string | null {
    const extension = extensionOf(url);
    if (extension === "") return null;
    const isManual = MANUAL_PAGE.test(splitTypeCode(url).path.slice(-20)) && extension !== "7z" &&
      !/^3(gp|ds|mf)/.test(extension);
    for (const [index, texts] of this.tables.entries()) {
      const type = (this.parsed[index] ??= parseMimeTypes(texts().join("\n"))).get(extension);
      if (type) return type;
      if (isManual) return "text/troff";
    }
    return null;
  }
}

/** Types by extension. The first mapping of an extension wins. */
function parseMimeTypes(text: string): Map<string, string> {
  const types = new Map<string, string>();
  for (const line of text.toLowerCase().split("\n")) {
    const [type, ...extensions] = line.trim().split(/\s+/);
    if (!/^[\w.+-]+\/[\w.+-]+$/.test(type)) continue;
    for (const extension of extensions) if (!types.has(extension)) types.set(extension, type);
  }
  return types;
}
