// Makes the link to the single file work with the server gone, and without a second download:
// the file is put together from the parts that the site has already.
import { gzip, isGzip, toBase64 } from "./bytes.js";
import { readPart } from "./parts.js";
import { settings } from "./settings.js";

export function offerSingleFile() {
  if (settings.singleFile) return;
  const address = new URL(settings.offlineFile, location.href).href;
  document.addEventListener("click", async (event) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
    if (link?.href !== address || event.defaultPrevented) return;
    event.preventDefault();
    save(await assemble().then(URL.createObjectURL, () => address));
  });
}

async function assemble() {
  const pieces = await Promise.all([readPart("single"), ...settings.embedded.map(embed)]);
  return new Blob(pieces, { type: "text/html" });
}

/** The same form as `embedded_part` in the build. */
async function embed(name) {
  const bytes = await readPart(name);
  const text = toBase64(isGzip(bytes) ? bytes : await gzip(bytes));
  return `<script type="application/gzip" id="part-${name}">${text}</script>\n`;
}

function save(href) {
  Object.assign(document.createElement("a"), { href, download: settings.offlineFile }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
