// Keeps Python's memory as it is once the app is built, so that a later visit skips the imports.
// It holds nothing of the user's. It is only ever a short cut: any failure here is ignored.
import { settings } from "./settings.js";

const folder = () => new URL(".", location.href).href;
const cacheName = () => `crewline-snapshot:${folder()}`;
const key = () => `${folder()}snapshot-${settings.version}`;
const DIGEST_BYTES = 32;
const digestOf = async (memory) => new Uint8Array(await crypto.subtle.digest("SHA-256", memory));

export const snapshotsWork = !settings.singleFile && "caches" in globalThis;

export async function readSnapshot() {
  if (!snapshotsWork) return null;
  try {
    const response = await caches.match(key(), { cacheName: cacheName() });
    if (!response) return null;
    const stored = await response.blob();
    const parts = [stored.slice(0, -DIGEST_BYTES), stored.slice(-DIGEST_BYTES)];
    const [memory, kept] = await Promise.all(parts.map((part) => part.arrayBuffer()));
    // Damaged memory would be run as it is, and can bring down the whole tab.
    if (String(await digestOf(memory)) === String(new Uint8Array(kept))) return memory;
    await forgetSnapshot();
    return null;
  } catch {
    return null;
  }
}

export async function keepSnapshot(memory) {
  try {
    await forgetSnapshot();
    const cache = await caches.open(cacheName());
    await cache.put(key(), new Response(new Blob([memory, await digestOf(memory)])));
  } catch {
    // Storage is full or blocked: the next visit starts like a first one.
  }
}

export async function forgetSnapshot() {
  if (snapshotsWork) await caches.delete(cacheName()).catch(() => {});
}
