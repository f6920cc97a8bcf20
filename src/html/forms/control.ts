import { State } from "../../css/mod.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { Style } from "../../dw/style/style.ts";
import { Embed } from "../../dw/ui/embed.ts";
import type { Activation, Resource, ResourceFactory } from "../../dw/tree/resource.ts";
import type { Element } from "../dom/node.ts";
import { ancestry, closest, firstChildNamed } from "../dom/traversal.ts";
import type { ChosenFile } from "../host.ts";
import { hasDirectionalValue } from "../style/direction.ts";
import type { FormContext } from "./context.ts";

/** A name and value to submit. Null is the file of an input in which none was chosen. */
export type Entry = readonly [name: string, value: string | ChosenFile | null];

/** The button that submits a form, and where it was clicked. */
export interface Submitter {
  readonly control: FormControl;
  readonly x: number;
  readonly y: number;
}

/** The `State` bits that `FormControl.stateBits` decides. */
export const CONTROL_STATES = State.checked | State.indeterminate | State.default | State.enabled |
  State.disabled | State.required | State.optional | State.readWrite | State.placeholderShown |
  State.valid | State.invalid | State.inRange | State.outOfRange | State.userValid |
  State.userInvalid;

/** Looked for once, since every control in a legend asks. */
const firstLegends = new WeakMap<Element, Element | null>();

function isFirstLegend(child: Element, fieldset: Element): boolean {
  if (child.tag !== "legend") return false;
  if (!firstLegends.has(fieldset)) firstLegends.set(fieldset, firstChildNamed(fieldset, "legend"));
  return firstLegends.get(fieldset) === child;
}

/** By its own attribute or a fieldset's, which spares what is in its legend (HTML §4.10.19.5). */
export function isDisabled(element: Element): boolean {
  return element.has("disabled") || ancestry(element).some((at) => {
    const parent = at.parentElement;
    return parent?.tag === "fieldset" && parent.has("disabled") && !isFirstLegend(at, parent);
  });
}

/** A form control. Its value lives in its resource, which outlasts any box that shows it. */
export abstract class FormControl {
  abstract readonly resource: Resource | null;
  readonly isDisabled: boolean;
  /** Its validity shows in `:user-valid` and `:user-invalid` once a change is "committed". */
  userInput: "none" | "editing" | "committed" = "none";

  /** `type` is an input's type, or else the element's name. */
  constructor(readonly page: FormContext, readonly element: Element, readonly type: string) {
    this.isDisabled = isDisabled(element);
  }

  get name(): string {
    return this.element.attribute("name") ?? "";
  }

  get form(): Element | null {
    const { element, page: { tree } } = this;
    const id = element.attribute("form");
    if (id === null) return tree.parserForms.get(element) ?? closest(element, "form");
    const form = tree.byId(id, element);
    return form?.tag === "form" ? form : null;
  }

  get isSubmitButton(): boolean {
    return false;
  }

  /** Whether its constraints count. */
  get isValidated(): boolean {
    const isReadOnly = this.type !== "select" && this.element.has("readonly");
    return !this.isDisabled && !isReadOnly && !closest(this.element, "datalist");
  }

  protected get factory(): ResourceFactory {
    return this.page.layout.platform.resourceFactory;
  }

  protected get isRequired(): boolean {
    return this.element.has("required");
  }

  createBox(style: Style): Box | null {
    const { resource, element: { box } } = this;
    if (!resource) return null;
    if (!(box instanceof Embed) || box.resource !== resource) return new Embed(style, resource);
    box.setStyle(style);
    return box;
  }

  /** What it adds to a submission. The caller leaves out disabled controls. */
  entries(_submitter: Submitter | null): Entry[] {
    return [];
  }

  /** What is wrong with the value, in words for the user. */
  validationMessage(): string | null {
    return null;
  }

  stateBits(): number {
    const [plain, byUser] = this.validationMessage() === null
      ? [State.valid, State.userValid]
      : [State.invalid, State.userInvalid];
    const validity = this.userInput === "committed" ? plain | byUser : plain;
    return (this.isDisabled ? State.disabled : State.enabled) |
      (this.isRequired ? State.required : State.optional) | (this.isValidated ? validity : 0);
  }

  /** Goes back to the value in the page's source. */
  reset(): void {}

  /** The value as `restore` takes it; null if it has none. */
  save(): readonly string[] | null {
    return null;
  }

  restore(_values: readonly string[]): void {}

  /** The user has changed the value. */
  noteChange(): void {}

  /** For a control whose first value is in its children. */
  childrenFinished(): void {}

  /** Does what a click on its label does. */
  click(): void {
    if (!this.isDisabled) this.resource?.click();
  }

  /** A button was pressed, or Enter in a field. */
  protected activate(_how: Activation): void {
    this.page.forms.submitImplicitly(this);
  }

  /** What `dirname` adds to a submission. */
  protected directionEntries(): Entry[] {
    const { element } = this;
    const name = hasDirectionalValue(element) ? element.attribute("dirname") : null;
    return name ? [[name, element.state & State.rightToLeft ? "rtl" : "ltr"]] : [];
  }

  protected connect<R extends Resource>(resource: R): R {
    resource.enabled = !this.isDisabled;
    resource.changed.connect(() => this.page.forms.controlChanged(this));
    resource.activated.connect((how) => this.activate(how));
    return resource;
  }
}
