// The page's side of the service worker: whether all is cached, and whether an update waits.
import { settings } from "./settings.js";

const MINUTE = 60_000;
const listeners = new Set();
let state = { ready: settings.singleFile, update: false };
let registration = null;

export const offline = {
  /** Calls the listener with `{ ready, update }` now and at every change. */
  subscribe(listener) {
    listeners.add(listener);
    listener(state);
    return () => listeners.delete(listener);
  },

  /** Reloads this tab into the new version. Other tabs go on as they are, and are offered it. */
  async applyUpdate() {
    const waiting = registration?.waiting;
    if (waiting) {
      waiting.postMessage("take-over");
      await reaches(waiting, ["activated", "redundant"]);
    }
    location.reload();
  },
};

/** Resolves when the site is cached, or it is clear that it cannot be for now. */
export async function startOffline() {
  if (settings.singleFile) return;
  try {
    navigator.serviceWorker.addEventListener("controllerchange", followInstall);
  } catch {
    return; // Plain HTTP, or storage is blocked. The page works, but never says "ready".
  }
  addEventListener("online", check);
  setInterval(() => state.ready || check(), MINUTE);
  setInterval(check, 60 * MINUTE);
  await check();
}

/** For a version that fails to load: the next reload then gets the newer one, if there is one. */
export async function switchToWaitingVersion() {
  try {
    (await navigator.serviceWorker.getRegistration())?.waiting?.postMessage("take-over");
  } catch {
    // There is no service worker here.
  }
}

async function check() {
  try {
    registration = await navigator.serviceWorker.register("service-worker.js");
    registration.onupdatefound = followInstall;
    await followInstall();
    await registration.update();
  } catch {
    // The server is out of reach, which changes nothing about what is cached.
  }
}

async function followInstall() {
  if (!registration) return;
  await refresh();
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  if (!worker) return;
  const replacing = registration.active && registration.active !== worker;
  await reaches(worker, ["activated", "redundant", ...(replacing ? ["installed"] : [])]);
  await refresh();
}

function reaches(worker, states) {
  return new Promise((resolve) => {
    const look = () => states.includes(worker.state) && resolve();
    worker.addEventListener("statechange", look);
    look();
  });
}

async function refresh() {
  if (registration.active?.state !== "activated") return;
  const active = await statusOf(registration.active);
  const newest = registration.waiting ? await statusOf(registration.waiting) : active;
  // A page loaded past the service worker, by a hard reload, is no older than the cached one.
  const mayBeOlder = Boolean(registration.waiting ?? navigator.serviceWorker.controller);
  state = { ready: active.complete, update: mayBeOlder && newest.version !== settings.version };
  listeners.forEach((listener) => listener(state));
}

function statusOf(worker) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage("status", [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
}
