/**
 * Does to an image what the editor's importers do, but for compression. A texture is written in the imported format and
 * read back, which alone gives the classes that a project expects, such as `CompressedTexture2D`.
 */
export const IMAGES_SCRIPT = `extends RefCounted

const LAYERED := {"2d_array_texture": 0, "cubemap_texture": 1, "cubemap_array_texture": 2, "3d_texture": 3}
const CUBE_ARRANGEMENTS: Array[Vector2i] = [Vector2i(1, 6), Vector2i(2, 3), Vector2i(3, 2), Vector2i(6, 1)]
const CHANNELS := ["red", "green", "blue", "alpha"]

static func convert_image(image: Image, importer: String, options: Dictionary, target: String) -> Resource:
	if importer == "image":
		return image
	if importer == "bitmap":
		return bitmap(image, options)
	if image.is_compressed():
		image.decompress()
	DirAccess.make_dir_recursive_absolute(target.get_base_dir())
	var file := FileAccess.open(target, FileAccess.WRITE)
	var texture = write_layers(file, image, LAYERED[importer], options) if LAYERED.has(importer) else write_flat(file, image, options)
	file.close()
	return texture if texture and texture.load(target) == OK else null

static func bitmap(image: Image, options: Dictionary) -> BitMap:
	var result := BitMap.new()
	var threshold: float = options.get("threshold", 0.5)
	if options.get("create_from", 0) == 1:
		result.create_from_image_alpha(image, threshold)
		return result
	result.create(image.get_size())
	for y in image.get_height():
		for x in image.get_width():
			result.set_bit(x, y, image.get_pixel(x, y).v > threshold)
	return result

static func write_words(file: FileAccess, words: Array) -> void:
	file.store_buffer(PackedInt32Array(words).to_byte_array())

static func write_image(file: FileAccess, image: Image) -> void:
	write_words(file, [0, image.get_width() | image.get_height() << 16, image.get_mipmap_count(), image.get_format()])
	file.store_buffer(image.get_data())

static func write_flat(file: FileAccess, image: Image, options: Dictionary) -> Resource:
	var limit: int = options.get("process/size_limit", 0)
	var longest := maxi(image.get_width(), image.get_height())
	if limit > 0 and longest > limit:
		var size := (image.get_size() * limit / longest).maxi(1)
		image.resize(size.x, size.y, Image.INTERPOLATE_CUBIC)
	remap_channels(image, options)
	if image.get_format() == Image.FORMAT_RGBA8:
		if options.get("process/fix_alpha_border", true):
			image.fix_alpha_edges()
		if options.get("process/premult_alpha", false):
			image.premultiply_alpha()
	if options.get("mipmaps/generate", false):
		image.generate_mipmaps(options.get("compress/normal_map", 0) == 1)
	file.store_buffer("GST2".to_ascii_buffer())
	write_words(file, [1, image.get_width(), image.get_height(), 0, -1, 0, 0, 0])
	write_image(file, image)
	return CompressedTexture2D.new()

# A source is a channel from 0 to 3, an inverted one from 4 to 7, nothing (8 and 9), or one (10).
static func remap_channels(image: Image, options: Dictionary) -> void:
	var sources := []
	for at in 4:
		sources.append(options.get("process/channel_remap/" + CHANNELS[at], at))
	if options.get("process/normal_map_invert_y", false) and sources[1] < 8:
		sources[1] ^= 4
	if sources == [0, 1, 2, 3] or image.get_format() > Image.FORMAT_RGBA8:
		return
	image.convert(Image.FORMAT_RGBA8)
	var before := image.get_data()
	var after := before.duplicate()
	for channel in 4:
		var source: int = sources[channel]
		var constant := 255 if source == 10 or (source == 8 and channel == 3) else 0
		for at in range(0, 0 if source == channel else before.size(), 4):
			after[at + channel] = constant if source >= 8 else before[at + source] if source < 4 else 255 - before[at + source - 4]
	image.set_data(image.get_width(), image.get_height(), false, Image.FORMAT_RGBA8, after)

static func slices_of(importer: String, options: Dictionary) -> Vector2i:
	if not LAYERED.has(importer):
		return Vector2i.ONE
	if not importer.begins_with("cubemap"):
		return Vector2i(options.get("slices/horizontal", 8), options.get("slices/vertical", 8)).maxi(1)
	var slices := CUBE_ARRANGEMENTS[clampi(options.get("slices/arrangement", 0), 0, 3)]
	slices[clampi(options.get("slices/layout", 0), 0, 1)] *= maxi(options.get("slices/amount", 1), 1)
	return slices

static func write_layers(file: FileAccess, image: Image, mode: int, options: Dictionary) -> Resource:
	var slices := slices_of(LAYERED.find_key(mode), options)
	var size := image.get_size() / slices
	if size.x == 0 or size.y == 0:
		return null
	var layers: Array[Image] = []
	for row in slices.y:
		for column in slices.x:
			layers.append(image.get_region(Rect2i(size * Vector2i(column, row), size)))
	var smaller: Array[Image] = []
	if options.get("mipmaps/generate", false) and mode == 3:
		smaller = volume_mipmaps(layers)
	elif options.get("mipmaps/generate", false):
		for layer in layers:
			layer.generate_mipmaps()
	file.store_buffer("GSTL".to_ascii_buffer())
	write_words(file, [1, layers.size(), mode, 0, 0, smaller.size(), 0, 0])
	for layer in layers + smaller:
		write_image(file, layer)
	return [CompressedTexture2DArray, CompressedCubemap, CompressedCubemapArray, CompressedTexture3D][mode].new()

# Each level halves the depth too, by taking every second layer.
static func volume_mipmaps(layers: Array[Image]) -> Array[Image]:
	var size := layers[0].get_size()
	if size == Vector2i.ONE and layers.size() == 1:
		return []
	size = (size / 2).maxi(1)
	var level: Array[Image] = []
	for at in maxi(layers.size() >> 1, 1):
		level.append(layers[at * 2].duplicate())
		level[at].resize(size.x, size.y)
	level.append_array(volume_mipmaps(level))
	return level
`;
