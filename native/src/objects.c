// Keeps one wrapper for each object. That of a plain object lives until the object is freed. That of a
// reference-counted object holds one reference, which is dropped when the wrapper is collected.
#include "gdview.h"

#define RETURNS_BOOL_HASH 2240911060
#define RETURNS_INT_HASH 3905245786

/** A wrapper's handle is the address of its binding. */
static JSAtom handle_key;
/** A private property, which no copy of a wrapper gets. Its value's finalizer tells that the wrapper is gone. */
static JSAtom keeper_key;
static JSClassID keeper_class;
static void *counted_tag;
static GDExtensionMethodBindPtr init_ref_method, unreference_method, count_method;
/** Those that hold a reference, which must all be dropped before the engine ends. */
static Binding *holders;

static int64_t ask(GDExtensionMethodBindPtr method, void *object) {
  int64_t result = 0;
  gd.object_method_bind_ptrcall(method, object, NULL, &result);
  return result;
}

void unreference(void *object) {
  if (object && ask(unreference_method, object)) gd.object_destroy(object);
}

Binding *binding_of(JSValueConst wrapper) {
  if (!JS_IsObject(wrapper)) return NULL;
  JSValue handle = JS_GetProperty(js, wrapper, handle_key);
  if (JS_TAG_IS_FLOAT64(JS_VALUE_GET_TAG(handle))) return (Binding *)(intptr_t)JS_VALUE_GET_FLOAT64(handle);
  JS_FreeValue(js, JS_IsException(handle) ? JS_GetException(js) : handle);
  return NULL;
}

void *object_of(JSValueConst wrapper) {
  Binding *binding = binding_of(wrapper);
  return binding ? binding->object : NULL;
}

static void drop_reference(Binding *binding) {
  *(binding->previous ? &binding->previous->next : &holders) = binding->next;
  if (binding->next) binding->next->previous = binding->previous;
  binding->holds_reference = binding->has_state = false;
  unreference(binding->object);
}

static void release(void *data) {
  Binding *binding = data;
  binding->is_releasing = false;
  // The object may have been given a new wrapper meanwhile, which has taken the reference over.
  if (JS_IsUndefined(binding->wrapper)) drop_reference(binding);
}

static void finalize_keeper(JSRuntime *runtime, JSValueConst keeper) {
  Binding *binding = JS_GetOpaque(keeper, keeper_class);
  binding->wrapper = JS_UNDEFINED;
  if (!binding->is_releasing) add_chore(release, binding);
  binding->is_releasing = true;
}

/** A wrapper with state of its own must not be lost while the engine holds its object too. */
static void update_pin(Binding *binding) {
  if (!binding->holds_reference || JS_IsUndefined(binding->wrapper)) return;
  bool is_shared = ask(count_method, binding->object) > 1;
  if (is_shared == binding->is_pinned) return;
  binding->is_pinned = is_shared;
  if (is_shared) JS_DupValue(js, binding->wrapper);
  else JS_FreeValue(js, binding->wrapper);
}

void keep_state(Binding *binding) {
  binding->has_state = true;
  update_pin(binding);
}

static void update_pin_by_id(void *id) {
  void *object = gd.object_get_instance_from_id((uintptr_t)id);
  if (object) update_pin(gd.object_get_instance_binding(object, gd.library, NULL));
}

/** The engine calls this as the count passes between one and two. The result lets it free the object at zero. */
static GDExtensionBool on_shared(void *token, void *data, GDExtensionBool is_shared) {
  Binding *binding = data;
  if (!binding->has_state) return true;
  if ((has_turn() || is_main_thread()) && try_turn()) {
    update_pin(binding);
    end_turn();
  } else add_chore(update_pin_by_id, (void *)(uintptr_t)gd.object_get_instance_id(binding->object));
  return true;
}

/** Ends the wrapper of a plain object. False for a frozen one, which keeps its handle. */
static bool end_wrapper(Binding *binding) {
  JSValue wrapper = binding->wrapper;
  binding->wrapper = JS_UNDEFINED;
  bool is_cleared = JS_SetProperty(js, wrapper, handle_key, JS_NewInt32(js, 0)) >= 0;
  if (!is_cleared) JS_FreeValue(js, JS_GetException(js));
  JS_FreeValue(js, call_and_report(hooks.reportFreed, JS_UNDEFINED, 1, &wrapper));
  JS_FreeValue(js, wrapper);
  return is_cleared;
}

static void forget(void *binding) {
  if (end_wrapper(binding)) free(binding);
}

static void on_freed(void *token, void *object, void *data) {
  Binding *binding = data;
  binding->object = NULL;
  if (JS_IsUndefined(binding->wrapper)) free(binding);
  else if (binding->is_counted) return;
  else if ((has_turn() || is_main_thread()) && take_turn()) {
    forget(binding);
    end_turn();
  } else add_chore(forget, binding);
}

static void *create_binding(void *token, void *object) {
  Binding *binding = calloc(1, sizeof *binding);
  binding->object = object;
  binding->wrapper = JS_UNDEFINED;
  binding->is_counted = gd.object_cast_to(object, counted_tag) != NULL;
  return binding;
}

static Binding *bind_object(void *object) {
  static const GDExtensionInstanceBindingCallbacks callbacks = {create_binding, on_freed, on_shared};
  return gd.object_get_instance_binding(object, gd.library, &callbacks);
}

/** False for a reference-counted object that is being freed. */
static bool attach(JSValueConst wrapper, Binding *binding) {
  if (binding->is_counted && !binding->holds_reference) {
    if (!ask(init_ref_method, binding->object)) return false;
    binding->holds_reference = true;
    binding->previous = NULL;
    if ((binding->next = holders)) holders->previous = binding;
    holders = binding;
  }
  binding->wrapper = wrapper;
  if (binding->is_counted) {
    JSValue keeper = JS_NewObjectClass(js, keeper_class);
    JS_SetOpaque(keeper, binding);
    JS_DefinePropertyValue(js, wrapper, keeper_key, keeper, 0);
  } else JS_DupValue(js, wrapper);
  JS_SetProperty(js, wrapper, handle_key, JS_NewFloat64(js, (double)(intptr_t)binding));
  return true;
}

JSValue wrap(void *object) {
  if (!object) return JS_NULL;
  Binding *binding = bind_object(object);
  if (!JS_IsUndefined(binding->wrapper)) return JS_DupValue(js, binding->wrapper);
  Text class_name;
  gd.object_get_class_name(object, gd.library, &class_name);
  JSValue name = read_text(TYPE(STRING_NAME), &class_name);
  destroy_value(TYPE(STRING_NAME), &class_name);
  JSValue wrapper = JS_Call(js, hooks.createWrapper, JS_UNDEFINED, 1, &name);
  JS_FreeValue(js, name);
  if (JS_IsException(wrapper)) return wrapper;
  JSValue result = attach(wrapper, binding) ? JS_Call(js, hooks.completeWrapper, JS_UNDEFINED, 1, &wrapper) : JS_NULL;
  JS_FreeValue(js, wrapper);
  return result;
}

BRIDGE_FUNCTION(js_construct) {
  Text name;
  if (!write_text(TYPE(STRING_NAME), argv[1], &name)) return JS_EXCEPTION;
  void *object = gd.classdb_construct_object(&name);
  destroy_value(TYPE(STRING_NAME), &name);
  if (!object) return JS_ThrowPlainError(js, "The engine could not make an object of this class.");
  Binding *binding = bind_object(object);
  attach(argv[0], binding);
  if (JS_ToBool(js, argv[2])) keep_state(binding);
  return JS_UNDEFINED;
}

BRIDGE_FUNCTION(js_attach_singleton) {
  Text name;
  if (!write_text(TYPE(STRING_NAME), argv[1], &name)) return JS_EXCEPTION;
  void *object = gd.global_get_singleton(&name);
  destroy_value(TYPE(STRING_NAME), &name);
  if (object) attach(argv[0], bind_object(object));
  return JS_UNDEFINED;
}

BRIDGE_FUNCTION(js_is_alive) { return JS_NewBool(js, object_of(argv[0]) != NULL); }

BRIDGE_FUNCTION(js_free_object) {
  void *object = object_of(argv[0]);
  if (object) gd.object_destroy(object);
  return JS_UNDEFINED;
}

BRIDGE_FUNCTION(js_disown) {
  Binding *binding = binding_of(argv[0]);
  if (binding && binding->object && !binding->is_counted) end_wrapper(binding);
  return JS_UNDEFINED;
}

void start_objects(void) {
  handle_key = JS_NewAtom(js, "~handle");
  keeper_key = JS_ValueToAtom(js, JS_NewPrivateSymbol(js, "keeper"));
  JS_NewClassID(JS_GetRuntime(js), &keeper_class);
  JS_NewClass(JS_GetRuntime(js), keeper_class, &(JSClassDef){.class_name = "Keeper", .finalizer = finalize_keeper});
  Text name = new_name("RefCounted");
  counted_tag = gd.classdb_get_class_tag(&name);
  destroy_value(TYPE(STRING_NAME), &name);
  init_ref_method = find_method("RefCounted", "init_ref", RETURNS_BOOL_HASH);
  unreference_method = find_method("RefCounted", "unreference", RETURNS_BOOL_HASH);
  count_method = find_method("RefCounted", "get_reference_count", RETURNS_INT_HASH);
}

void stop_objects(void) {
  while (holders) drop_reference(holders);
}
