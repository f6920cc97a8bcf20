import { LoadError } from "../../../net/message.ts";
import { type Destination, requestFor } from "../../navigation/destination.ts";
import type { SourceGetter } from "../../navigation/page_source.ts";
import type { Session } from "../../session/session.ts";

/** Shows what `source` gives, under its own address, as if the server had called it `type`. */
export function retyped(
  { gateway }: Session,
  url: URL,
  source: SourceGetter,
  type: string | null,
): Destination {
  return {
    url,
    async produce(signal) {
      const original = await source(signal);
      const { body, mimeType, charset } = original;
      const label = type ?? mimeType;
      const stream = gateway.stream(
        body,
        charset && !label.includes(";") ? `${label}; charset=${charset}` : label,
      );
      const outcome = await gateway.open(requestFor({ url: stream }, signal));
      if (outcome.kind !== "page") throw new LoadError(`${label} cannot be shown`);
      return { ...outcome.content, url: original.url };
    },
  };
}
