// The guard of the browser's own pages that change something.
import { isEmbedded, LoadError, type Request } from "../../net/message.ts";
import { postedFields } from "../../net/upload.ts";
import { html } from "./markup.ts";

/** No other page can know it, not even a plugin's or a local file. */
const TOKEN = crypto.randomUUID();

/** Goes in every form of such a page. */
export const TOKEN_FIELD = html`<input type="hidden" name="token" value="${TOKEN}">`;

/** Pages whose links are the browser's or the user's. Not about:blank, which any page can fill. */
const INTERFACE_PAGE =
  /^(about:(splash|chawan|settings|history|filters|manual|version)|dpi:\/bm\/)([?#]|$)/;

/**
 * For a page that only the user and the browser's own pages may open: what one of its forms
 * posted, or null for a plain visit. Throws for anything else.
 */
export function ownFormOf(request: Request, subject: string): URLSearchParams | null {
  const form = linkableFormOf(request, subject);
  if (isFromInterface(request)) return form;
  const address = request.url.protocol + request.url.pathname;
  throw new LoadError(`No other page can open the ${subject}`, `Type ${address} to go there.`);
}

/** The same, for a page to which any other may link. */
export function linkableFormOf(request: Request, subject: string): URLSearchParams | null {
  // Within another page's frame, the user could be tricked into pressing our buttons.
  if (isEmbedded(request)) {
    throw new LoadError(`The ${subject} cannot be shown within another page`);
  }
  if (!request.body) return null;
  // A saved copy of the page has the token too.
  const form = postedFields(request.body);
  if (form.get("token") === TOKEN && isFromInterface(request)) return form;
  throw new LoadError(`Only the ${subject} page can change the ${subject}`);
}

function isFromInterface({ initiator, topLevel, via = [], aliases }: Request): boolean {
  // An address that a plugin's scheme stands for has lost its initiator.
  if (aliases) return false;
  return [initiator, topLevel, ...via].every((asker) => !asker || INTERFACE_PAGE.test(asker.href));
}
