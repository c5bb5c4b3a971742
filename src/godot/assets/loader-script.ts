/**
 * A `ResourceFormatLoader` for the files that Godot otherwise reads only after its editor has imported them. It is
 * GDScript so that every host can install it. Of a `.import` file it honours the options that need no editor.
 */
export const LOADER_SCRIPT = `@tool
extends ResourceFormatLoader

const TYPES := {
	"png": "ImageTexture", "jpg": "ImageTexture", "jpeg": "ImageTexture", "webp": "ImageTexture", "svg": "ImageTexture",
	"wav": "AudioStreamWAV", "ogg": "AudioStreamOggVorbis", "mp3": "AudioStreamMP3",
	"ttf": "FontFile", "otf": "FontFile", "woff": "FontFile", "woff2": "FontFile", "fnt": "FontFile",
}

const FONT_OPTIONS := [
	"antialiasing", "generate_mipmaps", "disable_embedded_bitmaps", "multichannel_signed_distance_field",
	"msdf_pixel_range", "msdf_size", "force_autohinter", "modulate_color_glyphs", "hinting", "keep_rounding_remainders",
	"oversampling",
]

func _get_recognized_extensions() -> PackedStringArray:
	return PackedStringArray(TYPES.keys())

func _handles_type(_type: StringName) -> bool:
	return true

func _get_resource_type(path: String) -> String:
	return TYPES[path.get_extension().to_lower()] if _recognize_path(path, &"") else ""

func _recognize_path(path: String, _type: StringName) -> bool:
	return TYPES.has(path.get_extension().to_lower()) and FileAccess.file_exists(path) and not is_imported(path)

func import_file(path: String) -> ConfigFile:
	var file := ConfigFile.new()
	if FileAccess.file_exists(path + ".import"):
		file.parse(FileAccess.get_file_as_string(path + ".import"))
	return file

func options_of(path: String) -> Dictionary:
	var options := {}
	var file := import_file(path)
	if file.has_section("params"):
		for key in file.get_section_keys("params"):
			options[key] = file.get_value("params", key)
	return options

func is_imported(path: String) -> bool:
	return Array(import_file(path).get_value("deps", "dest_files", [])).any(FileAccess.file_exists)

func _load(path: String, _original_path: String, _use_sub_threads: bool, _cache_mode: int) -> Variant:
	var bytes := FileAccess.get_file_as_bytes(path)
	if bytes.size() < 12:
		return ERR_FILE_CORRUPT
	var options := options_of(path)
	var resource: Resource
	match TYPES[path.get_extension().to_lower()]:
		"ImageTexture": resource = texture(bytes, options)
		"FontFile": resource = bitmap_font(path) if path.get_extension().to_lower() == "fnt" else font(bytes, options)
		"AudioStreamWAV": resource = AudioStreamWAV.load_from_buffer(bytes, options.merged({"compress/mode": 0}, true))
		"AudioStreamOggVorbis": resource = music(AudioStreamOggVorbis.load_from_buffer(bytes), options)
		"AudioStreamMP3": resource = music(AudioStreamMP3.load_from_buffer(bytes), options)
	if resource == null:
		return ERR_FILE_CORRUPT
	return resource

# The format is told from the bytes, since images saved from the web often have the wrong extension.
func decode_image(bytes: PackedByteArray, options: Dictionary) -> Image:
	var image := Image.new()
	match bytes.decode_u16(0):
		0x5089: image.load_png_from_buffer(bytes)
		0xd8ff: image.load_jpg_from_buffer(bytes)
		0x4952: image.load_webp_from_buffer(bytes)
		0xfeff, 0xfffe: image.load_svg_from_string(bytes.get_string_from_utf16(), options.get("svg/scale", 1.0))
		_: image.load_svg_from_buffer(bytes, options.get("svg/scale", 1.0))
	return image

func texture(bytes: PackedByteArray, options: Dictionary) -> Resource:
	var image := decode_image(bytes, options)
	if image.is_empty():
		return null
	if options.get("process/fix_alpha_border", false):
		image.fix_alpha_edges()
	if options.get("mipmaps/generate", false):
		image.generate_mipmaps()
	return ImageTexture.create_from_image(image)

func font(bytes: PackedByteArray, options: Dictionary) -> Resource:
	var result := FontFile.new()
	result.data = bytes
	for key in FONT_OPTIONS:
		if options.has(key):
			result.set(key, options[key])
	# The importer has one more choice than a font has, which is "auto" unless it finds a pixel font.
	if options.get("subpixel_positioning", 4) != 4:
		result.subpixel_positioning = options.subpixel_positioning
	result.opentype_feature_overrides = options.get("opentype_features", {})
	result.set_fallbacks(Array(options.get("fallbacks", []), TYPE_OBJECT, &"Font", null))
	return result if result.get_face_count() > 0 else null

func bitmap_font(path: String) -> Resource:
	var result := FontFile.new()
	if result.load_bitmap_font(path) != OK or result.get_supported_chars().is_empty():
		return null
	result.fixed_size_scale_mode = TextServer.FIXED_SIZE_SCALE_ENABLED
	return result

func music(stream: AudioStream, options: Dictionary) -> Resource:
	if stream == null or stream.get_length() <= 0:
		return null
	for key in ["loop", "loop_offset", "bpm", "beat_count", "bar_beats"]:
		if options.has(key):
			stream.set(key, options[key])
	return stream
`;
