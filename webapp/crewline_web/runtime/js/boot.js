// Starts Python in a worker and joins it to the page. The worker fetches nothing itself.
import { loadBokeh, showDocument } from "./document.js";
import { startOffline, switchToWaitingVersion } from "./offline.js";
import { partSize, readPart, scriptUrl } from "./parts.js";
import { offerSingleFile } from "./single-file.js";
import { forgetSnapshot, keepSnapshot, readSnapshot, snapshotsWork } from "./snapshot.js";

const PYTHON_PARTS = ["worker", "python", "stdlib", "panel", "crewline"];
const LAZY_ARCHIVES = ["openpyxl"];
// The share of the progress bar that is full as each stage begins.
const STAGES = { python: 0.6, app: 0.75 };

/**
 * Resolves when every root is drawn. If loading fails it calls `onFailure` and never resolves.
 * `onFailure` is also called if Python crashes later.
 */
export function boot({ onProgress, onFailure }) {
  let failed = false;
  const fail = (error) => {
    if (failed) return;
    failed = true;
    forgetSnapshot();
    switchToWaitingVersion();
    onFailure(error?.message ?? String(error));
  };
  const progress = (fraction, stage) => failed || onProgress(fraction, stage);
  return new Promise((resolve) => start(progress, fail).then(resolve, fail));
}

async function start(onProgress, fail) {
  if (typeof WebAssembly !== "object") {
    throw new Error("This browser has no WebAssembly, or it is switched off.");
  }
  offerSingleFile();
  const download = downloader([...PYTHON_PARTS, "bokeh"], onProgress);
  const parts = PYTHON_PARTS.map(download);
  const bokeh = download("bokeh").then(loadBokeh);
  const [python] = await Promise.all([startPython(parts, onProgress), bokeh]);
  onProgress(0.95, "app");
  await join(python, fail);
  onProgress(1, "app");
  // After a pause, to leave the processor to the first answer.
  setTimeout(() => prepareNextVisit(python.memory), 500);
}

function downloader(names, onProgress) {
  const total = names.reduce((sum, name) => sum + partSize(name), 0);
  let arrived = 0;
  onProgress(0, "download");
  return (name) =>
    readPart(name, (count) => {
      arrived += count;
      onProgress(STAGES.python * Math.min(arrived / total, 1), "download");
    });
}

async function startPython(parts, onProgress) {
  const [memory, script, wasm, ...archives] = await Promise.all([readSnapshot(), ...parts]);
  const url = await scriptUrl(script);
  const job = { wasm, archives };
  if (memory) {
    try {
      const python = await runWorker(url, { ...job, memory }, onProgress);
      performance.mark("snapshot-restored");
      return python;
    } catch (error) {
      console.warn("The snapshot is of no use, so Python starts afresh.", error);
      await forgetSnapshot();
    }
  }
  return runWorker(url, { ...job, wantsSnapshot: snapshotsWork }, onProgress);
}

/** Resolves, once the app is built, with the worker, the document and perhaps a new snapshot. */
function runWorker(url, job, onProgress) {
  onProgress(STAGES.python, "python");
  const worker = new Worker(url);
  const started = new Promise((resolve, reject) => {
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message ?? "The worker could not be started."));
    };
    worker.onmessage = ({ data }) => {
      if (data.type === "python") onProgress(STAGES.app, "app");
      if (data.type === "error") console.error(data.text);
      if (data.type === "started") resolve({ worker, ...data });
      if (data.type === "crashed") reject(new Error(data.detail));
    };
  });
  started.catch(() => worker.terminate());
  worker.postMessage({ type: "start", ...job }, job.memory ? [job.memory] : []);
  return started;
}

async function join({ worker, firstMessage }, fail) {
  // Patches wait until every component is drawn and listening.
  const waiting = [];
  let apply = (patch) => waiting.push(patch);
  worker.onerror = fail;
  worker.onmessage = ({ data }) => {
    if (data.type === "patch") apply(data.patch);
    if (data.type === "archive") sendArchive(worker, data.name);
    if (data.type === "error") console.error(data.text);
    if (data.type === "crashed") fail(new Error(data.detail));
  };
  apply = await showDocument(firstMessage, (patch) => worker.postMessage({ type: "patch", patch }));
  waiting.splice(0).forEach((patch) => apply(patch));
}

// Kept in the page, which may outlive both its connection and its version's cache.
const lazyArchives = new Map();

async function readLazyArchive(name) {
  if (!lazyArchives.has(name)) lazyArchives.set(name, await readPart(name));
  return lazyArchives.get(name);
}

async function sendArchive(worker, name) {
  try {
    worker.postMessage({ type: "archive", name, bytes: await readLazyArchive(name) });
  } catch (error) {
    worker.postMessage({ type: "archive", name, failure: error.message });
  }
}

async function prepareNextVisit(memory) {
  await Promise.allSettled(LAZY_ARCHIVES.map(readLazyArchive));
  // The site's files come first: if there is room for only one of the two, they matter more.
  await startOffline();
  if (memory) await keepSnapshot(memory);
}
