const CHUNK = 0x8000;

export const isGzip = (bytes) => bytes[0] === 0x1f && bytes[1] === 0x8b;

export const gzip = (bytes) => through(new CompressionStream("gzip"), bytes);

/** The bytes unpacked, or as they are if they are not packed. */
export const gunzip = async (bytes) =>
  isGzip(bytes) ? through(new DecompressionStream("gzip"), bytes) : bytes;

async function through(transform, bytes) {
  const stream = new Response(bytes).body.pipeThrough(transform);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
  return bytes;
}

export function toBase64(bytes) {
  if (bytes.toBase64) return bytes.toBase64();
  let letters = "";
  for (let i = 0; i < bytes.length; i += CHUNK) {
    letters += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  }
  return btoa(letters);
}
