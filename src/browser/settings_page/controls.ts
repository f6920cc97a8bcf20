// The control for each kind of option. Without scripts, only a submit button acts on one click.
import type { Control } from "../../config/option_types.ts";
import { html, type Markup } from "../own_pages/markup.ts";

export interface Field {
  /** The option's. Its row has a label with the id `NAME-title`. */
  readonly option: string;
  readonly name: string;
  readonly text: string;
  readonly placeholder: string;
  readonly hasFocus: boolean;
}

const SAVE = html`<button class="save">Save</button>`;

export function controlFor(control: Control, field: Field): Markup {
  const { name, text, placeholder } = field;
  const focus = field.hasFocus && "autofocus";
  const named = html`name="${name}" aria-labelledby="${field.option}-title" ${focus}`;
  const input = (kind: Markup): Markup =>
    html`<input ${kind} ${named} value="${text}" placeholder="${placeholder}">${SAVE}`;
  switch (control.type) {
    case "switch": {
      const [isOn, other] = text === "YES" ? ["true", "NO"] : ["false", "YES"];
      const state = html`role="switch" aria-checked="${isOn}" value="${other}"`;
      return html`<button ${state} ${named}><span></span></button>`;
    }
    case "choice":
      return html`<span class="choices">${control.names.map((each) => choice(each, field))}</span>`;
    case "number": {
      const step = Number.isInteger(control.min) ? 1 : 0.1;
      return input(html`type="number" min="${control.min}" max="${control.max}" step="${step}"`);
    }
    case "color": {
      // Only a colour may go into the style.
      const swatch = /^#[\da-f]{6}$/.test(text) && html`<i style="background: ${text}"></i>`;
      return html`${swatch}${input(html`type="text"`)}`;
    }
    case "text":
      return input(html`type="text"`);
    case "list": {
      const size = html`rows="${Math.min(text.split("\n").length + 1, 10)}" wrap="off"`;
      return html`<textarea ${named} ${size} placeholder="${placeholder}">${text}</textarea>${SAVE}`;
    }
  }
}

function choice(value: string, { name, text, hasFocus }: Field): Markup {
  const isChosen = value === text;
  const state = html`aria-pressed="${String(isChosen)}" ${isChosen && hasFocus && "autofocus"}`;
  return html`<button name="${name}" value="${value}" ${state}>${value}</button>`;
}
