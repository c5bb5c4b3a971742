import { SCRIPTS } from "./paths.js";

/** The loader of a project: each file goes to the importer that its `.import` names, or else to its extension's. */
export const PROJECT_LOADER_SCRIPT = `extends "res://${SCRIPTS.assets}"

const Images := preload("res://${SCRIPTS.images}")
const Translations := preload("res://${SCRIPTS.translations}")

const BY_EXTENSION := {
	"png": "texture", "jpg": "texture", "jpeg": "texture", "webp": "texture", "svg": "texture",
	"bmp": "texture", "tga": "texture", "hdr": "texture", "exr": "texture",
	"wav": "wav", "ogg": "oggvorbisstr", "mp3": "mp3", "fnt": "font_data_bmfont",
	"ttf": "font_data_dynamic", "otf": "font_data_dynamic", "woff": "font_data_dynamic", "woff2": "font_data_dynamic",
	"gltf": "scene", "glb": "scene", "blend": "scene", "fbx": "scene", "dae": "scene", "obj": "wavefront_obj",
	"glsl": "glsl", "ts": "typescript", "cs": "csharp",
}
const CLASSES := {
	"texture": "CompressedTexture2D", "texture_atlas": "CompressedTexture2D", "3d_texture": "CompressedTexture3D",
	"2d_array_texture": "CompressedTexture2DArray", "cubemap_texture": "CompressedCubemap",
	"cubemap_array_texture": "CompressedCubemapArray", "image": "Image", "bitmap": "BitMap", "svg": "DPITexture",
	"wav": "AudioStreamWAV", "oggvorbisstr": "AudioStreamOggVorbis", "mp3": "AudioStreamMP3",
	"font_data_dynamic": "FontFile", "font_data_bmfont": "FontFile", "font_data_image": "FontFile",
	"scene": "PackedScene", "animation_library": "AnimationLibrary", "wavefront_obj": "ArrayMesh",
	"translation": "Translation", "glsl": "RDShaderFile", "typescript": "Script", "csharp": "Script",
}

# Takes a path, its importer and its options. It is set before the first autoload.
static var import_in_javascript: Callable

func importer_of(path: String) -> String:
	var extension := path.get_extension().to_lower()
	if extension == "translation":
		return extension if FileAccess.file_exists(Translations.source_of(path)) else ""
	if not FileAccess.file_exists(path):
		return ""
	# It is not parsed yet, since that would load the resources that its options name.
	var notes := FileAccess.get_file_as_string(path + ".import") if FileAccess.file_exists(path + ".import") else ""
	if notes.contains('importer="'):
		return notes.get_slice('importer="', 1).get_slice('"', 0)
	return BY_EXTENSION.get(extension, "")

func _get_recognized_extensions() -> PackedStringArray:
	return PackedStringArray(BY_EXTENSION.keys())

func _get_resource_type(path: String) -> String:
	return CLASSES.get(importer_of(path), "")

func _recognize_path(path: String, _type: StringName) -> bool:
	return CLASSES.has(importer_of(path))

func _exists(path: String) -> bool:
	return _recognize_path(path, &"")

func _load(path: String, original_path: String, use_sub_threads: bool, cache_mode: int) -> Variant:
	var importer := importer_of(path)
	var resource: Resource
	match importer:
		"wav", "oggvorbisstr", "mp3", "font_data_dynamic", "font_data_bmfont":
			return super(path, original_path, use_sub_threads, cache_mode)
		"scene", "animation_library", "wavefront_obj", "typescript":
			if import_in_javascript.is_valid():
				resource = import_in_javascript.call(path, importer, options_of(path))
			else:
				push_error("%s is needed by the project's theme or default environment, which load too early for it." % path)
		"translation": resource = Translations.read(path, options_of(Translations.source_of(path)))
		"svg": resource = scalable_texture(path, options_of(path))
		"csharp": resource = empty_script(path)
		"font_data_image": resource = FontFile.new()
		"glsl": resource = RDShaderFile.new()
		_: resource = import_image(path, importer)
	if resource == null:
		return ERR_FILE_CORRUPT
	return resource

func import_image(path: String, importer: String) -> Resource:
	var options := options_of(path)
	var image := Image.new()
	match path.get_extension().to_lower():
		"exr":
			var size := Images.slices_of(importer, options)
			image = Image.create_empty(size.x, size.y, false, Image.FORMAT_RGB8)
			image.fill(Color.WHITE)
		"bmp", "tga", "hdr": image.load(ProjectSettings.globalize_path(path))
		_:
			var bytes := FileAccess.get_file_as_bytes(path)
			if bytes.size() >= 12:
				image = decode_image(bytes, options)
	if image.is_empty():
		return null
	# Under the editor's own name for it, a scene that names the imported file finds it too.
	var target := "res://.godot/imported/%s-%s.ctex" % [path.get_file(), path.md5_text()]
	for named: String in import_file(path).get_value("deps", "dest_files", []).slice(0, 1):
		if named.simplify_path().begins_with("res://.godot/"):
			target = named
	return Images.convert_image(image, importer, options, target)

func scalable_texture(path: String, options: Dictionary) -> Resource:
	var source := FileAccess.get_file_as_string(path)
	return DPITexture.create_from_string(source, options.get("base_scale", 1.0), options.get("saturation", 1.0), options.get("color_map", {}))

func empty_script(path: String) -> Script:
	var is_autoload := func(setting):
		var target := str(ProjectSettings.get_setting(setting.name)) if setting.name.begins_with("autoload/") else ""
		return ResourceUID.ensure_path(target.trim_prefix("*")) == path
	var script := GDScript.new()
	script.source_code = "extends Node" if ProjectSettings.get_property_list().any(is_autoload) else "extends Object"
	script.reload()
	return script
`;
