// Plans in the browser's storage. Nothing here deletes a plan unless the user asks.
//
//   crewline.plan.KEY    the draft, as Python wrote it
//   crewline.about.KEY   { stamp, saved, title, sites, journal }
//   crewline.current     the KEY on show: of this tab in sessionStorage, of any in localStorage
//   crewline.evictable   set once the user has been told that the browser may clear all this
//
// The journal holds the edits that the draft does not include yet, so that each keystroke is
// stored at once. Every change renews the stamp. A tab that finds a stamp other than the one it
// knows has been overtaken by another tab, and goes on under a new key.

import { handle, onEdit, send } from "./channel.js";

const PLAN = "crewline.plan.";
const ABOUT = "crewline.about.";
const CURRENT = "crewline.current";
const EVICTABLE = "crewline.evictable";
const SCRATCH = "scratch"; // An untouched example or empty plan: not worth listing.
const UNREPEATABLE = new Set(["undo", "redo", "apply_fix"]);

let current = { plan: 0, key: null, stamp: null, text: null, title: "", sites: 0 };
let journal = [];
let health = "ok";
let askedToPersist = false;
let warnOfEviction = false;
let reported = "ok";

const unique = () => Date.now().toString(36) + Math.random().toString(36).slice(2, 10);

function about(key) {
  const text = localStorage.getItem(ABOUT + key);
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function keys() {
  const all = Object.keys(localStorage).filter((name) => name.startsWith(PLAN));
  return all.map((name) => name.slice(PLAN.length)).filter((key) => key !== SCRATCH);
}

function load(key) {
  const text = localStorage.getItem(PLAN + key);
  const { stamp = null, journal = [] } = about(key);
  return text === null ? null : { key: `${key} ${stamp}`, text, journal, keep: key !== SCRATCH };
}

function orElse(fallback, read) {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function write(keep) {
  health = "ok";
  try {
    const before = about(current.key);
    const overtaken = (before.stamp ?? null) !== current.stamp;
    if (!keep) current.key = SCRATCH;
    else if (!current.key || current.key === SCRATCH || overtaken) {
      Object.assign(current, { key: unique(), stamp: null });
    }
    const { key, text, title, sites } = current;
    const changed = localStorage.getItem(PLAN + key) !== text;
    if (changed) localStorage.setItem(PLAN + key, text);
    if (changed || journal.length || before.journal?.length || !current.stamp) {
      const stamp = unique();
      localStorage.setItem(
        ABOUT + key,
        JSON.stringify({ stamp, saved: Date.now(), title, sites, journal }),
      );
      current.stamp = stamp;
    }
    sessionStorage.setItem(CURRENT, key);
    localStorage.setItem(CURRENT, key);
  } catch (error) {
    health = error.name === "QuotaExceededError" ? "full" : "blocked";
  }
  if (keep && health === "ok" && !askedToPersist) askToPersist();
  report();
}

/** Unless it agrees not to, a browser may clear storage when space is short or it lies unused. */
async function askToPersist() {
  askedToPersist = true;
  const granted = await navigator.storage?.persist?.().catch(() => false);
  warnOfEviction = !granted && !localStorage.getItem(EVICTABLE);
  report();
}

function report() {
  const storage = health === "ok" && warnOfEviction ? "evictable" : health;
  if (storage !== reported) send({ action: "set_environment", storage: (reported = storage) });
}

/** Where a newly opened plan lives: where it came from, or with its exact twin, or nowhere yet. */
function homeOf(origin, text) {
  if (origin) {
    const [key, stamp] = origin.split(" ");
    return { key, stamp: stamp === "null" ? null : stamp };
  }
  const same = (key) => localStorage.getItem(PLAN + key) === text && !about(key).journal?.length;
  const twin = orElse(null, () => keys().find(same));
  return twin ? { key: twin, stamp: about(twin).stamp ?? null } : { key: null, stamp: null };
}

function save({ plan, key, keep, edits, title, sites, text }) {
  if (plan !== current.plan) current = { plan, ...homeOf(key, text) };
  else if (text === current.text && !journal.length) return;
  Object.assign(current, { text, title, sites });
  journal = journal.filter((message) => message.edit > edits);
  write(keep || journal.length > 0);
}

function list() {
  const localTime = (time) => new Date(time - new Date(time).getTimezoneOffset() * 60000);
  return keys()
    .map((key) => ({ saved: 0, title: "", sites: 0, ...about(key), key }))
    .sort((a, b) => b.saved - a.saved)
    .map(({ key, title, sites, saved }) => ({
      key,
      title,
      sites,
      saved: localTime(saved).toISOString().slice(0, 16),
      current: key === current.key,
    }));
}

/** The plan that this tab showed last or, in a new tab, that any tab did. */
export function restore() {
  return orElse(
    null,
    () => load(sessionStorage.getItem(CURRENT)) ?? load(localStorage.getItem(CURRENT)),
  );
}

onEdit((message) => {
  if (UNREPEATABLE.has(message.action) || current.text === null) return;
  journal.push(message);
  write(true);
});

addEventListener("beforeunload", (event) => {
  if (health !== "ok" && navigator.userActivation?.hasBeenActive) event.preventDefault();
});

handle({
  save,
  accept_eviction() {
    warnOfEviction = false;
    report();
    orElse(null, () => localStorage.setItem(EVICTABLE, "known"));
  },
  list_recent: () => send({ action: "show_recent", plans: orElse([], list) }),
  load_recent({ key }) {
    const saved = load(key);
    send(saved ? { action: "open_saved", saved } : { action: "list_recent" });
  },
  forget_recent({ key }) {
    localStorage.removeItem(PLAN + key);
    localStorage.removeItem(ABOUT + key);
    if (health === "full") write(true);
    send({ action: "list_recent" });
  },
});
