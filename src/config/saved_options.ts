// settings.json: the options that were set within the browser. They outrank the user's own files.
import { BadValue, type Option, type ReadContext } from "./option_types.ts";
import { isOptionName, type OptionName, OPTIONS, type Settings } from "./options.ts";
import type { Profile } from "./profile.ts";
import { asList, asRecord, asText, StoredFile, type StoredFormat } from "./stored_file.ts";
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

  /** `fromFiles` is what the defaults, dillorc and config.toml give. */
  constructor(
    private readonly profile: Profile,
    readonly fromFiles: Readonly<Settings>,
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
    return values;
  }

  has(name: OptionName): boolean {
    return Object.hasOwn(this.file.data, name);
  }

  /** Returns the change to make to the settings. Throws `BadValue`, and then saves nothing. */
  save(name: OptionName, texts: readonly string[]): Partial<Settings> {
    const change = this.read(name, texts);
    this.file.update((saved) => ({ ...saved, [name]: texts }));
    return change;
  }

  /** Leaves the option to the user's files again. Returns the change to make to the settings. */
  remove(name: OptionName): Partial<Settings> {
    if (this.has(name)) this.file.update(({ [name]: _removed, ...others }) => others);
    return { [name]: this.fromFiles[name] };
  }

  private read(name: OptionName, texts: readonly string[]): Partial<Settings> {
    const option: Option<unknown> = OPTIONS[name];
    const context = { namedColor: this.namedColor, warn(): void {} };
    const value = texts.reduce<unknown>(
      (sofar, text) => option.read(text, context, sofar),
      undefined,
    );
    return { [name]: texts.length > 0 ? value : option.initial };
  }
}
