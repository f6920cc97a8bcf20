import { State } from "../../css/mod.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { Style } from "../../dw/style/style.ts";
import { faceStyle } from "../../dw/ui/face_style.ts";
import type { Activation, LabelButtonResource, Resource } from "../../dw/tree/resource.ts";
import { collapseSpaces } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { createImageBox } from "../embedded/image_box.ts";
import { type Gesture, PLAIN_CLICK } from "../navigation/links.ts";
import { createContainer } from "../render/box_factory.ts";
import type { FormContext } from "./context.ts";
import { type Entry, FormControl, type Submitter } from "./control.ts";

const DEFAULT_LABELS = new Map([["submit", "Submit"], ["reset", "Reset"]]);

/** `type` is "submit", "reset", "button" or "image". */
export abstract class Button extends FormControl {
  override get isSubmitButton(): boolean {
    return this.type === "submit" || this.type === "image";
  }

  override get isValidated(): boolean {
    return false;
  }

  protected get value(): string {
    return this.element.attribute("value") ?? "";
  }

  override entries(submitter: Submitter | null): Entry[] {
    return submitter?.control === this ? [[this.name, this.value]] : [];
  }

  override click(): void {
    this.press(PLAIN_CLICK, 0, 0);
  }

  press(gesture: Gesture, x: number, y: number): void {
    const { form, page, type } = this;
    if (this.isDisabled) return;
    if (form && type === "reset") page.forms.reset(form);
    else if (form && this.isSubmitButton) page.forms.submit(form, { control: this, x, y }, gesture);
    // In a form, a button must say that it is of type "button" to act on something else.
    else if (!form || this.element.keyword("type") === "button") page.popups.invoke(this.element);
  }

  override stateBits(): number {
    return super.stateBits() & ~State.optional;
  }

  protected override activate(how: Activation): void {
    this.press(how, how.x, how.y);
  }
}

export class InputButton extends Button {
  readonly resource: LabelButtonResource;

  constructor(page: FormContext, element: Element, type: string) {
    super(page, element, type);
    this.resource = this.connect(this.factory.createLabelButton(this.value));
  }

  protected override get value(): string {
    return this.element.attribute("value") ?? DEFAULT_LABELS.get(this.type) ?? "";
  }

  override createBox(style: Style): Box | null {
    const collapses = style.whiteSpaceCollapse === "collapse";
    this.resource.label = collapses ? collapseSpaces(this.value) : this.value;
    return super.createBox(style);
  }

  /** Chromium sends a submit button's direction first, and whether or not it was pressed. */
  override entries(submitter: Submitter | null): Entry[] {
    return this.isSubmitButton ? [...this.directionEntries(), ...super.entries(submitter)] : [];
  }
}

/** A `<button>`, whose children are its face. */
export class FaceButton extends Button {
  resource: Resource | null = null;

  override createBox(style: Style): Box | null {
    const inner = faceStyle(style);
    if (this.resource?.face?.style.display !== inner.display) {
      this.resource = this.connect(this.factory.createComplexButton(createContainer(inner), true));
    }
    return super.createBox(style);
  }
}

/** Is laid out as an image is, and so has no resource: clicks come by way of the page. */
export class ImageButton extends Button {
  readonly resource = null;

  override createBox(style: Style): Box {
    return createImageBox(this.page, this.element, style);
  }

  override entries(submitter: Submitter | null): Entry[] {
    if (submitter?.control !== this) return [];
    const prefix = this.name && `${this.name}.`;
    return (["x", "y"] as const).map((
      axis,
    ) => [prefix + axis, String(Math.round(submitter[axis]))]);
  }
}
