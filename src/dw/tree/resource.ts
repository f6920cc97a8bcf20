// Controls that the platform draws. An Embed shows one in a page; a toolkit's panels use them too.
// In a vertical writing mode the host turns a resource: its width lies along the lines, and its top
// is block-start. Rectangles, points, distances and arrow keys are all in those terms.
import type { Point, Rect, Size } from "../../lout/geometry.ts";
import type { Signal } from "../../lout/signal.ts";
import type { Canvas } from "../graphics/canvas.ts";
import type { Color } from "../graphics/color.ts";
import type { Button, KeyInput, PointerInput, Shell } from "./events.ts";
import type { Style } from "../style/style.ts";
import type { Widget } from "./widget.ts";

/** Where a resource is, with the corner of its border box as the origin. */
export interface ResourceBox extends Size {
  readonly padding: Rect;
  readonly content: Rect;
}

/** What shows a resource. */
export interface ResourceHost {
  readonly style: Style;
  /** Null before the first layout. */
  readonly resourceBox: ResourceBox | null;
  /** In the resource's coordinates; null without a window. */
  readonly shell: Shell | null;
  /** Whether its size depends on what the resource shows. */
  readonly followsContent?: boolean;
  /** What lies behind selected text, where the page has said so. */
  readonly selectionGround?: Color | null;
  /** Whether it holds boxes, which stand in for a gauge's bar, a slider's thumb or a file button. */
  readonly hasContent?: boolean;
  queueDraw(): void;
  queueResize(): void;
  takeFocus(): void;
}

/** The content box that a resource asks for. */
export interface ResourceMetrics extends Size {
  /** The least width, for a resource whose text wraps. */
  readonly minWidth?: number;
  /** From the top of that box, or synthesised from the border box; null for none. */
  readonly baseline: number | "border-box" | null;
  /** What it stands on in a line, where that is not `baseline`; null for its bottom margin. */
  readonly lastBaseline?: number | null;
  /** In a box of another height it is centred, unless one of these is set. */
  readonly staysAtTop?: boolean;
  readonly staysAtBottom?: boolean;
  /** Centred in a taller box, but at the top of one that is too low. */
  readonly overflowsDownward?: boolean;
  /** The measure is a guess until this has loaded. */
  readonly awaited?: Promise<unknown> | null;
}

/** How a button was pressed. (x, y) is within its content box, and 0 for a key. */
export interface Activation extends Point {
  readonly button: Button;
  readonly shift: boolean;
  readonly ctrl: boolean;
}

/** A resource keeps its state when it moves from one host to another. */
export interface Resource {
  /** The user changed the value. Setting it from the program emits nothing. */
  readonly changed: Signal;
  /** A button was pressed, or Enter in any other control but a multi-line text. */
  readonly activated: Signal<[how: Activation]>;
  enabled: boolean;
  /** Does what a click on its label does: presses a button, or toggles a check button. */
  click(): void;

  // The rest is for hosts.
  host: ResourceHost | null;
  /** The widget that is laid out inside, for a complex button. */
  readonly face: Widget | null;
  /** Whether a percentage width may squeeze it. */
  readonly isCompressible: boolean;
  /** Whether it is drawn and used unturned in a vertical writing mode. Its measure still turns. */
  readonly staysUpright?: boolean;
  /** Whether keys go in as text. */
  readonly takesText: boolean;
  /** Whether that text is secret. */
  readonly isPassword?: boolean;
  /** `width` is that of the content box, once it is decided. */
  measure(style: Style, width?: number): ResourceMetrics;
  /** Whether `drawFrame` stands in for the background and border of `style`. */
  hasNativeFrame(style: Style): boolean;
  drawFrame(canvas: Canvas, box: ResourceBox, style: Style): void;
  draw(canvas: Canvas, box: ResourceBox, style: Style): void;
  setFocused(focused: boolean, byKeyboard: boolean): void;
  setHovered(hovered: boolean): void;
  cursorAt(point: Point): string;
  /** Answers whether it takes the press, and so the drags and the release that follow. */
  pointerDown(event: PointerInput): boolean;
  pointerDrag(event: PointerInput): void;
  pointerUp(event: PointerInput): void;
  /** Answers whether anything moved. */
  scrollBy(dx: number, dy: number): boolean;
  keyDown(event: KeyInput): boolean;
  /** Shows the text that an input method has not committed yet. */
  compose(text: string): void;
}

export interface LabelButtonResource extends Resource {
  label: string;
}

export interface ComplexButtonResource extends Resource {
  readonly face: Widget;
}

/** A button that asks for files, beside the names of those chosen. */
export interface FileButtonResource extends Resource {
  fileNames: readonly string[];
  /** What the button says, and what stands beside it. */
  readonly label?: string;
  readonly status?: string;
}

export interface TextResource extends Resource {
  /** Setting it puts the caret at the end, and forgets what could be undone. */
  text: string;
  placeholder: string;
  /** The colour and font of the placeholder, where they are not the usual. */
  placeholderStyle: Style | null;
  editable: boolean;
  /** In UTF-16 code units. It limits only what the user enters. */
  maxLength: number;
  readonly selection: { readonly anchor: number; readonly caret: number };
  select(anchor: number, caret: number): void;
  /** Replaces the selection, as typing does. */
  insert(text: string): void;
}

export type EntryResource = TextResource;

export type PickerShape =
  | "date"
  | "month"
  | "week"
  | "time"
  | "time-with-seconds"
  | "datetime-local";

/** A kind of date, or a number of `size` characters. A tight one needs more room for its arrows. */
export type SpinShape = PickerShape | { readonly size: number; readonly isTight: boolean };

/** The text that is so many steps above `text`, or below for a negative count. */
export type Stepper = (text: string, steps: number) => string;

export interface Suggestion {
  readonly text: string;
  /** Explains the text; may be empty. */
  readonly label: string;
}

export interface MultiLineTextResource extends TextResource {
  /** The text with a newline wherever a line wraps, for `wrap=hard`. */
  readonly wrappedText: string;
}

export interface ToggleButtonResource extends Resource {
  checked: boolean;
}

export type CheckButtonResource = ToggleButtonResource;

/** Checking one clears the others of its group, and `changed` tells of those too. */
export type RadioButtonResource = ToggleButtonResource;

/** Items count from 0 in the order of `addItem`; groups do not count. */
export interface SelectionResource extends Resource {
  readonly itemCount: number;
  addItem(label: string, enabled: boolean, selected: boolean): void;
  pushGroup(label: string, enabled: boolean): void;
  popGroup(): void;
  clearItems(): void;
  isSelected(index: number): boolean;
  /** Where only one item can be selected, this clears the others. */
  setSelected(index: number, selected: boolean): void;
}

export type ListResource = SelectionResource;
/** With no item selected, the first enabled one counts as selected. */
export type OptionMenuResource = SelectionResource;

export interface RangeResource extends Resource {
  value: number;
  /** The box that stands in for the thumb, whose size decides how far it can be dragged. */
  thumb?: Widget | null;
}

export interface GaugeResource extends Resource {
  /** From 0 to 1; null for progress of unknown extent. */
  fraction: number | null;
}

/** A progress bar, or a meter in one of the three regions that HTML defines. */
export type GaugeKind = "progress" | "optimum" | "suboptimum" | "even-less-good";

export interface RangeOptions {
  readonly min: number;
  readonly max: number;
  /** Null allows any value. */
  readonly step: number | null;
  /** Where the steps count from, if not from `min`. */
  readonly stepBase?: number;
  readonly value: number;
}

export interface ResourceFactory {
  createLabelButton(label: string): LabelButtonResource;
  /** Without `relief` there is no native frame, as for an image. See `faceStyle`. */
  createComplexButton(face: Widget, relief: boolean): ComplexButtonResource;
  createFileButton(multiple: boolean): FileButtonResource;
  /** `size` is the width in characters. */
  createEntry(size: number, password: boolean, isSearch?: boolean): EntryResource;
  /** An entry that Up, Down and two small arrows step through its values. */
  createSpinEntry(shape: SpinShape, step: Stepper): EntryResource;
  /** `suggestions` is called when the user asks for them. */
  createSuggestingEntry(size: number, suggestions: () => readonly Suggestion[]): EntryResource;
  /** Its text is `#rrggbb`. */
  createColorEntry(): EntryResource;
  /** Lines wrap unless the style's `textWrapMode` is "nowrap". */
  createMultiLineText(columns: number, rows: number): MultiLineTextResource;
  createCheckButton(checked: boolean): CheckButtonResource;
  createRadioButton(groupedWith: RadioButtonResource | null, checked: boolean): RadioButtonResource;
  createList(multiple: boolean, rows: number): ListResource;
  createOptionMenu(): OptionMenuResource;
  createRange(options: RangeOptions): RangeResource;
  createGauge(kind: GaugeKind, fraction: number | null): GaugeResource;
}
