import { decodeText } from "../../config/mod.ts";
import type { Gateway } from "../../dpi/mod.ts";
import { readAtMost } from "../../lout/concat.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { LoadError } from "../../net/message.ts";
import { isHttp } from "../../net/urls.ts";

/** Throws `LoadError` unless a list comes, whole. A login page must not take a list's place. */
export async function fetchList(gateway: Gateway, address: string): Promise<string> {
  const url = URL.parse(address);
  if (!url || !isHttp(url)) throw new LoadError("it is no http: or https: address");
  const refusal = (step: URL): string | null =>
    step.protocol === "https:" || step.protocol === url.protocol
      ? null
      : `it redirects to an insecure ${step.protocol} address`;
  const controller = new AbortController();
  try {
    const { status, body } = await gateway.source({
      url,
      // As for a page's sheet, the user is asked no question on its account.
      purpose: "stylesheet",
      initiator: null,
      omitsCredentials: true,
      headers: new Map([["accept", "text/plain, */*"]]),
      cache: "reload",
      rules: { upgrades: () => false, refusal },
      signal: controller.signal,
    });
    if (status !== 200) throw new LoadError(`the server answered with status ${status}`);
    const bytes = await readAtMost(body, LIMITS.settingsFileBytes.value);
    if (!bytes) throw new LoadError(`it is over ${describeLimit(LIMITS.settingsFileBytes)}`);
    const text = decodeText(bytes);
    if (!looksLikeList(text.trimStart().slice(0, 4096))) {
      throw new LoadError("what came is no filter list");
    }
    return text;
  } finally {
    controller.abort();
  }
}

/** Any line of words is a valid rule, so it takes a header, a comment or an unmistakable rule. */
function looksLikeList(start: string): boolean {
  return !/^[<{]/.test(start) && /^(\[Adblock|!|\|\||@@|\/\S+$|[^\s#]*#[@?]?#\S)/im.test(start);
}
