import type { Context } from "../../css/computed/context.ts";
import type { FontRule } from "../../css/sheet/rules.ts";
import { SPACE } from "../../dw/inline/characters.ts";
import { isFlexOrGrid, isInlineFlow } from "../../dw/style/display.ts";
import { isInlineLevel } from "../../dw/style/queries.ts";
import type { FontFamily } from "../../dw/style/values.ts";
import { REPLACED } from "../dom/flags.ts";
import { type Element, Text } from "../dom/node.ts";
import type { FontContext } from "./context.ts";
import type { FontSet } from "./font_set.ts";

/** Some pages announce every weight that they have. */
const MAX_PREFETCHED = 4;

let LoadedFontSet: typeof FontSet | undefined;

/** Only the first few children are looked at: a label may follow an icon. */
function firstTextOf(element: Element): string {
  if (element.tag === "input") return element.attribute("placeholder") ?? "";
  if (element.flags & REPLACED || element.computed?.contentVisibility === "hidden") return "";
  for (let child = element.firstChild, left = 4; child && left--; child = child.nextSibling) {
    if (child instanceof Text && /\S/.test(child.data)) return child.data;
  }
  return "";
}

/** Stands for a document's `FontSet`, whose code is loaded once a sheet defines a font. */
export class DocumentFonts {
  private set: FontSet | null = null;
  private isWanted = false;
  /** The files that `<link rel=preload>` names. */
  readonly announced = new Set<string>();

  constructor(private readonly page: FontContext) {}

  /** Whether a font may be a moment from being ready. */
  get isImminent(): boolean {
    return this.set?.isImminent ?? false;
  }

  announce(href: string): void {
    this.announced.add(href);
    this.prepare();
    this.prefetch();
  }

  /** The element has just been styled. */
  anticipate(element: Element): void {
    const { computed } = element;
    if (!this.set || !computed) return;
    const { box: style, content } = computed;
    const [generated] = typeof content === "string" ? [] : content;
    const text = generated?.kind === "text" ? generated.text : firstTextOf(element);
    const codePoint = text.trimStart().codePointAt(0);
    if (codePoint !== undefined) this.set.anticipate(style, codePoint);
    if (!isInlineLevel(style)) return;
    // A line takes its height from the fonts of the boxes around it, also where they have no text.
    if (isInlineFlow(style.display)) this.set.anticipate(style, SPACE);
    const outer = element.flatParent?.computed?.box;
    if (outer && !isFlexOrGrid(outer.display)) this.set.anticipate(outer, SPACE);
  }

  private prefetch(): void {
    for (const href of this.announced.values().take(MAX_PREFETCHED)) this.set?.files.prefetch(href);
  }

  /** Called as such a sheet arrives, so that the page need not be styled without the set first. */
  prepare(): void {
    if (this.isWanted) return;
    this.isWanted = true;
    if (LoadedFontSet) this.set = new LoadedFontSet(this.page);
    else {
      const loading = import("./font_set.ts").then(({ FontSet }) => {
        this.set = new (LoadedFontSet = FontSet)(this.page);
        this.prefetch();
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

  outcomeOf(href: string): "unasked" | "failed" | "loaded" {
    const data = this.set?.files.results.get(href);
    return data === undefined ? "unasked" : data ? "loaded" : "failed";
  }

  dispose(): void {
    this.set?.dispose();
  }
}
