import type { Context } from "../../css/computed/context.ts";
import type { FontRule } from "../../css/sheet/rules.ts";
import type { FontFamily } from "../../dw/style/values.ts";
import type { FontContext } from "./context.ts";
import type { FontSet } from "./font_set.ts";

let LoadedFontSet: typeof FontSet | undefined;

/** Stands for a document's `FontSet`, whose code is loaded once a sheet defines a font. */
export class DocumentFonts {
  private set: FontSet | null = null;
  private isWanted = false;
  /** The files that `<link rel=preload>` names. */
  readonly announced = new Set<string>();

  constructor(private readonly page: FontContext) {}

  /** Called as such a sheet arrives, so that the page need not be styled without the set first. */
  prepare(): void {
    if (this.isWanted) return;
    this.isWanted = true;
    if (LoadedFontSet) this.set = new LoadedFontSet(this.page);
    else {
      const loading = import("./font_set.ts").then(({ FontSet }) => {
        this.set = new (LoadedFontSet = FontSet)(this.page);
      });
      this.page.sheets.await(loading, true);
    }
  }

  define(rules: readonly FontRule[], context: Context): void {
    if (rules.length > 0) this.prepare();
    this.set?.define(rules, context);
  }

  resolve(families: readonly FontFamily[]): readonly FontFamily[] {
    return this.set?.resolve(families) ?? families;
  }

  dispose(): void {
    this.set?.dispose();
  }
}
