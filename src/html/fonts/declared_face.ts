import type { FontDisplay, FontFaceRule } from "../../css/fonts/font_face.ts";
import type { FaceDescription, FontData, WebFace } from "../../dw/graphics/web_font.ts";
import { Timer } from "../../lout/timer.ts";
import type { FontContext } from "./context.ts";
import type { FontFiles } from "./font_files.ts";

/**
 * In milliseconds from the request: how long text is invisible, and how long the face may still
 * replace its fallback (css-fonts-4 §4.9). Text is hidden only where the page insists.
 */
const PERIODS: Readonly<Record<FontDisplay, { readonly block: number; readonly swap: number }>> = {
  auto: { block: 0, swap: Infinity },
  swap: { block: 0, swap: Infinity },
  block: { block: 3000, swap: Infinity },
  fallback: { block: 0, swap: 3000 },
  optional: { block: 0, swap: 100 },
};

export interface FaceOwner {
  readonly page: FontContext;
  readonly files: FontFiles;
  /** `loading` ends with the face's arrival or failure. */
  track(face: DeclaredFace, loading: Promise<void>): void;
  faceChanged(face: DeclaredFace): void;
}

/** One `@font-face` rule, and how far the loading of its sources has come. */
export class DeclaredFace {
  readonly description: FaceDescription;
  /** Whether text may have been laid out without it. */
  isMissed = false;
  private state: "unused" | "loading" | "settled" = "unused";
  private data: FontData | null = null;
  private hidesText: boolean;
  private readonly blockPeriod = new Timer();

  constructor(readonly rule: FontFaceRule, private readonly owner: FaceOwner) {
    this.description = rule.description;
    this.hidesText = PERIODS[rule.display].block > 0;
  }

  get hasFailed(): boolean {
    return this.state === "settled" && !this.data;
  }

  /** Its state now, which stays as it is. Null if it has failed. */
  snapshot(): WebFace | null {
    if (this.state === "unused") this.settleWithoutFetching();
    const { description, data, hidesText } = this;
    this.isMissed ||= this.state !== "settled";
    if (this.hasFailed) return null;
    return { description, data, hidesText: hidesText && !data, request: () => this.request() };
  }

  dispose(): void {
    this.blockPeriod.cancel();
  }

  private findLocal(name: string): FontData | null {
    return this.owner.page.layout.platform.findLocalFont?.(name) ?? null;
  }

  /** An optional face must not make text jump (§4.9), so it is used only if it was announced. */
  private mayFetch(href: string): boolean {
    const { files, page } = this.owner;
    return files.isEnabled &&
      (this.rule.display !== "optional" || href.startsWith("data:") ||
        page.fonts.announced.has(href));
  }

  private settleWithoutFetching(): void {
    for (const { kind, name } of this.rule.sources) {
      if (kind === "url" && !this.mayFetch(name)) continue;
      // Sites repeat their rules, so another face may have had the file already.
      const data = kind === "url" ? this.owner.files.results.get(name) : this.findLocal(name);
      if (data === undefined) return;
      if ((this.data = data)) break;
    }
    this.state = "settled";
  }

  request(): void {
    const { owner } = this;
    if (this.state === "unused") this.settleWithoutFetching();
    if (this.state !== "unused" || owner.page.isDisposed) return;
    this.state = "loading";
    if (this.hidesText && !owner.page.isHeadless) {
      this.blockPeriod.start(PERIODS[this.rule.display].block, () => {
        this.hidesText = false;
        owner.faceChanged(this);
      });
    }
    owner.track(this, this.load());
  }

  private async load(): Promise<void> {
    const { page, files } = this.owner;
    const deadline = performance.now() + PERIODS[this.rule.display].swap;
    const { signal } = page.activity;
    let data: FontData | null = null;
    for (const { kind, name } of this.rule.sources) {
      if (kind !== "url") data = this.findLocal(name);
      else if (this.mayFetch(name)) data = await files.load(name);
      if (data || signal.aborted) break;
    }
    this.data = page.isHeadless || !this.isMissed || performance.now() <= deadline ? data : null;
    this.state = "settled";
    this.blockPeriod.cancel();
  }
}
