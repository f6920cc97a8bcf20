// Japanese phrases by BudouX, loaded when a page first has `word-break: auto-phrase` in Japanese.
import { jaModel, Parser } from "budoux";

const parser = new Parser(jaModel);

/** One entry for each offset of `text`: 1 where a phrase starts. */
export function findPhrases(text: string): Uint8Array {
  const starts = new Uint8Array(text.length + 1);
  for (const offset of parser.parseBoundaries(text)) starts[offset] = 1;
  return starts;
}
