// Starts the app. It is a file of its own because a strict Content-Security-Policy forbids inline
// script. The build names the app's files in two preload links: see Trunk.toml.

/** @type {(id: string) => string} */
const address = (id) => /** @type {HTMLLinkElement} */ (document.getElementById(id)).href;

/** @type {() => Promise<void>} */
async function start() {
  /** @type {{ default: (options: { module_or_path: string }) => Promise<unknown> }} */
  const app = await import(address("app-script"));
  await app.default({ module_or_path: address("app-wasm") });
}

start().catch((/** @type {unknown} */ error) => {
  console.error(error);
  const message = document.getElementById("loading");
  if (message) {
    message.textContent =
      typeof WebAssembly === "object"
        ? "diskbez could not be loaded. Check the connection, then reload the page."
        : "diskbez needs WebAssembly. Turn it on in this browser, then reload the page.";
  }
});
