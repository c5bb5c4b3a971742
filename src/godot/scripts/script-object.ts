// The engine's `Script` and `ScriptLanguage` objects for what TypeScript answers. They are themselves scripted.
import { application } from "../../common/application.js";
import type { EngineObject } from "../engine-object.js";
import { ScriptExtension, ScriptLanguageExtension, type Script, type ScriptLanguage } from "../generated/classes.js";
import { runNested } from "../nesting.js";
import type { ScriptInstance, ScriptMethod } from "../script-instance.js";
import { attachScript } from "./attach.js";

/** Answers to the virtual methods of `ScriptExtension` or its like, by the engine's names. */
export type Answers = Readonly<Record<string, (...args: never[]) => unknown>>;

const [no, none, nothing] = [(): boolean => false, (): [] => [], (): null => null];

/** The engine prints an error for each of these that a script leaves unanswered. */
const PLAIN_SCRIPT: Answers = {
  _can_instantiate: no,
  _editor_can_reload_from_file: no,
  _get_base_script: nothing,
  _get_constants: () => ({}),
  _get_doc_class_name: () => "",
  _get_documentation: none,
  _get_global_name: () => "",
  _get_instance_base_type: () => "Object",
  _get_language: () => scriptLanguage(),
  _get_member_line: () => -1,
  _get_members: none,
  _get_method_info: () => ({}),
  _get_property_default_value: nothing,
  _get_script_method_list: none,
  _get_script_property_list: none,
  _get_script_signal_list: none,
  _get_source_code: () => "",
  _has_method: no,
  _has_property_default_value: no,
  _has_script_signal: no,
  _has_source_code: no,
  _has_static_method: no,
  _inherits_script: no,
  _instance_has: no,
  _is_placeholder_fallback_enabled: no,
  _is_tool: no,
  _is_valid: () => true,
  _reload: () => 0,
  _set_source_code: nothing,
  _update_exports: nothing,
};

let scriptOfScripts: Script | undefined;
let language: ScriptLanguage | undefined;

/** Makes an engine object answer its virtual methods with plain functions. */
export function answerWith<T extends EngineObject>(object: T, answers: Answers): T {
  const methodOf = (answer: Answers[string]): ScriptMethod => ({
    argumentCount: answer.length,
    call: (_, args) => runNested(answer, args),
  });
  const instance: ScriptInstance = {
    script: () => scriptOfScripts as Script,
    methods: new Map(Object.entries(answers).map(([name, answer]) => [name, methodOf(answer)])),
  };
  if (!scriptOfScripts) {
    answerWith((scriptOfScripts = new ScriptExtension()), PLAIN_SCRIPT);
    application.onRestart(() => (scriptOfScripts = language = undefined));
  }
  attachScript(object, instance);
  return object;
}

const rpcConfigs = new WeakMap<EngineObject, object>();

/** Remote calls differ from node to node, but the engine asks the script for them, right after it asked the node for that. */
export function offerRpcConfig(script: EngineObject, config: object): EngineObject {
  rpcConfigs.set(script, config);
  return script;
}

export function createScript(answers: Answers = {}): Script {
  const script = new ScriptExtension();
  return answerWith(script, { ...PLAIN_SCRIPT, _get_rpc_config: () => rpcConfigs.get(script) ?? {}, ...answers });
}

/** For a launcher that has registered a whole language with the engine. */
export function useScriptLanguage(registered: ScriptLanguage): void {
  language = registered;
}

function scriptLanguage(): ScriptLanguage {
  const name = (): string => "TypeScript";
  return (language ??= answerWith(new ScriptLanguageExtension(), {
    _get_name: name,
    _get_type: name,
    _get_extension: () => "ts",
  }));
}
