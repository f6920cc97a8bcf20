import { type Limit, LIMITS } from "../../lout/limits.ts";
import type { StyleHost } from "../environment.ts";
import { sheetDecoder } from "../syntax/encoding.ts";
import { RuleParser } from "./rule_parser.ts";
import type { ImportRule, Rule } from "./rules.ts";

export interface SheetOptions {
  /** The sheet's own URL, or the document's base URL for a `<style>` element. */
  readonly url: string;
  readonly quirks?: boolean;
  /** The encoding of whatever refers to the sheet. */
  readonly encoding?: string;
}

export interface FetchedSheet {
  /** After redirects. */
  readonly url: string;
  readonly bytes: Uint8Array;
  /** From the Content-Type header. */
  readonly charset: string | null;
}

/** Gives null for a failed load or a type other than CSS. */
export type FetchSheet = (url: string) => Promise<FetchedSheet | null>;

interface ImportRun {
  readonly fetch: FetchSheet;
  readonly host: Pick<StyleHost, "limitReached">;
  count: number;
}

const withoutFragment = (url: string): string => url.split("#", 1)[0];

/** A parsed sheet. It knows no document, so documents can share it. */
export class StyleSheet {
  readonly rules: readonly Rule[];
  /** The limits that have cut the sheet, or what it imports, short. */
  readonly limits: Set<Limit>;
  readonly #options: SheetOptions;
  readonly #imports: readonly ImportRule[];

  constructor(text: string, options: SheetOptions, limits = new Set<Limit>()) {
    const source = { url: options.url, quirks: options.quirks ?? false };
    this.rules = new RuleParser(text, { source, namespaces: new Map(), limits }).parse();
    this.limits = limits;
    this.#options = options;
    this.#imports = this.rules.filter((rule) => rule.kind === "import");
  }

  static decode(
    { url, bytes, charset }: FetchedSheet,
    { quirks, encoding }: Omit<SheetOptions, "url">,
    limits?: Set<Limit>,
  ): StyleSheet {
    const decoder = sheetDecoder(bytes, charset, encoding);
    return new StyleSheet(
      decoder.decode(bytes),
      { url, quirks, encoding: decoder.encoding },
      limits,
    );
  }

  get hasImports(): boolean {
    return this.#imports.length > 0;
  }

  /** Loads what the sheet imports, at every depth. A sheet that fails to load counts as empty. */
  loadImports(fetch: FetchSheet, host: Pick<StyleHost, "limitReached">): Promise<void> {
    return this.#loadImports({ fetch, host, count: 0 }, [withoutFragment(this.#options.url)]);
  }

  async #loadImports(run: ImportRun, importers: readonly string[]): Promise<void> {
    await Promise.all(this.#imports.map(async (rule) => {
      const url = withoutFragment(rule.url);
      if (importers.includes(url)) return;
      if (importers.length > LIMITS.importDepth.value) {
        return run.host.limitReached(LIMITS.importDepth);
      }
      if (++run.count > LIMITS.importCount.value) return run.host.limitReached(LIMITS.importCount);
      const fetched = await run.fetch(rule.url);
      if (!fetched) return;
      const sheet = StyleSheet.decode(fetched, this.#options, this.limits);
      await sheet.#loadImports(run, [...importers, url]);
      rule.rules = sheet.rules;
    }));
  }
}
