// One option at about:settings: what it is, its control, and where its value comes from.
import type { OptionName, Settings } from "../../config/mod.ts";
import type { Option } from "../../config/option_types.ts";
import { OPTIONS } from "../../config/options.ts";
import { html, type Markup } from "../own_pages/markup.ts";
import { TOKEN_FIELD } from "../own_pages/own_forms.ts";
import type { Session } from "../session/session.ts";
import { controlFor } from "./controls.ts";
import type { Edits } from "./edits.ts";
import { caveatOf, helpOf, titleOf } from "./wording.ts";

/** A password in the user's own files stays off the screen. */
function textOf(name: OptionName, value: Settings[OptionName]): string {
  const text = (OPTIONS[name] as Option<unknown>).write(value).join("\n");
  if (name === "http_proxyuser") return text.replace(/:.*/, "");
  return name === "http_proxy" ? text.replace(/:[^/]*@/, "@") : text;
}

/** Whether anything has set it: this page, the user's files or a menu. */
export function isChanged({ settings, config: { saved } }: Session, name: OptionName): boolean {
  return saved.has(name) || textOf(name, settings[name]) !== textOf(name, OPTIONS[name].initial);
}

export function optionRow(session: Session, name: OptionName, edits: Edits): Markup {
  const { control, kind, initial } = OPTIONS[name];
  const refusal = edits.refusalOf(name);
  const field = controlFor(control, {
    option: name,
    name: edits.fieldName(name),
    text: refusal?.typed ?? textOf(name, session.settings[name]),
    placeholder: initial === null ? "automatic" : kind === "text" ? "" : kind,
    hasFocus: edits.focus === name,
  });
  const caveat = caveatOf(name, session.gateway.loader.setup);
  return html`
    <form id="${name}" class="option ${control
      .type}" method="post" action="about:settings" novalidate>
      ${TOKEN_FIELD}<input type="hidden" name="option" value="${name}">
      <div class="what">
        <b id="${name}-title">${titleOf(name)}</b> <code>${name}</code>
        <p>${helpOf(name)} ${caveat && html`<em>${caveat}</em>`}</p>
      </div>
      <div class="control">${field}</div>
      ${refusal && html`<p class="state problem">Not saved: expected ${refusal.expected}.</p>`}
      ${origin(session, name)}
    </form>
  `;
}

function origin({ settings, config }: Session, name: OptionName): Markup | null {
  const { saved, profile } = config;
  const inFiles = textOf(name, saved.fromFiles[name]);
  const files = inFiles !== textOf(name, OPTIONS[name].initial) && userFilesOf(config);
  if (!saved.has(name) && textOf(name, settings[name]) === inFiles) {
    return files ? html`<p class="state">From your ${files}.</p>` : null;
  }
  const lasts = saved.has(name) && !profile.isPrivate;
  const source = files ? `the value in your ${files}` : "the default";
  return html`
    <p class="state">
      ${lasts ? `Set here${files ? `, over your ${files}` : ""}.` : "Changed for this run."}
      <button name="reset">Back to ${source}: ${brief(inFiles)}</button>
    </p>
  `;
}

function userFilesOf({ profile, tomlFiles }: Session["config"]): string {
  const names = [profile.find("dillorc") && "dillorc", tomlFiles.length > 0 && "config.toml"];
  return names.filter(Boolean).join(" or ");
}

function brief(text: string): string {
  if (text === "YES" || text === "NO") return text === "YES" ? "on" : "off";
  return text.length > 40 ? `${text.slice(0, 39).toWellFormed()}…` : text || "unset";
}
