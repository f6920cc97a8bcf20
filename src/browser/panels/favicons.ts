// The icons of tabs. One is fetched when it is first to be shown, so a lone tab asks for none.
import { readAtMost } from "../../lout/concat.ts";
import type { Imgbuf } from "../../dw/graphics/imgbuf.ts";
import type { TabIcon } from "../../fltk_like/controls/tab_icon.ts";
import { thumbnailOf } from "../../fltk_like/thumbnail.ts";
import type { ImageRequest } from "../../html/mod.ts";
import { iconRequests } from "../../html/navigation/icon_links.ts";
import { LIMITS } from "../../lout/limits.ts";
import { MemoryBudget } from "../../lout/memory_budget.ts";
import { Signal } from "../../lout/signal.ts";
import type { Visit } from "../navigation/history.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Engine } from "../page/engine.ts";
import type { Page } from "../page/page.ts";

/** Twice the size on show. */
const SIDE = 32;
const MOST_KEPT = 200;

export class Favicons {
  private static readonly byEngine = new WeakMap<Engine, Favicons>();
  readonly changed = new Signal();
  private readonly asked = new WeakSet<Page>();
  private readonly byVisit = new WeakMap<Visit, Imgbuf | null>();
  /** By the page's origin and the icon's address. A missing icon is not asked for twice. */
  private readonly fetched = new Map<string, Promise<Imgbuf | null>>();
  /** By origin: stands in while a page loads, so that the tab does not flicker. */
  private readonly latest = new Map<string, Imgbuf | null>();

  private constructor(private readonly engine: Engine) {
    engine.session.sites.changed.connect((host) => {
      if (host === null) [this.fetched, this.latest].forEach((kept) => kept.clear());
    });
  }

  static of(engine: Engine): Favicons {
    if (!this.byEngine.has(engine)) this.byEngine.set(engine, new Favicons(engine));
    return this.byEngine.get(engine)!;
  }

  /** `changed` tells when a better one has come. */
  iconOf({ page, isLoading, history: { current } }: Tab): TabIcon {
    if (!current) return "globe";
    if (page?.isErrorPage) return "warning";
    const { visit, url } = current;
    // An article or a listing of source shows the icon of the page that it was made from.
    const mayAsk = page?.settings.loadImages && !isLoading && !visit.destination.produce;
    if (mayAsk && !this.asked.has(page)) this.find(page, visit);
    const icon = this.byVisit.has(visit) ? this.byVisit.get(visit) : this.latest.get(url.origin);
    return icon ?? (url.hostname === "" ? "file" : "globe");
  }

  private async find(page: Page, visit: Visit): Promise<void> {
    this.asked.add(page);
    const { origin } = page.content.url;
    let icon: Imgbuf | null = null;
    for (const request of iconRequests(page.document.parts)) {
      const key = `${origin} ${request.url.href}`;
      if (!this.fetched.has(key)) keep(this.fetched, key, this.fetch(request));
      icon = await this.fetched.get(key)!;
      if (icon) break;
    }
    this.byVisit.set(visit, icon);
    if (origin !== "null") keep(this.latest, origin, icon);
    this.changed.emit();
  }

  private async fetch(request: ImageRequest): Promise<Imgbuf | null> {
    const { session, images, platform } = this.engine;
    const image = images.createGroup(new MemoryBudget()).create();
    // Other tabs may wait for the same icon, so leaving the page does not end its request.
    const controller = new AbortController();
    try {
      const { signal } = controller;
      const { body, status } = await session.gateway.embed({
        ...request,
        purpose: "image",
        signal,
      });
      const bytes = status < 400 && await readAtMost(body, LIMITS.faviconBytes.value);
      if (!bytes) return null;
      image.write(bytes);
      image.end();
      return await thumbnailOf(platform, image, SIDE);
    } catch {
      return null;
    } finally {
      controller.abort();
      image.dispose();
    }
  }
}

function keep<Value>(map: Map<string, Value>, key: string, value: Value): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > MOST_KEPT) map.delete(map.keys().next().value!);
}
