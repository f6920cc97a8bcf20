// sites.json: what the user has chosen for single hosts. It outranks the options and `siteconf`.
import { asRecord, type Profile, type Settings, StoredFile } from "../../config/mod.ts";
import { Signal } from "../../lout/signal.ts";

export interface SiteChoice {
  readonly zoom?: number;
  readonly images?: boolean;
  /** False turns off both linked and embedded CSS. */
  readonly styling?: boolean;
  readonly webFonts?: Settings["web_fonts"];
  /** True darkens a page that has no dark colours of its own; false keeps it light. */
  readonly dark?: boolean;
  /** True sends the true `Referer`, cut to the origin for other sites. */
  readonly trueReferer?: boolean;
  /** False exempts its pages from the filter lists. */
  readonly filtering?: boolean;
  /** True undoes what its pages leave for a script to undo. */
  readonly repair?: boolean;
}

const isFlag = (value: unknown): boolean => typeof value === "boolean";
const isOneOf = (...names: unknown[]) => (value: unknown): boolean => names.includes(value);

const CHECKS: Record<keyof SiteChoice, (value: unknown) => boolean> = {
  zoom: (value) => typeof value === "number" && value >= 0.1 && value <= 10,
  images: isFlag,
  styling: isFlag,
  webFonts: isOneOf("all", "site", "none"),
  dark: isFlag,
  trueReferer: isFlag,
  filtering: isFlag,
  repair: isFlag,
};

type ChoicesByHost = Readonly<Record<string, SiteChoice>>;

export class SiteChoices {
  /** Both are null when all was cleared. */
  readonly changed = new Signal<[host: string | null, changes: SiteChoice | null]>();
  private readonly file: StoredFile<ChoicesByHost>;

  constructor(profile: Profile) {
    this.file = new StoredFile(profile, { name: "sites.json", version: 1, empty: {}, read });
  }

  of({ hostname }: URL): SiteChoice {
    return choiceIn(this.file.data, hostname);
  }

  /** A member that is `undefined` is no longer chosen. An address without a host keeps nothing. */
  change({ hostname }: URL, changes: SiteChoice): void {
    if (hostname === "") return;
    this.file.update((all) => {
      const { [hostname]: _replaced, ...others } = all;
      const chosen = Object.entries({ ...choiceIn(all, hostname), ...changes })
        .filter(([, value]) => value !== undefined);
      return chosen.length > 0 ? { ...others, [hostname]: Object.fromEntries(chosen) } : others;
    });
    this.changed.emit(hostname, changes);
  }

  clear(): void {
    this.file.clear();
    this.changed.emit(null, null);
  }
}

function choiceIn(all: ChoicesByHost, host: string): SiteChoice {
  return Object.hasOwn(all, host) ? all[host] : {};
}

function read(data: unknown): ChoicesByHost {
  for (const [host, choice] of Object.entries(asRecord(data))) {
    for (const [name, value] of Object.entries(asRecord(choice))) {
      const isValid = Object.hasOwn(CHECKS, name) && CHECKS[name as keyof SiteChoice](value);
      if (!isValid) throw new Error(`${host} has a wrong "${name}"`);
    }
  }
  return data as ChoicesByHost;
}
