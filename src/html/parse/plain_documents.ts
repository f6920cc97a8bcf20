// The documents that stand around plain text and around a lone image (HTML §7.5).
import type { Element } from "../dom/node.ts";
import type { Tree } from "../dom/tree.ts";
import type { DocumentParser } from "./parser.ts";

function createBody(tree: Tree, attributes: Record<string, string> = {}): Element {
  const root = tree.append(null, "html");
  tree.append(tree.append(root, "head"), "meta", { name: "color-scheme", content: "light dark" });
  return tree.append(root, "body", attributes);
}

export class TextParser implements DocumentParser {
  private readonly pre: Element;
  private endedInReturn = false;

  constructor(private readonly tree: Tree) {
    this.pre = tree.append(createBody(tree), "pre", { class: "-mulita-text" });
  }

  write(text: string): void {
    if (text === "") return;
    const rest = this.endedInReturn && text[0] === "\n" ? text.slice(1) : text;
    this.endedInReturn = text.endsWith("\r");
    this.tree.insertText(this.pre, rest.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd"));
  }

  flush(): void {}
  end(): void {}
}

/** Answers the `<img>`. A drawing fills the viewport, as the root of an SVG document does. */
export function createImageDocument(tree: Tree, url: URL, isDrawing: boolean): Element {
  const body = createBody(tree, { class: isDrawing ? "-mulita-drawing" : "-mulita-image" });
  return tree.append(body, "img", { src: url.href, alt: "This image cannot be shown." });
}
