// A login as password managers print it.

export interface Login {
  /** "" if the manager names none. */
  readonly user: string;
  readonly password: string;
  /** The origins that it says it is for. */
  readonly origins: readonly string[];
}

/** One that the user can pick. It may not have been decrypted yet. */
export interface OfferedLogin {
  readonly label: string;
  /** Throws if it cannot be had, or is for another origin. */
  read(): Promise<Login>;
}

/** As `git credential` prints them, with an empty line between two; else one, as `pass` has it. */
export function parseLogins(output: string): Login[] {
  const lines = output.split(/\r?\n/);
  const isGit = lines.every((line) => /^([\w[\]]+=|$)/.test(line)) &&
    lines.some((line) => line.startsWith("password="));
  const logins = isGit
    ? output.split(/(?:\r?\n){2,}/).map(parseGitRecord)
    : [parsePassEntry(output)];
  return logins.filter(({ password }) => password !== "");
}

/** The password is the first line. Lines such as "login: NAME" and "url: ADDRESS" may follow. */
export function parsePassEntry(text: string): Login {
  const [password, ...lines] = text.split(/\r?\n/);
  const values = (name: string): string[] => valuesOf(lines, new RegExp(`^\\s*${name}:`, "i"));
  const [user = ""] = ["login", "username", "user", "email"].flatMap(values);
  return { user: user.trim(), password, origins: values("url").map(originOf) };
}

/** One that names no origin is for the one that was asked for. */
export function isFor({ origins }: Login, origin: string): boolean {
  return origins.length === 0 || origins.includes(origin);
}

function parseGitRecord(text: string): Login {
  const lines = text.split(/\r?\n/);
  const values = (name: string): string[] => valuesOf(lines, new RegExp(`^${name}=`));
  const [[user = ""], [password = ""], [protocol = "https"]] = ["username", "password", "protocol"]
    .map(values);
  const addresses = [...values("url"), ...values("host").map((host) => `${protocol}://${host}`)];
  return { user, password, origins: addresses.map(originOf) };
}

function valuesOf(lines: readonly string[], start: RegExp): string[] {
  return lines.filter((line) => start.test(line)).map((line) => line.replace(start, ""));
}

/** An address without a scheme means HTTPS. What is no address matches no origin. */
function originOf(text: string): string {
  const address = text.trim();
  return URL.parse(address.includes("://") ? address : `https://${address}`)?.origin ?? "";
}
