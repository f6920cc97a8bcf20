// <select>, as a menu or a list (HTML §4.10.7).
import { type ComputedStyle, State } from "../../css/mod.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { Style } from "../../dw/style/style.ts";
import type { SelectionResource } from "../../dw/tree/resource.ts";
import { collapseSpaces, parseNonNegative } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { childElements, textContent } from "../dom/traversal.ts";
import type { FormContext } from "./context.ts";
import { type Entry, FormControl } from "./control.ts";

const DEFAULT_LIST_ROWS = 4;

const isOptionDisabled = (option: Element): boolean =>
  option.has("disabled") ||
  (option.parentElement?.tag === "optgroup" && option.parentElement.has("disabled"));

const optionText = (option: Element): string => collapseSpaces(textContent(option));
const optionValue = (option: Element): string => option.attribute("value") ?? optionText(option);

export class Select extends FormControl {
  readonly resource: SelectionResource;
  private readonly isMenu: boolean;
  /** Those that have an item in the resource. */
  private options: Element[] = [];
  private undisplayed: ReadonlySet<Element> = new Set();

  constructor(page: FormContext, element: Element) {
    super(page, element, "select");
    const isMultiple = element.has("multiple");
    const rows = parseNonNegative(element.attribute("size")) ||
      (isMultiple ? DEFAULT_LIST_ROWS : 1);
    this.isMenu = !isMultiple && rows === 1;
    this.resource = this.connect(
      this.isMenu ? this.factory.createOptionMenu() : this.factory.createList(isMultiple, rows),
    );
  }

  private get selected(): Element[] {
    return this.options.filter((_, index) => this.resource.isSelected(index));
  }

  override createBox(style: Style): Box | null {
    this.findUndisplayed();
    return super.createBox(style);
  }

  override childrenFinished(): void {
    this.reset();
    this.page.forms.restore(this);
    this.findUndisplayed();
  }

  override entries(): Entry[] {
    return this.selected.filter((option) => !isOptionDisabled(option))
      .map((option) => [this.name, optionValue(option)]);
  }

  override validationMessage(): string | null {
    if (!this.isRequired) return null;
    const [first] = this.selected;
    const isPrompt = this.isMenu && first && first === this.options[0] &&
      first.parentElement === this.element && optionValue(first) === "";
    return !first || isPrompt ? "Choose an item from the list." : null;
  }

  /** Also brings the options' own states up to date. */
  override stateBits(): number {
    this.options.forEach((option, index) => {
      this.page.setState(option, State.checked, this.resource.isSelected(index));
    });
    return super.stateBits();
  }

  override reset(): void {
    // A hidden option may be the default by coming first, as a prompt does.
    this.fill(() => true, (option) => option.has("selected"));
    if (this.undisplayed.size > 0) this.dropUndisplayed();
  }

  override save(): readonly string[] {
    return this.selected.map(optionValue);
  }

  override restore(values: readonly string[]): void {
    const wanted = new Set(values);
    this.options.forEach((option, index) => {
      this.resource.setSelected(index, wanted.has(optionValue(option)));
    });
  }

  private findUndisplayed(): void {
    const { element, page, undisplayed: before } = this;
    if (!element.computed) return;
    const found = new Set<Element>();
    const search = (parent: Element, inherited: ComputedStyle): void => {
      for (const child of childElements(parent)) {
        const style = page.engine.styleOf(child, inherited);
        if (style.box.display === "none" || found.has(parent)) found.add(child);
        if (child.tag === "optgroup") search(child, style);
      }
    };
    search(element, element.computed);
    this.undisplayed = found;
    if (found.symmetricDifference(before).size > 0) this.dropUndisplayed();
  }

  /** A selected option stays, and its group with it. */
  private dropUndisplayed(): void {
    const selected = new Set(this.selected);
    const groups = new Set(selected.values().map((option) => option.parentElement));
    this.fill(
      (item) => !this.undisplayed.has(item) || selected.has(item) || groups.has(item),
      (option) => selected.has(option),
    );
  }

  private fill(
    isListed: (item: Element) => boolean,
    isSelected: (option: Element) => boolean,
  ): void {
    const { resource } = this;
    const addItems = (parent: Element): void => {
      for (const child of childElements(parent).filter(isListed)) {
        if (child.tag === "option") {
          this.options.push(child);
          const label = child.attribute("label") || optionText(child);
          resource.addItem(label, !isOptionDisabled(child), isSelected(child));
        } else if (child.tag === "optgroup") {
          resource.pushGroup(child.attribute("label") ?? "", !child.has("disabled"));
          addItems(child);
          resource.popGroup();
        }
      }
    };
    this.options = [];
    resource.clearItems();
    addItems(this.element);
  }
}
