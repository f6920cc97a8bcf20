import { isTyping, type KeyInput } from "../../dw/tree/events.ts";
import type { Style } from "../../dw/style/style.ts";
import type * as UI from "../../dw/tree/resource.ts";
import { transformText } from "../../dw/inline/text_transform.ts";
import { labelWidth } from "../labels.ts";
import { rowAfterKey, TypeAhead } from "../type_ahead.ts";
import { BaseResource } from "./base_resource.ts";

/** An item, or the heading of a group. */
export interface OptionRow {
  readonly label: string;
  readonly enabled: boolean;
  readonly isHeading: boolean;
  readonly isGrouped: boolean;
}

export const isChoosable = (row: OptionRow | undefined): boolean =>
  row !== undefined && row.enabled && !row.isHeading;

export const labelOf = (row: OptionRow | undefined, style: Style): string =>
  transformText(row?.label ?? "", style, "");

/** The items of a list or an option menu, and which of them are selected. */
export abstract class SelectionBase extends BaseResource implements UI.SelectionResource {
  protected rows: OptionRow[] = [];
  protected readonly selected = new Set<OptionRow>();
  protected readonly typeAhead = new TypeAhead();
  protected abstract readonly multiple: boolean;
  private items: OptionRow[] = [];
  private groups: OptionRow[] = [];
  private widest: { style: Style; rowCount: number; width: number } | null = null;

  get itemCount(): number {
    return this.items.length;
  }

  addItem(label: string, enabled: boolean, selected: boolean): void {
    this.items.push(this.addRow(label, enabled, false));
    if (selected) this.setSelected(this.items.length - 1, true);
  }

  pushGroup(label: string, enabled: boolean): void {
    this.groups.push(this.addRow(label, enabled, true));
  }

  popGroup(): void {
    this.groups.pop();
  }

  clearItems(): void {
    this.rows = [];
    this.items = [];
    this.groups = [];
    this.widest = null;
    this.selected.clear();
    this.host?.queueResize();
  }

  isSelected(index: number): boolean {
    return index in this.items && this.isRowSelected(this.items[index]);
  }

  setSelected(index: number, selected: boolean): void {
    const row = this.items[index];
    if (!row) return;
    if (selected && !this.multiple) this.selected.clear();
    if (selected) this.selected.add(row);
    else this.selected.delete(row);
    this.contentChanged();
  }

  protected isRowSelected(row: OptionRow): boolean {
    return this.selected.has(row);
  }

  /** Makes `rows` the selection, on the user's behalf. */
  protected choose(rows: readonly OptionRow[]): void {
    if (rows.length === this.selected.size && rows.every((row) => this.selected.has(row))) return;
    this.selected.clear();
    for (const row of rows) this.selected.add(row);
    this.userChanged();
  }

  /** The row that a key goes to: -1 for none, and null if the key is not for moving. */
  protected rowForKey(event: KeyInput, current: number, page: number): number | null {
    const { rows } = this;
    if (event.alt) return null;
    if (!isTyping(event)) {
      return rowAfterKey(
        event.key,
        current,
        rows.length,
        page,
        (index) => isChoosable(rows[index]),
      );
    }
    const labels = rows.map((row) => isChoosable(row) ? row.label : null);
    return this.typeAhead.find(event.text, labels, current);
  }

  protected abstract indentOf(row: OptionRow, style: Style): number;

  /** The width of the widest row; `styleOf` gives null for a row that does not count. */
  protected widestRow(style: Style, styleOf: (row: OptionRow) => Style | null): number {
    const known = this.widest?.style === style ? this.widest : { rowCount: 0, width: 0 };
    let { width } = known;
    for (const row of this.rows.slice(known.rowCount)) {
      const own = styleOf(row);
      if (!own) continue;
      width = Math.max(
        width,
        labelWidth(this.platform, labelOf(row, style), own) + this.indentOf(row, style),
      );
    }
    this.widest = { style, rowCount: this.rows.length, width };
    return Math.ceil(width);
  }

  private addRow(label: string, enabled: boolean, isHeading: boolean): OptionRow {
    const group = this.groups.at(-1);
    const row = {
      label,
      enabled: enabled && group?.enabled !== false,
      isHeading,
      isGrouped: !!group,
    };
    this.rows.push(row);
    this.host?.queueResize();
    return row;
  }
}
