// Pyodide refuses a worker in which this function works, as its loader needs modules there.
// Ours is bundled with all it needs. This must run before Pyodide's own code.
globalThis.importScripts = undefined;
