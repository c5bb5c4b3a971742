// What the parts of the extension share. It only carries calls and values between QuickJS and the engine:
// src/godot/hosts/native/bridge.ts describes what it offers to JavaScript.
#pragma once

#include <gdextension_interface.h>
#include <quickjs.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define TYPE(name) GDEXTENSION_VARIANT_TYPE_##name
#define TYPE_COUNT TYPE(VARIANT_MAX)
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define BRIDGE_FUNCTION(name) JSValue name(JSContext *ctx, JSValueConst this_value, int argc, JSValueConst *argv)

/** Room for a value of any type. */
typedef union {
  void *pointer;
  bool flag;
  int64_t integer;
  double number;
  float reals[16];
} Slot;

typedef struct {
  uint64_t words[3];
} Variant;

/** A String, a StringName or a NodePath, each of which is one pointer. */
typedef void *Text;

// engine.c

#define ENGINE_FUNCTIONS(X)                                               \
  X(callable_custom_create2, CallableCustomCreate2)                       \
  X(callable_custom_get_userdata, CallableCustomGetUserData)              \
  X(classdb_construct_object, ClassdbConstructObject)                     \
  X(classdb_get_class_tag, ClassdbGetClassTag)                            \
  X(classdb_get_method_bind, ClassdbGetMethodBind)                        \
  X(dictionary_operator_index, DictionaryOperatorIndex)                   \
  X(get_variant_from_type_constructor, GetVariantFromTypeConstructor)     \
  X(global_get_singleton, GlobalGetSingleton)                             \
  X(object_cast_to, ObjectCastTo)                                         \
  X(object_destroy, ObjectDestroy)                                        \
  X(object_get_class_name, ObjectGetClassName)                            \
  X(object_get_instance_binding, ObjectGetInstanceBinding)                \
  X(object_get_instance_from_id, ObjectGetInstanceFromId)                 \
  X(object_get_instance_id, ObjectGetInstanceId)                          \
  X(object_method_bind_call, ObjectMethodBindCall)                        \
  X(object_method_bind_ptrcall, ObjectMethodBindPtrcall)                  \
  X(object_set_script_instance, ObjectSetScriptInstance)                  \
  X(placeholder_script_instance_create, PlaceHolderScriptInstanceCreate)  \
  X(placeholder_script_instance_update, PlaceHolderScriptInstanceUpdate)  \
  X(print_script_error, PrintScriptError)                                 \
  X(print_warning, PrintWarning)                                          \
  X(register_main_loop_callbacks, RegisterMainLoopCallbacks)              \
  X(script_instance_create3, ScriptInstanceCreate3)                       \
  X(string_name_new_with_utf8_chars, StringNameNewWithUtf8Chars)          \
  X(string_new_with_latin1_chars_and_len, StringNewWithLatin1CharsAndLen) \
  X(string_new_with_utf32_chars_and_len, StringNewWithUtf32CharsAndLen)   \
  X(variant_call, VariantCall)                                            \
  X(variant_destroy, VariantDestroy)                                      \
  X(variant_get_object_instance_id, VariantGetObjectInstanceId)           \
  X(variant_get_ptr_builtin_method, VariantGetPtrBuiltinMethod)           \
  X(variant_get_ptr_constructor, VariantGetPtrConstructor)                \
  X(variant_get_ptr_destructor, VariantGetPtrDestructor)                  \
  X(variant_get_ptr_internal_getter, GetVariantGetInternalPtrFunc)        \
  X(variant_get_ptr_utility_function, VariantGetPtrUtilityFunction)       \
  X(variant_get_type, VariantGetType)                                     \
  X(variant_new_copy, VariantNewCopy)

typedef struct {
#define DECLARE(name, Type) GDExtensionInterface##Type name;
  ENGINE_FUNCTIONS(DECLARE)
#undef DECLARE
  GDExtensionInterfaceGetProcAddress find;
  GDExtensionClassLibraryPtr library;
  GDExtensionPtrDestructor destroy[TYPE_COUNT];
  GDExtensionPtrConstructor construct[TYPE_COUNT], copy[TYPE_COUNT];
  GDExtensionVariantFromTypeConstructorFunc to_variant[TYPE_COUNT];
  GDExtensionVariantGetInternalPtrFunc inside_variant[TYPE_COUNT];
} Engine;

extern Engine gd;

bool load_engine(GDExtensionInterfaceGetProcAddress find, GDExtensionClassLibraryPtr library);
Text new_name(const char *text);
GDExtensionMethodBindPtr find_method(const char *owner, const char *name, int64_t hash);
GDExtensionPtrBuiltInMethod find_builtin_method(int type, const char *name, int64_t hash);

// runtime.c

#define HOOKS(X)                                                                                                     \
  X(createWrapper)                                                                                                   \
  X(completeWrapper) X(reportFreed) X(runCallback) X(variantTypeOf) X(variantValueOf) X(dictionaryOf) X(flatEntries) \
      X(packedOf) X(signalOf) X(settle) X(reportError) X(rejection) X(start) X(frame) X(quit) X(stop)

/** The JavaScript functions that C calls. */
typedef struct {
#define DECLARE(name) JSValue name;
  HOOKS(DECLARE)
#undef DECLARE
} Hooks;

extern JSContext *js;
extern Hooks hooks;

/** Calls a function for the engine, which has no use for an exception: it is reported, and the result is undefined. */
JSValue call_and_report(JSValueConst function, JSValueConst self, int count, JSValueConst *args);
void report_exception(void);
int32_t int_property(JSValueConst object, const char *name);

// turns.c: a thread may touch JavaScript only during its turn.

typedef void (*Chore)(void *data);

/** How many turns have begun. */
extern unsigned turn_count;

void start_turns(void);
void stop_turns(void);
bool is_main_thread(void);
/** Whether this thread has the turn. */
bool has_turn(void);
/** Whether no JavaScript is on the stack below this turn. */
bool is_outermost_turn(void);
bool try_turn(void);
/** False if JavaScript has stopped, or if another thread keeps the turn for too long. */
bool take_turn(void);
void end_turn(void);
/** As `end_turn`, after the chores if this is a time for them. */
void finish_turn(void);
/** Lets other threads have turns while the main thread waits for them inside the engine. */
int lend_turn(void);
void reclaim_turn(int depth);
/** Any thread may add a chore, and so may a finalizer. They run in order, in a turn of the main thread. */
void add_chore(Chore chore, void *data);
void run_chores(void);

// objects.c

/** Ties an engine object to its wrapper, and lives as long as the object. */
typedef struct Binding {
  /** Null once the object is freed. */
  _Atomic(void *) object;
  /** Undefined where there is none. That of a reference-counted object is held only while `is_pinned`. */
  JSValue wrapper;
  bool is_counted, holds_reference, is_pinned, is_releasing;
  atomic_bool has_state;
  struct Binding *previous, *next;
} Binding;

void start_objects(void);
void stop_objects(void);
Binding *binding_of(JSValueConst wrapper);
/** Null for a freed object, and for whatever is no wrapper. */
void *object_of(JSValueConst wrapper);
JSValue wrap(void *object);
void unreference(void *object);
void keep_state(Binding *binding);
BRIDGE_FUNCTION(js_construct);
BRIDGE_FUNCTION(js_attach_singleton);
BRIDGE_FUNCTION(js_is_alive);
BRIDGE_FUNCTION(js_free_object);
BRIDGE_FUNCTION(js_disown);

// The writers fill an uninitialised value. They return false with an exception pending, and then there is nothing to
// destroy.

// text.c

void start_text(void);
void stop_text(void);
bool write_text(int type, JSValueConst value, Text *at);
JSValue read_text(int type, const Text *at);

// structs.c

bool is_struct(int type);
bool write_struct(int type, JSValueConst value, void *at);
/** Takes only a real value or a list of its numbers, and never throws. */
bool try_write_struct(int type, JSValueConst value, void *at);
JSValue read_struct(int type, const void *at);
BRIDGE_FUNCTION(js_define_struct);
BRIDGE_FUNCTION(js_vector_operator);

// containers.c

void start_containers(void);
bool write_container(int type, JSValueConst value, void *at, int depth);
JSValue read_container(int type, const void *at, int depth);

// callables.c

void start_callables(void);
void stop_callables(void);
void write_callable(JSValueConst function, void *at);
JSValue read_callable(const void *at);
bool write_signal(JSValueConst signal, void *at);
JSValue read_signal(const void *at);

// values.c: the type NIL stands for a Variant.

bool write_value(int type, JSValueConst value, void *at, int depth);
JSValue read_value(int type, const void *at, int depth);
JSValue read_integer(int64_t value, bool is_unsigned);
JSValue read_arguments(const GDExtensionConstVariantPtr *args, int64_t count);
/** Puts what a function gave, and frees it, into a Variant that is nil. */
void return_value(JSValue value, void *result);

static inline void destroy_value(int type, void *at) {
  if (gd.destroy[type]) gd.destroy[type](at);
}

static inline bool number_of(JSValueConst value, double *number) {
  if (JS_VALUE_GET_TAG(value) == JS_TAG_INT) *number = JS_VALUE_GET_INT(value);
  else if (JS_TAG_IS_FLOAT64(JS_VALUE_GET_TAG(value))) *number = JS_VALUE_GET_FLOAT64(value);
  else return false;
  return true;
}

// calls.c

extern int64_t engine_calls;

typedef void (*VariantCall)(void *target, void *self, const GDExtensionConstVariantPtr *args, int count,
                            Variant *result, GDExtensionCallError *error);

JSValue call_with_variants(VariantCall call, void *target, void *self, JSValueConst name, int count,
                           JSValueConst *args);
BRIDGE_FUNCTION(js_bind);
BRIDGE_FUNCTION(js_as_method);

// floats.c

BRIDGE_FUNCTION(js_row_writer);

// scripts.c

void start_scripts(void);
BRIDGE_FUNCTION(js_define_script);
BRIDGE_FUNCTION(js_attach_script);
BRIDGE_FUNCTION(js_set_language);
BRIDGE_FUNCTION(js_create_placeholder);
BRIDGE_FUNCTION(js_update_placeholder);
