import { isInAnnotation, rangeInBase } from "../../../dw/reading/annotations.ts";
import type { Find } from "../../../dw/reading/find.ts";
import { PromptLine } from "../../panels/prompt_line.ts";
import type { BrowserWindow } from "../../window/browser_window.ts";
import type { BufferCursor } from "./cursor.ts";

/** Plain words stay text, which sees through typography, and so does a bad pattern such as "c++". */
function patternOrText(query: string): RegExp | string {
  try {
    return /[\\^$.*+?()[\]{}|]/.test(query) ? new RegExp(query, "u") : query;
  } catch {
    return query;
  }
}

/** Searches that start at the caret and leave it on the match. Case counts once there is a capital. */
export class PagerSearch {
  private query = "";
  private isBackward = false;
  private highlighted: Find | null = null;

  constructor(private readonly window: BrowserWindow) {
    this.window.escaped.connect(() => this.clear());
    this.window.pageChanged.connect(() => this.clear());
  }

  async ask(cursor: BufferCursor, isBackward: boolean, isIncremental: boolean): Promise<void> {
    const { operations } = cursor;
    const { scrollPosition } = operations;
    const from = cursor.caret.show();
    const prompt = new PromptLine(this.window, {
      label: isBackward ? "?" : "/",
      purpose: "search",
    });
    const { entry } = prompt;
    const undo = (): void => {
      this.clear();
      operations.scrollTo(scrollPosition);
    };
    entry.changed.connect(() => {
      undo();
      entry.hasError = isIncremental && entry.text !== "" &&
        !this.find(cursor, entry.text, isBackward, from);
    });
    const answer = await prompt.answer;
    undo();
    if (answer === null) return;
    this.query = answer || this.query;
    this.isBackward = isBackward;
    this.repeat(cursor, 1);
  }

  /** A negative `count` goes against the last search's direction. */
  repeat(cursor: BufferCursor, count: number): void {
    const { caret } = cursor;
    if (this.query === "") return this.window.setStatus("There is no search to repeat");
    const isBackward = this.isBackward !== count < 0;
    const find = this.find(cursor, this.query, isBackward, caret.show());
    if (!find) return this.window.setStatus(`Not found: ${this.query}`);
    if (Math.abs(count) > 1) find[isBackward ? "previous" : "next"](Math.abs(count) - 1);
    const { paragraph, start } = rangeInBase(find.current!);
    caret.moveTo({ paragraph, offset: start });
    this.window.setStatus(`${this.query}: ${find.index + 1} of ${find.count}`);
  }

  /** Goes to the first match beyond `from`. */
  private find(
    { operations }: BufferCursor,
    query: string,
    backward: boolean,
    from: ReturnType<BufferCursor["caret"]["show"]>,
  ) {
    const find = this.highlighted = operations.find;
    // The capital of an escape such as \S is no letter to look for.
    const caseSensitive = /\p{Lu}/u.test(query.replace(/\\[pP]\{.*?\}|\\./g, ""));
    // The caret stands for a match in a ruby annotation by being on its base.
    const { current } = find;
    if (current && isInAnnotation(current.paragraph, current.start)) {
      const { paragraph, start } = rangeInBase(current);
      if (from?.paragraph === paragraph && from.offset === start) {
        from = { paragraph, offset: current.start };
      }
    }
    if (!find.search(patternOrText(query), { backward, from, caseSensitive })) return null;
    if (
      !backward && find.current?.paragraph === from?.paragraph &&
      find.current?.start === from?.offset
    ) find.next();
    return find;
  }

  private clear(): boolean {
    const hadMatches = (this.highlighted?.count ?? 0) > 0;
    this.highlighted?.clear();
    this.highlighted = null;
    return hadMatches;
  }
}
