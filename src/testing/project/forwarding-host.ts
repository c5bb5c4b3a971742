// The library binds each engine method once and keeps it. With this host in between, the engine can still change.
import type { Host, Invoke } from "../../godot/internal.js";

type Method = (...args: unknown[]) => unknown;

let current: Host;
let forwarder: Host | undefined;

function rebinding(bind: () => Invoke | undefined): Invoke | undefined {
  let [host, invoke] = [current, bind()];
  if (!invoke) return undefined;
  return (self, ...args) => {
    if (host !== current) [host, invoke] = [current, bind()];
    return (invoke as Invoke)(self, ...args);
  };
}

function createForwarder(): Host {
  const names = Object.getOwnPropertyNames(Object.getPrototypeOf(current)).filter((name) => name !== "constructor");
  const forward =
    (name: string): Method =>
    (...args) =>
      (Reflect.get(current, name) as Method).apply(current, args);
  return {
    ...(Object.fromEntries(names.map((name) => [name, forward(name)])) as unknown as Host),
    isAlive: (wrapper) => current.isAlive(wrapper),
    bind: (method) => rebinding(() => current.bind(method)),
    shortcut: (method, checked) => rebinding(() => current.shortcut?.(method, checked)),
  };
}

/** The one host that the test kit installs, which from now on stands for `host`. */
export function forwardTo(host: Host): Host {
  current = host;
  return (forwarder ??= createForwarder());
}
