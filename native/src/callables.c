// Functions that the engine holds, the engine's own callables, and signals.
#include "gdview.h"

#define IS_NULL_HASH 3918633141
#define GET_OBJECT_HASH 4008621732
#define GET_NAME_HASH 1825232092

/** One of the engine's callables, which lives as long as the function that stands for it. */
typedef struct Borrowed {
  Variant callable;
  struct Borrowed *previous, *next;
} Borrowed;

/** A call from another thread, kept for the main one. */
typedef struct {
  void *function;
  int64_t count;
  Variant args[];
} Postponed;

static JSClassID borrowed_class;
static Borrowed *all_borrowed;
static Text call_name;
static JSValue call_description;
static GDExtensionPtrBuiltInMethod is_null, signal_object, signal_name;
static GDExtensionPtrConstructor construct_signal;

/** The user data of a lent function is its address, so the engine finds two callables of one function equal. */
static JSValue lent_function(void *data) { return JS_MKPTR(JS_TAG_OBJECT, data); }

static JSValue run_lent(void *data, const GDExtensionConstVariantPtr *args, int64_t count) {
  JSValue pair[] = {JS_DupValue(js, lent_function(data)), read_arguments(args, count)};
  JSValue result = call_and_report(hooks.runCallback, JS_UNDEFINED, 2, pair);
  for (int at = 0; at < 2; at++) JS_FreeValue(js, pair[at]);
  return result;
}

static void run_postponed(void *data) {
  Postponed *call = data;
  GDExtensionConstVariantPtr *args = malloc((call->count + 1) * sizeof *args);
  for (int64_t at = 0; at < call->count; at++) args[at] = &call->args[at];
  JS_FreeValue(js, run_lent(call->function, args, call->count));
  for (int64_t at = 0; at < call->count; at++) gd.variant_destroy(&call->args[at]);
  free(args);
  free(call);
}

static void call_lent(void *data, const GDExtensionConstVariantPtr *args, GDExtensionInt count, void *result,
                      GDExtensionCallError *error) {
  error->error = GDEXTENSION_CALL_OK;
  if (!is_main_thread() && !has_turn()) {
    Postponed *call = malloc(sizeof *call + count * sizeof(Variant));
    call->function = data;
    call->count = count;
    for (int64_t at = 0; at < count; at++) gd.variant_new_copy(&call->args[at], args[at]);
    add_chore(run_postponed, call);
  } else if (take_turn()) {
    return_value(run_lent(data, args, count), result);
    finish_turn();
  }
}

static void release_lent(void *data) { JS_FreeValue(js, lent_function(data)); }

/** As a chore, it comes after the postponed calls of the function. */
static void on_lent_freed(void *data) { add_chore(release_lent, data); }

void write_callable(JSValueConst function, void *at) {
  Borrowed *borrowed = JS_GetOpaque(function, borrowed_class);
  if (borrowed) gd.copy[TYPE(CALLABLE)](at, (const void *[]){gd.inside_variant[TYPE(CALLABLE)](&borrowed->callable)});
  else if (!JS_IsObject(function)) gd.construct[TYPE(CALLABLE)](at, NULL);
  else {
    void *data = JS_VALUE_GET_PTR(JS_DupValue(js, function));
    gd.callable_custom_create2(
        at, &(GDExtensionCallableCustomInfo2){
                .callable_userdata = data, .token = gd.library, .call_func = call_lent, .free_func = on_lent_freed});
  }
}

static void call_callable(void *callable, void *self, const GDExtensionConstVariantPtr *args, int count,
                          Variant *result, GDExtensionCallError *error) {
  gd.variant_call(callable, &call_name, args, count, result, error);
}

static JSValue call_borrowed(JSContext *ctx, JSValueConst function, JSValueConst self, int argc, JSValueConst *argv,
                             int flags) {
  Borrowed *borrowed = JS_GetOpaque(function, borrowed_class);
  engine_calls++;
  return call_with_variants(call_callable, &borrowed->callable, NULL, call_description, argc, argv);
}

static void release_borrowed(void *data) {
  Borrowed *borrowed = data;
  *(borrowed->previous ? &borrowed->previous->next : &all_borrowed) = borrowed->next;
  if (borrowed->next) borrowed->next->previous = borrowed->previous;
  gd.variant_destroy(&borrowed->callable);
  free(borrowed);
}

static void finalize_borrowed(JSRuntime *runtime, JSValueConst function) {
  add_chore(release_borrowed, JS_GetOpaque(function, borrowed_class));
}

JSValue read_callable(const void *at) {
  bool is_empty;
  is_null((void *)at, NULL, &is_empty, 0);
  if (is_empty) return JS_NULL;
  void *lent = gd.callable_custom_get_userdata(at, gd.library);
  if (lent) return JS_DupValue(js, lent_function(lent));

  Borrowed *borrowed = calloc(1, sizeof *borrowed);
  gd.to_variant[TYPE(CALLABLE)](&borrowed->callable, (void *)at);
  if ((borrowed->next = all_borrowed)) all_borrowed->previous = borrowed;
  all_borrowed = borrowed;
  JSValue function = JS_NewObjectClass(js, borrowed_class);
  JS_SetOpaque(function, borrowed);
  return function;
}

bool write_signal(JSValueConst signal, void *at) {
  if (!JS_IsObject(signal)) return gd.construct[TYPE(SIGNAL)](at, NULL), true;
  JSValue wrapper = JS_GetPropertyStr(js, signal, "object"), text = JS_GetPropertyStr(js, signal, "name");
  void *object = object_of(wrapper);
  Text name;
  if (!object) JS_ThrowPlainError(js, "the object of this signal has been freed. Check isAlive() first.");
  bool is_written = object && write_text(TYPE(STRING_NAME), text, &name);
  if (is_written) {
    construct_signal(at, (const void *[]){&object, &name});
    destroy_value(TYPE(STRING_NAME), &name);
  }
  JS_FreeValue(js, wrapper);
  JS_FreeValue(js, text);
  return is_written;
}

JSValue read_signal(const void *at) {
  void *object = NULL;
  Text name = NULL;
  signal_object((void *)at, NULL, &object, 0);
  JSValue parts[] = {wrap(object), JS_UNDEFINED};
  if (!JS_IsObject(parts[0])) return parts[0];
  signal_name((void *)at, NULL, &name, 0);
  parts[1] = read_text(TYPE(STRING_NAME), &name);
  destroy_value(TYPE(STRING_NAME), &name);
  JSValue signal = JS_Call(js, hooks.signalOf, JS_UNDEFINED, 2, parts);
  for (int part = 0; part < 2; part++) JS_FreeValue(js, parts[part]);
  return signal;
}

void start_callables(void) {
  JS_NewClassID(JS_GetRuntime(js), &borrowed_class);
  JS_NewClass(JS_GetRuntime(js), borrowed_class,
              &(JSClassDef){.class_name = "Function", .finalizer = finalize_borrowed, .call = call_borrowed});
  JS_SetClassProto(js, borrowed_class, JS_GetFunctionProto(js));
  call_name = new_name("call");
  call_description = JS_NewString(js, "A call of an engine callable");
  is_null = find_builtin_method(TYPE(CALLABLE), "is_null", IS_NULL_HASH);
  signal_object = find_builtin_method(TYPE(SIGNAL), "get_object", GET_OBJECT_HASH);
  signal_name = find_builtin_method(TYPE(SIGNAL), "get_name", GET_NAME_HASH);
  construct_signal = gd.variant_get_ptr_constructor(TYPE(SIGNAL), 2);
}

void stop_callables(void) {
  while (all_borrowed) release_borrowed(all_borrowed);
  destroy_value(TYPE(STRING_NAME), &call_name);
}
