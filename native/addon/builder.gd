@tool
extends RefCounted
## Has Node build the project's TypeScript, and gives the result to the editor.

## Where gdview's command is. A project that "gdview build" wrote has its sources elsewhere, and lacks this file.
const COMMAND_FILE := "res://addons/gdview/command.txt"
## An editor that is started from the desktop may not have Node on its PATH.
const NODE_FILE := "res://.godot/gdview_node.txt"

var _thread: Thread


func is_busy() -> bool:
	return _thread != null


func build_in_background() -> void:
	var thread := Thread.new()
	_thread = thread
	thread.start(func() -> String:
		var problem := _run()
		_finish.call_deferred(thread)
		return problem)


func _finish(thread: Thread) -> void:
	if thread == _thread:
		var problem: String = _thread.wait_to_finish()
		_thread = null
		_conclude(problem)


## Waits for the build in the background, and makes no use of it.
func abandon() -> void:
	if _thread:
		_thread.wait_to_finish()
		_thread = null


## Returns what is wrong, if anything.
func build_now() -> String:
	abandon()
	var problem := _run()
	_conclude(problem)
	return problem


func _conclude(problem: String) -> void:
	if problem:
		push_error(problem)
	elif Engine.has_singleton("Gdview"):
		Engine.get_singleton("Gdview").call("reload_built")


func _run() -> String:
	if not FileAccess.file_exists(COMMAND_FILE):
		return ""
	var project := ProjectSettings.globalize_path("res://")
	var command := FileAccess.get_file_as_string(COMMAND_FILE).strip_edges()
	if command.is_relative_path():
		command = project.path_join(command)
	if not FileAccess.file_exists(command):
		return "gdview is not at %s. Run \"npm install\" and \"npx gdview addon\" in the project's folder." % command
	var node := FileAccess.get_file_as_string(NODE_FILE) if FileAccess.file_exists(NODE_FILE) else ""
	var output := []
	var code := OS.execute(node if FileAccess.file_exists(node) else "node", [command, "addon", project, "--scripts"], output, true)
	var text := "".join(output).strip_edges()
	if code == 0:
		return ""
	if text.begins_with("gdview: "):
		return text.trim_prefix("gdview: ")
	return "Node could not build the TypeScript. Install Node, and run \"npx gdview addon\" in the project's folder.\n" + text
