// What chai needs while it loads. The bundler hands these to chai alone, so the game still finds no such globals.
export class Event {}

export class EventTarget {
  addEventListener() {}
  dispatchEvent() {}
}
