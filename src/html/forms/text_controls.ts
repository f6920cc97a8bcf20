// Fields that hold text: <textarea>, and every kind of <input> that has no better control.
import { State } from "../../css/mod.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { Style } from "../../dw/style/style.ts";
import type { MultiLineTextResource, Suggestion, TextResource } from "../../dw/tree/resource.ts";
import { parseNonNegative } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { subtree, textContent } from "../dom/traversal.ts";
import { HAS_DERIVED_STYLES } from "../dom/flags.ts";
import { followValueDirection } from "../style/direction.ts";
import { badInputMessage, ORDERED_TYPES, rangeMessage, textMessage } from "./constraints.ts";
import type { FormContext } from "./context.ts";
import { type Entry, FormControl } from "./control.ts";
import { sanitizedColor, sanitizedText } from "./sanitization.ts";
import { spinShapeOf, stepped } from "./stepping.ts";

const DEFAULT_SIZE = 20;
const DEFAULT_ROWS = 2;
const DEFAULT_COLOR = "#000000";

const countOf = (element: Element, name: string, fallback: number): number =>
  parseNonNegative(element.attribute(name)) || fallback;

function suggestionsIn(list: Element | null): Suggestion[] {
  const options = subtree(list?.tag === "datalist" ? list : null)
    .filter((option) => option.tag === "option" && !option.has("disabled"));
  return options.map((option) => {
    const content = textContent(option).trim();
    const label = option.attribute("label") ?? content;
    return { text: option.attribute("value") ?? content, label };
  }).filter(({ text }) => text !== "").toArray();
}

abstract class TextControl extends FormControl {
  abstract override readonly resource: TextResource;

  protected abstract get defaultValue(): string;

  protected get value(): string {
    return this.resource.text;
  }

  override createBox(style: Style): Box | null {
    const { element, page } = this;
    if (element.computed && this.resource.placeholder !== "") {
      this.resource.placeholderStyle =
        page.engine.pseudoStyle(element, element.computed, "placeholder")?.box ?? null;
      element.flags |= HAS_DERIVED_STYLES;
    }
    return super.createBox(style);
  }

  override entries(): Entry[] {
    return [[this.name, this.value], ...this.directionEntries()];
  }

  override noteChange(): void {
    followValueDirection(this.page, this.element, this.resource.text);
  }

  override validationMessage(): string | null {
    const { value } = this;
    if (value === "") return this.isRequired ? "Fill in this field." : null;
    return textMessage(this.element, this.type, value, this.resource.text !== this.defaultValue);
  }

  override stateBits(): number {
    const { element, type, resource, isValidated } = this;
    let bits = super.stateBits() | (isValidated ? State.readWrite : 0);
    if (resource.text === "" && element.has("placeholder")) bits |= State.placeholderShown;
    if (isValidated && ORDERED_TYPES.has(type) && (element.has("min") || element.has("max"))) {
      bits |= rangeMessage(element, type, this.value) ? State.outOfRange : State.inRange;
    }
    return bits;
  }

  override reset(): void {
    this.restore([this.defaultValue]);
  }

  override save(): readonly string[] | null {
    return this.resource.text === this.defaultValue ? null : [this.resource.text];
  }

  override restore([text]: readonly string[]): void {
    this.resource.text = text;
    this.noteChange();
  }

  protected configure<R extends TextResource>(resource: R): R {
    const { element } = this;
    resource.editable = !element.has("readonly");
    resource.placeholder = element.attribute("placeholder") ??
      ORDERED_TYPES.get(this.type)?.format ?? "";
    const maxLength = parseNonNegative(element.attribute("maxlength"));
    if (maxLength !== null && !ORDERED_TYPES.has(this.type)) resource.maxLength = maxLength;
    return this.connect(resource);
  }
}

export class Field extends TextControl {
  readonly resource: TextResource;

  constructor(page: FormContext, element: Element, type: string) {
    super(page, element, type);
    this.resource = this.configure(this.createEntry());
    this.reset();
  }

  /** It shows as the page wrote it, where sanitising would make it harder to read. */
  protected get defaultValue(): string {
    const text = this.element.attribute("value") ?? "";
    const value = this.sanitized(text);
    if (value === null) return this.fallback;
    return this.type === "color" ? value : text.replace(/[\r\n]/g, "");
  }

  protected override get value(): string {
    return this.sanitized(this.typedText) ?? this.fallback;
  }

  private get fallback(): string {
    return this.type === "color" ? DEFAULT_COLOR : "";
  }

  private get typedText(): string {
    return ORDERED_TYPES.has(this.type) ? this.resource.text.trim() : this.resource.text;
  }

  /** A password is in no saved state, which may reach the disk. */
  override save(): readonly string[] | null {
    return this.type === "password" ? null : super.save();
  }

  override validationMessage(): string | null {
    const { typedText, type } = this;
    if (typedText !== "" && this.sanitized(typedText) === null) return badInputMessage(type);
    return type === "color" ? null : super.validationMessage();
  }

  private sanitized(text: string): string | null {
    const { element, type, page } = this;
    return type === "color"
      ? sanitizedColor(text, page.engine)
      : sanitizedText(element, type, text);
  }

  private createEntry(): TextResource {
    const { element, type, factory, page } = this;
    const size = countOf(element, "size", DEFAULT_SIZE);
    if (type === "color") return factory.createColorEntry();
    if (ORDERED_TYPES.has(type)) {
      const shape = spinShapeOf(element, type, DEFAULT_SIZE);
      return factory.createSpinEntry(shape, (text, steps) => stepped(element, type, text, steps));
    }
    const list = type === "password" ? null : element.attribute("list");
    return list === null
      ? factory.createEntry(size, type === "password", type === "search")
      : factory.createSuggestingEntry(size, () => suggestionsIn(page.tree.byId(list, element)));
  }
}

export class TextArea extends TextControl {
  readonly resource: MultiLineTextResource;

  constructor(page: FormContext, element: Element) {
    super(page, element, "textarea");
    const columns = countOf(element, "cols", DEFAULT_SIZE);
    const rows = countOf(element, "rows", DEFAULT_ROWS);
    this.resource = this.configure(this.factory.createMultiLineText(columns, rows));
  }

  protected get defaultValue(): string {
    return textContent(this.element).replace(/\r\n?/g, "\n");
  }

  override entries(): Entry[] {
    const [own, ...others] = super.entries();
    // The other two are Netscape's words for it.
    const wraps = /^(hard|physical|on)$/.test(this.element.keyword("wrap"));
    return [wraps ? [this.name, this.resource.wrappedText] : own, ...others];
  }

  override childrenFinished(): void {
    this.reset();
    this.page.forms.restore(this);
  }
}

export class HiddenInput extends FormControl {
  /** Made when the user asks to see hidden inputs. */
  resource: TextResource | null = null;

  override get isValidated(): boolean {
    return false;
  }

  override createBox(style: Style): Box | null {
    if (!this.resource) {
      this.resource = this.factory.createEntry(DEFAULT_SIZE, false);
      this.resource.text = `${this.name}=${this.element.attribute("value") ?? ""}`;
      this.resource.editable = false;
    }
    return super.createBox(style);
  }

  override entries(): Entry[] {
    return [[this.name, this.element.attribute("value") ?? ""], ...this.directionEntries()];
  }
}
