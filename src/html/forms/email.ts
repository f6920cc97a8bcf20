// Email addresses (HTML §4.10.5.1.5), whose domains are sent in ASCII.
const LABEL = "[a-z\\d](?:[a-z\\d-]{0,61}[a-z\\d])?";
const ADDRESS = new RegExp(`^[\\w.!#$%&'*+/=?^\`{|}~-]+@${LABEL}(?:\\.${LABEL})*$`, "i");
const MAX_DOMAIN_LENGTH = 255;
/** What would end a URL's host or be decoded in it, and the hyphens that UTS #46 §4.1 refuses. */
const UNFIT_DOMAIN = /[^a-z\d.\-\P{ASCII}]|(?:^|\.)(?:-|(?!xn)[^.]{2}--)|-(?:\.|$)/u;

export const isEmailAddress = (text: string): boolean => ADDRESS.test(text);

/** UTS #46's transitional mapping, which Chromium keeps for addresses though URLs have dropped it. */
const withoutDeviations = (domain: string): string =>
  domain.replaceAll("ß", "ss").replaceAll("ς", "σ").replace(/\u200c|\u200d/g, "");

/** `address` with an international domain in Punycode, if that makes it valid. */
export function withAsciiDomain(address: string): string {
  const start = address.indexOf("@") + 1;
  const written = address.slice(start);
  if (written.length > MAX_DOMAIN_LENGTH || !/\P{ASCII}/u.test(written)) return address;
  const domain = withoutDeviations(written.toLowerCase());
  // The added label keeps a domain that ends in a number from being read as an IP address.
  const host = UNFIT_DOMAIN.test(domain) ? null : URL.parse(`http://${domain}.x/`)?.hostname;
  const converted = address.slice(0, start) + (host?.slice(0, -".x".length) ?? "");
  return isEmailAddress(converted) ? converted : address;
}
