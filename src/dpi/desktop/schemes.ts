// Offers the desktop an address that nothing in the browser fetches, such as one of mailto:.
import { percentDecodeText } from "../../net/bytes.ts";
import { causeOf, type Effect, type Request } from "../../net/message.ts";
import { confirm } from "../../net/prompter.ts";
import { schemeOf } from "../../net/urls.ts";
import type { Services } from "../services.ts";
import { Desktop } from "./desktop.ts";

/** Code, and what means something only within a browser. */
const NEVER = /^(.*script|blob|filesystem|view-source|jar|chrome|resource|exec|shell|ms-msdt)$/;
/** These name a file, which a file manager would mount and might run. */
const FILE_SYSTEMS =
  /^(smb|cifs|nfs|afp|(web)?davs?(\+sd)?|fish|scp|admin|desktop|applications|programs|computer|network|remote|trash|recent|archive|zip|tar|mtp|google-drive)$/;
const LONGEST_SHOWN = 400;

const handled = (message: string): Effect => ({ kind: "handled", message });

/** Whatever comes of it, the page stays. */
export async function offerToDesktop(request: Request, services: Services): Promise<Effect> {
  const { url, initiator, via, signal } = request;
  const refusal = refusalOf(request, services);
  if (refusal !== null) return handled(`The ${url.protocol} address was not opened: ${refusal}`);
  const { user } = services.setup;
  const address = addressForDesktop(url);
  const asker = (via?.at(-1) ?? initiator)?.host;
  const shown = address.length > LONGEST_SHOWN ? `${address.slice(0, LONGEST_SHOWN)}…` : address;
  const program = url.protocol === "mailto:"
    ? "your mail program"
    : `your desktop's program for ${url.protocol} addresses`;
  const message = `${shown}\n\n${asker ? `This link from ${asker}` : "This"} goes to ${program}.`;
  if (!await confirm(user, { title: "Open in another program?", message, signal }, "Open")) {
    return handled("Not opened");
  }
  services.part(Desktop).openAddress(address).catch((error) => {
    const message = `${shown}\n\nIt was not opened: ${causeOf(error)}.`;
    const { signal } = new AbortController();
    return user.choose({ title: "Cannot open the address", message, signal }, []);
  });
  return handled(`Handed to ${program}`);
}

function refusalOf(request: Request, { setup }: Services): string | null {
  const { url, initiator, via, userActivated, cache = "default" } = request;
  if (NEVER.test(schemeOf(url))) return "no such address is given to another program";
  // A page can have itself reloaded, and would then ask with the rights of the click that led to it.
  const isUsersAct = (initiator === null || userActivated) && cache === "default";
  if (!isUsersAct) return "the page asked for it without your click";
  if (FILE_SYSTEMS.test(schemeOf(url)) && (initiator || via)) {
    return "it may lead to a program, so only you may type it";
  }
  return setup.localOnly && url.host !== "" ? "--local loads nothing from the network" : null;
}

/** One word, even to an opener that splits at spaces. Some mail programs would attach any file. */
function addressForDesktop(url: URL): string {
  const safe = new URL(url);
  if (url.protocol === "mailto:") {
    const isHarmless = (field: string): boolean => !/^\s*attach/i.test(percentDecodeText(field));
    safe.search = url.search.slice(1).split("&").filter(isHarmless).join("&");
  }
  return safe.href.replace(/[\s"'`\\<>|]/g, (mark) => mark === "'" ? "%27" : encodeURI(mark));
}
