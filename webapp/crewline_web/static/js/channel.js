// The channel between the page and Python: actions go there, and requests come back.
//
// An action that changes the plan is an edit. Edits are numbered, and Python reports the last
// one it has seen. Until then the page shows what was typed, and no answer counts as current.

const EDITS = new Set([
  "set_field",
  "set_day",
  "set_crew_field",
  "add_crew",
  "pin_site",
  "release_sites",
  "add_base",
  "delete_base",
  "set_details",
  "set_cells",
  "paste",
  "insert_row",
  "delete_rows",
  "tick_site",
  "clear_progress",
  "undo",
  "redo",
  "apply_fix",
]);

// These replace the answer too, and are numbered with the edits, but change no plan.
const OPENINGS = new Set(["open_link", "open_file", "open_example", "open_saved", "new_plan"]);

const root = document.documentElement;
const actionListeners = [];
const statusListeners = [];
const handlers = new Map();
let model;
let lastEdit = 0;
let seenEdit = 0;
let onConnected;

export const connected = new Promise((resolve) => (onConnected = resolve));

export const isSeen = (edit) => edit <= seenEdit;
/** The listener hears of each action for Python within the click or keystroke that caused it. */
export const onAction = (listener) => actionListeners.push(listener);
export const onEdit = (listener) =>
  onAction((message) => EDITS.has(message.action) && listener(message));
export const onStatus = (listener) => statusListeners.push(listener);

/** Name things that are done here: at Python's request, or as an action that needs no Python. */
export function handle(functions) {
  for (const [name, handler] of Object.entries(functions)) handlers.set(name, handler);
}

/** Run an action. Returns the number of the last edit. */
export function send(message) {
  if (handlers.has(message.action)) {
    handlers.get(message.action)(message);
    return lastEdit;
  }
  if (EDITS.has(message.action) || OPENINGS.has(message.action)) {
    message = { ...message, edit: ++lastEdit };
    root.dataset.state = "solving";
    root.dataset.stale = "true";
  }
  for (const listener of actionListeners) listener(message);
  model.send_msg(JSON.stringify(message, (_, value) => value?.toWellFormed?.() ?? value));
  return lastEdit;
}

function showStatus(status) {
  seenEdit = status.edits;
  root.lang = status.language;
  document.title = status.title;
  Object.assign(root.dataset, status.layout);
  if (isSeen(lastEdit)) Object.assign(root.dataset, { state: status.state, stale: status.stale });
  root.classList.add("started");
  document.getElementById("app").inert = false;
  for (const listener of statusListeners) listener(status);
}

/** The twin of the Python component `Browser`. */
export function browser(view) {
  model = view.model;
  model.on("status", () => showStatus(JSON.parse(model.status)));
  model.on("msg:custom", (text) => {
    const message = JSON.parse(text);
    handlers.get(message.request)(message);
  });
  onConnected();
}
