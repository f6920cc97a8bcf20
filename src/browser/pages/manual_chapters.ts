import browsing from "../../../docs/browsing.md" with { type: "text" };
import commandLine from "../../../docs/command-line.md" with { type: "text" };
import install from "../../../docs/install.md" with { type: "text" };
import limits from "../../../docs/limits.md" with { type: "text" };
import keys from "../../../docs/keys.md" with { type: "text" };
import reading from "../../../docs/reading.md" with { type: "text" };
import remote from "../../../docs/remote.md" with { type: "text" };
import settings from "../../../docs/settings.md" with { type: "text" };

/** Every page of docs/, by its file's name, in reading order. */
export const CHAPTERS: Readonly<Record<string, string>> = {
  browsing,
  reading,
  keys,
  settings,
  "command-line": commandLine,
  remote,
  install,
  limits,
};
