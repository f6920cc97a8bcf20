export function withoutFragment(url: URL): string {
  const hash = url.href.indexOf("#");
  return hash < 0 ? url.href : url.href.slice(0, hash);
}

/** Whether the address names this computer, so that no network lies between (RFC 6761). */
export function isLoopback({ hostname }: URL): boolean {
  return /^((.*\.)?localhost\.?|127(\.\d+){3}|\[::1\]|\[::ffff:7f\w\w:\w+\])$/.test(hostname);
}

/** Whether what is sent there by HTTP can be read on the way. */
export function isPlainHttp(url: URL): boolean {
  return url.protocol === "http:" && !isLoopback(url);
}
