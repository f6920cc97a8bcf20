// Which files a copy of one document may have: none that the document itself could not ask for.
import type { CorsMode } from "../../lout/page_rules.ts";
import type { DocumentParts } from "../document/parts.ts";
import type { Use } from "../policy/content_policy.ts";
import { nextSlice, SLICE_MS } from "../work/slices.ts";
import { type FileRequest, type Files, type Need, NO_FILE } from "./files.ts";

export interface ImageUse {
  readonly use?: "image" | "object";
  readonly cors?: CorsMode;
  readonly referrerPolicy?: string | null;
}

export class Sources {
  private sliceEnd = 0;

  constructor(readonly page: DocumentParts, readonly files: Files) {}

  get isPauseDue(): boolean {
    return performance.now() > this.sliceEnd;
  }

  /** Lets the window have a turn. */
  async pause(): Promise<void> {
    await nextSlice();
    this.sliceEnd = performance.now() + SLICE_MS;
  }

  request(url: URL, purpose: FileRequest["purpose"], use: Use): FileRequest {
    const { initiator, topLevel, policy } = this.page;
    return { url, purpose, initiator, topLevel, rules: policy.rulesFor(use) };
  }

  /** `unasked` is its need if the page has not asked for it, or null if it then has none. */
  image(url: URL, unasked: Need | null, how: ImageUse = {}): [FileRequest, Need] | null {
    const { use = "image", cors, referrerPolicy } = how;
    const { images, policy, host } = this.page;
    const state = images.stateOf(url, use, cors);
    if (state === "broken") return null;
    const need = state === "ready" ? "shown" : host.settings.loadImages ? unasked : null;
    const rules = policy.rulesFor(use, null, referrerPolicy);
    return need && [{ ...this.request(url, "image", use), rules, cors }, need];
  }

  /** What to write for an element's picture. */
  imageAddress(href: string, how?: ImageUse): string {
    const url = href.trim() === "" ? null : this.page.links.resolve(href);
    if (!url || url.protocol === "data:") return url?.href ?? "";
    const wanted = this.image(url, "later", how);
    return wanted ? this.files.address(...wanted) + url.hash : NO_FILE;
  }
}
