import { describe } from "../common/describe.js";
import { isPlainObject } from "../common/plain.js";
import { didYouMean } from "../common/suggest.js";
import { CPUParticles2D, type Node2D, type Resource } from "../godot/index.js";
import { isSource, type Bindable, isSameSelection } from "../reactive/index.js";
import {
  defineModifier,
  Order,
  bindValue,
  propertyNames,
  resourceResolver,
  type Inputs,
  type ResourceInput,
} from "../dsl/internal.js";

type Own = Omit<Inputs<CPUParticles2D>, keyof Inputs<Node2D> | "emitting">;

/** Any properties of `CPUParticles2D` that describe the effect. */
export type ParticleConfig = {
  readonly [K in keyof Own]?:
    Own[K] | (NonNullable<Own[K]> extends infer R extends Resource ? ResourceInput<R> : never);
};

declare module "../dsl/generated/builders.js" {
  interface CPUParticles2DView<N> {
    /** Applies a configuration. The node's own modifiers win over it. */
    particles(config: Bindable<ParticleConfig>): this;
  }
}

type PresetName = "explosion" | "sparkle" | "smoke" | "dust" | "splash";

/** A configuration that is known to have the properties `K`, so that they can be read back. */
type Having<K extends keyof ParticleConfig> = ParticleConfig & {
  readonly [P in K]-?: Exclude<ParticleConfig[P], undefined>;
};

type Preset = Having<
  "amount" | "lifetime" | "spread" | "initialVelocityMin" | "initialVelocityMax" | "gravity" | "color"
>;

const PRESETS: Readonly<Record<PresetName, Preset>> = {
  explosion: {
    amount: 20,
    lifetime: 0.8,
    explosiveness: 1,
    direction: [0, -1],
    spread: 180,
    initialVelocityMin: 100,
    initialVelocityMax: 200,
    gravity: [0, 400],
    scaleAmountMin: 2,
    scaleAmountMax: 4,
    color: [1, 0.5, 0],
  },
  sparkle: {
    amount: 12,
    lifetime: 0.6,
    spread: 180,
    initialVelocityMin: 15,
    initialVelocityMax: 45,
    gravity: [0, 0],
    scaleAmountMax: 2.5,
    color: "#fff3a0",
  },
  smoke: {
    amount: 16,
    lifetime: 2,
    direction: [0, -1],
    spread: 18,
    initialVelocityMin: 15,
    initialVelocityMax: 30,
    gravity: [0, -10],
    scaleAmountMin: 4,
    scaleAmountMax: 9,
    color: "#88888866",
  },
  dust: {
    amount: 8,
    lifetime: 0.35,
    explosiveness: 0.9,
    direction: [0, -1],
    spread: 80,
    initialVelocityMin: 20,
    initialVelocityMax: 45,
    gravity: [0, 60],
    scaleAmountMax: 3,
    color: "#c8b89acc",
  },
  splash: {
    amount: 18,
    lifetime: 0.6,
    explosiveness: 1,
    direction: [0, -1],
    spread: 35,
    initialVelocityMin: 90,
    initialVelocityMax: 170,
    gravity: [0, 520],
    scaleAmountMax: 3,
    color: "#7cc4ff",
  },
};

/** Types a configuration, and holds presets: `ParticleConfig({ ...ParticleConfig.explosion, color: "cyan" })`. */
export const ParticleConfig = /* @__PURE__ */ Object.assign(
  <K extends keyof ParticleConfig>(config: Pick<ParticleConfig, K>): Having<K> => config as Having<K>,
  PRESETS,
);

function entriesOf(config: unknown): [string, unknown][] {
  if (!isPlainObject(config)) throw new TypeError(`particles needs a ParticleConfig, not ${describe(config)}.`);
  return Object.entries(config).filter(([, value]) => value !== undefined);
}

export function particleModifiers(): void {
  defineModifier(CPUParticles2D, "particles", {
    order: Order.property - 1,
    key: () => "particles",
    apply(node, [source], scope) {
      const names = propertyNames(node);
      const get = (name: string): unknown => Reflect.get(node, name);
      const defaults = new Map<string, unknown>();
      /** What the configuration left in each property. One that holds something else was set by the user, and stays. */
      const left = new Map<string, unknown>();
      const resolvers = new Map<string, (value: unknown) => unknown>();

      function resolved(name: string, value: unknown): unknown {
        if (!/^texture$|Curve[XY]?$|Ramp$/.test(name)) return value;
        if (!resolvers.has(name)) resolvers.set(name, resourceResolver(scope, name, "Resource"));
        return resolvers.get(name)?.(value);
      }

      if (isSource(source)) {
        for (const name of names.slice(names.indexOf("emitting") + 1)) defaults.set(name, get(name));
        for (const [name, value] of defaults) left.set(name, value);
      }
      let before = new Map<string, unknown>();
      bindValue(scope, "particles", source, (config) => {
        const wanted = new Map(entriesOf(config));
        const unknown = [...wanted.keys()].find((name) => !names.includes(name));
        if (unknown) throw new TypeError(`particles has no property "${unknown}".${didYouMean(unknown, names)}`);
        const isOurs = (name: string): boolean => !left.has(name) || isSameSelection(get(name), left.get(name));
        const touched = names.filter((name) => (wanted.has(name) || before.has(name)) && isOurs(name));
        for (const name of touched) {
          const value = resolved(name, wanted.has(name) ? wanted.get(name) : defaults.get(name));
          // Writing the amount restarts the effect, even if it is the same.
          if (value !== get(name)) Reflect.set(node, name, value);
        }
        for (const name of touched) left.set(name, get(name));
        before = wanted;
      });
    },
  });
}
