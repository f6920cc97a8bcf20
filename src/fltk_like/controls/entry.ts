import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { KeyInput, PointerInput } from "../../dw/tree/events.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Activation, ResourceBox } from "../../dw/tree/resource.ts";
import { type Edges, edges } from "../../lout/geometry.ts";
import { BooleanSignal, type Signal } from "../../lout/signal.ts";
import { TextEntry } from "../resources/text_fields.ts";
import { type Completion, CompletionList } from "./completion_list.ts";
import type { ControlOptions } from "./control.ts";
import { ResourceControl } from "./resource_control.ts";

export interface EntryOptions extends ControlOptions {
  readonly text?: string;
  readonly placeholder?: string;
  readonly password?: boolean;
  /** The preferred width, in characters. */
  readonly size?: number;
  /** Whether the click that brings the focus selects all, as in a location bar. */
  readonly selectsOnClick?: boolean;
  readonly small?: boolean;
}

const MINIMUM_WIDTH = 96;

/** One line of editable text. */
export class Entry extends ResourceControl<TextEntry> {
  /** Sees a key before the editing does. */
  readonly keyFilter = new BooleanSignal<[event: KeyInput]>();
  /** The user edited the text. */
  readonly changed: Signal = this.resource.changed;
  /** Enter, or a click on a completion. */
  readonly activated: Signal<[how: Activation]> = this.resource.activated;
  private list: CompletionList | null = null;
  /** The text from before the keys went into the completions. */
  private typed = "";
  private isWrong = false;
  private selectsOnRelease = false;

  constructor(platform: Platform, private readonly options: EntryOptions = {}) {
    super(new TextEntry(platform, options.size ?? 20, options.password ?? false), options);
    this.resource.text = options.text ?? "";
    this.resource.placeholder = options.placeholder ?? "";
    this.blurred.connect(() => this.setCompletions([]));
    this.activated.connect(() => this.setCompletions([]));
  }

  get text(): string {
    return this.resource.text;
  }

  set text(text: string) {
    if (text !== this.text) this.resource.text = text;
  }

  /** Marks the text as wrong, or as not found. */
  get hasError(): boolean {
    return this.isWrong;
  }

  set hasError(hasError: boolean) {
    this.isWrong = hasError;
    this.queueDraw();
  }

  protected get isSmall(): boolean {
    return this.options.small ?? false;
  }

  protected override get insets(): Edges {
    return this.isSmall ? edges(4, 7, 5, 7) : edges(7, 9, 8, 9);
  }

  /** Takes the focus too. */
  selectAll(): void {
    this.focus();
    this.resource.select(this.text.length, 0);
  }

  /** Shows suggestions while it has the focus; none closes the list. */
  setCompletions(completions: readonly Completion[]): void {
    this.list?.close();
    this.list = null;
    if (completions.length === 0 || !this.hasFocus) return;
    this.typed = this.text;
    this.list = new CompletionList(this, completions);
    this.list.chosen.connect(({ text }, click) => {
      this.text = text;
      this.activated.emit(click);
    });
    this.list.open(this.requiredWindow);
  }

  override minimumWidth(): number {
    return Math.min(MINIMUM_WIDTH, super.minimumWidth());
  }

  override pointerDown(event: PointerInput): boolean {
    this.selectsOnRelease = !!this.options.selectsOnClick && !this.hasFocus &&
      event.button === "left";
    return super.pointerDown(event);
  }

  override pointerUp(event: PointerInput): void {
    super.pointerUp(event);
    const { anchor, caret } = this.resource.selection;
    if (this.selectsOnRelease && anchor === caret) this.selectAll();
  }

  override keyDown(event: KeyInput): boolean {
    return this.browseCompletions(event) || this.keyFilter.emit(event) || super.keyDown(event);
  }

  protected override drawResource(canvas: Canvas, box: ResourceBox): void {
    this.drawField(canvas, box, this.isWrong);
    this.resource.selectionColor = this.theme.selection;
    this.resource.draw(canvas, box, this.style);
  }

  private browseCompletions({ key, shift, ctrl, alt }: KeyInput): boolean {
    const { list } = this;
    if (!list || ctrl || alt) return false;
    if (key === "Esc") {
      this.text = this.typed;
      this.setCompletions([]);
      return true;
    }
    if (key !== "Up" && key !== "Down" && key !== "Tab") return false;
    const step = key === "Up" || (key === "Tab" && shift) ? -1 : 1;
    const places = list.completions.length + 1;
    list.current = (list.current + 1 + step + places) % places - 1;
    this.text = list.completions[list.current]?.text ?? this.typed;
    list.queueDraw();
    return true;
  }
}
