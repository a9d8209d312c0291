// What has to work without the wasm: saying that it did not arrive, and keeping the site offline.

function sayDownloadFailed() {
  const waiting = document.getElementById("waiting");
  if (waiting) {
    waiting.setAttribute("role", "alert");
    waiting.textContent =
      "Packscope could not be downloaded or started. Check the connection, and reload the page.";
  }
}

// The solver worker starts only once the page's program runs. Its download need not wait for that.
const workers = document.querySelector("meta[name=workers]")?.getAttribute("content");
fetch(`${workers}/worker_bg.wasm`).then((response) => response.arrayBuffer()).catch(() => {});

addEventListener("error", sayDownloadFailed, true);
addEventListener("unhandledrejection", sayDownloadFailed);

// Left until the first run is on the stage, so that the offline copy does not compete with it.
addEventListener("TrunkApplicationStarted", () => {
  setTimeout(async () => {
    try {
      await navigator.serviceWorker.register("service-worker.js");
    } catch {
      // Plain http, a private window or a sandboxed frame: the site works, but only online.
    }
  }, 1500);
});
