// How typed words find an address, in the location bar and in the history alike.
import { displayUrl } from "../address.ts";
import type { TitledAddress } from "./visited.ts";

export function wordsOf(typed: string): string[] {
  return typed.toLowerCase().match(/\S+/g) ?? [];
}

/** The address as it is shown, and the title, in lower case. */
export function searchedText({ url, title }: TitledAddress): string {
  return `${url.includes("%") ? displayUrl(url) : url} ${title}`.toLowerCase();
}

export function holdsEvery(address: TitledAddress, words: readonly string[]): boolean {
  const text = searchedText(address);
  return words.every((word) => text.includes(word));
}
