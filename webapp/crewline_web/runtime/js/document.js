// The page's copy of the Bokeh document. Its other half is session.py.
import { toBase64 } from "./bytes.js";
import { scriptUrl } from "./parts.js";

export async function loadBokeh(bytes) {
  // Panel imports components through a shim for import maps. Ours need no map.
  globalThis.importShim = Object.assign((url) => import(url), { addImportMap() {} });
  const script = document.createElement("script");
  script.src = await scriptUrl(bytes);
  await new Promise((resolve, reject) => {
    script.onload = resolve;
    script.onerror = () => reject(new Error("Bokeh's script could not be run."));
    document.head.append(script);
  });
  URL.revokeObjectURL(script.src);
  Bokeh.require("core/logging").logger.set_level("warn");
}

/** Draws each root in its element. Gives the function that applies a patch from Python. */
export async function showDocument(firstMessage, send) {
  const { elements, document: content } = JSON.parse(firstMessage);
  const copy = Bokeh.require("document").Document.from_json(content);
  copy.on_change((event) => {
    // One event a patch: Python drops a whole patch if it names a model that has just gone.
    if (event.sync) send(JSON.stringify(copy.create_json_patch([event]), withBuffersAsText));
  });
  const places = elements.map(findElement);
  const views = await Bokeh.embed.add_document_standalone(copy, document.body, places);
  await Promise.all(views.roots.filter(isComponent).map((view) => view.ready));
  return (patch) => copy.apply_json_patch(JSON.parse(patch));
}

const isComponent = (view) => "render_esm" in view;

function findElement(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element "${id}".`);
  return element;
}

function withBuffersAsText(_key, value) {
  return value?.to_base64 ? toBase64(new Uint8Array(value.buffer)) : value;
}
