// The gallery is plain HTML, and works before the page's program has arrived. This is all that it needs.

/** How long each step of the moving picture stays, in milliseconds. */
const STEP_TIME = 1600;

function showGalleryIfAsked() {
  const keys = new URLSearchParams(location.hash.slice(1));
  document.documentElement.classList.toggle("front", location.hash.length <= 1 || keys.get("view") === "gallery");
}

/** The page's program follows the same choice once it runs. */
function chooseTheme() {
  let theme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  try {
    theme = localStorage.getItem("packscope.theme") ?? theme;
  } catch {
    // A sandboxed frame has no storage.
  }
  document.documentElement.dataset.theme = theme;
}

function runShowreel() {
  const steps = [...document.querySelectorAll(".showreel .step")];
  const still = /** @type {HTMLInputElement} */ (document.querySelector(".showreel input"));
  still.checked = matchMedia("(prefers-reduced-motion: reduce)").matches;
  let shown = Math.floor(steps.length / 2);
  const show = () => steps.forEach((step, index) => step.classList.toggle("shown", index === shown));
  show();
  setInterval(() => {
    if (still.isConnected && !still.checked) {
      shown = (shown + 1) % steps.length;
      show();
    }
  }, STEP_TIME);
}

chooseTheme();
showGalleryIfAsked();
addEventListener("hashchange", showGalleryIfAsked);
addEventListener("DOMContentLoaded", runShowreel);
