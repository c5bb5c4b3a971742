import { once } from "node:events";
import { afterEach, expect, test, vi } from "vitest";
import { WebSocket } from "ws";
import { socketOptions } from "../../src/tooling/serve/index.js";
import { listen } from "../../src/tooling/serve/sockets.js";

let sockets;
afterEach(() => (vi.restoreAllMocks(), sockets?.close()));

/** A server that sends each message back. */
async function echoing(options = {}) {
  const addLink = (link) => ({ id: 2, receive: link.send, closed() {} });
  sockets = await listen(addLink, socketOptions({ port: 0, ...options }));
  return async function connect() {
    const socket = new WebSocket(sockets.url).on("error", () => {});
    const closed = new Promise((resolve) => socket.on("close", resolve));
    await once(socket, "open");
    return { socket, closed };
  };
}

test("it listens on 127.0.0.1 unless told otherwise, and names a wrong option", async () => {
  await echoing();
  expect(sockets.url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/);
  const port = Number(new URL(sockets.url).port);
  await expect(listen(() => {}, socketOptions({ port }))).rejects.toThrow(`Port ${port} is in use`);
  expect(socketOptions({ host: true })).toEqual({ host: "0.0.0.0", port: 9080, maxClients: 64 });
  for (const host of ["", 0]) expect(() => socketOptions({ host })).toThrow("--host must be an address");
  expect(() => socketOptions({ port: "high" })).toThrow('--port must be a whole number from 0 to 65535, not "high".');
});

test("a client too many, and one that sends too much, lose their connection while the others go on", async () => {
  const warned = vi.spyOn(console, "warn").mockImplementation(() => {});
  const connect = await echoing({ maxClients: 3 });
  const [good, large, flooding, extra] = [await connect(), await connect(), await connect(), await connect()];
  expect(await extra.closed).toBe(1013);

  large.socket.send(new Uint8Array(1024 * 1024 + 1));
  await large.closed;
  // With the clock still, all of it arrives in one second, however slow the machine.
  vi.spyOn(performance, "now").mockReturnValue(performance.now());
  for (let left = 9; left > 0; left--) flooding.socket.send(new Uint8Array(1024 * 1024));
  await flooding.closed;
  expect(warned.mock.calls.join()).toMatch(/Max payload size exceeded.*8 MiB in a second/);

  good.socket.send(Uint8Array.of(7));
  expect([...(await once(good.socket, "message"))[0]]).toEqual([7]);
});
