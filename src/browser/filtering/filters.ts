// All of the filter lists that a run without any loads: the look for them.
import type { Config, Settings } from "../../config/mod.ts";
import type { Gateway } from "../../dpi/mod.ts";
import { Signal } from "../../lout/signal.ts";
import { after } from "../../lout/timer.ts";
import { isEmbedded, type Request, topLevelOf } from "../../net/message.ts";
import { isHttp } from "../../net/urls.ts";
import type { FilterRules } from "./filter_rules.ts";
import type { ListKeeper } from "./list_keeper.ts";
import { FOLDER, isEmpty, type Lists, listsIn } from "./lists.ts";

/** By then the page that has just loaded is drawn. */
const IDLE_MS = 100;

export interface FilterHost {
  readonly config: Config;
  readonly gateway: Gateway;
  readonly settingsChanged: Signal<[changes: Partial<Settings>]>;
  readonly siteWanted: { emit(url: URL): { readonly filtering?: boolean } };
}

export class Filters {
  /** `rulesFor` answers otherwise. */
  readonly changed = new Signal();
  private rules: Promise<FilterRules> | null = null;
  private lists: Lists = { files: [], addresses: [] };
  private loadedKeeper: Promise<ListKeeper> | undefined;

  constructor(private readonly host: FilterHost) {
    host.settingsChanged.connect((changes) => changes.filter_list && this.look());
  }

  get folder(): string {
    return this.host.config.profile.path(FOLDER);
  }

  get hasLists(): boolean {
    return this.rules !== null;
  }

  /** For the page at `topLevel` and its frames. The same promise, until the lists change. */
  rulesFor(topLevel: URL): Promise<FilterRules> | null {
    return this.rules && this.host.siteWanted.emit(topLevel).filtering !== false
      ? this.rules
      : null;
  }

  /** For the request policy. */
  refusal(request: Request): Promise<string | null> | null {
    const { initiator, purpose, url, userActivated } = request;
    if (!isHttp(url)) return null;
    // The rules then load while the server is being waited for.
    if (purpose === "navigation") this.look();
    if (!isEmbedded(request) || initiator === null || userActivated) return null;
    // A local page has had no look.
    if (!this.rules && !isHttp(topLevelOf(request))) this.look();
    return this.rulesFor(topLevelOf(request))?.then((rules) => rules.refusal(request)) ?? null;
  }

  /** A page that needed no rules has loaded. They load while it is read, to be there for the next. */
  anticipate(): void {
    if (!this.rules && !isEmpty(listsIn(this.host.config))) after(IDLE_MS, () => this.look());
  }

  /** Takes in the lists that have come, gone or changed, and fetches those that are due. */
  look(): void {
    const lists = listsIn(this.host.config);
    if (JSON.stringify(lists) !== JSON.stringify(this.lists)) {
      this.lists = lists;
      this.rules = isEmpty(lists) ? null : this.keeper().then((keeper) => keeper.load(lists));
      this.changed.emit();
    }
    this.rules?.then(() => this.refresh());
  }

  /** Fetches the list at `address`, or else those that are due. Meanwhile the old rules hold. */
  async refresh(address?: string): Promise<void> {
    const keeper = await this.keeper();
    await keeper.fetch(address ? [address] : keeper.due(this.lists));
    const { lists, rules: before } = this;
    await before;
    if (!before || keeper.isCurrent(lists)) return;
    const rules = keeper.load(lists);
    await rules;
    if (this.rules !== before) return;
    this.rules = rules;
    this.changed.emit();
  }

  keeper(): Promise<ListKeeper> {
    const { config, gateway } = this.host;
    return this.loadedKeeper ??= import("./list_keeper.ts")
      .then(({ ListKeeper }) => new ListKeeper(config.profile, gateway));
  }

  /** The rules of all lists as they are now; null if there is no list. */
  current(): Promise<FilterRules> | null {
    this.look();
    return this.rules;
  }
}
