// Reads the site's parts: from the server and checked, or out of the single file.
import { fromBase64, gunzip, toBase64 } from "./bytes.js";
import { settings } from "./settings.js";

export const partSize = (name) => settings.parts?.[name].size ?? 1;

/** A part's bytes, which may be gzipped. `onBytes` is told the size of each piece that arrives. */
export async function readPart(name, onBytes = () => {}) {
  if (settings.singleFile) return readEmbedded(name, onBytes);
  const part = settings.parts[name];
  try {
    return await download(part, onBytes, "default");
  } catch {
    // Once more past the browser's cache, which may be what holds a damaged copy.
    return download(part, () => {}, "reload").catch((error) => {
      throw new Error(`${part.url}: ${error.message}`);
    });
  }
}

/** An address from which a part can be run as a script. */
export async function scriptUrl(bytes) {
  return URL.createObjectURL(new Blob([await gunzip(bytes)], { type: "text/javascript" }));
}

function readEmbedded(name, onBytes) {
  const element = document.getElementById(`part-${name}`);
  if (!element) throw new Error(`This file is incomplete: it has no part "${name}".`);
  onBytes(partSize(name));
  return fromBase64(element.textContent);
}

async function download({ url, size, checksum }, onBytes, cache) {
  const response = await fetch(url, { cache });
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const bytes = new Uint8Array(size);
  const reader = response.body.getReader();
  let filled = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    if (filled + piece.value.length <= size) bytes.set(piece.value, filled);
    filled += piece.value.length;
    onBytes(piece.value.length);
  }
  if (filled !== size || !(await matches(bytes, checksum))) throw new Error("the file is damaged");
  return bytes;
}

async function matches(bytes, checksum) {
  if (!crypto.subtle) return true; // Browsers withhold it from pages on plain HTTP.
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return checksum === `sha256-${toBase64(digest)}`;
}
