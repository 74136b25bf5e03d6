import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, launch } from "puppeteer-core";

function executable(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["firefox-esr", "firefox"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env.DISKBEZ_FIREFOX ?? onPath.find((path) => existsSync(path));
  if (path === undefined) throw new Error("There is no Firefox: run `cargo xtask test firefox`, or set DISKBEZ_FIREFOX to its path");
  return path;
}

/** Starts the system's Firefox, headless, driven through WebDriver BiDi. The caller closes it. */
export function launchFirefox(width = 1440, height = 900): Promise<Browser> {
  return launch({
    browser: "firefox",
    executablePath: executable(),
    defaultViewport: { width, height },
    timeout: 90_000,
    // No background traffic: every host but the loopback one is left unresolved.
    extraPrefsFirefox: { "network.dns.disabled": true, "network.proxy.type": 0, "network.captive-portal-service.enabled": false },
  });
}
