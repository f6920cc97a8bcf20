// The real lists, from Debian's uBlock Origin. `scripts/setup --test` unpacks them.
const ASSETS = new URL(
  "../../.tools/servers/usr/share/chromium/extensions/ublock-origin/assets/",
  import.meta.url,
);

export const EASYLIST = new URL("thirdparties/easylist/easylist.txt", ASSETS);
