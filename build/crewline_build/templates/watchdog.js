// Shows the failure notice if the main script is missing, damaged or too new for this browser.
// Module scripts have run before this event, and the runtime marks the document as it loads.
document.addEventListener("DOMContentLoaded", function () {
  if (document.documentElement.hasAttribute("data-runtime")) return;
  document.documentElement.setAttribute("data-state", "error");
  document.getElementById("load-failure").hidden = false;
});
