// The manual's shell examples, run by a real shell, with a site on loopback for example.org.
import assert from "node:assert/strict";
import { scratchFolder } from "../config/support.ts";
import { example } from "../support/manual.ts";
import { environment, EXECUTABLE } from "./support/program.ts";
import { page, Site } from "./support/site.ts";
import { User } from "./support/user.ts";

async function runShell(script: string, profile: string, site: Site) {
  const local = script.replaceAll(/(https:\/\/)?example\.org\/?/g, site.url("/"));
  const functions = 'mulita() { "$EXECUTABLE" "$@"; }; less() { cat; }';
  const { code, stdout, stderr } = await new Deno.Command("bash", {
    args: ["-e", "-o", "pipefail", "-c", `${functions}\n${local}`],
    cwd: profile,
    env: {
      ...environment(profile),
      EXECUTABLE,
      MANPATH: profile,
      DISPLAY: "",
      WAYLAND_DISPLAY: "",
    },
  }).output();
  assert.equal(code, 0, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

Deno.test("the examples without a window write their files and print their text", async () => {
  using folder = scratchFolder({
    "a.html": page("A"),
    "man1/ls.1": ".TH LS 1\n.SH NAME\nls \\- list armadillos\n",
  });
  using site = new Site({ "/": page("Example") });
  const printed = await runShell(example("command-line.md", "--screenshot"), folder.path, site);
  assert.match(printed, /list armadillos/);
  const widths = ["page-1.png", "page-2.png", "hello.png"].map((name) =>
    new DataView(Deno.readFileSync(`${folder.path}/${name}`).buffer).getUint32(16)
  );
  assert.deepEqual(widths, [1024, 1024, 780]);
});

Deno.test("the examples of remote control change a page and run commands", async () => {
  const routes = { "/": page("Example"), "/1": page("First", "armadillo"), "/2": page("Second") };
  await using user = await User.start({ routes, args: ["/1"] });
  await user.sees("First");
  await user.open("/2");
  await runShell(example("remote.md", "sed"), user.profile.path, user.site);
  await user.sees("Sample");
  await runShell(example("remote.md", "cmd back"), user.profile.path, user.site);
  await user.sees("First");
});
