// Runs Python. Everything it needs comes in messages from boot.js.
import "./worker-scope.js";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { loadPyodide } from "pyodide/pyodide.mjs";
import { info } from "pyodide/pyodide-lock.json";
import { gunzip } from "./bytes.js";
import { untar } from "./untar.js";

// Not site-packages: Pyodide would list what it finds there, and then refuse to take a snapshot.
const LIBRARY = "/lib/bundle";
const EMPTY_ZIP = Uint8Array.of(0x50, 0x4b, 5, 6, ...new Uint8Array(18));
const wantedArchives = new Map();
let pyodide;
let session;

const handlers = {
  start: (job) => start(job).catch(crash),
  patch({ patch }) {
    try {
      session.receive(patch);
    } catch (error) {
      report(error.message);
    }
  },
  archive: (reply) => wantedArchives.get(reply.name).resolve(reply),
};
onmessage = ({ data }) => handlers[data.type](data);

const crash = (error) => postMessage({ type: "crashed", detail: error?.message ?? String(error) });

async function start({ wasm, archives, memory, wantsSnapshot }) {
  pyodide = await startPyodide(wasm, archives, { memory, wantsSnapshot });
  pyodide._api.on_fatal = crash;
  postMessage({ type: "python" });
  if (!memory) pyodide.runPython("import crewline_web.start as start; start.prepare()");
  const snapshot = wantsSnapshot ? takeSnapshot() : null;
  const send = (patch) => postMessage({ type: "patch", patch });
  session = pyodide.pyimport("crewline_web.start").connect(send, installArchive);
  const started = { type: "started", firstMessage: session.first_message, memory: snapshot };
  postMessage(started, snapshot ? [snapshot] : []);
}

async function startPyodide(wasm, archives, { memory, wantsSnapshot }) {
  const [module, ...tars] = await Promise.all([
    gunzip(wasm).then((bytes) => WebAssembly.compile(bytes)),
    ...archives.map(gunzip),
  ]);
  return new Promise((resolve, reject) => {
    // Pyodide fetches two files: its WebAssembly, and the standard library, which we unpack.
    globalThis.fetch = async () => new Response(EMPTY_ZIP);
    WebAssembly.instantiateStreaming = (_response, imports) =>
      WebAssembly.instantiate(module, imports).then((instance) => ({ instance, module }), reject);
    loadPyodide({
      indexURL: "file:///",
      stdLibURL: "file:///stdlib.zip",
      packageBaseUrl: "file:///",
      lockFileContents: { info, packages: {} },
      createPyodideModule: (options) => createModule(options, memory),
      async fsInit(FS) {
        for (const tar of tars) untar(FS, tar, LIBRARY);
      },
      env: { PYTHONPATH: LIBRARY, PYTHONDONTWRITEBYTECODE: "1" },
      stderr: report,
      _loadSnapshot: memory,
      _makeSnapshot: wantsSnapshot,
    }).then(resolve, reject);
  });
}

/** Pyodide copies a snapshot into its memory without first making room for it. */
async function createModule(options, snapshot) {
  const module = await createPyodideModule(options);
  if (snapshot?.byteLength > module.HEAP8.length) module.growMemory(snapshot.byteLength);
  return module;
}

function takeSnapshot() {
  try {
    return pyodide.makeMemorySnapshot().buffer;
  } catch (error) {
    console.warn("No snapshot is kept, so every visit starts like a first one.", error);
    return null;
  }
}

async function installArchive(name) {
  if (!wantedArchives.has(name)) {
    const wanted = {};
    wanted.reply = new Promise((resolve) => (wanted.resolve = resolve));
    wantedArchives.set(name, wanted);
    postMessage({ type: "archive", name });
  }
  const { bytes, failure } = await wantedArchives.get(name).reply;
  wantedArchives.delete(name);
  if (failure) throw new Error(failure);
  untar(pyodide.FS, await gunzip(bytes), LIBRARY);
}

// Python writes a traceback line by line. It goes to the page's console in one piece.
const errorLines = [];

function report(line) {
  if (errorLines.push(line) > 1) return;
  queueMicrotask(() => postMessage({ type: "error", text: errorLines.splice(0).join("\n") }));
}
