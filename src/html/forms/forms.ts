import { State } from "../../css/mod.ts";
import { LayoutInput } from "../../dw/ui/layout_input.ts";
import { isPlainHttp } from "../../lout/urls.ts";
import type { Element } from "../dom/node.ts";
import { ancestry, closest, subtree } from "../dom/traversal.ts";
import { type Gesture, PLAIN_CLICK } from "../navigation/links.ts";
import { setOpen } from "../dom/details.ts";
import { Button, FaceButton, ImageButton, InputButton } from "./buttons.ts";
import { FileInput, Slider, Toggle, ToggleGroup } from "./choice_controls.ts";
import { ORDERED_TYPES } from "./constraints.ts";
import type { FormContext } from "./context.ts";
import { CONTROL_STATES, type FormControl, isDisabled, type Submitter } from "./control.ts";
import { Gauge } from "./gauge.ts";
import { Select } from "./select.ts";
import { submit } from "./submission.ts";
import { Field, HiddenInput, TextArea } from "./text_controls.ts";

const TEXT_TYPES = new Set(["search", "tel", "url", "email", "password", "color"]);
const VALIDITY = State.valid | State.invalid;
const EXPOSED_PASSWORD = "Not encrypted: others on the network could read this password.";

/** Whether its value must stay off the disk (HTML §4.10.19.7.1). */
function isSensitive({ element, form }: FormControl): boolean {
  const tokens = element.keyword("autocomplete") || (form?.keyword("autocomplete") ?? "");
  return /(^|\s)(off|cc-\S+|one-time-code|(current|new)-password)(\s|$)/.test(tokens);
}

/** A page's controls, and what they do together. */
export class Forms {
  private readonly controls = new Map<Element, FormControl>();
  /** The forms and fieldsets, which are valid while all in them are. */
  private readonly groups: Element[] = [];
  private readonly radioGroups = new Map<Element | null, Map<string, ToggleGroup>>();
  /** Names each control and `<details>` in a saved state. */
  private readonly keys = new Map<Element, string>();
  private readonly keyCounts = new Map<string, number>();
  private readonly formsShowingHidden = new Set<Element>();
  /** Whether it has a password field whose text would cross the network unencrypted. */
  exposesPassword = false;

  constructor(private readonly page: FormContext) {}

  controlOf(element: Element): FormControl | undefined {
    return this.controls.get(element);
  }

  /** The form's controls, in the order of the tree, which in a broken table is not the source's. */
  controlsOf(form: Element): FormControl[] {
    return subtree(form.scope ?? this.page.tree.root).map((element) => this.controls.get(element))
      .filter((control): control is FormControl => control?.form === form).toArray();
  }

  /** The form that `element` is in, or that it belongs to. */
  formAround(element: Element): Element | null {
    const control = ancestry(element).map((at) => this.controls.get(at)).find(Boolean);
    return control ? control.form : closest(element, "form");
  }

  labelledBy(label: Element): FormControl | undefined {
    const id = label.attribute("for");
    const candidates = id === null ? subtree(label) : [this.page.tree.byId(id, label)].values();
    return candidates.map((element) => element ? this.controls.get(element) : undefined)
      .find((control) => control && control.type !== "hidden");
  }

  add(element: Element): void {
    const { tag } = element;
    if (tag === "form" || tag === "fieldset") this.groups.push(element);
    if (tag === "form") return;
    if (tag === "fieldset" || tag === "optgroup" || tag === "option") {
      const isOff = isDisabled(element) ||
        (tag === "option" && !!closest(element, "optgroup")?.has("disabled"));
      element.state |= isOff ? State.disabled : State.enabled;
      if (element.has("selected")) element.state |= State.default;
      return;
    }
    const control = this.createControl(element);
    this.controls.set(element, control);
    this.exposesPassword ||= this.isExposedPassword(control);
    this.assignKey(
      element,
      `${isSensitive(control) ? "sensitive " : ""}${control.type} ${control.name}`,
    );
    if (tag !== "select" && tag !== "textarea") this.restore(control);
  }

  addDetails(details: Element): void {
    const key = this.assignKey(details, "details");
    const saved = this.page.savedState?.controls.get(key);
    if (saved) setOpen(this.page, details, saved.length > 0);
  }

  /** Gives a complete control the value that it had on the last visit. */
  restore(control: FormControl): void {
    const key = this.keys.get(control.element) ?? "";
    const saved = this.page.savedState?.controls.get(key);
    if (saved) control.restore(saved);
    this.refreshState(control);
  }

  saveState(): Map<string, readonly string[]> {
    // Controls that have not arrived yet keep what they had on the last visit.
    const state = new Map(this.page.savedState?.controls);
    for (const [element, key] of this.keys) {
      const control = this.controls.get(element);
      const values = control ? control.save() : element.has("open") ? ["open"] : [];
      if (values) state.set(key, values);
      else state.delete(key);
    }
    return state;
  }

  controlChanged(control: FormControl): void {
    const before = control.element.state;
    control.noteChange();
    if (this.isExposedPassword(control)) this.page.host.notify(EXPOSED_PASSWORD);
    const isBeingTyped = control.resource?.takesText && before & State.focus;
    if (control.userInput !== "committed") {
      control.userInput = isBeingTyped ? "editing" : "committed";
    }
    this.refreshState(control);
    if (control.type === "radio" || (before ^ control.element.state) & VALIDITY) {
      this.refreshStates();
    }
    this.page.update();
  }

  /** The focus has left `element`, so what was typed there counts as entered. */
  commit(element: Element): void {
    const control = this.controls.get(element);
    if (control?.userInput !== "editing") return;
    control.userInput = "committed";
    this.refreshState(control);
  }

  /** Brings up to date the states that depend on more than one control. */
  refreshStates(): void {
    const invalid = new Set<Element | null>();
    const withDefault = new Set<Element | null>([null]);
    for (const control of this.controls.values()) {
      const { element, form } = control;
      let bits = control.stateBits();
      if (control.isSubmitButton && !withDefault.has(form)) {
        withDefault.add(form);
        bits |= State.default;
      }
      this.page.replaceState(element, CONTROL_STATES, bits);
      if (!(bits & State.invalid)) continue;
      invalid.add(form);
      for (const at of ancestry(element)) if (at.tag === "fieldset") invalid.add(at);
    }
    for (const group of this.groups) {
      this.page.replaceState(group, VALIDITY, invalid.has(group) ? State.invalid : State.valid);
    }
  }

  reset(form: Element): void {
    for (const control of this.controlsOf(form)) {
      control.reset();
      control.userInput = "none";
    }
    this.refreshStates();
    this.page.update();
  }

  submit(form: Element, submitter: Submitter | null, gesture: Gesture = PLAIN_CLICK): void {
    const { page } = this;
    const controls = this.controlsOf(form);
    for (const control of controls) control.userInput = "committed";
    this.refreshStates();
    page.update();
    const skipsChecks = form.has("novalidate") || submitter?.control.element.has("formnovalidate");
    for (const control of skipsChecks ? [] : controls) {
      const message = control.isValidated ? control.validationMessage() : null;
      if (message === null) continue;
      const { box } = control.element;
      if (box) LayoutInput.of(page.layout).setFocus(box, true);
      return page.host.notify(box ? message : `The hidden field "${control.name}": ${message}`);
    }
    submit(page, form, controls, submitter, gesture);
  }

  /** Enter was pressed in `control` (HTML §4.10.21.2). */
  submitImplicitly({ form }: FormControl): void {
    if (!form) return;
    const controls = this.controlsOf(form);
    const button = controls.find((control) => control.isSubmitButton);
    if (button instanceof Button) return button.click();
    const fields = controls.filter((control) => control instanceof Field);
    if (fields.length <= 1 || this.page.host.settings.enterForcesSubmit) this.submit(form, null);
  }

  showsHidden(form: Element): boolean {
    return this.formsShowingHidden.has(form);
  }

  /** The default sheet shows the hidden inputs that are `:open`. */
  setShowsHidden(form: Element, shows: boolean): void {
    if (shows) this.formsShowingHidden.add(form);
    else this.formsShowingHidden.delete(form);
    for (const { element, type } of this.controlsOf(form)) {
      if (type === "hidden") this.page.setState(element, State.open, shows);
    }
    this.page.update();
  }

  /** A page that came unencrypted may have been changed to send it anywhere. */
  private isExposedPassword(control: FormControl): boolean {
    if (control.type !== "password") return false;
    const { initiator, topLevel, links } = this.page;
    const action = control.form?.attribute("action")?.trim();
    return [initiator, topLevel, action ? links.resolve(action) : null]
      .some((url) => url && isPlainHttp(url));
  }

  private refreshState(control: FormControl): void {
    this.page.replaceState(control.element, CONTROL_STATES, control.stateBits());
  }

  private assignKey(element: Element, kind: string): string {
    const count = this.keyCounts.get(kind) ?? 0;
    this.keyCounts.set(kind, count + 1);
    const key = `${count} ${kind}`;
    this.keys.set(element, key);
    return key;
  }

  private radioGroup(radio: Element): ToggleGroup {
    const name = radio.attribute("name");
    if (!name) return new ToggleGroup();
    // A form is known by its id where it has one, as `form=` may name one that is yet to come.
    const form = this.page.tree.parserForms.get(radio) ?? closest(radio, "form");
    const formId = radio.attribute("form") ?? (form?.id || null);
    const owner = formId === null && form ? form : radio.scope;
    const key = JSON.stringify([formId, name]);
    const byName = this.radioGroups.get(owner) ?? new Map<string, ToggleGroup>();
    const group = byName.get(key) ?? new ToggleGroup();
    this.radioGroups.set(owner, byName.set(key, group));
    return group;
  }

  private createControl(element: Element): FormControl {
    const { page } = this;
    const type = element.keyword("type");
    switch (element.tag) {
      case "button": {
        const usual = element.has("command") || element.has("commandfor") ? "button" : "submit";
        return new FaceButton(page, element, /^(submit|reset|button)$/.test(type) ? type : usual);
      }
      case "select":
        return new Select(page, element);
      case "textarea":
        return new TextArea(page, element);
      case "input":
        return this.createInput(element, type);
      default:
        return new Gauge(page, element);
    }
  }

  private createInput(input: Element, type: string): FormControl {
    const { page } = this;
    switch (type) {
      case "hidden":
        return new HiddenInput(page, input, type);
      case "checkbox":
        return new Toggle(page, input, type);
      case "radio":
        return new Toggle(page, input, type, this.radioGroup(input));
      case "submit":
      case "reset":
      case "button":
        return new InputButton(page, input, type);
      case "image":
        return new ImageButton(page, input, type);
      case "file":
        return new FileInput(page, input);
      case "range":
        return new Slider(page, input);
      default:
        return new Field(
          page,
          input,
          TEXT_TYPES.has(type) || ORDERED_TYPES.has(type) ? type : "text",
        );
    }
  }
}
