import type { Config } from "../../config/mod.ts";
import { describeWarning } from "../../config/warnings.ts";
import { EXECUTABLE_KIND, VERSION } from "../../lout/version.ts";
import { describeBytes } from "../../net/bytes.ts";
import type { Session } from "../session/session.ts";
import { html, type Markup, ownPage } from "./markup.ts";

function table(rows: Readonly<Record<string, string>>): Markup {
  const row = ([name, value]: [string, string]) =>
    html`
      <tr>
        <th>${name}</th>
        <td>${value}</td>
      </tr>
    `;
  return html`<table>${Object.entries(rows).map(row)}</table>`;
}

export function versionPage({ profile, settings }: Config): string {
  const { all: warnings } = profile.warnings;
  const facts = table({
    "Executable": EXECUTABLE_KIND,
    "Runtime": `Deno ${Deno.version.deno}, V8 ${Deno.version.v8}`,
    "System": Deno.build.target,
    "User agent": settings.http_user_agent,
    "Profile": profile.directory,
    "dillorc": profile.find("dillorc") ?? "none",
    "config.toml": profile.find("config.toml") ?? "none",
  });
  const body = html`
    <h1>Mulita ${VERSION}</h1>
    ${facts}
    ${warnings.length > 0 && html`<h2>Problems in your settings</h2>`}
    ${warnings.map((warning) => html`<p class="notice">${describeWarning(warning)}</p>`)}
    <p>
      See also the <a href="about:licenses">licences</a>, the <a href="about:plugins">plugins</a>,
      the <a href="about:cache">cache</a> and the <a href="about:dicache">images in memory</a>.
    </p>
  `;
  return ownPage("About Mulita", "about", body);
}

export function imageCachePage({ images }: Session): string {
  const body = html`
    <h1>Images in memory</h1>
    <p>Decoded pictures take ${describeBytes(images?.byteLength ?? 0)} now.</p>
    <p class="muted">
      A picture is decoded when it is first drawn, and let go when it has been out of sight for
      longest. The files themselves are in the <a href="about:cache">cache</a>.
    </p>
  `;
  return ownPage("Images in memory", "about", body);
}
