import { describeLimit, LIMITS } from "../lout/limits.ts";
import { type Environment, homeFolder, ofProcess, settingsFolder } from "./folders.ts";
import { TextFile } from "./text_file.ts";
import { Warnings } from "./warnings.ts";

/** The folder of the user's settings, with Dillo's folder behind it for what is missing. */
export class Profile {
  readonly warnings: Warnings = new Warnings();
  /** In a private run every write throws. What can, lasts in memory instead. */
  isPrivate = false;

  /** Nothing is ever written to Dillo's or Chawan's folder. */
  constructor(
    readonly directory: string,
    readonly dilloDirectory: string | null = null,
    /** The folder of the config.toml in use: Chawan's, if it has one and the profile has none. */
    readonly chawanDirectory: string = directory,
  ) {}

  static fromEnvironment(variable: Environment = ofProcess): Profile {
    const own = variable("MULITA_HOME");
    if (own) return new Profile(own.startsWith("/") ? own : `${Deno.cwd()}/${own}`);
    const [home, base] = [homeFolder(variable), settingsFolder(variable)];
    const [directory, dillos] = [`${base}/mulita`, `${home}/.dillo`];
    const configured = [directory, dillos, variable("CHA_DIR"), `${base}/chawan`, `${home}/.chawan`]
      .find((folder) => folder && isListed(`${folder}/config.toml`));
    return new Profile(directory, dillos, configured === dillos ? directory : configured);
  }

  /** Where `name` is written. */
  path(name: string): string {
    return `${this.directory}/${name}`;
  }

  /** Where the file or folder `name` is read from, or null if it is nowhere. */
  find(name: string): string | null {
    const own = this.path(name);
    if (exists(own)) return own;
    const dillos = this.dilloDirectory && `${this.dilloDirectory}/${name}`;
    return dillos && exists(dillos) ? dillos : null;
  }

  /** For a file in one of Chawan's formats, or one that config.toml names. The profile's wins. */
  chawanPath(name: string): string {
    const chawans = `${this.chawanDirectory}/${name}`;
    return exists(this.path(name)) || !exists(chawans) ? this.path(name) : chawans;
  }

  /** A file that can name a proxy, and so must not pass for missing when it is out of reach. */
  readOptions(name: string, otherDirectory = this.directory): TextFile | null {
    const path = [this.directory, this.dilloDirectory, otherDirectory]
      .map((folder) => folder && `${folder}/${name}`).find((path) => path && isListed(path));
    if (!path) return null;
    const file = TextFile.read(path, this.warnings, true);
    if (!file && !exists(path)) {
      this.warnings.add(path, 0, "cannot be read: it leads nowhere", true);
    }
    return file;
  }

  read(name: string): TextFile | null {
    const path = this.find(name);
    return path === null ? null : TextFile.read(path, this.warnings);
  }

  /** Throws where `read` would take a file of the profile's that cannot be read for none. */
  readStrictly(name: string): TextFile | null {
    const file = this.read(name);
    if (file || !exists(this.path(name))) return file;
    throw new Error(`${this.path(name)} cannot be read, so it was left alone`);
  }

  /** Makes the profile, or a folder in it, and returns its path. Every write starts here. */
  createDirectory(name = ""): string {
    if (this.isPrivate) throw new Error("a private window writes nothing");
    const path = name ? this.path(name) : this.directory;
    Deno.mkdirSync(path, { recursive: true, mode: 0o700 });
    return path;
  }

  /** What is to be written to `temporary`, which is then renamed to `target`. */
  planWrite(
    name: string,
    content: string | Uint8Array,
  ): { bytes: Uint8Array; temporary: string; target: string } {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    // It could not be read again, and all that it held would be gone.
    if (bytes.length > LIMITS.settingsFileBytes.value) {
      throw new Error(`it would be over ${describeLimit(LIMITS.settingsFileBytes)}`);
    }
    this.createDirectory();
    // A link into a folder of dotfiles stays a link.
    const target = exists(this.path(name)) ? Deno.realPathSync(this.path(name)) : this.path(name);
    return { bytes, temporary: `${target}.${Deno.pid}.tmp`, target };
  }

  /** Replaces the file in one step, so that a kill or a full disk leaves the old one whole. */
  write(name: string, content: string | Uint8Array): void {
    const { bytes, temporary, target } = this.planWrite(name, content);
    try {
      Deno.writeFileSync(temporary, bytes, { mode: 0o600 });
      using file = Deno.openSync(temporary, { write: true });
      file.syncDataSync();
      Deno.renameSync(temporary, target);
    } catch (error) {
      if (exists(temporary)) Deno.removeSync(temporary);
      throw error;
    }
  }

  /** The file that a browser locks while it changes `name`. */
  openLock(name: string): Deno.FsFile {
    this.createDirectory();
    return Deno.openSync(this.path(lockName(name)), { create: true, write: true, mode: 0o600 });
  }

  /** Removes a file of the profile, if it is there and the run is not private. */
  remove(name: string): void {
    try {
      if (!this.isPrivate) Deno.removeSync(this.path(name));
    } catch (error) {
      if (isListed(this.path(name))) throw error;
    }
  }

  /** Gives `change` the file as it is now, while no other browser can be changing it. */
  withLock<Result>(name: string, change: (file: TextFile | null) => Result): Result {
    using lock = this.openLock(name);
    lock.lockSync(true);
    return change(this.readStrictly(name));
  }
}

export const lockName = (name: string): string => `.${name}.lock`;

export function exists(path: string): boolean {
  try {
    Deno.statSync(path);
    return true;
  } catch {
    return false;
  }
}

/** Unlike `exists`, also true for a link that leads nowhere. */
export function isListed(path: string): boolean {
  try {
    return Boolean(Deno.lstatSync(path));
  } catch {
    return false;
  }
}

/** Expands a leading "~" to the user's home folder. */
export function expandHome(path: string): string {
  return path.replace(/^~(?=\/|$)/, () => Deno.env.get("HOME") ?? "~");
}
