import type { TextFile } from "./text_file.ts";
import { mentionsProxy } from "./warnings.ts";

export type TomlTable = Readonly<Record<string, unknown>>;

export function isTable(value: unknown): value is TomlTable {
  return typeof value === "object" && value !== null && !Array.isArray(value) &&
    !(value instanceof Date);
}

function hasProxyKey(value: unknown): boolean {
  return typeof value === "object" && value !== null &&
    Object.entries(value).some(([key, inner]) => mentionsProxy(key) || hasProxyKey(inner));
}

/** config.toml, or a file that it includes. */
export class TomlFile {
  /** Rules that standard TOML cannot hold in `table`, in order, each like a file of its own. */
  readonly separateRules: TomlFile[] = [];

  constructor(
    readonly source: TextFile,
    readonly table: TomlTable,
    private readonly firstLine = 0,
  ) {}

  /** Warns about the value at `path`, such as `["page", "g g"]` or `["siteconf", 2, "host"]`. */
  warn(path: readonly (string | number)[], message: string): void {
    const value = path.reduce<unknown>((outer, step) => (outer as TomlTable)?.[step], this.table);
    this.source.warn(this.lineOf(path), message, hasProxyKey({ [path.at(-1) ?? ""]: value }));
  }

  /** The parser keeps no positions, so each name of `path` is looked for after the one before. */
  lineOf(path: readonly (string | number)[]): number {
    const lines = this.source.text.split("\n");
    let found = this.firstLine - 1;
    let name = "";
    for (const step of path) {
      const repeats = typeof step === "number" ? step : 1;
      if (typeof step === "string") name = step;
      const key = new RegExp(`(^|[[.{,])\\s*["']?${RegExp.escape(name)}["']?\\s*[\\].=]`);
      for (let count = 0; count < repeats; count++) {
        const from = typeof step === "number" ? found + 1 : found;
        const index = lines.findIndex((line, at) =>
          at >= from && !/^\s*#/.test(line) && key.test(line)
        );
        if (index >= 0) found = index;
      }
    }
    return found + 1;
  }
}
