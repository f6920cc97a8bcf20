// Where other browsers keep their bookmarks on Linux.
import { baseName } from "../../../lout/paths.ts";
import { type Environment, homeFolder, namesIn, settingsFolder } from "../../../config/folders.ts";
import { exists, TextFile, Warnings } from "../../../config/mod.ts";

export interface OtherProfile {
  /** Such as "Firefox (snap): default". */
  readonly label: string;
  readonly path: string;
}

/** "~" is the home folder, and "@" the one for settings. */
const FIREFOX_FOLDERS = [
  ["Firefox", "~/.mozilla/firefox"],
  ["Firefox", "~/.mozilla/firefox-esr"],
  ["Firefox", "@/mozilla/firefox"],
  ["Firefox (snap)", "~/snap/firefox/common/.mozilla/firefox"],
  ["Firefox (flatpak)", "~/.var/app/org.mozilla.firefox/.mozilla/firefox"],
  ["Firefox (flatpak)", "~/.var/app/org.mozilla.firefox/config/mozilla/firefox"],
];

const CHROMIUM_FOLDERS = [
  ["Chromium", "@/chromium"],
  ["Chromium (snap)", "~/snap/chromium/common/chromium"],
  ["Chromium (flatpak)", "~/.var/app/org.chromium.Chromium/config/chromium"],
  ["Chrome", "@/google-chrome"],
  ["Chrome (flatpak)", "~/.var/app/com.google.Chrome/config/google-chrome"],
  ["Brave", "@/BraveSoftware/Brave-Browser"],
  ["Edge", "@/microsoft-edge"],
  ["Vivaldi", "@/vivaldi"],
];

/** The one that was used last comes first. */
export function findOtherProfiles(variable: Environment): OtherProfile[] {
  const [home, settings] = [homeFolder(variable), settingsFolder(variable)];
  const expand = (place: string): string => (place[0] === "~" ? home : settings) + place.slice(1);
  const firefoxes = FIREFOX_FOLDERS.flatMap(([browser, place]) =>
    [...entriesOf(expand(place)), ...listedProfiles(expand(place))].map((folder) => ({
      // Its name starts with eight random characters.
      label: `${browser}: ${baseName(folder).replace(/^\w{8}\./, "")}`,
      path: `${folder}/places.sqlite`,
    }))
  );
  const chromiums = CHROMIUM_FOLDERS.flatMap(([browser, place]) =>
    entriesOf(expand(place)).flatMap((folder) => [
      { label: `${browser}: ${baseName(folder)}`, path: `${folder}/Bookmarks` },
      { label: `${browser}: ${baseName(folder)}, account`, path: `${folder}/AccountBookmarks` },
    ])
  );
  const found = [...firefoxes, ...chromiums].filter(({ path }) => exists(path));
  const distinct = [...new Map(found.map((each) => [Deno.realPathSync(each.path), each])).values()];
  const isAmbiguous = (label: string): boolean =>
    distinct.filter((other) => other.label === label).length > 1;
  const changed = ({ path }: OtherProfile): number => Deno.statSync(path).mtime?.getTime() ?? 0;
  return distinct.toSorted((a, b) => changed(b) - changed(a))
    .map(({ label, path }) => ({ label: isAmbiguous(label) ? `${label} (${path})` : label, path }));
}

const entriesOf = (folder: string): string[] => namesIn(folder).map((name) => `${folder}/${name}`);

/** These may lie anywhere. */
function listedProfiles(folder: string): string[] {
  const text = TextFile.read(`${folder}/profiles.ini`, new Warnings())?.text ?? "";
  return text.matchAll(/^Path=(.+)$/gm).toArray()
    .map(([, path]) => path.startsWith("/") ? path : `${folder}/${path}`);
}
