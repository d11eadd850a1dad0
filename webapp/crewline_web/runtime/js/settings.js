// What the build wrote into the document.
export const settings = JSON.parse(document.getElementById("site-settings").textContent);

export const site = {
  singleFile: settings.singleFile,
  baseUrl: settings.baseUrl,
  languages: settings.languages,
  offlineFile: settings.offlineFile ?? null,
};
