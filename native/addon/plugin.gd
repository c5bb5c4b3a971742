@tool
extends EditorPlugin
## Builds the project's TypeScript when a file is saved, in any editor, and before the game runs.

const Builder := preload("builder.gd")
const Exporter := preload("exporter.gd")
const Hook := preload("hook.gd")
const SECONDS_BETWEEN_LOOKS := 0.5

var _builder := Builder.new()
var _exporter := Exporter.new(_builder)
## The time and the hash of each source file, by its path.
var _sources := {}
var _waited := 0.0


func _enter_tree() -> void:
	add_export_plugin(_exporter)
	_check_library.call_deferred()


func _exit_tree() -> void:
	_builder.abandon()
	remove_export_plugin(_exporter)


func _build() -> bool:
	return _builder.build_now().is_empty()


func _process(delta: float) -> void:
	_waited += delta
	var files := EditorInterface.get_resource_filesystem()
	if _waited < SECONDS_BETWEEN_LOOKS or _builder.is_busy() or files.is_scanning():
		return
	_waited = 0.0
	var found := {}
	if _look_in(files.get_filesystem(), found) or found.size() != _sources.size():
		_builder.build_in_background()
	_sources = found


## Adds a folder's sources to [param found], and tells whether any has changed.
func _look_in(folder: EditorFileSystemDirectory, found: Dictionary) -> bool:
	var has_changed := false
	for index in folder.get_subdir_count():
		has_changed = _look_in(folder.get_subdir(index), found) or has_changed
	for index in folder.get_file_count():
		if not folder.get_file(index).ends_with(".ts"):
			continue
		var path := folder.get_file_path(index)
		var known: Array = _sources.get(path, [-1, ""])
		var time := FileAccess.get_modified_time(path)
		# The time counts whole seconds, so a recent one may hide a second save.
		var is_settled: bool = time == known[0] and time < Time.get_unix_time_from_system() - 5
		found[path] = known if is_settled else [time, FileAccess.get_md5(path)]
		has_changed = has_changed or found[path][1] != known[1]
	return has_changed


func _check_library() -> void:
	if not Engine.has_singleton("Gdview"):
		push_error(Hook.NO_LIBRARY)
