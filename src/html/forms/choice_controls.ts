// Controls whose value is chosen: check boxes, radio buttons, sliders and files.
import { baseName } from "../../lout/paths.ts";
import { State } from "../../css/mod.ts";
import { createStyle, modifyStyle, type Style } from "../../dw/style/style.ts";
import type { Box } from "../../dw/tree/box.ts";
import type {
  FileButtonResource,
  LabelButtonResource,
  RangeResource,
  ToggleButtonResource,
} from "../../dw/tree/resource.ts";
import { Embed } from "../../dw/ui/embed.ts";
import { clamp } from "../../lout/geometry.ts";
import { requestRefill } from "../dom/flags.ts";
import { parseNumber } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import type { ChosenFile } from "../host.ts";
import { stepOf } from "./constraints.ts";
import type { FormContext } from "./context.ts";
import { type Entry, FormControl } from "./control.ts";
import { embedWithParts, partStyle, sliderParts } from "./parts.ts";

/** The radio buttons that exclude each other. A check box is alone in its group. */
export class ToggleGroup {
  readonly members: Toggle[] = [];
  lastChecked: Toggle | null = null;
  isRequired = false;

  get checked(): Toggle | null {
    return this.lastChecked?.resource.checked ? this.lastChecked : null;
  }
}

export class Toggle extends FormControl {
  readonly resource: ToggleButtonResource;

  constructor(
    page: FormContext,
    element: Element,
    type: string,
    readonly group = new ToggleGroup(),
  ) {
    super(page, element, type);
    this.resource = this.connect(
      type === "radio"
        ? this.factory.createRadioButton(group.members[0]?.resource ?? null, false)
        : this.factory.createCheckButton(false),
    );
    group.members.push(this);
    group.isRequired ||= this.isRequired;
    this.reset();
  }

  override entries(): Entry[] {
    return this.resource.checked ? [[this.name, this.element.attribute("value") ?? "on"]] : [];
  }

  override validationMessage(): string | null {
    if (!this.group.isRequired || this.group.checked) return null;
    return this.type === "radio" ? "Choose one of these." : "Tick this box to go on.";
  }

  override stateBits(): number {
    const isUndecided = this.type === "radio" && !this.group.checked;
    return super.stateBits() | (this.resource.checked ? State.checked : 0) |
      (isUndecided ? State.indeterminate : 0) |
      (this.element.has("checked") ? State.default : 0);
  }

  override reset(): void {
    this.setChecked(this.element.has("checked"));
  }

  override save(): readonly string[] {
    return this.resource.checked ? ["on"] : [];
  }

  override restore(values: readonly string[]): void {
    this.setChecked(values.length > 0);
  }

  override noteChange(): void {
    if (this.resource.checked) this.group.lastChecked = this;
  }

  private setChecked(isChecked: boolean): void {
    this.resource.checked = isChecked;
    this.noteChange();
  }
}

export class Slider extends FormControl {
  readonly resource: RangeResource;
  private readonly defaultValue: number;
  private readonly min: number;
  private readonly max: number;

  constructor(page: FormContext, element: Element) {
    super(page, element, "range");
    const number = (name: string): number | null => parseNumber(element.attribute(name));
    const min = this.min = number("min") ?? 0;
    const max = this.max = Math.max(min, number("max") ?? 100);
    const value = clamp(number("value") ?? (min + max) / 2, min, max);
    const step = stepOf(element, 1);
    const stepBase = number("min") ?? number("value") ?? 0;
    this.resource = this.connect(this.factory.createRange({ min, max, step, stepBase, value }));
    this.defaultValue = this.resource.value;
  }

  override createBox(style: Style): Box {
    const { element, resource, min, max } = this;
    const parts = sliderParts(this, style, (resource.value - min) / (max - min) || 0);
    resource.thumb = parts?.thumb ?? null;
    return embedWithParts(element, resource, style, parts && [parts.track]);
  }

  override noteChange(): void {
    if (this.resource.thumb) requestRefill(this.element);
  }

  override entries(): Entry[] {
    return [[this.name, String(this.resource.value)]];
  }

  override reset(): void {
    this.resource.value = this.defaultValue;
    this.noteChange();
  }

  override save(): readonly string[] {
    return [String(this.resource.value)];
  }

  override restore([value]: readonly string[]): void {
    this.resource.value = Number(value);
    this.noteChange();
  }
}

/** Files come only from the user's chooser: the `value` attribute means nothing. */
export class FileInput extends FormControl {
  readonly resource: FileButtonResource;
  private files: readonly ChosenFile[] = [];
  /** The button and the names, once the page has styled the button. */
  private parts: readonly [LabelButtonResource, LabelButtonResource] | null = null;

  constructor(page: FormContext, element: Element) {
    super(page, element, "file");
    this.resource = this.connect(this.factory.createFileButton(element.has("multiple")));
  }

  override createBox(style: Style): Box {
    const { element, resource, page: { engine } } = this;
    const isStyled = element.computed &&
      engine.isStyledByPage(element.computed, "file-selector-button");
    const button = isStyled ? partStyle(this, "file-selector-button")?.box : null;
    if (!button) return embedWithParts(element, resource, style, null);
    const [face, names] = this.parts ??= [
      this.connect(this.factory.createLabelButton(resource.label ?? "")),
      this.connect(this.factory.createLabelButton(resource.status ?? "")),
    ];
    const asItem = { display: "block", flexShrink: 0, textWrapMode: "nowrap" } as const;
    return embedWithParts(element, resource, style, [
      button.display === "none" ? null : new Embed(modifyStyle(button, asItem), face),
      new Embed(createStyle(asItem, style), names),
    ], { alignItems: { keyword: "baseline", overflow: "default" } });
  }

  override entries(): Entry[] {
    return (this.files.length > 0 ? this.files : [null]).map((file) => [this.name, file]);
  }

  override validationMessage(): string | null {
    return this.isRequired && this.files.length === 0 ? "Choose a file." : null;
  }

  override reset(): void {
    this.setFiles([]);
  }

  override save(): readonly string[] {
    return this.files.map((file) => JSON.stringify(file));
  }

  override restore(values: readonly string[]): void {
    this.setFiles(values.map((value) => JSON.parse(value)));
  }

  protected override activate(): void {
    const { element, page } = this;
    page.host.chooseFiles?.(element.has("multiple"), element.attribute("accept") ?? "")
      .then((files) => {
        if (!files) return;
        this.setFiles(files);
        page.forms.controlChanged(this);
      }).catch((error) => page.activity.fail(error));
  }

  private setFiles(files: readonly ChosenFile[]): void {
    this.files = files;
    this.resource.fileNames = files.map(({ path }) => baseName(path));
    if (this.parts) this.parts[1].label = this.resource.status ?? "";
  }
}
