// Reads a job from standard input and runs it in Pyodide. See pyodide_node.py.
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";

const job = await json(process.stdin);
const { loadPyodide } = await import(pathToFileURL(join(job.pyodide, "pyodide.mjs")));
const pyodide = await loadPyodide({
  // Pyodide would look for its folder in a stack trace, and stumble over any parenthesis in it.
  indexURL: job.pyodide,
  env: { PYTHONPATH: "/host", PYTHONDONTWRITEBYTECODE: "1", PYTHONHASHSEED: "0", ...job.env },
});
for (const [inside, outside] of Object.entries(job.mounts)) {
  pyodide.mountNodeFS(inside, outside);
}
// Python has noted by now that /host does not exist.
pyodide.pyimport("importlib").invalidate_caches();
try {
  await pyodide.runPythonAsync(job.code);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
