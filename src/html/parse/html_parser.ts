import { Parser } from "parse5";
import type { Tree } from "../dom/tree.ts";
import { FastTokenizer } from "./fast_tokenizer.ts";
import type { DocumentParser } from "./parser.ts";
import { Adapter, type NodeTypes } from "./tree_adapter.ts";

export class HtmlParser implements DocumentParser {
  private readonly parser: Parser<NodeTypes>;
  private readonly tokenizer: FastTokenizer;

  constructor(tree: Tree) {
    this.parser = new Parser({ treeAdapter: new Adapter(tree), scriptingEnabled: false });
    this.tokenizer = new FastTokenizer(this.parser);
  }

  write(text: string): void {
    this.tokenizer.write(text);
  }

  flush(): void {
    this.tokenizer.flush();
    this.parser.tokenizer.flushCharacters();
  }

  end(): void {
    const { openElements } = this.parser;
    this.tokenizer.end();
    while (openElements.stackTop >= 0) openElements.pop();
  }
}
