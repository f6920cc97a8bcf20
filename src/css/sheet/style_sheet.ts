import { type Limit, LIMITS } from "../../lout/limits.ts";
import type { StyleHost } from "../environment.ts";
import { parseSelectorText } from "../selectors/compile.ts";
import { Pace, type Steps } from "../steps.ts";
import { decodeInSteps, sheetDecoder } from "../syntax/encoding.ts";
import { NO_SOURCE } from "../syntax/stream.ts";
import { DeclarationBlock } from "./declaration_block.ts";
import { SheetParser } from "./rule_parser.ts";
import type { ImportRule, Rule } from "./rules.ts";
import { type SheetBudget, SheetMemory } from "./sheet_memory.ts";

export interface SheetOptions {
  /** The sheet's own URL, or the document's base URL for a `<style>` element. */
  readonly url: string;
  readonly quirks?: boolean;
  /** The encoding of whatever refers to the sheet. */
  readonly encoding?: string;
  /** Pays for the sheet and its imports. One that it refuses has no rules. */
  readonly budget?: SheetBudget;
  /** Collects the limits that cut the sheet short. */
  readonly limits?: Set<Limit>;
}

export interface FetchedSheet {
  /** After redirects. */
  readonly url: string;
  readonly bytes: Uint8Array;
  /** From the Content-Type header. */
  readonly charset: string | null;
}

/** Fetches and decodes a sheet. Gives null for a failed load or a type other than CSS. */
export type LoadSheet = (url: string, options: SheetOptions) => Promise<StyleSheet | null>;

interface ImportRun {
  readonly load: LoadSheet;
  readonly host: Pick<StyleHost, "limitReached">;
  count: number;
}

const withoutFragment = (url: string): string => url.split("#", 1)[0];

/** A parsed sheet. It knows no document, so documents can share it. */
export class StyleSheet {
  readonly #options: SheetOptions;
  readonly #imports: readonly ImportRule[];

  private constructor(
    readonly rules: readonly Rule[],
    /** The limits that have cut the sheet, or what it imports, short. */
    readonly limits: Set<Limit>,
    /** Whether it has a font rule that no `@media` hides. */
    readonly definesFonts: boolean,
    imports: readonly ImportRule[],
    options: SheetOptions,
  ) {
    this.#options = { ...options, limits };
    this.#imports = imports;
  }

  static *parse(text: string, options: SheetOptions): Steps<StyleSheet> {
    const { url, quirks = false, budget, limits = new Set() } = options;
    const parser = new SheetParser({ url, quirks }, limits, new SheetMemory(budget));
    const rules = yield* parser.parseSheet(text.startsWith("\ufeff") ? text.slice(1) : text);
    return new StyleSheet(rules, limits, parser.definesFonts, parser.imports, options);
  }

  /** Hides what the selectors match. Each is parsed alone, so none can bring in a style or a rule. */
  static *hiding(selectors: readonly string[]): Steps<StyleSheet> {
    const block = new DeclarationBlock("display: none !important", NO_SOURCE);
    const rules: Rule[] = [];
    const pace = new Pace();
    for (const text of selectors) {
      const parsed = parseSelectorText(text);
      if (parsed) rules.push({ kind: "style", selectors: parsed, block });
      if (pace.isDue(text.length / 8)) yield;
    }
    return new StyleSheet(rules, new Set(), false, [], { url: "about:blank" });
  }

  static *decode(fetched: FetchedSheet, options: Omit<SheetOptions, "url">): Steps<StyleSheet> {
    const { text, encoding } = yield* StyleSheet.textOf(fetched, options.encoding);
    return yield* StyleSheet.parse(text, { ...options, url: fetched.url, encoding });
  }

  /** `inherited` is the encoding of whatever refers to the sheet. */
  static *textOf(
    { bytes, charset }: FetchedSheet,
    inherited?: string,
  ): Steps<{ text: string; encoding: string }> {
    const decoder = sheetDecoder(bytes, charset, inherited);
    return { text: yield* decodeInSteps(decoder, bytes), encoding: decoder.encoding };
  }

  get hasImports(): boolean {
    return this.#imports.length > 0;
  }

  /** Loads what the sheet imports, at every depth. A sheet that fails to load counts as empty. */
  loadImports(load: LoadSheet, host: Pick<StyleHost, "limitReached">): Promise<void> {
    return this.#loadImports({ load, host, count: 0 }, [withoutFragment(this.#options.url)]);
  }

  async #loadImports(run: ImportRun, importers: readonly string[]): Promise<void> {
    const imports = this.#imports.slice(0, LIMITS.importCount.value + 1);
    await Promise.all(imports.map(async (rule) => {
      const url = withoutFragment(rule.url);
      if (importers.includes(url)) return;
      if (importers.length > LIMITS.importDepth.value) {
        return run.host.limitReached(LIMITS.importDepth);
      }
      if (++run.count > LIMITS.importCount.value) return run.host.limitReached(LIMITS.importCount);
      const sheet = await run.load(rule.url, this.#options);
      if (!sheet) return;
      await sheet.#loadImports(run, [...importers, url]);
      rule.rules = sheet.rules;
    }));
  }
}
