// Starts the app, and speaks for it where it cannot. It is a file of its own because a strict
// Content-Security-Policy forbids inline script. The build names the app's files in two preload
// links: see Trunk.toml.

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(id: string) => string} */
const address = (id) => /** @type {HTMLLinkElement} */ (element(id)).href;

/** @type {(text: string) => void} */
function say(text) {
  const message = document.getElementById("loading");
  message?.replaceChildren(text);
  message?.removeAttribute("aria-busy");
}

/**
 * Shows the crash message if `error` is a trap, which is how a panic ends. Returns whether it was.
 * @type {(error: unknown) => boolean}
 */
function reportCrash(error) {
  if (!(error instanceof WebAssembly.RuntimeError)) return false;
  const [dialog, link] = [/** @type {HTMLDialogElement} */ (element("crash")), element("crash-link")];
  // The panic hook has put the link to the newest work there, if it could.
  const work = link.getAttribute("href") ?? location.href;
  link.setAttribute("href", work);
  link.textContent = work;
  element("crash-reload").onclick = () => {
    history.replaceState(null, "", work);
    location.reload();
  };
  if (!dialog.open) dialog.showModal();
  return true;
}

/** @type {() => Promise<void>} */
async function start() {
  /** @type {{ default: (options: { module_or_path: string }) => Promise<unknown> }} */
  const app = await import(address("app-script"));
  await app.default({ module_or_path: address("app-wasm") });
}

/** @type {() => Promise<void>} */
async function goOffline() {
  // Only `cargo xtask build` names a service worker, so a development server never gets one.
  const worker = document.querySelector('meta[name="service-worker"]')?.getAttribute("content");
  if (!worker) return;
  /** @type {typeof import("./offline.js")} */
  const offline = await import(new URL("offline.js", document.baseURI).href);
  await offline.keepForOffline(worker);
}

if (typeof WebAssembly === "object") {
  addEventListener("error", (event) => reportCrash(event.error));
  addEventListener("unhandledrejection", (event) => reportCrash(event.reason));
  start()
    .catch((/** @type {unknown} */ error) => {
      console.error(error);
      if (reportCrash(error)) return;
      say(
        error instanceof WebAssembly.CompileError
          ? "diskbez needs WebAssembly, which this browser or site would not run. Allow it, or update the browser."
          : "diskbez could not be loaded. Check the connection, then reload the page.",
      );
    })
    .then(goOffline)
    // Private windows and sandboxed frames refuse service workers. The page works on without one.
    .catch((/** @type {unknown} */ error) => console.info("diskbez will not work offline here:", error));
} else {
  say("diskbez needs WebAssembly. Turn it on in this browser, then reload the page.");
}
