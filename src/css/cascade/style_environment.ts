import type { ImageSource } from "../../dw/graphics/image_source.ts";
import { StyleAttrs } from "../../dw/style/style.ts";
import type { UrlImage } from "../../dw/style/values.ts";
import type { Limit } from "../../lout/limits.ts";
import type { PreciseColor } from "../color/precise_color.ts";
import type { DocumentContext } from "../computed/context.ts";
import type { StyleElement } from "../element.ts";
import type { Media, StyleHost } from "../environment.ts";
import { settleFontSize } from "../properties/font_size.ts";
import type { Longhand } from "../properties/property.ts";
import { Matcher } from "../selectors/matcher.ts";
import type { DeclarationBlock } from "../sheet/declaration_block.ts";
import type { Keyframe } from "../sheet/rules.ts";
import { type ComputedStyle, MutableStyle } from "./computed_style.ts";
import { Containers } from "./containers.ts";
import type { Registration } from "./registration.ts";
import { StyleContext } from "./style_context.ts";

/** What the computing of all of one document's styles shares. */
export class StyleEnvironment implements DocumentContext {
  readonly matcher: Matcher;
  readonly containers = new Containers(this);
  /** What the root element inherits from. */
  readonly initialStyle: ComputedStyle;
  registrations: ReadonlyMap<string, Registration> = new Map();
  keyframes: ReadonlyMap<string, readonly Keyframe[]> = new Map();
  /** The properties that some element has taken from its parent by `inherit`. */
  readonly passedDown = new Set<Longhand>();
  positionTries: ReadonlyMap<string, DeclarationBlock> = new Map();
  /** Set once the document has shadow trees: the rule that one around `element` has by that name. */
  shadowPositionTry:
    | ((name: string, element: StyleElement) => DeclarationBlock | undefined)
    | null = null;
  bodyColor: PreciseColor | null = null;
  /** The dimensions of the viewport that some computed value depends on. */
  readonly usedExtents = { width: false, height: false };
  /** How deeply substitutions are nested just now. */
  substitutionDepth = 0;

  readonly #images = new Map<string, UrlImage>();
  readonly #reported = new Set<Limit>();

  constructor(readonly host: StyleHost, public media: Media) {
    this.matcher = new Matcher(host.mode);
    const initial = new MutableStyle(null, null);
    initial.box = new StyleAttrs();
    settleFontSize(new StyleContext(this, initial, initial, null));
    this.initialStyle = initial;
  }

  /** For values that belong to no element, such as those in media queries. */
  initialContext(): StyleContext {
    return StyleContext.reading(this, this.initialStyle, null);
  }

  viewportExtent(axis: "width" | "height"): number {
    this.usedExtents[axis] = true;
    return this.media[axis];
  }

  image(url: string): UrlImage {
    let image = this.#images.get(url);
    if (image) return image;
    let source: ImageSource | undefined;
    image = { kind: "url", url, density: 1, source: () => source ??= this.host.loadImage(url) };
    this.#images.set(url, image);
    return image;
  }

  limitReached(limit: Limit): void {
    if (this.#reported.has(limit)) return;
    this.#reported.add(limit);
    this.host.limitReached(limit);
  }
}
