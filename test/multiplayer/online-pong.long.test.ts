import { Label, Node2D } from "gdview/godot";
import { renderPeers } from "gdview/testing";
import { expect, test } from "vitest";

const shows = (peer, text) =>
  peer.run((app, text) => app.findAll(Label).some((label) => label.isVisibleInTree() && label.text === text), text);
const positions = (peer) =>
  peer.run((app) => app.findAll(/^(Paddle|Ball)/, Node2D).map((node) => [node.name, node.position.y]));
const pressReady = (peer) => peer.run((app) => app.click(app.find("Ready")));

test("two players meet, chat and play a match, which a third watches", { timeout: 400_000 }, async () => {
  const { server, clients, frames, until, addClient, close } = await renderPeers("examples/online-pong/main.ts", {
    clients: 2,
    delay: 0.05,
    join: false,
  });
  const [ann, bob] = clients;
  const join = async (peer, name) => {
    await peer.run((app, name) => app.type(`${name}\n`), name);
    await until(() => shows(peer, name));
  };
  await join(ann, "Ann");
  await join(bob, "Bob");
  await bob.run(async (app) => (await app.click(app.find("Draft")), app.type("[b]Hi[/b]\n")));
  await until(() => shows(ann, "Bob: [b]Hi[/b]"));

  for (const peer of clients) await pressReady(peer);
  await frames(12);
  await ann.run((app) => app.key("up", true));
  await frames(40);
  const watcher = await addClient();
  await join(watcher, "Cy");
  // A paddle's state comes from its player, through the server.
  await frames(20);
  for (const peer of [server, bob, watcher])
    expect((await positions(peer)).slice(0, 2)).toEqual([
      ["Paddle_2", 32],
      ["Paddle_3", 180],
    ]);
  expect((await positions(watcher))[2][1]).not.toBe(180);
  await until(async () => (await frames(30), shows(watcher, "Bob wins!")), { frames: 60 });

  for (const peer of [bob, watcher]) await pressReady(peer);
  await frames(12);
  expect((await positions(ann)).map(([name]) => name)).toEqual(["Paddle_3", "Paddle_4", "Ball"]);
  expect(await ann.run((app) => app.find("Paddle_3").position.x)).toBe(24);

  // The stick shows once the screen is touched, and moves its player's paddle for everyone.
  const hasStick = (peer) => peer.run((app) => app.find("Stick").isVisibleInTree());
  const tilt = (down) =>
    watcher.run((app, down) => app.touch(0, app.find("Stick").getGlobalRect().getCenter().add([0, down])), down);
  const isAt = (height) => async () => Object.fromEntries(await positions(ann)).Paddle_4 === height;
  expect(await hasStick(watcher)).toBe(false);
  await watcher.run((app) => app.tap([250, 100]));
  expect([await hasStick(watcher), await hasStick(bob)]).toEqual([true, false]);
  await tilt(40);
  await until(isAt(328), { frames: 90 });
  await tilt(-40);
  await until(isAt(32), { frames: 90 });

  bob.disconnect();
  await until(() => shows(ann, "Bob has left"));
  await until(() => shows(bob, "No server answers there. Is gdview serve running?"));
  await close();
});
