// Gets from the lists that the user has to their rules: by the cache, or by fetching and compiling.
import { stampOf } from "../../config/folders.ts";
import {
  asRecord,
  asText,
  type Profile,
  StoredFile,
  TextFile,
  VERSION,
  Warnings,
} from "../../config/mod.ts";
import type { Gateway } from "../../dpi/mod.ts";
import { Timer } from "../../lout/timer.ts";
import { causeOf } from "../../net/message.ts";
import { type Compiled, readCache, writeCache } from "./cache_file.ts";
import { FilterRules, type ListSummary } from "./filter_rules.ts";
import { type Lists } from "./lists.ts";
import { tokenOf } from "./rule_table.ts";
import { inTurns } from "./turns.ts";

/** How long pages wait for a list of which there is no copy yet. */
const FIRST_FETCH_MS = 3000;
const RETRY_MS = 3_600_000;

/** What was last fetched from an address. */
interface Copy {
  readonly address: string;
  readonly time: number;
  readonly text: string;
}

const copyName = (address: string): string =>
  `filter-list-${tokenOf(address).toString(16).padStart(8, "0")}.json`;

function readCopy(data: unknown): Copy {
  const { address, time, text } = asRecord(data);
  if (typeof time !== "number") throw new Error("a time is missing");
  return { address: asText(address), time, text: asText(text) };
}

export class ListKeeper {
  /** By address, why the last fetch failed. */
  readonly failures = new Map<string, string>();
  private readonly attempts = new Map<string, { time: number; done: Promise<void> | null }>();
  /** The copies that could not be written, as in a private run. */
  private readonly unwritten = new Map<string, Copy>();
  private latest: Compiled | null = null;
  /** One load at a time, so that the last one's cache is the one that stays. */
  private loading: Promise<unknown> = Promise.resolve();

  constructor(private readonly profile: Profile, private readonly gateway: Gateway) {}

  async load(lists: Lists): Promise<FilterRules> {
    const missing = lists.addresses.filter((address) => !this.stampOfCopy(address));
    if (missing.length > 0) await this.awaitBriefly(missing.filter((one) => this.mayTry(one)));
    const compiling = this.loading.then(() => this.compiled(lists));
    this.loading = compiling.catch(() => {});
    const compiled = this.latest = await compiling;
    for (const { name, problem } of compiled.lists) {
      if (problem) {
        this.profile.warnings.add(URL.canParse(name) ? name : this.profile.path(name), 0, problem);
      }
    }
    return new FilterRules(compiled.table, compiled.lists);
  }

  /** The addresses whose copies have expired or are missing. */
  due({ addresses }: Lists): string[] {
    return addresses.filter((address) => {
      const list = this.latest?.lists.find(({ name }) => name === address);
      return list && Math.abs(Date.now() - list.time) > list.lifetime && this.mayTry(address);
    });
  }

  /** Whether `load` would give what it last gave. */
  isCurrent(lists: Lists): boolean {
    return this.latest?.key === this.keyOf(lists);
  }

  /** A failure leaves the old copy. */
  async fetch(addresses: readonly string[]): Promise<void> {
    await Promise.all(addresses.map((address) => {
      const done = this.attempts.get(address)?.done ?? this.fetchOne(address)
        .finally(() => this.attempts.set(address, { time: Date.now(), done: null }));
      this.attempts.set(address, { time: Date.now(), done });
      return done;
    }));
  }

  /** Throws if the copy cannot be removed. */
  forget(address: string): void {
    this.copyFile(address).clear();
    for (const known of [this.failures, this.attempts, this.unwritten]) known.delete(address);
  }

  private mayTry(address: string): boolean {
    const attempt = this.attempts.get(address);
    return !attempt || attempt.done !== null || Date.now() - attempt.time > RETRY_MS;
  }

  private async awaitBriefly(addresses: readonly string[]): Promise<void> {
    const timer = new Timer();
    const impatience = new Promise<void>((resolve) => timer.start(FIRST_FETCH_MS, resolve));
    await Promise.race([this.fetch(addresses), impatience]);
    timer.cancel();
  }

  private async fetchOne(address: string): Promise<void> {
    try {
      const { fetchList } = await import("./fetch_list.ts");
      const copy = { address, time: Date.now(), text: await fetchList(this.gateway, address) };
      const path = this.profile.path(copyName(address));
      const before = stampOf(path);
      this.copyFile(address).update(() => copy);
      if (stampOf(path) === before) this.unwritten.set(address, copy);
      else this.unwritten.delete(address);
      this.failures.delete(address);
    } catch (error) {
      this.failures.set(address, causeOf(error));
    }
  }

  private copyFile(address: string): StoredFile<Copy | null> {
    const format = { name: copyName(address), version: 1, empty: null, read: readCopy };
    return new StoredFile<Copy | null>(this.profile, format);
  }

  private stampOfCopy(address: string): string {
    return this.unwritten.get(address)?.time.toString() ??
      stampOf(this.profile.path(copyName(address)));
  }

  private keyOf({ files, addresses }: Lists): string {
    const stamps = addresses.map((address) => this.stampOfCopy(address));
    return JSON.stringify([VERSION, files, addresses, stamps]);
  }

  private async compiled({ files, addresses }: Lists): Promise<Compiled> {
    const key = this.keyOf({ files, addresses });
    const known = this.latest?.key === key ? this.latest : await readCache(this.profile);
    if (known?.key === key) return known;

    const compiler = new (await import("./compiler.ts")).Compiler();
    const lists: ListSummary[] = [];
    for (const { name } of files) {
      const path = this.profile.path(name);
      const warnings = new Warnings();
      const text = TextFile.read(path, warnings)?.text;
      const facts = await inTurns(compiler.add(text ?? ""));
      const time = (await Deno.stat(path).catch(() => null))?.mtime?.getTime() ?? 0;
      const unread = warnings.all[0]?.message ?? "cannot be read: it leads nowhere";
      const problem = text === undefined ? unread : facts.problem;
      lists.push({ ...facts, name, time, problem });
    }
    for (const address of addresses) {
      const stored = this.unwritten.get(address) ?? this.copyFile(address).data;
      const copy = stored?.address === address ? stored : null;
      const facts = await inTurns(compiler.add(copy?.text ?? ""));
      lists.push({ ...facts, name: address, time: copy?.time ?? 0 });
    }
    const compiled = { key, lists, table: await inTurns(compiler.finish()) };
    await writeCache(this.profile, compiled);
    return compiled;
  }
}
