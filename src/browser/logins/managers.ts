// Asks the user's password manager for the logins of one origin.
import { isFor, type OfferedLogin, parseLogins } from "./login.ts";
import { outputOf, runManager } from "./manager_program.ts";
import { offersOfPass } from "./pass_store.ts";

/** `command` is the option password_command. */
export async function offersFor(
  url: URL,
  command: string,
  signal: AbortSignal,
): Promise<OfferedLogin[]> {
  if (command === "pass") return await offersOfPass(url, signal);
  if (command === "secret-tool") return await offersOfSecretTool(url, signal);
  if (command !== "") return await offersOfCommand(url, command, signal);
  const offers = await offersOfPass(url, signal);
  // That there is no keyring is no fault, as nobody has said that there is one.
  return offers.length > 0 ? offers : await offersOfSecretTool(url, signal).catch(() => []);
}

/** The origin reaches the command in variables, never as part of its text. */
async function offersOfCommand(
  { origin, host, protocol }: URL,
  command: string,
  signal: AbortSignal,
): Promise<OfferedLogin[]> {
  const variables = { origin, host, scheme: protocol.slice(0, -1) };
  const printed = await runManager(["/bin/sh", "-c", command], signal, variables);
  return parseLogins(outputOf("password_command", printed))
    .filter((login) => isFor(login, origin))
    .map((login) => ({ label: login.user, read: () => Promise.resolve(login) }));
}

/** Items with the attribute "origin", and perhaps "username". */
async function offersOfSecretTool({ origin }: URL, signal: AbortSignal): Promise<OfferedLogin[]> {
  const run = (...args: string[]) => runManager(["secret-tool", ...args], signal);
  const listing = await run("search", "--all", "--unlock", "origin", origin);
  if (outputOf("secret-tool", listing) === "") return [];
  // It prints the attributes to standard error.
  const users = [...listing.errors.matchAll(/^attribute\.username = (.*)$/gm)].map(([, is]) => is);
  return (users.length > 0 ? [...new Set(users)].sort() : [""]).map((user) => ({
    label: user,
    async read() {
      const printed = await run(
        "lookup",
        "--",
        "origin",
        origin,
        ...user ? ["username", user] : [],
      );
      const [password] = outputOf("secret-tool", printed).split(/\r?\n/);
      return { user, password, origins: [origin] };
    },
  }));
}
