// Submitting a form whose constraints hold (HTML §4.10.21.3).
import { noteSecret } from "../../lout/secrets.ts";
import { splitOnSpaces } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { closest } from "../dom/traversal.ts";
import type { PostBody } from "../host.ts";
import type { Gesture } from "../navigation/links.ts";
import { encodeText, lacksEncoder, loadEncoder, outputEncoding } from "../parse/encoder.ts";
import { encodingOf } from "../parse/encoding.ts";
import type { FormContext } from "./context.ts";
import type { Entry, FormControl, Submitter } from "./control.ts";
import { multipart, plainText, urlEncoded } from "./form_data.ts";

function encodingFor(page: FormContext, form: Element): string {
  const labels = splitOnSpaces(form.attribute("accept-charset")?.replaceAll(",", " ") ?? "");
  return outputEncoding(labels.map(encodingOf).find(Boolean) ?? page.encoding);
}

/** As the Encoding standard spells it. */
function displayName(encoding: string): string {
  if (encoding === "shift_jis") return "Shift_JIS";
  if (encoding === "big5") return "Big5";
  return /^(windows|x-|gb18030|macintosh)/.test(encoding) ? encoding : encoding.toUpperCase();
}

function entryList(
  controls: readonly FormControl[],
  submitter: Submitter | null,
  encoding: string,
): Entry[] {
  return controls.flatMap((control): Entry[] => {
    const { name, type, isDisabled } = control;
    if (isDisabled || (name === "" && type !== "image")) return [];
    const asksCharset = type === "hidden" && name.toLowerCase() === "_charset_";
    return asksCharset ? [[name, displayName(encoding)]] : control.entries(submitter);
  });
}

function postBody(entries: readonly Entry[], type: string, encoding: string): PostBody {
  if (type === "multipart/form-data") return multipart(entries, encoding);
  const isPlain = type === "text/plain";
  return {
    contentType: isPlain ? type : "application/x-www-form-urlencoded",
    parts: [encodeText(isPlain ? plainText(entries) : urlEncoded(entries, encoding), encoding)],
  };
}

function mailQuery(url: URL, entries: readonly Entry[], isPost: boolean, type: string): string {
  const fields = urlEncoded(entries, "utf-8");
  if (!isPost) return fields.replaceAll("+", "%20");
  const body = type === "text/plain" ? plainText(entries) : fields;
  return `${url.search && `${url.search}&`}body=${encodeURIComponent(body.toWellFormed())}`;
}

function closeDialog(page: FormContext, form: Element): void {
  const dialog = closest(form, "dialog");
  if (!dialog) return;
  page.popups.closeDialog(dialog);
  page.update();
}

export function submit(
  page: FormContext,
  form: Element,
  controls: readonly FormControl[],
  submitter: Submitter | null,
  gesture: Gesture,
): void {
  const option = (name: string): string =>
    submitter?.control.element.attribute(`form${name}`) ?? form.attribute(name) ?? "";
  const [method, type] = [option("method").toLowerCase(), option("enctype").toLowerCase()];
  if (!page.policy.permits("allow-forms")) {
    return page.host.notify("This page is in a sandbox that does not let it send forms.");
  }
  if (method === "dialog") return closeDialog(page, form);
  const action = option("action").trim();
  const resolved = action === "" ? page.url : page.links.resolve(action);
  if (!resolved) return page.host.notify(`The form's address is not valid: ${action}`);
  const url = new URL(resolved);
  const encoding = encodingFor(page, form);
  if (lacksEncoder(encoding)) {
    const again = (): void => submit(page, form, controls, submitter, gesture);
    return page.activity.track(loadEncoder(encoding).then(() => page.isDisposed || again()));
  }
  const entries = entryList(controls, submitter, encoding);
  let body: PostBody | undefined;
  if (url.protocol === "mailto:") url.search = mailQuery(url, entries, method === "post", type);
  else if (method === "post") body = postBody(entries, type, encoding);
  else url.search = `?${urlEncoded(entries, encoding)}`;
  for (const control of body ? [] : controls) {
    if (control.type === "password") noteSecret(url, String(control.entries(null)[0][1]));
  }
  const noReferrer = splitOnSpaces(form.keyword("rel")).includes("noreferrer");
  page.links.navigate({ url, cause: "form", target: option("target"), gesture, body, noReferrer });
}
