// Keeps one whole version of the site for use offline. The build writes RELEASE above this.
// A new version fills a cache of its own, and takes over only when that is complete and either
// the user asks for it or every tab has closed.
const SCOPE = registration.scope;
const PREFIX = `crewline-site:${SCOPE}:`;
const CACHE = PREFIX + RELEASE.version;
const PAGE = "index.html";
const FILES = [...Object.keys(RELEASE.checksums), PAGE];

addEventListener("install", (event) => event.waitUntil(fill()));

addEventListener("activate", (event) => event.waitUntil(dropOthers().then(() => clients.claim())));

addEventListener("message", (event) => {
  if (event.data === "take-over") event.waitUntil(skipWaiting());
  if (event.data === "status") event.waitUntil(report(event.ports[0]));
});

addEventListener("fetch", (event) => {
  const address = event.request.url.replace(/[?#].*/, "");
  if (event.request.method !== "GET" || !address.startsWith(SCOPE)) return;
  const file = address.slice(SCOPE.length) || PAGE;
  if (FILES.includes(file)) event.respondWith(answer(file, event.request));
});

async function answer(file, request) {
  const kept = await caches.match(file, { cacheName: CACHE });
  // The page asks for a part in this way when the copy it was given is damaged.
  if (kept && file !== PAGE && request.cache === "reload") return replace(file).catch(() => kept);
  return kept ?? fetch(request);
}

async function replace(file) {
  const response = await download(file, "reload");
  await (await caches.open(CACHE)).put(file, response.clone());
  return response;
}

/** Says whether every file is here, after fetching any that the browser has thrown away. */
async function report(port) {
  const complete = await fill().then(
    () => true,
    () => false,
  );
  port.postMessage({ version: RELEASE.version, complete });
}

async function fill() {
  const cache = await caches.open(CACHE);
  const kept = new Set((await cache.keys()).map((request) => request.url));
  const missing = FILES.filter((file) => !kept.has(SCOPE + file));
  await Promise.all(missing.map(async (file) => cache.put(file, await obtain(file))));
}

async function obtain(file) {
  if (file === PAGE) return downloadPage();
  // An asset is named after its content, so another version's copy is as good as a new one.
  const known = file.startsWith("assets/") && (await caches.match(file));
  return known || download(file, "default").catch(() => download(file, "reload"));
}

async function download(file, cache) {
  const response = await fetch(file, { cache, integrity: RELEASE.checksums[file] });
  if (!response.ok) throw new Error(`${file}: the server answered ${response.status}`);
  return response;
}

/** Some hosts add to a page or redirect it, so it is checked by its version, and copied. */
async function downloadPage() {
  const text = await (await download(PAGE, "reload")).text();
  if (!text.includes(RELEASE.version) || !text.includes("</html>")) {
    throw new Error("The page on the server is incomplete, or from another version.");
  }
  return new Response(text, { headers: { "Content-Type": "text/html; charset=utf-8" } });
}

async function dropOthers() {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(others.map((name) => caches.delete(name)));
}
