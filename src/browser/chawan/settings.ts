// The tables of a config.toml that was written for Chawan.
import { isTable, type OptionName, type TomlFile } from "../../config/mod.ts";
import { applyAssignments } from "../../config/settings_reader.ts";
import type { Session } from "../session/session.ts";
import { applyOmnirules } from "./omnirules.ts";
import {
  applySiteRules,
  isSiteKey,
  merged,
  readSiteKey,
  type RuleOverrides,
} from "./site_rules.ts";
import { NO_MEANING } from "../session/unused_options.ts";

/** Read by other parts: the options, the key bindings, the rules and the plugins. */
const READ_ELSEWHERE = new RegExp(
  "^(include|browser|page|line|cmd|siteconf|omnirule|start\\.startup-script|" +
    "(external\\.)?(cgi-dir|urimethodmap|auto-browsecap|auto-mailcap|mailcap|mime-types))$",
);

/** Chawan's options that are options of ours under another name. */
const SAME_AS: Readonly<Record<string, readonly OptionName[]>> = {
  "start.visual-home": ["start_page"],
  "buffer.images": ["load_images"],
  "buffer.styling": ["load_stylesheets", "parse_embedded_css"],
  "external.download-dir": ["save_dir"],
  "input.vi-numeric-prefix": ["numeric_prefix"],
  "input.link-hint-chars": ["link_hint_keys"],
};

const SITE_SECTIONS = ["buffer", "network", "encoding", "external", "css"];

export function applyChawanSettings(session: Session): void {
  const everywhere = session.config.tomlFiles.flatMap((file) =>
    Object.keys(file.table).flatMap((section) => readSection(session, file, section))
  );
  applySiteRules(session, merged(everywhere));
  applyOmnirules(session);
}

function readSection(session: Session, file: TomlFile, section: string): RuleOverrides[] {
  const { settings, config: { saved } } = session;
  const table = file.table[section];
  if (READ_ELSEWHERE.test(section)) return [];
  if (!isTable(table)) {
    file.warn([section], `${section}: ${NO_MEANING} outside a table; options go under [browser]`);
    return [];
  }
  return Object.entries(table).flatMap(([key, value]) => {
    const path = `${section}.${key}`;
    const warn = (_key: string | null, message: string): void =>
      file.warn([section, key], `${path}: ${message}`);
    // Cookies are off anyway, and saying so must not overrule cookiesrc.
    if (READ_ELSEWHERE.test(path) || (path === "buffer.cookie" && value === false)) return [];
    if (Object.hasOwn(SAME_AS, path) && typeof value === "object") {
      warn(key, "expected a string, a number or a boolean");
    } else if (Object.hasOwn(SAME_AS, path)) {
      const line = file.lineOf([section, key]);
      const assignments = SAME_AS[path].map((name) => ({ line, name, value: String(value) }));
      applyAssignments(saved.fromFiles, file.source, assignments, () => undefined);
      for (const name of SAME_AS[path]) {
        if (!saved.has(name)) Object.assign(settings, { [name]: saved.fromFiles[name] });
      }
    } else if (path === "css.inline") {
      return readSiteKey({ table: { stylesheet: value }, warn }, "stylesheet");
    } else if (SITE_SECTIONS.includes(section) && (isSiteKey(key) || key === "scripting")) {
      return readSiteKey({ table, warn }, key);
    } else warn(key, NO_MEANING);
    return [];
  });
}
