// window.json: the size that the user last gave a window. It tells nothing of what was read.
import { readGeometry } from "../../config/option_types.ts";
import type { Profile } from "../../config/profile.ts";
import { asNumber, asRecord, StoredFile } from "../../config/stored_file.ts";
import type { Size } from "../../lout/geometry.ts";
import { QuietTask } from "../../lout/quiet_task.ts";
import { SIZE_FILE } from "./file_names.ts";

const LONGEST_WAIT_MS = 3000;
const byProfile = new WeakMap<Profile, WindowSize>();

export class WindowSize {
  private readonly file: StoredFile<{ size?: Size }>;
  private readonly saving = new QuietTask(LONGEST_WAIT_MS, () => this.save());
  private unsaved: Size | null = null;

  private constructor(profile: Profile) {
    const read = (data: unknown) => ({ size: asSize(asRecord(data).size) });
    this.file = new StoredFile<{ size?: Size }>(profile, {
      name: SIZE_FILE,
      version: 1,
      empty: {},
      read,
    });
    addEventListener("unload", () => this.save());
  }

  static of(profile: Profile): WindowSize {
    if (!byProfile.has(profile)) byProfile.set(profile, new WindowSize(profile));
    return byProfile.get(profile)!;
  }

  get kept(): Size | undefined {
    return this.file.data.size;
  }

  keep(size: Size): void {
    this.unsaved = storableSize(size);
    this.saving.request();
  }

  private save(): void {
    const size = this.unsaved;
    if (size) this.file.update(() => ({ size }));
    this.unsaved = null;
  }
}

/** One that `asSize` takes back. */
export function storableSize({ width, height }: Size): Size {
  return { width: Math.round(width) || 1, height: Math.round(height) || 1 };
}

/** It is held to what the option `geometry` allows. */
export function asSize(value: unknown): Size {
  const { width, height } = asRecord(value);
  const size = { width: asNumber(width), height: asNumber(height) };
  try {
    readGeometry(`${size.width}x${size.height}`);
  } catch {
    throw new Error("a window has a wrong size");
  }
  return size;
}
