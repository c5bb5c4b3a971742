// TypeScript as one of the engine's languages, with a loader and a saver for its files.
import { bridge, type NativeMethod } from "../../godot/hosts/native/index.js";
import {
  Engine,
  FileAccess,
  ResourceFormatLoader,
  ResourceFormatSaver,
  ResourceLoader,
  ResourceSaver,
  ScriptLanguageExtension,
  type Script,
} from "../../godot/index.js";
import { attachScript, createScript, runNested, useScriptLanguage, type EngineObject } from "../../godot/internal.js";
import { attachLateSingletons } from "./connect.js";
import type { FileScripts } from "./file-scripts.js";
import { RESERVED_WORDS, isControlFlow, newScriptText } from "./syntax.js";

const [OK, FAILED, UNAVAILABLE] = [0, 1, 2];
const [KEBAB_CASE, SCRIPT_TYPE] = [3, "ScriptExtension"];
/** The addon's GDScript finds the language under this name. */
const SINGLETON = "Gdview";

/**
 * Answers an object's virtual methods. An answer that is no function is a constant, which the engine's threads get without
 * waiting for JavaScript. They ask every loader about every file, and every language as they start and end.
 */
function answering<T extends EngineObject>(object: T, script: Script, answers: Record<string, unknown>): T {
  const methodOf = (answer: unknown): NativeMethod =>
    typeof answer === "function"
      ? { argumentCount: answer.length, call: (_, args) => runNested(answer as never, args) }
      : { argumentCount: 0, constant: answer, call: () => answer };
  const methods = new Map(Object.entries(answers).map(([name, answer]) => [name, methodOf(answer)]));
  attachScript(object, { script: () => script, methods });
  return object;
}

const all = (answer: unknown, names: string): Record<string, unknown> =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, answer]));

/** The engine prints an error for each of these that a language leaves unanswered. */
function unsupported(): Record<string, unknown> {
  return {
    ...all(null, "_thread_enter _thread_exit _frame _reload_all_scripts _reload_scripts _reload_tool_script"),
    ...all(null, "_add_global_constant _add_named_global_constant _remove_named_global_constant"),
    ...all(null, "_profiling_start _profiling_stop _profiling_set_save_native_calls"),
    ...all(0, "_profiling_get_accumulated_data _profiling_get_frame_data _debug_get_stack_level_count"),
    ...all(false, "_supports_builtin_mode _supports_documentation _can_inherit_from_file _can_make_function"),
    ...all(false, "_overrides_external_editor _handles_global_class_type _is_using_templates"),
    ...all([], "_get_built_in_templates _get_public_functions _get_public_annotations _debug_get_current_stack_info"),
    ...all({}, "_get_public_constants _get_global_class_name"),
    ...all("", "_validate_path _make_function _debug_get_error"),
    _complete_code: { result: UNAVAILABLE, force: false, call_hint: "" },
    _lookup_code: { result: UNAVAILABLE, type: 0 },
    _open_in_external_editor: UNAVAILABLE,
    _find_function: -1,
    _auto_indent_code: (code: string) => code,
    _validate: { valid: true },
  };
}

function save(source: string, path: string): number {
  const file = FileAccess.open(path, "write");
  if (!file) return FileAccess.getOpenError();
  const isStored = source === "" || file.storeString(source);
  file.close();
  return isStored ? OK : FAILED;
}

/** Returns a function that takes the language away again. */
export function addLanguage(scripts: FileScripts): () => void {
  const language = new ScriptLanguageExtension();
  useScriptLanguage(language);
  bridge().setLanguage(language);
  const own = createScript();

  const loader = answering(new ResourceFormatLoader(), own, {
    _get_recognized_extensions: ["ts"],
    _handles_type: (type: string) => type === "Script" || type === SCRIPT_TYPE,
    _get_resource_type: (path: string) => (path.endsWith(".ts") ? SCRIPT_TYPE : ""),
    _load: (_path: string, original: string) => scripts.read(original),
  });
  const saver = answering(new ResourceFormatSaver(), own, {
    _recognize: (resource: Script) => scripts.has(resource),
    _get_recognized_extensions: (resource: Script) => (scripts.has(resource) ? ["ts"] : []),
    _save: (script: Script, path: string) => save(scripts.sourceOf(script), path),
  });
  // Each time the editor looks for a project's own loaders and savers, it first drops every one that has a script.
  const addLoader = (): void =>
    void (loader.getReferenceCount() === 1 && ResourceLoader.addResourceFormatLoader(loader));
  const addSaver = (): void => void (saver.getReferenceCount() === 1 && ResourceSaver.addResourceFormatSaver(saver));
  answering(language, own, {
    ...unsupported(),
    _get_name: "TypeScript",
    _get_type: SCRIPT_TYPE,
    _get_extension: "ts",
    _get_recognized_extensions: ["ts"],
    _preferred_file_name_casing: KEBAB_CASE,
    _get_reserved_words: RESERVED_WORDS.split(/\s+/),
    _is_control_flow_keyword: isControlFlow,
    _get_comment_delimiters: ["//", "/* */"],
    _get_string_delimiters: ['" "', "' '", "` `"],
    _create_script: () => scripts.create(""),
    _make_template: (_: string, name: string, base: string) => scripts.create(newScriptText(name, base)),
    _init: attachLateSingletons,
    _finish: null,
    reload_built: () => scripts.reload(),
    add_loader: addLoader,
    add_saver: addSaver,
  });

  Engine.registerScriptLanguage(language);
  Engine.registerSingleton(SINGLETON, language);
  addLoader();
  addSaver();
  return () => {
    Engine.unregisterSingleton(SINGLETON);
    Engine.unregisterScriptLanguage(language);
    bridge().free(language);
  };
}
