import { nextGrapheme, previousGrapheme } from "../../dw/inline/characters.ts";
import { clamp } from "../../lout/geometry.ts";

/** Replacing `removed`, at `start`, by `inserted`. */
interface Edit {
  readonly start: number;
  readonly removed: string;
  readonly inserted: string;
  /** The selection before it. */
  readonly anchor: number;
  readonly caret: number;
}

const hasWordCharacter = (text: string): boolean => /[\p{L}\p{N}\p{M}_]/u.test(text);

/** Text that is being edited: its selection, and what can be undone. */
export class TextBuffer {
  text = "";
  anchor = 0;
  caret = 0;
  private done: Edit[] = [];
  private undone: Edit[] = [];
  /** Whether the next letter typed or erased may join the last edit. */
  private mayJoin = false;

  get start(): number {
    return Math.min(this.anchor, this.caret);
  }

  get end(): number {
    return Math.max(this.anchor, this.caret);
  }

  get selectedText(): string {
    return this.text.slice(this.start, this.end);
  }

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  reset(text: string): void {
    this.text = text;
    this.done = [];
    this.undone = [];
    this.select(text.length, text.length);
  }

  select(anchor: number, caret: number): void {
    this.anchor = clamp(anchor, 0, this.text.length);
    this.caret = clamp(caret, 0, this.text.length);
    this.mayJoin = false;
  }

  /** `byKey` lets a run of typing, or of erasing, be undone as one. Answers whether it changed. */
  replace(start: number, end: number, inserted: string, byKey: boolean): boolean {
    if (start === end && inserted === "") return false;
    const { anchor, caret } = this;
    const edit = { start, removed: this.text.slice(start, end), inserted, anchor, caret };
    const joined = byKey && this.mayJoin ? join(this.done.at(-1)!, edit) : null;
    if (joined) this.done.pop();
    this.done.push(joined ?? edit);
    this.undone = [];
    this.apply(edit);
    this.mayJoin = byKey;
    return true;
  }

  undo(): boolean {
    const edit = this.done.pop();
    if (!edit) return false;
    this.apply({ ...edit, removed: edit.inserted, inserted: edit.removed });
    this.select(edit.anchor, edit.caret);
    this.undone.push(edit);
    return true;
  }

  redo(): boolean {
    const edit = this.undone.pop();
    if (!edit) return false;
    this.apply(edit);
    this.done.push(edit);
    return true;
  }

  /** The offset one character away. */
  step(offset: number, direction: number): number {
    const { text } = this;
    if (direction < 0) return offset > 0 ? previousGrapheme(text, offset) : 0;
    return offset < text.length ? nextGrapheme(text, offset) : text.length;
  }

  /** The far end of the next word in that direction. */
  wordStep(offset: number, direction: number): number {
    return this.skip(this.skip(offset, direction, false), direction, true);
  }

  /** The word at `offset`, or else the run of other characters there. */
  wordAround(offset: number): [start: number, end: number] {
    const isWord = this.isWord(offset, 1) || this.isWord(offset, -1);
    return [this.skip(offset, -1, isWord), this.skip(offset, 1, isWord)];
  }

  paragraphAround(offset: number): [start: number, end: number] {
    const end = this.text.indexOf("\n", offset);
    const start = offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
    return [start, end < 0 ? this.text.length : end];
  }

  private isWord(offset: number, direction: number): boolean {
    const other = this.step(offset, direction);
    return hasWordCharacter(this.text.slice(Math.min(offset, other), Math.max(offset, other)));
  }

  private skip(offset: number, direction: number, words: boolean): number {
    const limit = direction < 0 ? 0 : this.text.length;
    while (offset !== limit && this.isWord(offset, direction) === words) {
      offset = this.step(offset, direction);
    }
    return offset;
  }

  private apply({ start, removed, inserted }: Edit): void {
    this.text = this.text.slice(0, start) + inserted + this.text.slice(start + removed.length);
    this.select(start + inserted.length, start + inserted.length);
  }
}

/** The two as one edit, if `next` goes on typing the same word, or goes on erasing. */
function join(last: Edit, next: Edit): Edit | null {
  if (next.removed === "" && last.inserted !== "") {
    const startsWord = /\s$/.test(last.inserted) && /^\S/.test(next.inserted);
    return startsWord ? null : { ...last, inserted: last.inserted + next.inserted };
  }
  if (next.inserted !== "" || last.inserted !== "") return null;
  if (next.start === last.start) return { ...last, removed: last.removed + next.removed };
  return { ...last, start: next.start, removed: next.removed + last.removed };
}
