// about:settings. A form's answer is "reload", which shows the change and keeps the place on the page.
import { BadValue } from "../../config/option_types.ts";
import { isOptionName, type OptionName, OPTIONS } from "../../config/options.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { effectResponse, textResponse } from "../../net/responses.ts";
import { ownFormOf } from "../own_pages/own_forms.ts";
import type { Session } from "../session/session.ts";
import { Edits } from "./edits.ts";
import { settingsPage } from "./page.ts";

const editsBySession = new WeakMap<Session, Edits>();

export function serveSettings(session: Session, request: Request): Response {
  const { url } = request;
  const form = ownFormOf(request, "settings");
  const edits = editsBySession.get(session) ?? new Edits();
  editsBySession.set(session, edits);
  if (form) {
    applyForm(session, form, edits);
    return effectResponse(url, { kind: "reload" });
  }
  // The focus would draw the view away from a fragment, or from where it was.
  if ((request.cache ?? "default") === "default") edits.startAfresh(url.hash === "");
  const page = settingsPage(session, url.searchParams, edits);
  edits.focus = null;
  return textResponse(url, page, "text/html");
}

function applyForm(session: Session, form: URLSearchParams, edits: Edits): void {
  const name = form.get("option") ?? "";
  if (!isOptionName(name)) throw new LoadError(`There is no option "${name}"`);
  if (form.has("reset")) {
    session.changeSettings(session.config.saved.remove(name));
    return edits.accept(name);
  }
  // The field's name changes with each edit.
  const typed = [...form].find(([field]) => field.startsWith("value"))?.[1] ?? "";
  try {
    refusePassword(name, typed);
    session.saveSetting(name, ...textsFor(name, typed));
    edits.accept(name);
  } catch (error) {
    if (!(error instanceof BadValue)) throw error;
    edits.refuse(name, { typed, expected: error.message });
  }
}

/** No text at all stands for the default. */
function textsFor(name: OptionName, typed: string): string[] {
  const { control, initial } = OPTIONS[name];
  if (control.type === "list") return typed.split("\n").map((line) => line.trim()).filter(Boolean);
  return typed.trim() === "" && initial === null ? [] : [typed.trim()];
}

function refusePassword(name: OptionName, typed: string): void {
  const hasPassword = name === "http_proxyuser"
    ? typed.includes(":")
    : name === "http_proxy" && /:[^/]*@/.test(typed);
  if (hasPassword) throw new BadValue("no password: Mulita stores none, and asks when it needs it");
}
