const FOLDER = ".godot/gdview";

/** The names of the GDScript that a project is given. It has to be GDScript, since it runs before JavaScript can. */
export const SCRIPTS = {
  assets: `${FOLDER}/assets.gd`,
  images: `${FOLDER}/images.gd`,
  translations: `${FOLDER}/translations.gd`,
  loader: `${FOLDER}/loader.gd`,
  early: `${FOLDER}/early.gd`,
};

/** A resource that only makes the engine load the early script. */
export const TRIGGER = `${FOLDER}/trigger.tres`;

/** Settings that the engine would use too soon wait under this prefix. */
export const HELD = "gdview_held/";
