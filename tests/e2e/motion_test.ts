import { waitFor } from "../support/screen.ts";
import { block, BLUE, gap, GREEN, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const STYLE = `<style>
  @keyframes sway { to { translate: 600px } }
  #sway { animation: sway 3s linear infinite alternate }
  #hover { transition: translate 600s steps(2, start) } #hover:hover { translate: 20px }
</style>`;

async function seesMove({ screen }: User, color: number) {
  const places = new Set();
  await waitFor("motion", () => places.add(screen.picture().find(color)?.x).size > 4);
}

Deno.test("a page moves in the window, again after it was away, and stops when told to", async () => {
  const body = STYLE + block(RED, "div", "id=sway") + block(BLUE, "div", "id=hover") + gap(3000);
  const routes = { "/": page("Moving", body + block(GREEN)) };
  await using user = await User.start({ routes });
  const { screen, windowId } = user;
  await seesMove(user, RED);

  const { x, center } = await screen.waitForColor(BLUE);
  await screen.move(center);
  await waitFor("the first step", () => screen.picture().find(BLUE)?.x === x + 10);

  await screen.keys("End");
  await screen.waitForColor(GREEN);
  await screen.keys("Home");
  await seesMove(user, RED);

  await user.run("new-tab");
  await screen.waitForNoColor(RED);
  await user.run("close-tab");
  await seesMove(user, RED);

  await screen.xdotool("windowunmap", "--sync", windowId);
  await screen.waitForNoColor(RED);
  await screen.xdotool("windowmap", "--sync", windowId);
  await seesMove(user, RED);

  await screen.move(center);
  await user.run("toggle-animations");
  await waitFor("the end state", () => {
    const picture = screen.picture();
    return picture.find(RED)?.x === x && picture.find(BLUE)?.x === x + 20;
  });
});
