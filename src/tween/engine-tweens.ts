// The engine's methods for tweens. No game sees these objects, so they are held and released by hand, which costs a
// fraction of having the garbage collector track them.
import { bindOwnMethod, type Invoke } from "../godot/internal.js";

const METHODS = {
  create: ["SceneTree", "create_tween", "held"],
  createOn: ["Node", "create_tween", "held"],
  tweenProperty: ["Tween", "tween_property", "held"],
  tweenInterval: ["Tween", "tween_interval", "dropped"],
  tweenCallback: ["Tween", "tween_callback", "dropped"],
  parallel: ["Tween", "parallel", "dropped"],
  setLoops: ["Tween", "set_loops", "dropped"],
  bindNode: ["Tween", "bind_node", "dropped"],
  setPauseMode: ["Tween", "set_pause_mode", "dropped"],
  setIgnoreTimeScale: ["Tween", "set_ignore_time_scale", "dropped"],
  connect: ["Tween", "connect"],
  customStep: ["Tween", "custom_step"],
  getTotalElapsedTime: ["Tween", "get_total_elapsed_time"],
  isRunning: ["Tween", "is_running"],
  pause: ["Tween", "pause"],
  play: ["Tween", "play"],
  kill: ["Tween", "kill"],
  from: ["PropertyTweener", "from", "dropped"],
  setDelay: ["PropertyTweener", "set_delay", "dropped"],
  setTrans: ["PropertyTweener", "set_trans", "dropped"],
  setEase: ["PropertyTweener", "set_ease", "dropped"],
} as const;

type TweenCalls = Record<keyof typeof METHODS, Invoke>;

let bound: TweenCalls | undefined;

/** Each takes its object first. */
export function tweenCalls(): TweenCalls {
  return (bound ??= Object.fromEntries(
    Object.entries(METHODS).map(([key, [className, name, use]]) => [key, bindOwnMethod(className, name, use)]),
  ) as TweenCalls);
}
