// What the programs that we start are told.
import { exists } from "../../config/mod.ts";
import type { Request } from "../../net/message.ts";
import { variable } from "../../net/settings.ts";
import { proxyFor } from "../../net/socket/proxy.ts";
import type { Content } from "../content.ts";
import type { Services } from "../services.ts";
import type { Command } from "./program.ts";

/** The proxy under the names that curl, wget and Chawan's scripts read. */
export function proxyEnvironment(request: Request, { setup }: Services): Record<string, string> {
  const address = proxyFor(setup, request)?.url.href.replace(/\/$/, "");
  return address ? { ALL_PROXY: address, http_proxy: address, https_proxy: address } : {};
}

/** A line of shell from the user's files. It also finds programs that lie in the profile. */
export function userCommand(
  text: string,
  request: Request,
  services: Services,
  content?: Content,
): Command {
  const { profile } = services.setup.config;
  const { href } = content?.url ?? request.url;
  // The system refuses a longer variable, and only data: makes one.
  const url = href.length < 100_000 ? href : "";
  const path = variable(services.setup, "PATH") || "/usr/local/bin:/usr/bin:/bin";
  return {
    name: text,
    path: "/bin/sh",
    arguments: ["-c", text],
    folder: exists(profile.directory) ? profile.directory : undefined,
    environment: {
      ...proxyEnvironment(request, services),
      PATH: [path, profile.path("bin"), profile.directory].join(":"),
      url,
      MAILCAP_URL: url,
      CHA_URL: url,
      content_type: content?.mimeType ?? null,
    },
  };
}
