const REMOTE = /^(https?|ftps?|gemini|gopher|spartan|mailto|magnet|tel|news|xmpp|ircs?):$/;

/** Where a feed, or a part of one, is from. */
export class FeedBase {
  constructor(private readonly feed: URL, private readonly base: URL = feed) {}

  /** Null for what a feed has no business with: a script, a plugin, or the user's own files. */
  resolve(href: string | undefined): string | null {
    const url = href?.trim() ? URL.parse(href, this.base) : null;
    if (!url) return null;
    const isBeside = url.protocol === "file:" && this.feed.protocol === "file:";
    return REMOTE.test(url.protocol) || isBeside ? url.href : null;
  }

  within(href: string | null | undefined): FeedBase {
    const address = this.resolve(href ?? undefined);
    return address ? new FeedBase(this.feed, new URL(address)) : this;
  }
}
