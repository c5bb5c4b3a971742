// Takes WebSocket clients for a served game, and drops those that cost too much.
import type { AddressInfo } from "node:net";
import { WebSocketServer, type WebSocket } from "ws";
import { warn } from "../../common/report.js";
import type { Link, LinkEnd } from "../../multiplayer/internal.js";

const MIB = 1024 * 1024;
const LARGEST_MESSAGE = MIB;
/** For one client in one second. A call to all is one message for each peer. */
const [MOST_MESSAGES, MOST_BYTES] = [20_000, 8 * MIB];
/** What may wait for a client that does not read. */
const LARGEST_BACKLOG = 16 * MIB;
const PING_MILLISECONDS = 15_000;
const TRY_AGAIN_LATER = 1013;

export interface SocketOptions {
  readonly host: string;
  readonly port: number;
  readonly maxClients: number;
}

export interface Sockets {
  readonly url: string;
  close(): Promise<void>;
}

function adopt(socket: WebSocket, addLink: (link: Link) => LinkEnd | undefined): void {
  let isDropped = false;
  function drop(reason: string): void {
    if (isDropped) return;
    isDropped = true;
    warn(`peer ${end?.id} was disconnected: ${reason}`);
    socket.terminate();
  }
  const end = addLink({
    send: (message) => (socket.bufferedAmount > LARGEST_BACKLOG ? drop("it does not read.") : socket.send(message)),
    close: () => socket.close(),
  });

  let [since, messages, bytes] = [performance.now(), 0, 0];
  socket.on("message", (message: Buffer) => {
    const now = performance.now();
    if (now - since >= 1000) [since, messages, bytes] = [now, 0, 0];
    if (++messages > MOST_MESSAGES || (bytes += message.length) > MOST_BYTES)
      drop(`it sent more than ${MOST_MESSAGES} messages or ${MOST_BYTES / MIB} MiB in a second.`);
    if (!isDropped) end?.receive(new Uint8Array(message.buffer, message.byteOffset, message.length));
  });

  let hasAnswered = true;
  const pinging = setInterval(() => {
    if (!hasAnswered) return drop("it does not answer.");
    hasAnswered = false;
    socket.ping();
  }, PING_MILLISECONDS);
  socket.on("pong", () => (hasAnswered = true));
  socket.on("error", (error) => drop(`${error.message}.`));
  socket.on("close", () => {
    clearInterval(pinging);
    end?.closed();
  });
}

function listenError(cause: NodeJS.ErrnoException, { host, port }: SocketOptions): Error {
  if (cause.code === "EADDRINUSE") return new Error(`Port ${port} is in use. Choose another with --port.`, { cause });
  return new Error(`The server cannot listen on ${host}, port ${port}: ${cause.message}`, { cause });
}

export async function listen(addLink: (link: Link) => LinkEnd | undefined, options: SocketOptions): Promise<Sockets> {
  const { host, port, maxClients } = options;
  const server = new WebSocketServer({ host, port, maxPayload: LARGEST_MESSAGE });
  await new Promise((resolve, reject) => {
    server.on("listening", resolve).on("error", (cause) => reject(listenError(cause, options)));
  });
  server.on("connection", (socket) => {
    if (server.clients.size <= maxClients) return adopt(socket, addLink);
    socket.on("error", () => socket.terminate()).close(TRY_AGAIN_LATER, "The server is full.");
  });
  const bound = server.address() as AddressInfo;
  return {
    url: `ws://${bound.family === "IPv6" ? `[${bound.address}]` : bound.address}:${bound.port}`,
    close() {
      for (const socket of server.clients) socket.terminate();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
