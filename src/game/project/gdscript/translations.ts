/** Reads one language of a translation CSV, with the engine's own CSV reader, as the editor's importer does. */
export const TRANSLATIONS_SCRIPT = `extends RefCounted

# The editor would have made "text.fr.translation" of "text.csv".
static func source_of(path: String) -> String:
	return path.get_basename().get_basename() + ".csv"

static func read(path: String, options: Dictionary) -> Translation:
	var file := FileAccess.open(source_of(path), FileAccess.READ)
	var delimiter: String = [",", ";", "\\t"][clampi(options.get("delimiter", 0), 0, 2)]
	var header := Array(file.get_csv_line(delimiter))
	var result := Translation.new()
	result.locale = path.get_basename().get_extension()
	var is_wanted := func(name): return TranslationServer.standardize_locale(name) == result.locale
	var column := header.find_custom(is_wanted, 1)
	if column < 0:
		push_error("%s has no column for the language %s." % [source_of(path), result.locale])
		return null
	var context_column := header.find_custom(func(name): return name.to_lower() == "?context", 1)
	var plural_column := header.find_custom(func(name): return name.to_lower() == "?plural", 1)

	# The forms of a plural go on in the rows below it that have no key.
	var plural := {}
	while not file.eof_reached():
		var row := file.get_csv_line(delimiter)
		var key := row[0].c_unescape() if options.get("unescape_keys", false) else row[0]
		var context := cell(row, context_column)
		var text := cell(row, column).c_unescape() if options.get("unescape_translations", true) else cell(row, column)
		if key.to_lower() == "?pluralrule":
			result.plural_rules_override = cell(row, column)
			continue
		if key != "":
			plural = {"key": key, "context": context, "forms": []} if cell(row, plural_column) != "" else {}
		if text != "" and plural:
			plural.forms.append(text)
			result.add_plural_message(plural.key, plural.forms, plural.context)
		elif text != "" and key != "":
			result.add_message(key, text, context)
	return result

static func cell(row: PackedStringArray, column: int) -> String:
	return row[column] if column >= 0 and column < row.size() else ""
`;
