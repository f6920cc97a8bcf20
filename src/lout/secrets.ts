// The passwords of this run that have travelled within an address: a Gemini prompt's, or those of
// a form that uses GET. A server may repeat one in another address or in a title.

/** A shorter one could be in another host's addresses by chance. */
const TELLING_LENGTH = 8;

const hostsBySecret = new Map<string, Set<string>>();

export function noteSecret({ hostname }: URL, secret: string): void {
  if (secret === "") return;
  const key = comparable(secret);
  hostsBySecret.set(key, (hostsBySecret.get(key) ?? new Set()).add(hostname));
}

/** Whether `text`, which is the address `url` or the title of its page, must stay off the disk. */
export function quotesSecret({ hostname }: URL, text: string): boolean {
  return hostsBySecret.entries().some(([secret, hosts]) =>
    (hosts.has(hostname) || secret.length >= TELLING_LENGTH) && comparable(text).includes(secret)
  );
}

/** The same for a text and its escaped forms. What is not ASCII depends on the encoding, so it goes. */
function comparable(text: string): string {
  for (let level = 0; level < 3; level++) {
    text = text.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  }
  return text.replace(/(&#\d+;|[^!-~]|\+)+/g, " ");
}
