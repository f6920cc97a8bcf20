import type { Fragment } from "../tree/fragment.ts";
import type { Journal } from "../tree/journal.ts";
import type { Style } from "../style/style.ts";
import { BLOCK_AXIS } from "../items/axis.ts";
import { BaselineGroup } from "../items/baselines.ts";
import type { GridItem } from "./grid_item.ts";

/** The items that align by baseline, grouped by the row that they start or end in. */
export class RowBaselines {
  private readonly groups = new Map<number, BaselineGroup>();
  private readonly members = new Map<GridItem, { group: BaselineGroup; fragment: Fragment }>();

  private constructor(private readonly grid: Style) {}

  static of(
    grid: Style,
    items: readonly GridItem[],
    layOut: (item: GridItem) => Fragment,
    journal: Journal,
  ): RowBaselines {
    const baselines = journal.step(() => new RowBaselines(grid));
    journal.map(items, (item) => item.alignsByBaseline && baselines.add(item, layOut(item)));
    return baselines;
  }

  fragmentOf(item: GridItem): Fragment | null {
    return this.members.get(item)?.fragment ?? null;
  }

  shimOf(item: GridItem): number {
    const member = this.members.get(item);
    return member?.group.shimOf(member.fragment) ?? 0;
  }

  /** Null for an item that is not aligned by baseline. */
  offsetOf(item: GridItem, free: number): number | null {
    const member = this.members.get(item);
    return member?.group.offsetOf(member.fragment, free) ?? null;
  }

  private add(item: GridItem, fragment: Fragment): void {
    // An edge that moves with the row cannot size the row (css-grid-2 §11.4).
    if (fragment.firstBaseline === null && item.flowStyle.usesPercentBlock) return;
    const isLast = item.alignment.keyword === "last-baseline";
    const key = isLast ? -item.rows.end : item.rows.start;
    const group = this.groups.get(key) ??
      new BaselineGroup(BLOCK_AXIS, isLast, isLast ? 1 : 0, this.grid);
    group.add(fragment);
    this.groups.set(key, group);
    this.members.set(item, { group, fragment });
  }
}
