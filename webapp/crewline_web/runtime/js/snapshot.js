// Keeps Python's memory as it is once the app is built, so that a later visit skips the imports.
// It holds nothing of the user's. It is only ever a short cut: any failure here is ignored.
import { settings } from "./settings.js";

const folder = () => new URL(".", location.href).href;
const cacheName = () => `crewline-snapshot:${folder()}`;
const key = () => `${folder()}snapshot-${settings.version}`;

export const snapshotsWork = !settings.singleFile && "caches" in globalThis;

export async function readSnapshot() {
  if (!snapshotsWork) return null;
  try {
    const response = await caches.match(key(), { cacheName: cacheName() });
    return response ? await response.arrayBuffer() : null;
  } catch {
    return null;
  }
}

export async function keepSnapshot(memory) {
  try {
    await forgetSnapshot();
    const cache = await caches.open(cacheName());
    await cache.put(key(), new Response(memory));
  } catch {
    // Storage is full or blocked: the next visit starts like a first one.
  }
}

export async function forgetSnapshot() {
  if (snapshotsWork) await caches.delete(cacheName()).catch(() => {});
}
