// Ranges of IP addresses in CIDR notation (RFC 4632), as `no_proxy` may list them.

/** As a string of 32 or 128 binary digits; null if `host` is no address. */
function bitsOf(host: string): string | null {
  if (/^\d{1,3}(\.\d{1,3}){3}$/.test(host)) {
    const bits = host.split(".").map((part) => Number(part).toString(2).padStart(8, "0")).join("");
    return bits.length === 32 ? bits : null;
  }
  const canonical = /^[\da-f:.]+$/i.test(host) && URL.parse(`http://[${host}]/`)?.hostname;
  if (!canonical) return null;
  const [front, back = ""] = canonical.slice(1, -1).split("::").map((half) =>
    half.split(":").map((group) => parseInt(group || "0", 16).toString(2).padStart(16, "0")).join(
      "",
    )
  );
  return front.padEnd(128 - back.length, "0") + back;
}

/** `range` is such as "10.0.0.0/8" or "fd00::/8". A name is in none: it is never looked up. */
export function isInRange(host: string, range: string): boolean {
  const [, start = "", length = ""] = /^\[?([^\]/]+)\]?\/(\d{1,3})$/.exec(range) ?? [];
  const [address, network] = [bitsOf(host), bitsOf(start)];
  return address !== null && address.length === network?.length &&
    Number(length) <= address.length && address.startsWith(network.slice(0, Number(length)));
}
