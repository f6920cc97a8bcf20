// The documents that stand around plain text and around a lone image (HTML §7.5).
import type { Element } from "../dom/node.ts";
import type { Tree } from "../dom/tree.ts";
import type { DocumentParser } from "./parser.ts";

function createBody(tree: Tree, attributes: Record<string, string> = {}): Element {
  const root = tree.append(null, "html");
  tree.append(tree.append(root, "head"), "meta", { name: "color-scheme", content: "light dark" });
  return tree.append(root, "body", attributes);
}

/** A paragraph is laid out in one go, so a long text is cut into blocks of about this length. */
const BLOCK_LENGTH = 16_384;

export class TextParser implements DocumentParser {
  private readonly pre: Element;
  private block: Element | null = null;
  private blockLength = 0;
  private endedInReturn = false;

  constructor(private readonly tree: Tree) {
    this.pre = tree.append(createBody(tree), "pre", { class: "-mulita-text" });
  }

  write(text: string): void {
    if (text === "") return;
    const rest = this.endedInReturn && text[0] === "\n" ? text.slice(1) : text;
    this.endedInReturn = text.endsWith("\r");
    const lines = rest.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd");
    const end = this.blockLength < BLOCK_LENGTH ? 0 : lines.indexOf("\n") + 1;
    if (end > 0) {
      this.add(lines.slice(0, end));
      [this.block, this.blockLength] = [null, 0];
    }
    if (end < lines.length) this.add(lines.slice(end));
  }

  flush(): void {}
  end(): void {}

  private add(text: string): void {
    this.block ??= this.tree.append(this.pre, "div");
    this.tree.impliedElements.add(this.block);
    this.tree.insertText(this.block, text);
    this.blockLength += text.length;
  }
}

/** Answers the `<img>`. */
export function createImageDocument(tree: Tree, url: URL): Element {
  const body = createBody(tree, { class: "-mulita-image" });
  return tree.append(body, "img", { src: url.href, alt: "This image cannot be shown." });
}
