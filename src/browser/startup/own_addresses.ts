// The browser's own addresses. The code behind each is loaded when it is first asked for.
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { textResponse } from "../../net/responses.ts";
import type { CommandList } from "../command_table.ts";
import type { Session } from "../session/session.ts";

export function registerPages(session: Session, commands: () => Promise<CommandList>): void {
  const { gateway, config } = session;
  const register = (address: string, make: () => Promise<string>): void =>
    gateway.registerPage(address, async ({ url }) => textResponse(url, await make(), "text/html"));

  // A config.toml may name Chawan's own start page.
  for (const address of ["about:splash", "about:chawan"]) {
    gateway.registerPage(address, async (request) => {
      const { serveStartPage } = await import("../start_page/start_page.ts");
      return serveStartPage(session, request);
    });
  }
  gateway.registerPage("about:settings", async (request) => {
    const { serveSettings } = await import("../settings_page/service.ts");
    return serveSettings(session, request);
  });
  register(
    "about:keys",
    async () => (await import("../own_pages/keys_page.ts")).keysPage(await commands()),
  );
  register("about:manual", async () => (await import("../own_pages/manual.ts")).manualPage());
  register(
    "about:version",
    async () => (await import("../own_pages/about.ts")).versionPage(config),
  );
  for (const address of ["about:license", "about:licenses", "about:licences"]) {
    register(address, async () => (await import("../own_pages/licenses.ts")).licensesPage());
  }
  register(
    "about:dicache",
    async () => (await import("../own_pages/about.ts")).imageCachePage(session),
  );
  gateway.registerPage(
    "about:mulita.d.ts",
    async ({ url }) =>
      textResponse(url, (await import("../chawan/declarations.ts")).DECLARATIONS, "text/plain"),
  );
  gateway.registerPage("dpi:/bm/", async (request) => {
    const { serveBookmarks } = await import("../bookmarks/service.ts");
    return serveBookmarks(session, request);
  });
  gateway.registerPage("about:filters", async (request) => {
    const { serveFilters } = await import("../own_pages/filters_page.ts");
    return serveFilters(session, request);
  });
  gateway.registerPage("about:history", async (request) => {
    const { serveHistory } = await import("../remembering/history_service.ts");
    return serveHistory(session, request);
  });
  gateway.registerPage("dpi:/vsource/", (request) => serveSource(session, request));
}

async function serveSource(session: Session, request: Request): Promise<Response> {
  const { listedUrl, SOURCE_PREFIX, sourceContent } = await import("../own_pages/source_page.ts");
  const url = listedUrl(request.url);
  if (!url) throw new LoadError(`Expected an address after "${SOURCE_PREFIX}"`);
  // The initiator stays, so a page can reach nothing this way that it could not link to.
  const page = await session.gateway.source({ ...request, url, cache: "history" });
  return await sourceContent(request.url, page);
}
