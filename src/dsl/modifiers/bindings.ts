import { describe } from "../../common/describe.js";
import { loadResource } from "../../godot/assets/index.js";
import { BaseButton, GodotObject, isValueType, type Resource } from "../../godot/index.js";
import { snakeCase } from "../../godot/internal.js";
import { computed, follow, isWritable, read, untracked, type Bindable, type Signal } from "../../reactive/index.js";
import { defineModifier } from "../modifier-registry.js";
import { Order } from "../order.js";
import { bindValue, refusesNumber } from "../property-binding.js";
import { handlerOf, nameOf, sourceOf } from "./arguments.js";

declare module "../generated/builders.js" {
  interface BaseButtonView<N> {
    /** Short for `buttonPressed`. */
    pressed(value: Bindable<boolean>): this;
  }
}

/** Whether each ref began as null or as undefined, to be put back. */
const emptyValues = new WeakMap<Signal<unknown>, null | undefined>();

/** The one source that the arguments of `bind`, after the property, amount to. */
function combined(args: readonly unknown[]): unknown {
  if (args.length < 2) return sourceOf("bind", args[0]);
  const sources = args
    .slice(0, -1)
    .flat()
    .map((source) => sourceOf("bind", source));
  const last = args[args.length - 1];
  const format =
    typeof last === "string" ? (value: unknown) => Reflect.get(Object(value), last) : handlerOf("bind", last);
  return () => format(...(sources.map((source) => read(source)) as [unknown]));
}

export function bindingModifiers(): void {
  defineModifier(GodotObject, "configure", {
    order: Order.last,
    apply(object, [setUp], scope) {
      const result = handlerOf("configure", setUp)(object);
      if (result instanceof Promise) scope.supervise(result);
    },
  });

  defineModifier(GodotObject, "ref", {
    order: Order.last - 1,
    apply(object, [target], scope) {
      if (!isWritable(target)) throw new TypeError(`ref needs a writable signal, not ${describe(target)}.`);
      if (!emptyValues.has(target)) emptyValues.set(target, target.peek() === undefined ? undefined : null);
      target.value = object;
      scope.onEnd(() => {
        if (target.peek() === object) target.value = emptyValues.get(target);
      });
    },
  });

  defineModifier(GodotObject, "watch", {
    order: Order.last,
    apply(object, args, scope) {
      const source = sourceOf("watch", args[0]);
      const handler = handlerOf("watch", args[1]);
      const watched = computed(() => read(source));
      let seen: [unknown] | undefined;
      follow(scope, () => {
        const { value } = watched;
        // A value may change and change back while its branch is closed.
        if (seen && seen[0] === value) return;
        seen = [value];
        untracked(() => scope.handle(() => handler(object, value)));
      });
    },
  });

  defineModifier(GodotObject, "bind", {
    expand: ([name, ...rest]) => [{ name: nameOf("bind", name), args: [combined(rest)], isProperty: true }],
  });

  defineModifier(GodotObject, "bind", {
    accepts: ([name]) => typeof name === "string" && name.includes("."),
    order: Order.last - 2,
    key: ([path]) => path as string,
    apply(object, [path, ...rest], scope) {
      const [property, field] = (path as string).split(".");
      const whole: unknown = Reflect.get(object, property);
      if (!isValueType(whole) || typeof Reflect.get(whole, field) !== "number") {
        throw new TypeError(`bind: "${path}" is not a number inside a vector or colour property, as "position.x" is.`);
      }
      bindValue(scope, path as string, combined(rest), (value) => {
        if (typeof value !== "number") throw new TypeError(`${path}: expected a number, got ${describe(value)}`);
        if (!Number.isFinite(value) && refusesNumber(scope, path as string, value)) return;
        object.setIndexed(`${snakeCase(property)}:${field}`, value);
      });
    },
  });

  defineModifier(GodotObject, "res", {
    expand: ([name, path]) => [{ name: nameOf("res", name), args: [path], isProperty: true }],
  });

  defineModifier(GodotObject, "withResource", {
    order: Order.last,
    apply(object, args) {
      const type = args.length > 2 ? (args[1] as typeof Resource) : undefined;
      handlerOf("withResource", args[args.length - 1])(object, loadResource(nameOf("withResource", args[0]), type));
    },
  });

  defineModifier(BaseButton, "pressed", { expand: (args) => [{ name: "buttonPressed", args }] });
}
