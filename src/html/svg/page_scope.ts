// Finds what inline SVG refers to: in the page, or in a file of sprites beside it.
import { type ComputedStyle, State } from "../../css/mod.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import type { Layout } from "../../dw/layout.ts";
import type { Steps } from "../../dw/vector/drawing.ts";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { PageRules } from "../../lout/page_rules.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { type Element, SVG } from "../dom/node.ts";
import type { Tree } from "../dom/tree.ts";
import { unlessAborted } from "../work/activity.ts";
import { type Build, type BuildHost, type Located, PastLimit, type Scope } from "./build.ts";
import { idIn, type SvgContext } from "./context.ts";
import { BadFile, FileTree } from "./file_tree.ts";
import { arrivalOf } from "./rasterising.ts";

interface Sprites {
  readonly source: ImageSource;
  file?: FileTree;
  opened?: { readonly tree: Tree; readonly scope: Scope; readonly scheme: string };
}

export class PageScope implements Scope {
  private readonly sprites = new Map<string, Sprites>();

  constructor(private readonly page: SvgContext, private readonly host: BuildHost) {}

  knownStyle(element: Element): ComputedStyle | null {
    return element.computed;
  }

  styleOf(element: Element, parent: ComputedStyle | null): ComputedStyle {
    return this.page.engine.styleOf(element, parent);
  }

  *locate(href: string, from: Element, build: Build): Steps<Located | null> {
    const { page } = this;
    const url = this.fileAt(href);
    if (url) return yield* this.locateInFile(url, build);
    const element = page.tree.byId(idIn(href), from);
    build.hasMissed ||= !page.isParsed && (!element || (element.state & State.unfinished) !== 0);
    return element && { element, scope: this };
  }

  image(href: string): ReturnType<Scope["image"]> {
    const source = this.page.images.forElement(href);
    source?.noteInView?.();
    return source && { source, image: source };
  }

  foreignContent(holder: Element, style: ComputedStyle, size: Size): Steps<Layout> {
    return this.page.renderForeign(holder, style, size);
  }

  async prefetch(href: string): Promise<void> {
    const url = this.fileAt(href);
    const source = url && this.fetchSprites(url)?.source;
    if (source?.state === "loading") {
      await unlessAborted(arrivalOf(source), this.page.activity.signal);
    }
  }

  /** Null if the file cannot be used. */
  *spriteTree(url: URL): Steps<Tree | null> {
    const sprites = this.sprites.get(withoutFragment(url));
    const opened = sprites?.source.markup ? yield* this.open(sprites, withoutFragment(url)) : null;
    return opened?.tree ?? null;
  }

  /** Null for the page itself. */
  private fileAt(href: string): URL | null {
    const url = href === "" || href.startsWith("#") ? null : this.page.links.resolve(href);
    return url && withoutFragment(url) !== withoutFragment(this.page.url) ? url : null;
  }

  /** Starts to load the file, unless it is refused. */
  private fetchSprites(url: URL): Sprites | null {
    const { page, page: { initiator, topLevel, activity: { signal } } } = this;
    const href = withoutFragment(url);
    const known = this.sprites.get(href);
    const isOwn = (it: URL): boolean =>
      it.protocol === initiator.protocol && it.host === initiator.host && it.protocol !== "data:";
    if (known || !isOwn(url) || !page.host.settings.loadImages) return known ?? null;
    if (this.sprites.size >= LIMITS.spriteFiles.value) {
      page.limitReached(LIMITS.spriteFiles);
      return null;
    }
    // Unlike an image, the file becomes a part of the page, so no redirect may leave its origin.
    const policy = page.policy.rulesFor("image");
    const rules: PageRules = {
      ...policy,
      upgrades: (it) => policy?.upgrades(it) ?? false,
      refusal: (it, wasRedirected) =>
        wasRedirected && !isOwn(it)
          ? "an SVG sprite must come from the page's own origin"
          : policy?.refusal(it, wasRedirected) ?? null,
    };
    const source = page.host.loadImage({ url: new URL(href), initiator, topLevel, rules, signal });
    source.noteInView?.();
    this.sprites.set(href, { source });
    return this.sprites.get(href)!;
  }

  dispose(): void {
    for (const { source } of this.sprites.values()) source.dispose?.();
  }

  private *locateInFile(url: URL, build: Build): Steps<Located | null> {
    const sprites = this.fetchSprites(url);
    if (sprites) build.use(sprites.source);
    const opened = sprites?.source.markup ? yield* this.open(sprites, withoutFragment(url)) : null;
    const element = opened &&
      (url.hash === "" ? opened.tree.root : opened.tree.byId(idIn(url.hash)));
    return element?.namespace === SVG ? { element, scope: opened!.scope } : null;
  }

  private *open(sprites: Sprites, base: string): Steps<Sprites["opened"]> {
    const { page } = this;
    const { colorScheme: scheme, pixelRatio: resolution } = page.host.settings;
    if (sprites.opened?.scheme === scheme) return sprites.opened;
    const file = sprites.file ??= new FileTree(this.host, sprites.source.markup ?? "", base);
    try {
      const tree = yield* file.read();
      const media = { ...page.layout.viewport, resolution, colorScheme: scheme };
      const scope: Scope = {
        knownStyle: () => null,
        styleOf: yield* file.styling(media),
        locate: (href, _, build) => this.locateInFile(URL.parse(href, base) ?? page.url, build),
        image: (href) => this.image(URL.parse(href, base)?.href ?? ""),
      };
      return sprites.opened = { tree, scope, scheme };
    } catch (error) {
      if (!(error instanceof BadFile || error instanceof PastLimit)) throw error;
      page.host.notify(`The SVG file ${base} cannot be used: ${error.message}.`);
      sprites.source.fail?.(error.message);
    }
  }
}
