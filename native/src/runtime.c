// The extension's entry: it starts QuickJS on the addon's runtime.js, hands it the bridge, and ends it with the engine.
#include "gdview.h"

#ifdef _WIN32
#include <windows.h>
#define EXPORTED __declspec(dllexport)
#else
#include <dlfcn.h>
#define EXPORTED __attribute__((visibility("default")))
#endif

/** As `BRIDGE_VERSION` in src/godot/hosts/native/bridge.ts. Both go up with any change to what the two sides expect. */
#define BRIDGE_VERSION 1
#define RUNTIME_FILE "res://addons/gdview/runtime.js"
#define GET_FILE_AS_STRING_HASH 1703090593

JSContext *js;
Hooks hooks;

static bool is_connected;

int32_t int_property(JSValueConst object, const char *name) {
  int32_t number = 0;
  JSValue value = JS_GetPropertyStr(js, object, name);
  JS_ToInt32(js, &number, value);
  JS_FreeValue(js, value);
  return number;
}

/** For when JavaScript cannot report an error itself: before it has connected, or with no stack left. */
static void print_plainly(JSValueConst error) {
  const char *text = JS_ToCString(js, error);
  gd.print_script_error(text ? text : "The stack has run out. Look for endless recursion.", "", RUNTIME_FILE, 0, false);
  JS_FreeCString(js, text);
  JS_FreeValue(js, JS_GetException(js));
}

void report_exception(void) {
  JSValue error = JS_GetException(js);
  JSValue result = is_connected ? JS_Call(js, hooks.reportError, JS_UNDEFINED, 1, &error) : JS_EXCEPTION;
  if (JS_IsException(result)) print_plainly(error);
  JS_FreeValue(js, result);
  JS_FreeValue(js, error);
}

JSValue call_and_report(JSValueConst function, JSValueConst self, int count, JSValueConst *args) {
  bool has_failed = false;
  for (int at = 0; at < count; at++) has_failed |= JS_IsException(args[at]);
  // A destructor may call back while an exception is on its way out of an engine call.
  bool is_unwinding = !has_failed && JS_HasException(js);
  JSValue pending = is_unwinding ? JS_GetException(js) : JS_UNDEFINED;
  JSValue result = has_failed ? JS_EXCEPTION : JS_Call(js, function, self, count, args);
  if (JS_IsException(result)) report_exception();
  if (is_unwinding) JS_Throw(js, pending);
  return JS_IsException(result) ? JS_UNDEFINED : result;
}

static void on_rejection(JSContext *ctx, JSValueConst promise, JSValueConst reason, bool is_handled, void *data) {
  JS_FreeValue(
      js, call_and_report(hooks.rejection, JS_UNDEFINED, 3, (JSValue[]){promise, reason, JS_NewBool(js, is_handled)}));
}

static BRIDGE_FUNCTION(js_connect) {
#define READ(name) hooks.name = JS_GetPropertyStr(js, argv[0], #name);
  HOOKS(READ)
#undef READ
  JS_SetHostPromiseRejectionTracker(JS_GetRuntime(js), on_rejection, NULL);
  is_connected = true;
  return JS_UNDEFINED;
}

static JSValue evaluate(JSValueConst source, const char *file) {
  size_t length;
  const char *code = JS_ToCStringLen(js, &length, source);
  JSValue result =
      code && file ? JS_Eval(js, code, length, file, JS_EVAL_TYPE_GLOBAL | JS_EVAL_FLAG_STRICT) : JS_EXCEPTION;
  JS_FreeCString(js, code);
  return result;
}

static BRIDGE_FUNCTION(js_evaluate) {
  const char *file = JS_ToCString(js, argv[1]);
  JSValue result = evaluate(argv[0], file);
  JS_FreeCString(js, file);
  return result;
}

/** printProblem(message, function, file, line, isWarning) */
static BRIDGE_FUNCTION(js_print_problem) {
  const char *texts[3];
  int32_t line = 0;
  for (int at = 0; at < 3; at++) texts[at] = JS_ToCString(js, argv[at]);
  bool is_read = texts[0] && texts[1] && texts[2] && JS_ToInt32(js, &line, argv[3]) == 0;
  if (is_read)
    (JS_ToBool(js, argv[4]) ? gd.print_warning : gd.print_script_error)(texts[0], texts[1], texts[2], line, false);
  for (int at = 0; at < 3; at++) JS_FreeCString(js, texts[at]);
  return is_read ? JS_UNDEFINED : JS_EXCEPTION;
}

static BRIDGE_FUNCTION(js_run_jobs) {
  JSContext *context;
  for (int status; (status = JS_ExecutePendingJob(JS_GetRuntime(js), &context)) != 0;)
    if (status < 0) report_exception();
  return JS_UNDEFINED;
}

static BRIDGE_FUNCTION(js_collect_garbage) {
  JSMemoryUsage usage;
  run_chores();
  JS_RunGC(JS_GetRuntime(js));
  run_chores();
  JS_ComputeMemoryUsage(JS_GetRuntime(js), &usage);
  return JS_NewInt64(js, usage.malloc_size);
}

static BRIDGE_FUNCTION(js_get_call_count) { return JS_NewInt64(js, engine_calls); }
static BRIDGE_FUNCTION(js_set_call_count) {
  return JS_ToInt64(js, &engine_calls, argv[0]) < 0 ? JS_EXCEPTION : JS_UNDEFINED;
}

static void offer_bridge(void) {
  // QuickJS pads the arguments to the length that is given here.
  static const struct {
    const char *name;
    JSCFunction *function;
    int length;
  } functions[] = {
      {"connect", js_connect, 1},
      {"defineStruct", js_define_struct, 2},
      {"construct", js_construct, 3},
      {"attachSingleton", js_attach_singleton, 2},
      {"isAlive", js_is_alive, 1},
      {"free", js_free_object, 1},
      {"disown", js_disown, 1},
      {"bind", js_bind, 5},
      {"asMethod", js_as_method, 1},
      {"vectorOperator", js_vector_operator, 3},
      {"rowWriter", js_row_writer, 2},
      {"getCallCount", js_get_call_count, 0},
      {"setCallCount", js_set_call_count, 1},
      {"defineScript", js_define_script, 2},
      {"attachScript", js_attach_script, 2},
      {"setLanguage", js_set_language, 1},
      {"createPlaceholder", js_create_placeholder, 2},
      {"updatePlaceholder", js_update_placeholder, 3},
      {"evaluate", js_evaluate, 2},
      {"printProblem", js_print_problem, 5},
      {"runJobs", js_run_jobs, 0},
      {"collectGarbage", js_collect_garbage, 0},
  };
  JSValue bridge = JS_NewObject(js), global = JS_GetGlobalObject(js);
  for (size_t at = 0; at < COUNT_OF(functions); at++)
    JS_SetPropertyStr(js, bridge, functions[at].name,
                      JS_NewCFunction(js, functions[at].function, functions[at].name, functions[at].length));
  JS_SetPropertyStr(js, bridge, "version", JS_NewInt32(js, BRIDGE_VERSION));
  JS_SetPropertyStr(js, global, "gdviewBridge", bridge);
  JS_FreeValue(js, global);
}

static void run_runtime_file(void) {
  Text path, contents = NULL;
  gd.string_new_with_latin1_chars_and_len(&path, RUNTIME_FILE, strlen(RUNTIME_FILE));
  gd.object_method_bind_ptrcall(find_method("FileAccess", "get_file_as_string", GET_FILE_AS_STRING_HASH), NULL,
                                (const void *[]){&path}, &contents);
  if (!contents)
    JS_ThrowPlainError(js,
                       "%s is missing. Run \"npx gdview addon\" in the project's folder. Before an export, enable the "
                       "gdview plugin in the project's settings.",
                       RUNTIME_FILE);
  JSValue source = read_text(TYPE(STRING), &contents);
  JSValue result = contents ? evaluate(source, RUNTIME_FILE) : JS_EXCEPTION;
  if (JS_IsException(result)) report_exception();
  JS_FreeValue(js, result);
  JS_FreeValue(js, source);
  destroy_value(TYPE(STRING), &contents);
  destroy_value(TYPE(STRING), &path);
}

static void run_hook(JSValueConst hook) {
  if (!is_connected || !take_turn()) return;
  JS_FreeValue(js, call_and_report(hook, JS_UNDEFINED, 0, NULL));
  finish_turn();
}

static void on_start(void) { run_hook(hooks.start); }

static void on_quit(void) { run_hook(hooks.quit); }

static void on_frame(void) {
  if (!is_connected || !try_turn()) return;
  // The editor runs frames inside some calls, to show their progress. Promises must not go on in the middle of a
  // function.
  if (is_outermost_turn()) run_hook(hooks.frame);
  run_chores();
  end_turn();
}

/** Singletons outlive the extension, and call its callbacks as they end. So its code has to stay. */
static void stay_loaded(void) {
#ifdef _WIN32
  HMODULE module;
  GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, (const char *)&gd,
                     &module);
#else
  Dl_info library;
  if (dladdr(&gd, &library)) dlopen(library.dli_fname, RTLD_NOW | RTLD_NODELETE);
#endif
}

static void initialize(void *data, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE || js) return;
  stay_loaded();
  js = JS_NewContext(JS_NewRuntime());
  start_turns();
  take_turn();
  start_text();
  start_containers();
  start_objects();
  start_callables();
  start_scripts();
  offer_bridge();
  run_runtime_file();
  finish_turn();
}

/** JavaScript's heap is left to the end of the process, but every hold that it has on the engine is released. */
static void deinitialize(void *data, GDExtensionInitializationLevel level) {
  if (level != GDEXTENSION_INITIALIZATION_SCENE || !js) return;
  run_hook(hooks.stop);
  if (!take_turn()) return;
  stop_turns();
  stop_objects();
  stop_callables();
  stop_text();
}

EXPORTED GDExtensionBool gdview_init(GDExtensionInterfaceGetProcAddress find, GDExtensionClassLibraryPtr library,
                                     GDExtensionInitialization *initialization) {
  if (!load_engine(find, library)) return false;
  *initialization = (GDExtensionInitialization){GDEXTENSION_INITIALIZATION_SCENE, NULL, initialize, deinitialize};
  gd.register_main_loop_callbacks(library, &(GDExtensionMainLoopCallbacks){on_start, on_quit, on_frame});
  return true;
}
