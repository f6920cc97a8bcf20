import assert from "node:assert/strict";
import { waitFor } from "../support/screen.ts";
import { block, BLUE, GREEN, html, link, page, RED, refusingUrl, YELLOW } from "./support/site.ts";
import { User } from "./support/user.ts";

const form = (action: string, more = "") =>
  `<form method="post" action="${action}">${block(RED, "input", 'name="q"')}
  <input type="checkbox" name="c"><select name="s"><option>a<option>b</select>
  ${block(GREEN, "button")}${more}</form>`;

Deno.test("a form keeps what was typed, and is never sent twice unasked", async () => {
  const routes = {
    "/": () =>
      html(
        page("Form", form("/answer", block(YELLOW, "button", `formaction="${refusingUrl()}"`))),
        { "cache-control": "no-store" },
      ),
    "/answer": page("Answer", link(BLUE, "/after")),
    "/after": page("After"),
  };
  await using user = await User.start({ routes });
  const { screen, site } = user;
  const posts = () => site.log.filter((line) => line.startsWith("POST"));
  await user.click(RED);
  // Outside a field, these keys would scroll and go back.
  await screen.type("b, .x");
  await screen.keys("BackSpace", "Tab", "space", "Tab", "Down");
  await user.changesScreen(() => user.click(YELLOW), 50_000);
  await user.changesScreen(() => screen.keys("Return"), 50_000);
  await user.click(GREEN);
  await user.sees("Answer");
  const sent = "POST /answer q=b%2C+.&c=on&s=b";
  assert.deepEqual(posts(), [sent]);

  await user.click(BLUE);
  await user.sees("After");
  await screen.keys("BackSpace");
  await user.sees("Answer");
  await user.changesScreen(() => screen.keys("ctrl+r"), 50_000);
  await user.changesScreen(() => screen.keys("Escape"), 50_000);
  assert.deepEqual(posts(), [sent]);
  await user.changesScreen(() => screen.keys("ctrl+r"), 50_000);
  await user.changesScreen(() => screen.keys("Return"), 50_000);
  assert.deepEqual(posts(), [sent], "Enter alone cancels");
  await user.changesScreen(() => screen.keys("ctrl+r"), 50_000);
  await screen.keys("Tab", "Return");
  await waitFor("the second POST", () => posts().length === 2);
  await user.sees("Answer");

  await screen.keys("BackSpace");
  await user.sees("Form");
  await user.fromMenu(GREEN, "Submit");
  await waitFor("the third POST", () => posts().length === 3);
  assert.deepEqual(posts(), [sent, sent, sent]);
});

Deno.test("reloading after a redirect from a POST is a plain GET, and files upload", async () => {
  const upload = `<form method="post" enctype="multipart/form-data">${
    block(RED, "input", 'type="file" name="f"')
  }${block(GREEN, "button")}</form>`;
  let title = "Before";
  const routes = {
    "/": ({ method }: Request) =>
      method === "POST"
        ? (title = "After", html("", { location: "/" }, 303))
        : html(page(title, upload)),
  };
  await using user = await User.start({ routes, files: { "note.txt": "a note" } });
  await user.changesScreen(() => user.click(RED), 50_000);
  await user.changesScreen(() => user.enter(`${user.profile.path}/note.txt`), 50_000);
  await user.click(GREEN);
  await user.sees("After");
  assert.match(user.site.log[1], /^POST .*filename="note.txt".*\r\n\r\na note\r\n/s);
  await user.screen.keys("ctrl+r");
  await waitFor("the reload", () => user.site.log.length === 4);
  assert.equal(user.site.log[3], "GET /");
});

Deno.test("a login is asked for, and cookies are off until the menu allows them", async () => {
  const routes = {
    "/": page("Start", block(RED)),
    "/private": ({ headers }: Request) =>
      headers.get("authorization") === `Basic ${btoa("ana:pa ss")}`
        ? html(page("Welcome"))
        : html(page("No"), { "www-authenticate": 'Basic realm="Club"' }, 401),
    "/cookie": ({ headers }: Request) =>
      html(page(headers.get("cookie") ?? "none", block(RED)), {
        "set-cookie": "a=1",
        "cache-control": "no-store",
      }),
  };
  await using user = await User.start({ routes });
  await user.sees("Start");
  await user.changesScreen(() => user.remote(`open ${user.site.url("/private")}`), 50_000);
  await user.screen.type("ana\tpa ss\n");
  await user.sees("Welcome");

  await user.open("/cookie");
  await user.open("/cookie");
  await user.sees("none");
  await user.fromMenu(RED, "Cookies", "Accept until");
  await user.file("cookiesrc", /^127.0.0.1\s+ACCEPT_SESSION$/m);
  await user.open("/cookie");
  await user.open("/cookie");
  await user.sees("a=1");
});
