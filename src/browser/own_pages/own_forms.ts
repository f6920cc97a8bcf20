// The guard of the browser's own pages that change something.
import { LoadError, type Request } from "../../net/message.ts";
import { postedFields } from "../../net/upload.ts";
import { html } from "./markup.ts";

/** No other page can know it, not even a plugin's or a local file. */
const TOKEN = crypto.randomUUID();

/** Goes in every form of such a page. */
export const TOKEN_FIELD = html`<input type="hidden" name="token" value="${TOKEN}">`;

/** What one of the page's own forms posted, or null for a plain visit. Throws for anything else. */
export function ownFormOf({ purpose, body }: Request, subject: string): URLSearchParams | null {
  // Within another page's frame, the user could be tricked into pressing our buttons.
  if (purpose !== "navigation" && purpose !== "download") {
    throw new LoadError(`The ${subject} cannot be shown within another page`);
  }
  if (!body) return null;
  const form = postedFields(body);
  if (form.get("token") === TOKEN) return form;
  throw new LoadError(`Only the ${subject} page can change the ${subject}`);
}
