import { openSession } from "../../src/browser/startup/open_session.ts";
import { Records } from "../../src/browser/remembering/records.ts";
import { loadConfig, Profile } from "../../src/config/mod.ts";

export const fixture = (name: string) =>
  Deno.readFileSync(new URL(`fixtures/own-files-1/${name}`, import.meta.url));

export const namesIn = ({ directory }: Profile) =>
  [...Deno.readDirSync(directory)].map(({ name }) => name).filter((name) => !name.endsWith(".lock"))
    .sort();

/** A run without a window that remembers, until it is disposed of. */
export async function remembering(profile: Profile, user?) {
  const session = await openSession(await loadConfig(profile), user);
  session.changeSettings({ remember: true });
  const records = Records.of(session);
  records.follow();
  return {
    session,
    history: records.history!,
    hosts: session.gateway.loader.http.strictHosts()!,
    visit(address: string, title = "") {
      session.remember(new URL(address), title);
      session.visited.countUse(new URL(address));
    },
    [Symbol.dispose]: () => records.close(),
  };
}
