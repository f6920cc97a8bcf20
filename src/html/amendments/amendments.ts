// What the user has the browser change in a page. The code of each part is loaded once it is wanted.
import type { HidingSource } from "../../lout/hiding.ts";
import { pause } from "../../lout/timer.ts";
import type { AmendedPage } from "./context.ts";
import type { Hiding } from "./hiding.ts";
import type { Repair } from "./repair/repair.ts";

const REPAIR_PATIENCE_MS = 400;

export class Amendments {
  private lists: Promise<HidingSource> | null = null;
  private hiding: Hiding | null = null;
  /** Requests may be refused before `hiding` is ready. */
  private readonly blocked = new Set<string>();
  private wantsRepair = false;
  private repair: Repair | null = null;

  /** To be made before anything else listens to the renderer. */
  constructor(private readonly page: AmendedPage) {
    page.receiver.listen(page.renderer.starting, () => {
      this.repair?.update();
      this.hiding?.update();
    });
    this.refresh();
  }

  /** What its sheets say, for a copy of the page. */
  get css(): string {
    return (this.hiding?.css ?? "") + (this.repair?.css ?? "");
  }

  /** Null unless a repair has begun. Waiting for it keeps an overlay from showing for a moment. */
  nearlyDone(): Promise<void> | null {
    const mending = this.repair?.mending;
    return mending ? Promise.race([mending, pause(REPAIR_PATIENCE_MS)]) : null;
  }

  /** Follows what the host wants now. */
  refresh(): void {
    const { host, initiator, sheets } = this.page;
    const lists = /^https?:/.test(initiator.protocol) && host.filterLists || null;
    if (lists !== this.lists) sheets.await(this.useLists(this.lists = lists), true);
    const wantsRepair = host.wantsRepair === true;
    if (wantsRepair === this.wantsRepair) return;
    this.wantsRepair = wantsRepair;
    sheets.await(this.switchRepair(), true);
  }

  /** A filter list has refused the request for `url`. */
  noteBlocked(url: URL): void {
    this.blocked.add(url.href);
    this.hiding?.noteBlocked(url.href);
  }

  private async useLists(lists: Promise<HidingSource> | null): Promise<void> {
    const { page } = this;
    const [{ Hiding }, source] = await Promise.all([import("./hiding.ts"), lists]);
    const rules = await source?.hidingFor(page.initiator, page.topLevel);
    if (lists !== this.lists) return;
    this.hiding = rules ? new Hiding(page, rules, this.blocked, () => this.handOver()) : null;
    this.handOver();
  }

  private async switchRepair(): Promise<void> {
    const { Repair } = await import("./repair/repair.ts");
    this.repair?.undo();
    this.repair = this.wantsRepair ? new Repair(this.page, () => this.handOver()) : null;
    this.handOver();
  }

  private handOver(): void {
    this.page.sheets.amend([...this.hiding?.sheets ?? [], ...this.repair?.sheets ?? []]);
  }
}
