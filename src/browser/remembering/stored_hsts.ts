// hsts.json: the hosts that have asked to be reached by HTTPS only.
import { asRecord, StoredFile, type StoredFormat } from "../../config/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Disconnect } from "../../lout/signal.ts";
import { after } from "../../lout/timer.ts";
import type { StrictRule, StrictTransport } from "../../net/http/strict_transport.ts";
import type { Session } from "../session/session.ts";
import { isStorable } from "./storable.ts";

type RulesByHost = Readonly<Record<string, StrictRule>>;

/** The hosts of one page's images share a write. */
const WRITE_DELAY_MS = 500;
/** Every answer renews its host's rule. The file follows once it lags by this share of the age. */
const TOLERATED_LAG = 0.01;

export const HSTS_FILE = "hsts.json";

const FORMAT: StoredFormat<RulesByHost> = {
  name: HSTS_FILE,
  version: 1,
  empty: {},
  read(data) {
    for (const [host, rule] of Object.entries(asRecord(data))) {
      const { until, coversSubdomains } = asRecord(rule);
      if (typeof until !== "number" || typeof coversSubdomains !== "boolean") {
        throw new Error(`${host} has a wrong rule`);
      }
    }
    return data as RulesByHost;
  },
};

/** Gives `hosts` what is stored, and stores what it learns from now on. */
export class StoredHsts {
  private readonly file: StoredFile<RulesByHost>;
  private readonly unwritten = new Map<string, StrictRule>();
  private readonly disconnect: Disconnect;

  constructor(private readonly session: Session, hosts: StrictTransport) {
    this.file = new StoredFile(session.config.profile, FORMAT);
    hosts.adopt(Object.entries(this.file.data));
    this.disconnect = hosts.learned.connect((host, rule) => this.note(host, rule));
  }

  close(): void {
    this.disconnect();
    this.write();
  }

  private note(host: string, rule: StrictRule): void {
    const { data } = this.file;
    const known = this.unwritten.get(host) ?? (Object.hasOwn(data, host) ? data[host] : null);
    const age = rule.until - Date.now();
    const isNews = known
      ? known.coversSubdomains !== rule.coversSubdomains ||
        Math.abs(known.until - rule.until) > TOLERATED_LAG * age
      : age > 0;
    if (!isNews || !isStorable(this.session, new URL(`https://${host}/`))) return;
    if (this.unwritten.size === 0) after(WRITE_DELAY_MS, () => this.write());
    this.unwritten.set(host, rule);
  }

  private write(): void {
    if (this.unwritten.size === 0) return;
    const now = Date.now();
    this.file.update((stored) => {
      const others = Object.entries(stored).filter(([host]) => !this.unwritten.has(host));
      const current = [...others, ...this.unwritten].filter(([, { until }]) => until > now);
      return Object.fromEntries(current.slice(-LIMITS.strictHosts.value));
    });
    this.unwritten.clear();
  }
}
