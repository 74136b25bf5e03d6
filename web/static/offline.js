// The page's side of working offline: registers web/service-worker/service-worker.js, and moves
// every tab to a new version together.

/** @type {(script: string) => Promise<void>} */
export async function keepForOffline(script) {
  const workers = navigator.serviceWorker;
  // A figure in someone else's page should not download the whole site.
  if (!workers.controller && window.top !== window) return;

  let controlled = workers.controller !== null;
  workers.addEventListener("controllerchange", () => {
    // This tab's files have just been replaced. Its work is in its address and among the recent curves.
    if (controlled) location.reload();
    controlled = true;
  });

  const known = await workers.getRegistration();
  const registration = controlled && known ? known : await workers.register(script, { updateViaCache: "none" });
  const offer = () => {
    if (registration.waiting && controlled) offerUpdate(registration);
  };
  const follow = () => registration.installing?.addEventListener("statechange", offer);
  registration.addEventListener("updatefound", follow);
  follow();
  // A lone tab that has just loaded has nothing to lose, so it need not be asked.
  registration.waiting?.postMessage("activate if alone");
  offer();

  if (!controlled) return;
  const check = () => registration.update().catch(() => leaveIfGone(registration, script));
  document.addEventListener("visibilitychange", () => document.hidden || check());
  await check();
}

/** @type {(registration: ServiceWorkerRegistration) => void} */
function offerUpdate(registration) {
  const [banner, accept, decline] = ["update", "update-now", "update-later"].map(
    (id) => /** @type {HTMLElement} */ (document.getElementById(id)),
  );
  banner.hidden = false;
  accept.onclick = () => registration.waiting?.postMessage("activate");
  decline.onclick = () => (banner.hidden = true);
}

/**
 * Gives the address up if something else is served there now, such as a development server.
 * @type {(registration: ServiceWorkerRegistration, script: string) => Promise<void>}
 */
async function leaveIfGone(registration, script) {
  const response = navigator.onLine && (await fetch(script, { cache: "no-store" }).catch(() => false));
  if (typeof response === "boolean") return;
  const isPage = response.ok && !response.redirected && response.headers.get("Content-Type")?.includes("html");
  if (response.status !== 404 && !isPage) return;
  await registration.unregister();
  location.reload();
}
