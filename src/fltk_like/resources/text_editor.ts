import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Color } from "../../dw/graphics/color.ts";
import { isTyping, type KeyInput, type PointerInput } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import { transformText } from "../../dw/inline/text_transform.ts";
import type { Point } from "../../lout/geometry.ts";
import { fade } from "../theme.ts";
import { BaseResource } from "./base_resource.ts";
import { paletteOf } from "./native_look.ts";
import { TextBuffer } from "./text_buffer.ts";
import { commandOf, type EditCommand, type Motion, motionOf } from "./text_keys.ts";
import { type TextMark, TextView } from "./text_view.ts";

type Range = readonly [start: number, end: number];

const EDIT_MENU = [
  ["Undo", "undo", "Ctrl+Z"],
  ["Cut", "cut", "Ctrl+X"],
  ["Copy", "copy", "Ctrl+C"],
  ["Paste", "paste", "Ctrl+V"],
  ["Select all", "select-all", "Ctrl+A"],
] as const;

/** The editing that entries and multi-line texts share. */
export abstract class TextEditor extends BaseResource implements UI.TextResource {
  editable = true;
  maxLength = Infinity;
  placeholderStyle: Style | null = null;
  /** In place of the colour that pages get. */
  selectionColor: Color | null = null;

  protected readonly buffer = new TextBuffer();
  private readonly textView: TextView;
  private hint = "";
  private composition = "";
  private revealsCaret = false;
  /** Where Up and Down aim, across rows that are shorter. */
  private goalX: number | null = null;
  private drag: { readonly origin: Range; readonly clicks: number } | "bar" | null = null;

  constructor(
    platform: Platform,
    private readonly isMultiLine: boolean,
    readonly isPassword: boolean,
  ) {
    super(platform);
    this.textView = new TextView(platform, isMultiLine);
  }

  get text(): string {
    return this.buffer.text;
  }

  set text(text: string) {
    this.buffer.reset(this.isMultiLine ? this.cleaned(text) : text.replace(/[\r\n]/g, ""));
    this.composition = "";
    this.textView.scrollX = 0;
    this.revealsCaret = this.isFocused;
    this.contentChanged();
  }

  get placeholder(): string {
    return this.hint;
  }

  set placeholder(placeholder: string) {
    this.hint = placeholder;
    this.contentChanged();
  }

  get selection(): { anchor: number; caret: number } {
    return { anchor: this.buffer.anchor, caret: this.buffer.caret };
  }

  override get takesText(): boolean {
    return this.enabled && this.editable;
  }

  /** Null before the first layout. */
  protected get view(): TextView | null {
    const { host } = this;
    if (!host?.resourceBox) return null;
    const { resourceBox, style } = host;
    return this.textView.update(this.shownText(style), style, this.textBox(resourceBox, style));
  }

  select(anchor: number, caret: number): void {
    this.buffer.select(anchor, caret);
    this.caretMoved();
  }

  insert(text: string): void {
    this.replace([this.buffer.start, this.buffer.end], text, false);
  }

  override draw(canvas: Canvas, whole: UI.ResourceBox, style: Style): void {
    const box = this.textBox(whole, style);
    const { buffer, composition, isFocused } = this;
    const { placeholder, border } = paletteOf(style);
    const caret = composition ? buffer.start + composition.length : buffer.caret;
    const view = this.textView.update(this.shownText(style), style, box);
    if (this.revealsCaret) view.reveal(caret);
    this.revealsCaret = false;
    const hint = this.shownHint();
    if (hint) {
      new TextView(this.platform, this.isMultiLine)
        .update(hint, this.placeholderStyle ?? style, box)
        .draw(canvas, this.placeholderStyle?.color ?? placeholder, null, null);
    }
    const showsCaret = isFocused && this.takesText && buffer.start === buffer.end;
    view.draw(canvas, style.color, isFocused ? this.mark(style) : null, showsCaret ? caret : null);
    view.scroller.draw(canvas, fade(border, 0.7));
    if (showsCaret) this.host?.shell?.setTextCaret(view.caretRect(caret));
  }

  override setFocused(focused: boolean, byKeyboard: boolean): void {
    super.setFocused(focused, byKeyboard);
    if (this.composition) this.contentChanged();
    this.composition = "";
    if (focused && byKeyboard && !this.isMultiLine) this.buffer.select(0, this.text.length);
    if (!focused && !this.isMultiLine) this.textView.scrollX = 0;
  }

  override cursorAt({ x }: Point): string {
    return !this.enabled || this.view?.scroller.isOnBar(x) ? "default" : "text";
  }

  override pointerDown(event: PointerInput): boolean {
    const { view, buffer } = this;
    if (!view) return false;
    const offset = view.offsetAt(event);
    if (event.button === "right") this.showMenu(event);
    else if (event.button === "middle") {
      const text = this.host?.shell?.readClipboard("primary");
      if (text) this.replace([offset, offset], text, false);
    } else {
      const clicks = (event.clicks - 1) % 3 + 1;
      const origin: Range = event.shift
        ? [buffer.anchor, buffer.anchor]
        : this.unitAt(offset, clicks);
      this.drag = view.scroller.isOnBar(event.x) ? "bar" : { origin, clicks };
      this.pointerDrag(event);
    }
    return true;
  }

  override pointerDrag(event: PointerInput): void {
    const { drag, view } = this;
    if (!drag || !view) return;
    if (drag === "bar") {
      view.scroller.dragTo(event.y);
      return this.host?.queueDraw();
    }
    const [start, end] = this.unitAt(view.offsetAt(event), drag.clicks);
    if (start < drag.origin[0]) this.select(drag.origin[1], start);
    else this.select(drag.origin[0], Math.max(end, drag.origin[1]));
  }

  override pointerUp(): void {
    if (this.drag) this.copyTo("primary");
    this.drag = null;
  }

  override scrollBy(dx: number, dy: number): boolean {
    const hasMoved = this.view?.scrollBy(dx, dy) ?? false;
    if (hasMoved) this.host?.queueDraw();
    return hasMoved;
  }

  override compose(text: string): void {
    if (!this.takesText || text === this.composition) return;
    if (text) this.insert("");
    this.composition = text;
    this.contentChanged();
    this.caretMoved();
  }

  override keyDown(event: KeyInput): boolean {
    const { start, end } = this.buffer;
    const [motion, command] = [motionOf(event), commandOf(event)];
    const isNewline = this.isMultiLine && event.key === "Return" && !event.ctrl && !event.alt;
    if (isTyping(event)) this.replace([start, end], event.text, true);
    else if (this.composition) return true;
    else if (isNewline) this.replace([start, end], "\n", true);
    else if (motion) return this.move(motion, event.shift);
    else if (command) this.run(command);
    else {
      // The key of a dead accent types nothing yet, and must not run a page's shortcut.
      return super.keyDown(event) || (event.key.length === 1 && isTyping({ ...event, text: " " }));
    }
    return true;
  }

  /** `box` with the part of its content that the text may use. */
  protected textBox(box: UI.ResourceBox, _style: Style): UI.ResourceBox {
    return box;
  }

  /** Replaces all, as the user would. */
  protected enter(text: string): void {
    if (text !== this.text) this.replace([0, this.text.length], text, false);
  }

  /** The placeholder, while it shows. */
  protected shownHint(): string {
    if (this.text !== "" || this.composition !== "") return "";
    return this.isMultiLine ? this.cleaned(this.hint) : this.hint.replace(/[\r\n]/g, "");
  }

  protected shownText(style: Style): string {
    const { text, start } = this.buffer;
    const shown = this.composition
      ? text.slice(0, start) + this.composition + text.slice(start)
      : text;
    if (this.isPassword) return "•".repeat(shown.length);
    // Offsets into it are the caret's, so its length may not change.
    const transformed = transformText(shown, style, "");
    return transformed.length === shown.length ? transformed : shown;
  }

  private mark(style: Style): TextMark {
    const { start, end } = this.buffer;
    if (this.composition) {
      return { start, end: start + this.composition.length, color: style.color, isUnderline: true };
    }
    const styled = start === end ? null : this.host?.selectionGround;
    const color = styled ?? this.selectionColor ?? paletteOf(style).selection;
    return { start, end, color, isUnderline: false };
  }

  private cleaned(text: string): string {
    const lines = text.replace(/\r\n?/g, "\n");
    return this.isMultiLine ? lines : lines.replace(/(?<!\n)\n+$/, "").replaceAll("\n", " ");
  }

  private unitAt(offset: number, clicks: number): Range {
    if (clicks <= 1) return [offset, offset];
    const isWord = clicks === 2 && !this.isPassword;
    return isWord ? this.buffer.wordAround(offset) : this.buffer.paragraphAround(offset);
  }

  private caretMoved(): void {
    this.goalX = null;
    this.revealsCaret = true;
    this.host?.queueDraw();
  }

  private replace([start, end]: Range, typed: string, byKey: boolean): void {
    if (!this.takesText) return;
    this.composition = "";
    const whole = this.cleaned(typed);
    const room = Math.max(0, this.maxLength - this.text.length + end - start);
    const splitsPair = room < whole.length && (whole.codePointAt(room - 1) ?? 0) > 0xffff;
    this.edited(
      this.buffer.replace(start, end, whole.slice(0, splitsPair ? room - 1 : room), byKey),
    );
  }

  private edited(hasChanged: boolean): void {
    this.caretMoved();
    if (hasChanged) this.userChanged();
  }

  /** Answers false for a motion that has no meaning on one line. */
  private move(motion: Motion, extend: boolean): boolean {
    const { buffer } = this;
    const isVertical = /up|down/.test(motion);
    if (isVertical && !this.isMultiLine) return false;
    const goalX = isVertical ? this.goalX ?? this.view?.rows.pointOf(buffer.caret).x ?? 0 : null;
    const target = goalX === null ? this.target(motion, extend) : this.targetBelow(motion, goalX);
    this.select(extend ? buffer.anchor : target, target);
    this.goalX = goalX;
    if (extend) this.copyTo("primary");
    return true;
  }

  private target(motion: Motion, extend: boolean): number {
    const { buffer } = this;
    const { caret, start, end, text } = buffer;
    const rows = this.view?.rows;
    const index = rows?.indexOf(caret) ?? 0;
    if (motion === "start" || motion === "end") return motion === "start" ? 0 : text.length;
    if (motion === "row-start") return rows?.rows[index].start ?? 0;
    if (motion === "row-end") return rows?.lastOffsetOn(index) ?? text.length;
    const direction = motion.endsWith("right") === !rows?.lineOf(index).line.isRightToLeft ? 1 : -1;
    if (motion.startsWith("word")) return this.wordStep(direction);
    if (start !== end && !extend) return direction < 0 ? start : end;
    return buffer.step(caret, direction);
  }

  private targetBelow(motion: Motion, x: number): number {
    const rows = this.view?.rows;
    if (!rows) return this.buffer.caret;
    const page = Math.floor((this.host?.resourceBox?.content.height ?? 0) / rows.rowHeight) - 1;
    const count = (motion.startsWith("page") ? Math.max(1, page) : 1) *
      (/up/.test(motion) ? -1 : 1);
    const index = rows.indexOf(this.buffer.caret) + count;
    if (index < 0) return 0;
    return index < rows.rows.length
      ? rows.offsetAt(x, (index + 0.5) * rows.rowHeight)
      : this.text.length;
  }

  /** A password's words are not given away. */
  private wordStep(direction: number): number {
    if (this.isPassword) return direction < 0 ? 0 : this.text.length;
    return this.buffer.wordStep(this.buffer.caret, direction);
  }

  private run(command: EditCommand): void {
    const { buffer } = this;
    if (!this.canRun(command)) return;
    if (command === "select-all") this.select(0, this.text.length);
    else if (command === "undo" || command === "redo") this.edited(buffer[command]());
    else if (command === "copy" || command === "cut") {
      this.copyTo("clipboard");
      if (command === "cut") this.insert("");
    } else if (command === "paste") {
      const text = this.host?.shell?.readClipboard("clipboard");
      if (text) this.insert(text);
    } else this.erase(command.endsWith("back") ? -1 : 1, command.includes("word"));
  }

  private canRun(command: EditCommand): boolean {
    const canCopy = !this.isPassword && this.buffer.start !== this.buffer.end;
    if (command === "select-all" || command === "copy") return command !== "copy" || canCopy;
    return this.takesText &&
      (command === "cut" ? canCopy : command !== "undo" || this.buffer.canUndo);
  }

  private erase(direction: number, byWord: boolean): void {
    const { start, end, caret } = this.buffer;
    if (start !== end) return this.insert("");
    const other = byWord ? this.wordStep(direction) : this.buffer.step(caret, direction);
    this.replace([Math.min(caret, other), Math.max(caret, other)], "", true);
  }

  private copyTo(name: "clipboard" | "primary"): void {
    if (this.canRun("copy")) this.host?.shell?.writeClipboard(name, this.buffer.selectedText);
  }

  private showMenu({ x, y }: Point): void {
    const items = EDIT_MENU.map(([label, command, shortcut]) => ({
      label,
      shortcut,
      enabled: this.canRun(command),
      action: () => this.run(command),
    }));
    this.host?.shell?.showMenu(items, { x, y, width: 0, height: 0 });
  }
}
