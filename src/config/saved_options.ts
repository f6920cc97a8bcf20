// settings.json: the options that were set within the browser. They outrank the user's own files.
import { namesIn } from "./folders.ts";
import { BadValue, type Option, type ReadContext } from "./option_types.ts";
import { isOptionName, type OptionName, OPTIONS, type Settings } from "./options.ts";
import type { Profile } from "./profile.ts";
import { asList, asRecord, asText, StoredFile, type StoredFormat } from "./stored_file.ts";
import { TextFile } from "./text_file.ts";
import { mentionsProxy } from "./warnings.ts";

/** By option, what would follow the "=" on each of its lines in dillorc. */
type SavedTexts = Readonly<Record<string, readonly string[]>>;

const FORMAT: StoredFormat<SavedTexts> = {
  name: "settings.json",
  version: 1,
  empty: {},
  read: (data) =>
    Object.fromEntries(
      Object.entries(asRecord(data)).map(([name, texts]) => [name, asList(texts).map(asText)]),
    ),
  mayNameProxy: (text) => text === null || mentionsProxy(text),
};

export class SavedOptions {
  private readonly file: StoredFile<SavedTexts>;

  /** `fromFiles` is what the defaults, dillorc and config.toml give. Chawan's tables add to it. */
  constructor(
    private readonly profile: Profile,
    readonly fromFiles: Settings,
    private readonly namedColor: ReadContext["namedColor"],
  ) {
    this.file = new StoredFile(profile, FORMAT);
  }

  /** A value that is not understood gives a warning, and stays in the file. */
  values(): Partial<Settings> {
    const values: Partial<Settings> = {};
    for (const [name, texts] of Object.entries(this.file.data)) {
      try {
        if (isOptionName(name)) Object.assign(values, this.read(name, texts));
      } catch (error) {
        if (!(error instanceof BadValue)) throw error;
        const message = `${name}: expected ${error.message}`;
        this.profile.warnings.add(this.profile.path(FORMAT.name), 0, message, mentionsProxy(name));
      }
    }
    if (!this.has("http_proxy")) this.warnOfLostProxy();
    return values;
  }

  has(name: OptionName): boolean {
    return Object.hasOwn(this.file.data, name);
  }

  /** Returns the change to make to the settings. Throws `BadValue`, and then saves nothing. */
  save(name: OptionName, texts: readonly string[]): Partial<Settings> {
    const change = this.read(name, texts);
    this.file.update((saved) => ({ ...saved, [name]: texts }));
    if (name === "http_proxy") {
      const path = this.profile.path(FORMAT.name);
      this.profile.warnings.settleProxy((file) => file.startsWith(path));
    }
    return change;
  }

  /** Leaves the option to the user's files again. Returns the change to make to the settings. */
  remove(name: OptionName): Partial<Settings> {
    if (this.has(name)) this.file.update(({ [name]: _removed, ...others }) => others);
    return { [name]: this.fromFiles[name] };
  }

  /** A file that was set aside still forbids going direct, until the user has chosen again. */
  private warnOfLostProxy(): void {
    const { profile, profile: { warnings } } = this;
    for (const name of namesIn(profile.directory)) {
      if (!name.startsWith(`${FORMAT.name}.damaged`)) continue;
      const path = profile.path(name);
      if (!FORMAT.mayNameProxy?.(TextFile.read(path, warnings)?.text ?? null)) continue;
      const advice = "save http_proxy at about:settings (empty for none), or delete this file";
      warnings.add(path, 0, `may have named a proxy: ${advice}`, true);
    }
  }

  private read(name: OptionName, texts: readonly string[]): Partial<Settings> {
    const option: Option<unknown> = OPTIONS[name];
    const context = { namedColor: this.namedColor, warn: refuse };
    const value = texts.reduce<unknown>(
      (sofar, text) => option.read(text, context, sofar),
      undefined,
    );
    return { [name]: texts.length > 0 ? value : option.initial };
  }
}

/** What dillorc takes with a warning is not taken here, where it can be typed again at once. */
function refuse(_message: string, expected: string): never {
  throw new BadValue(expected);
}
