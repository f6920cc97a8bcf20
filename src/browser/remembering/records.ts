// The history and HSTS are on disk while the option `remember` is set, and only then.
import { isListed, type Profile } from "../../config/profile.ts";
import type { Session } from "../session/session.ts";
import { TABS_FILE } from "./file_names.ts";
import { HISTORY_FILE } from "./history_file.ts";
import { isRemembering } from "./storable.ts";
import { StoredHistory } from "./stored_history.ts";
import { HSTS_FILE, StoredHsts } from "./stored_hsts.ts";

/** All that the option writes. */
export const RECORD_FILES = [HISTORY_FILE, TABS_FILE, HSTS_FILE];

const bySession = new WeakMap<Session, Records>();

export class Records {
  history: StoredHistory | null = null;
  private hsts: StoredHsts | null = null;

  private constructor(private readonly session: Session) {
    addEventListener("unload", () => this.close());
  }

  static of(session: Session): Records {
    if (!bySession.has(session)) bySession.set(session, new Records(session));
    return bySession.get(session)!;
  }

  /** Starts or stops, as the option says now. What was visited before a start is not written. */
  follow(): void {
    const { session, session: { visited } } = this;
    if (!isRemembering(session)) return this.close();
    this.followHsts();
    if (this.history) return;
    this.history = visited.stored = new StoredHistory(session);
    visited.version++;
  }

  /** All that a run without a window takes part in. */
  followHsts(): void {
    const { session } = this;
    const hosts = isRemembering(session) && session.gateway.loader.http.strictHosts();
    if (hosts) this.hsts ??= new StoredHsts(session, hosts);
  }

  close(): void {
    const { visited } = this.session;
    this.history?.close();
    this.hsts?.close();
    this.history = this.hsts = visited.stored = null;
    visited.version++;
  }
}

export function hasRecords(profile: Profile): boolean {
  return RECORD_FILES.some((name) => isListed(profile.path(name)));
}
