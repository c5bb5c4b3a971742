import { application } from "../../common/application.js";
import { startMirror } from "./mirror/mirror.js";
import { mirrorSlot } from "./slot.js";

const CONTROLS = [
  ...["Button", "CheckBox", "CheckButton", "LinkButton", "MenuButton", "OptionButton", "TextureButton"],
  ...["HSlider", "VSlider", "SpinBox", "LineEdit", "TextEdit", "ItemList", "TabBar", "TabContainer"],
];
const OTHER_SIGNS = [
  "accessibilityName",
  "accessibilityLive",
  "accessibilityRole",
  "focusScope",
  "autofocus",
  "DialogBox",
];

/** A build keeps a feature whose names the game mentions. This one claims those that show that a game has menus. */
export function screenReaderMirror(): readonly string[] {
  application.part(mirrorSlot).start = startMirror;
  return [...CONTROLS.flatMap((name) => [name, `${name}$`]), ...OTHER_SIGNS];
}
