// GodotJS loses the type of whole floats, mixes up String and StringName, rounds large negative integers, cannot carry a
// PackedVector4Array and tells nobody when an object is freed. One small GDScript does these things for the host.
import { lazy, nativeMethod, nativeType } from "./bindings.js";

const SOURCE = `@tool
extends RefCounted

# Only its object's connection holds it, so it goes when the object does.
class Watch:
	var id: int
	var report: Callable
	func hold(_watch) -> void:
		pass
	func _notification(what: int) -> void:
		if what == NOTIFICATION_PREDELETE:
			# At exit JavaScript may be gone already, which callv passes over in silence.
			report.callv([id])

var _report: Callable
var _held

func report_to(report: Callable) -> void:
	_report = report

func watch(object: Object, id: int) -> void:
	var sentinel := Watch.new()
	sentinel.id = id
	sentinel.report = _report
	object.script_changed.connect(sentinel.hold.bind(sentinel))

func push(list: Array, value, type: int) -> void:
	list.append(value.to_vector4_array() if type == TYPE_PACKED_VECTOR4_ARRAY else type_convert(value, type))

func zip(keys: Array, values: Array) -> Dictionary:
	var dictionary := {}
	for at in keys.size():
		dictionary[keys[at]] = values[at]
	return dictionary

func item(list: Array, at: int):
	return _portable(list[at])

func invoke(target: Object, method: StringName, args: Array):
	return _portable(target.callv(method, args))

# For a new object that the engine holds. The caller puts that reference back.
func invoke_unheld(target: Object, method: StringName, args: Array):
	var made: RefCounted = target.callv(method, args)
	if made:
		made.unreference()
	return made

func invoke_callable(callable: Callable, args: Array):
	return _portable(callable.callv(args))

func rid_digits(rid: RID) -> String:
	return str(rid.get_id())

func take_held():
	var value = _held
	_held = null
	return value

# The bridge stands in for a value that cannot cross, which is then taken as digits or bytes.
func _portable(value):
	var type := typeof(value)
	if type == TYPE_OBJECT and not is_instance_valid(value):
		return null
	if type == TYPE_INT and value < -9007199254740991:
		_held = str(value)
		return self
	if type == TYPE_PACKED_VECTOR4_ARRAY:
		_held = value.to_byte_array()
		return self
	return value
`;

const call = /* @__PURE__ */ nativeMethod<unknown>("Object", "call");
const instantiateClass = /* @__PURE__ */ nativeMethod<object>("ClassDB", "instantiate");

export const classDb = /* @__PURE__ */ lazy(() => nativeType("ClassDB") as object);

/** Unlike `new`, this does not let the garbage collector free a node. */
export function instantiate(className: string): object {
  return instantiateClass(classDb(), className);
}

function scriptInstance(source: string): object {
  if (!call(classDb(), "class_exists", "GDScript")) {
    throw new Error("gdview needs the GDScript module, which this build of Godot lacks.");
  }
  const script = instantiate("GDScript");
  call(script, "set_source_code", source);
  if (call(script, "reload") !== 0) throw new Error("gdview's GDScript did not compile. It needs Godot 4.6.");
  return call(script, "new") as object;
}

export const bridge = /* @__PURE__ */ lazy(() => scriptInstance(SOURCE));

export function callBridge(method: string, ...args: unknown[]): unknown {
  return call(bridge(), method, ...args);
}

/** A global function as a native Callable, which only GDScript can make. */
export function globalCallable(name: string): unknown {
  return call(scriptInstance(`@tool\nfunc find():\n\treturn ${name}\n`), "find");
}
