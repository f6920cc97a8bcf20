import assert from "node:assert/strict";
import { createAuthority } from "../net/support/authority.ts";
import { serveEveryName, serveHttp, serveTcp, splice } from "../net/support/servers.ts";
import { waitFor } from "../support/screen.ts";
import { block, BLUE, gap, GREEN, html, page, RED, Site, YELLOW } from "./support/site.ts";
import { User } from "./support/user.ts";

const test = (name: string, fn: (t: Deno.TestContext) => Promise<void>) =>
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });

/** The colours of a switch that is on, and of a warning. */
const [ACCENT, DANGER] = [0x2a66d0, 0xc5362c];

const loginForm = (action = "/session", color = RED) =>
  `<form method=post action="${action}">${block(color, "input", "name=user")}
  <input type=password name=password><button>Log in</button></form>`;

/** Logs in as Django does: a cookie from the form's page, and Origin and Referer of its own. */
function guardedLogin(request: Request, { pathname }: URL, origin: string) {
  const cookies = request.headers.get("cookie") ?? "";
  if (pathname === "/") return html(page("Log in", loginForm()), { "set-cookie": "csrf=1" });
  if (pathname === "/home") return html(page(cookies.includes("id=7") ? "Welcome" : "Stranger"));
  const isOwn = request.headers.get("origin") === origin &&
    request.headers.get("referer")?.startsWith(`${origin}/`);
  return isOwn && cookies.includes("csrf=1")
    ? html("", { "set-cookie": "id=7; Max-Age=99", location: "/home" }, 302)
    : html(page("Forbidden"), {}, 403);
}

const down = (rows: number) => Array(rows).fill("Down");

test("a typed host, a login from the manager and one question: the first try works", async () => {
  using authority = await createAuthority();
  const posts: string[] = [];
  using server = serveHttp(async (request, url) => {
    if (request.method === "POST") posts.push(await request.text());
    return guardedLogin(request, url, "https://app.test");
  }, await authority.issue(["app.test"]));
  using proxy = serveEveryName(server.port);
  const logins = "username=ann\\npassword=no\\n\\nusername=bob\\npassword=hunter2";
  await using user = await User.start({
    args: ["about:blank"],
    env: { ...authority.environment, http_proxy: `http://127.0.0.1:${proxy.port}` },
    files: {
      dillorc: "remember=YES\npassword_command=sh manager",
      manager: `[ "$origin" = https://app.test ] && printf '${logins}'`,
    },
  });
  await user.screen.keys("ctrl+l");
  await user.enter("app.test");
  await user.sees("Log in");
  assert.equal(await user.location(), "https://app.test/");

  await user.changesScreen(() => user.screen.keys("ctrl+shift+l"), 50_000);
  await user.screen.keys("Down", "Return");
  await user.screen.waitForColor(RED);
  assert.doesNotMatch(await user.screen.readSelection("primary").catch(() => ""), /hunter2/);
  await user.changesScreen(() => user.screen.keys("Return"), 50_000);
  assert.deepEqual(posts, []);
  assert.ok(server.requests.every(({ headers }) => !headers.has("cookie")));
  await user.screen.keys("shift+Tab", "Return");
  await user.sees("Welcome");
  assert.deepEqual(posts, ["user=bob&password=hunter2"]);
  assert.equal(await user.file("cookiesrc"), "app.test ACCEPT\n.app.test ACCEPT\n");
  await user.file("cookies.txt", /\tid\t7/);

  // The certificate comes on a connection of its own, with no request.
  const [connections, requests] = [proxy.connections, server.requests.length];
  await user.screen.keys("alt+i");
  await user.screen.waitForColor(ACCENT);
  await user.changesScreen(() => user.screen.keys("Down", "Return"));
  await waitFor("a new connection", () => proxy.connections > connections);
  assert.equal(server.requests.length, requests);

  await user.remote("quit");
  await user.child.status;
  const found = await new Deno.Command("grep", {
    args: ["-rl", "hunter2", "."],
    cwd: user.profile.path,
  }).output();
  assert.equal(new TextDecoder().decode(found.stdout), "./manager\n");
  assert.doesNotMatch(user.errors, /hunter2/);
});

test("a frame's form asks too, and gets the login of its own origin only", async (t) => {
  using other = new Site({ "/": page("", loginForm("/session", GREEN)), "/session": page("") });
  await using user = await User.start({
    routes: {
      "/": page("Outer", `<iframe src="${other.origin}/"></iframe><iframe src="/form"></iframe>`),
      "/form": () =>
        html(loginForm("/session") + block(BLUE, "a", "href=/next"), { "set-cookie": "csrf=1" }),
      "/next": loginForm("/session", YELLOW),
      "/session": (request) => html(request.headers.get("cookie") === "csrf=1" ? block(BLUE) : ""),
      "/foreign": page("Foreign", loginForm(other.url("/session"))),
    },
    files: {
      dillorc: "password_command=sh manager",
      manager:
        'echo "$origin" >>asked; while [ -e wait ]; do sleep 0.05; done; echo "for-${host#*:}"; echo "login: ann"; echo >>answered',
    },
  });
  const path = (name: string) => `${user.profile.path}/${name}`;
  const portOf = ({ origin }: Site) => new URL(origin).port;
  /** Waits until the field of that colour has text in it. */
  async function fill(color: number) {
    await user.click(color);
    const empty = user.screen.picture().count(color);
    await user.screen.keys("ctrl+shift+l");
    await waitFor("the name", () => user.screen.picture().count(color) < empty - 40);
  }
  await user.sees("Outer");

  await t.step("Esc sends nothing, and Enter allows for now", async () => {
    await fill(GREEN);
    await user.changesScreen(() => user.screen.keys("Return"), 50_000);
    await user.screen.keys("Escape");
    await user.screen.waitForColor(GREEN);
    await user.changesScreen(() => user.screen.keys("Return"), 50_000);
    assert.equal(other.count("POST"), 0);
    await user.screen.keys("Return");
    await waitFor("the post", () => other.count("POST") > 0);
    assert.equal(other.log.at(-1), `POST /session user=ann&password=for-${portOf(other)}`);
    assert.equal(await user.file("asked"), `${other.origin}\n`);
  });

  await t.step("a frame that moves on while the manager runs is not filled", async () => {
    Deno.writeTextFileSync(path("wait"), "");
    await user.click(RED);
    await user.screen.keys("ctrl+shift+l");
    await user.file("asked", /\n.+\n/);
    await user.click(BLUE);
    await user.screen.waitForColor(YELLOW);
    Deno.removeSync(path("wait"));
    await user.file("answered", /\n\n/);
    await user.click(YELLOW);
    await user.screen.keys("Return");
    await waitFor("the post", () => user.site.count("POST") > 0);
    assert.equal(user.site.log.at(-1), "POST /session user=&password=");
    await user.screen.waitForColor(BLUE);
  });

  await t.step("a form that goes to another origin is filled only after a question", async () => {
    await user.open("/foreign");
    const asked = await user.file("asked");
    await user.changesScreen(() => user.screen.keys("ctrl+shift+l"), 50_000);
    await user.screen.keys("Return");
    await user.screen.waitForColor(RED);
    assert.equal(await user.file("asked"), asked);
  });
});

test("the site panel deletes and allows cookies, and its switches act at once", async (t) => {
  const picture =
    '<svg xmlns="http://www.w3.org/2000/svg" width="50" height="50"><rect width="50" height="50" fill="#00fe00"/></svg>';
  const referers: string[] = [];
  await using user = await User.start({
    files: { cookiesrc: "DEFAULT DENY\n" },
    routes: {
      "/": () => {
        const body = `${block(YELLOW)}<img src=/picture>${gap(300)}<form method=post action=/echo>${
          block(RED, "button")
        }</form>`;
        const response = html(page("Site", body));
        for (const line of ["a=1", "b=2"]) response.headers.append("set-cookie", line);
        return response;
      },
      "/picture": (request) => {
        referers.push(request.headers.get("referer"));
        return new Response(picture, { headers: { "content-type": "image/svg+xml" } });
      },
      "/echo": (request) => html(page(`Got ${request.headers.get("cookie")}`)),
    },
  });
  async function inPanel(...keys: string[]) {
    await user.screen.keys("alt+i");
    await user.screen.waitForColor(ACCENT);
    await user.screen.keys(...keys);
    await user.screen.click({ x: 780, y: 500 });
    await user.screen.waitForNoColor(ACCENT);
  }
  await user.sees("Site");

  await t.step(
    "a held cookie is deleted, and the rest go with the form, with no reload",
    async () => {
      await inPanel("Down", "Return", ...down(2), "Return");
      await inPanel(...down(3), "Return", "Down", "Return");
      assert.equal(
        await user.file("cookiesrc", /SESSION/),
        "DEFAULT DENY\n127.0.0.1 ACCEPT_SESSION\n",
      );
      await user.click(RED);
      await user.sees("Got b=2");
      assert.equal(user.site.log.filter((line) => line === "GET /").length, 1);
    },
  );

  await t.step("images, styles, zoom and the Referer", async () => {
    await user.open("/?from");
    await user.screen.waitForColor(GREEN);
    await inPanel(...down(7), "space");
    await user.screen.waitForNoColor(GREEN);
    await inPanel(...down(7), "space");
    await user.screen.waitForColor(GREEN);
    await inPanel(...down(10), "space");
    await waitFor("the true Referer", () => referers.at(-1) === user.site.url("/?from"));
    await inPanel(...down(6), "space");
    await waitFor("a larger block", () => user.screen.picture().find(YELLOW)?.width === 132);
    await inPanel(...down(8), "space");
    await user.screen.waitForNoColor(YELLOW);
    assert.deepEqual(JSON.parse(await user.file("sites.json", /styling/)).data, {
      "127.0.0.1": { trueReferer: true, zoom: 1.1, styling: false },
    });
  });
});

test("a typed host without HTTPS falls back, and its password field warns", async () => {
  using plain = serveHttp((_request, { pathname }) =>
    html(pathname === "/" ? page("Plain") : page("Log in", loginForm()))
  );
  let tunnels = 0;
  using proxy = serveTcp(async (peer) => {
    const head = await peer.readHead();
    if (head.startsWith("CONNECT")) return tunnels++, peer.write("HTTP/1.1 502 Refused\r\n\r\n");
    peer.reader.unread(new TextEncoder().encode(`${head.trimEnd()}\r\n\r\n`));
    await splice(peer, plain.port);
  });
  await using user = await User.start({
    args: ["old.test"],
    env: { http_proxy: `http://127.0.0.1:${proxy.port}`, MULITA_SCALE: "2" },
  });
  await user.sees("Plain");
  assert.deepEqual([tunnels, user.screen.picture().count(DANGER)], [0, 0]);
  await user.screen.keys("ctrl+l");
  await user.enter("old.test/login");
  await user.sees("Log in");
  assert.deepEqual([tunnels, await user.location()], [1, "http://old.test/login"]);
  await user.screen.waitForColor(DANGER);
});

test("an Enter that is held down sends the form, and does not answer the question", async () => {
  const routes = {
    "/": () => html(page("Log in", loginForm()), { "set-cookie": "csrf=1" }),
    "/session": (request: Request) => html(page(request.headers.get("cookie") ?? "Without")),
  };
  await using user = await User.start({ routes });
  const { screen } = user;
  await user.click(RED);
  await user.changesScreen(() => screen.xdotool("keydown", "Return"), 50_000);
  // The server repeats a key after 660 ms.
  await screen.xdotool("sleep", 0.9, "keyup", "Return");
  await screen.keys("shift+Tab", "shift+Tab", "Return");
  await user.sees("Without");
});
