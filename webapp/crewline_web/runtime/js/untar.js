const BLOCK = 512;
const decoder = new TextDecoder();

/** Writes a tar of plain files, as the build makes it, into Pyodide's file system. */
export function untar(FS, bytes, target) {
  const field = (start, length) =>
    decoder.decode(bytes.subarray(start, start + length)).split("\0", 1)[0];
  let lastFolder = null;
  for (let at = 0; bytes[at]; ) {
    const path = [target, field(at + 345, 155), field(at, 100)].filter(Boolean).join("/");
    const size = parseInt(field(at + 124, 12), 8);
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (folder !== lastFolder) FS.mkdirTree((lastFolder = folder));
    at += BLOCK;
    FS.writeFile(path, bytes.subarray(at, at + size), { canOwn: true });
    at += Math.ceil(size / BLOCK) * BLOCK;
  }
}
