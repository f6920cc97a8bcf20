// The elements and style sheets of an SVG file.
import {
  type ComputedStyle,
  DEFAULT_FONT_SIZES,
  finish,
  type Media,
  type SheetUse,
  StyleEngine,
  StyleSheet,
} from "../../css/mod.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import type { Steps } from "../../dw/vector/drawing.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Signal } from "../../lout/signal.ts";
import { type Element, SVG } from "../dom/node.ts";
import { textContent } from "../dom/traversal.ts";
import { Tree, TreeFull } from "../dom/tree.ts";
import { IllFormed } from "../parse/parser.ts";
import { XmlParser } from "../parse/xml_parser.ts";
import { type BuildHost, PastLimit } from "./build.ts";

const PIECE_LENGTH = 16_384;
/** Bytes of heap. */
const [ELEMENT_BYTES, ATTRIBUTE_BYTES] = [250, 80];
const NO_IMAGE: ImageSource = { state: "broken", size: null, changed: new Signal(), draw() {} };

/** Dark mode darkens pages that name no scheme, but must leave pictures as they are. */
let defaults: SheetUse | undefined;
const defaultSheet = (): SheetUse =>
  defaults ??= {
    sheet: finish(StyleSheet.parse(":root { color-scheme: light }", { url: "about:blank" })),
    origin: "default",
  };

/** Why a file cannot be shown. */
export class BadFile extends Error {}

export type Styling = (element: Element, parent: ComputedStyle | null) => ComputedStyle;

export class FileTree {
  private readonly sheets: SheetUse[] = [];
  private readonly parsing: Steps<Tree>;
  private outcome: Tree | Error | null = null;

  constructor(private readonly host: BuildHost, markup: string, readonly url: string) {
    this.parsing = this.parse(markup);
  }

  /** Throws `BadFile` or `PastLimit`. All who ask share the work. */
  *read(): Steps<Tree> {
    while (!this.outcome) {
      try {
        this.outcome = this.parsing.next().value ?? null;
      } catch (error) {
        this.outcome = error instanceof IllFormed
          ? new BadFile(`line ${error.line} is not well-formed XML: ${error.message}`)
          : error instanceof TreeFull
          ? new PastLimit(LIMITS.elements)
          : error as Error;
      }
      yield;
    }
    if (this.outcome instanceof Error) throw this.outcome;
    return this.outcome;
  }

  /** After `read`. The sheets load nothing. */
  *styling(media: Media): Steps<Styling> {
    const { host } = this;
    const engine = new StyleEngine({
      mode: "xml",
      baseUrl: this.url,
      platform: host.platform,
      fontSizes: DEFAULT_FONT_SIZES,
      readsStyleAttribute: () => true,
      loadImage: () => NO_IMAGE,
      containerSize: () => null,
      limitReached: (limit) => host.limitReached(limit),
    }, media);
    engine.setSheets([defaultSheet(), ...this.sheets]);
    yield* engine.prepare();
    return (element, parent) => engine.styleOf(element, parent);
  }

  private *parse(markup: string): Steps<Tree> {
    const { host, url } = this;
    const styles: Element[] = [];
    const tree = new Tree(true, {
      elementAdded() {},
      attributesAdded() {},
      shadowAttached() {},
      styleSheetLinked() {},
      elementFinished(element) {
        const isCss = /^(text\/css)?$/.test(element.keyword("type"));
        if (element.localName === "style" && isCss) styles.push(element);
      },
      depthLimitReached: () => host.limitReached(LIMITS.elementDepth),
    });
    const parser = new XmlParser(tree);
    for (let at = 0, charged = 0; at < markup.length; at += PIECE_LENGTH) {
      parser.write(markup.slice(at, at + PIECE_LENGTH));
      const weight = tree.elementCount * ELEMENT_BYTES + tree.attributeCount * ATTRIBUTE_BYTES;
      if (!host.memory.take(weight - charged)) throw new PastLimit(LIMITS.pageMemory);
      charged = weight;
      yield;
    }
    parser.end();
    if (tree.root?.namespace !== SVG) throw new BadFile("its root is not in SVG's namespace");
    for (const owner of styles) {
      const sheet = yield* StyleSheet.parse(textContent(owner), { url, budget: host.memory });
      const media = owner.attribute("media") ?? undefined;
      this.sheets.push({ sheet, origin: "author", media, owner });
    }
    return tree;
  }
}
