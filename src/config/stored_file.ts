// The files that the browser keeps for itself: JSON of the form {"version": 1, "data": …}.
import { messageOf } from "../lout/errors.ts";
import { isListed, type Profile } from "./profile.ts";
import { describeFileError, TextFile } from "./text_file.ts";

export interface StoredFormat<Data> {
  readonly name: string;
  /** The version that is written. `read` takes it and every earlier one. */
  readonly version: number;
  readonly empty: Data;
  /** Throws, with the reason, if `data` has not the shape of that version. */
  read(data: unknown, version: number): Data;
  /** For data that deserves no file. */
  isEmpty?(data: Data): boolean;
  /** Whether losing this text, or one that cannot be read, may be losing the user's proxy. */
  mayNameProxy?(text: string | null): boolean;
}

/** Read on first use. A change that cannot be written is reported, and lasts for the run. */
export class StoredFile<Data> {
  private known: Data | undefined;
  /** False once the file must be left alone, or has fallen behind `known`. */
  private isWritable: boolean;

  constructor(private readonly profile: Profile, private readonly format: StoredFormat<Data>) {
    this.isWritable = !profile.isPrivate;
  }

  get data(): Data {
    return this.known ??= this.load();
  }

  /**
   * `change` gets the data as it is on disk now, since another browser may have changed it. False
   * if the result lasts only for the run.
   */
  update(change: (data: Data) => Data): boolean {
    let changed: Data | undefined;
    try {
      if (this.isWritable) {
        using lock = this.profile.openLock(this.format.name);
        lock.lockSync(true);
        changed = change(this.load());
        if (this.isWritable) this.write(changed);
      }
    } catch (error) {
      this.leaveAlone(`cannot be written: ${describeFileError(error)}`);
    }
    this.known = changed ?? change(this.data);
    return this.isWritable;
  }

  /** Forgets the data, and removes the file. Throws if that fails. */
  clear(): void {
    this.known = this.format.empty;
    this.profile.remove(this.format.name);
  }

  private write(data: Data): void {
    const { profile, format: { name, version, isEmpty } } = this;
    if (isEmpty?.(data)) profile.remove(name);
    else profile.write(name, `${JSON.stringify({ version, data }, null, 1)}\n`);
  }

  private load(): Data {
    const { profile, format } = this;
    const path = profile.path(format.name);
    if (!isListed(path)) return format.empty;
    const text = TextFile.read(path, profile.warnings, format.mayNameProxy?.(null))?.text;
    if (text === undefined) {
      this.isWritable = false;
      return this.known ?? format.empty;
    }
    try {
      const { version, data } = asRecord(JSON.parse(text));
      if (typeof version !== "number" || !(version >= 1)) throw new Error("it has no version");
      if (version <= format.version) return format.read(data, version);
      this.leaveAlone("is from a later Mulita, and is left alone", format.mayNameProxy?.(text));
    } catch (error) {
      const reason = error instanceof SyntaxError ? "it is not JSON" : messageOf(error);
      if (!setAside(profile, format.name, reason, format.mayNameProxy?.(text))) {
        this.isWritable = false;
      }
    }
    return this.known ?? format.empty;
  }

  private leaveAlone(message: string, mayNameProxy?: boolean): void {
    this.isWritable = false;
    this.profile.warnings.add(this.profile.path(this.format.name), 0, message, mayNameProxy);
  }
}

/** Renames a damaged file of the profile, and says so. False if it had to stay where it is. */
export function setAside(
  profile: Profile,
  name: string,
  reason: string,
  mayNameProxy = false,
): boolean {
  const path = profile.path(name);
  const warn = (outcome: string): void =>
    profile.warnings.add(path, 0, `is damaged (${reason}), and ${outcome}`, mayNameProxy);
  let aside = `${name}.damaged`;
  for (let count = 2; isListed(profile.path(aside)); count++) aside = `${name}.damaged-${count}`;
  try {
    if (profile.isPrivate) throw new Error("a private window changes no file");
    Deno.renameSync(path, profile.path(aside));
    warn(`was set aside as ${aside}`);
    return true;
  } catch (error) {
    warn(`is left alone: ${describeFileError(error)}`);
    return false;
  }
}

/** For `StoredFormat.read`. */
export function asRecord(value: unknown): Record<string, unknown> {
  if (typeof value === "object" && value !== null && !Array.isArray(value)) {
    return value as Record<string, unknown>;
  }
  throw new Error("an object is missing");
}

/** For `StoredFormat.read`. */
export function asList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Error("a list is missing");
}

/** For `StoredFormat.read`. */
export function asText(value: unknown): string {
  if (typeof value === "string") return value;
  throw new Error("a text is missing");
}

/** For `StoredFormat.read`. */
export function asNumber(value: unknown, least = -Infinity, most = Infinity): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw new Error("a number is missing or out of range");
}
