import { type Editor, PHONE, coloursAt, expect, shifted, test } from "./support";
import { expectAccessible } from "./support/axe";

const SCREENS = {
  desktop: { viewport: { width: 1440, height: 900 } },
  phone: PHONE,
  "small phone": { ...PHONE, viewport: { width: 320, height: 568 } },
  "phone on its side": { ...PHONE, viewport: { width: 844, height: 390 } },
  tablet: { ...PHONE, viewport: { width: 1024, height: 768 } },
  "upright tablet": { ...PHONE, viewport: { width: 768, height: 1024 } },
};

/** Calls `check` with each panel, menu and dialog open in turn. */
async function tour(editor: Editor, check: () => Promise<void>) {
  await editor.open("#v=1&p=0,0,1,1;10,20,1,3;20,-10,0,1;30,20,2,1;40,0,1,1&m=3&method=paper&envelope=paper&magnify=auto");
  await check();
  for (const opener of await editor.page.locator("header [aria-haspopup]").all()) {
    await opener.click();
    await expect(editor.page.locator("dialog, [role=menu]").locator("button").nth(1)).toBeVisible();
    await check();
    await editor.page.keyboard.press("Escape");
  }
  for (const tab of ["Reduced disks", "Settings", "Disks"]) {
    await editor.button(tab).click();
    await check();
  }
  await editor.page.getByLabel("x of disk 1").fill("1e");
  await editor.page.keyboard.press("Enter");
  await check();
  await editor.button("View options").click();
  await check();
  await editor.page.getByRole("menuitem", { name: "Keyboard shortcuts" }).click();
  await check();
}

for (const [name, screen] of Object.entries(SCREENS)) {
  test.describe(name, () => {
    test.use(screen);

    if (name === "desktop" || name === "phone") {
      test("axe finds no WCAG 2.2 AA violation, in light or dark", async ({ editor, page }) => {
        test.slow();
        await tour(editor, () => expectAccessible(page));
      });
    }

    if (name !== "desktop") {
      test("nothing spills, the canvas keeps its room, and every control fits a finger", async ({ editor, page }) => {
        await tour(editor, async () => {
          const faults = await page.locator("button:visible, select:visible, input:visible").evaluateAll((controls, { width }) =>
            controls.filter((control) => {
              // One that is clipped away until it gets the focus is no target.
              if (getComputedStyle(control).clipPath === "inset(50%)") return false;
              // A card's button stretches over the whole card.
              const box = (control.matches(".card > button") ? control.parentElement ?? control : control).getBoundingClientRect();
              return Math.min(box.width, box.height) < 43.9 || box.left < 0 || box.right > width + 0.1;
            }).map((control) => control.ariaLabel ?? control.textContent), screen.viewport);
          expect(faults).toEqual([]);
          const size = await page.evaluate(() => ({ width: document.documentElement.scrollWidth, height: document.documentElement.scrollHeight }));
          expect(size).toEqual(screen.viewport);
          expect((await editor.box()).height).toBeGreaterThan(0.3 * size.height);
        });
      });
    }
  });
}

test("the theme follows the system until it is switched, and the switch is remembered", async ({ editor, page }) => {
  const expectGround = async (colour: number[]) => {
    await expect(page.locator("body")).toHaveCSS("background-color", `rgb(${colour.join(", ")})`);
    expect(await coloursAt(editor.canvas, [shifted(await editor.box(), 2, 2)])).toEqual([colour]);
  };
  const [light, dark] = [[255, 255, 255], [20, 23, 29]];
  await editor.open();
  await page.emulateMedia({ colorScheme: "dark" });
  await expectGround(dark);
  await editor.command("View options", "Dark theme");
  await expectGround(light);
  await page.reload();
  await editor.settled();
  await expectGround(light);
  await editor.command("View options", "Dark theme");
  await expectGround(dark);
  await page.emulateMedia({ colorScheme: "light" });
  await expectGround(light);
});

test("the original is a solid line and the reduced curve a broken one", async ({ editor }) => {
  await editor.open("#p=0,0;5,8;10,0&m=1&hide=grid,polygons,envelopes");
  const steps = Array.from({ length: 200 }, (_, step) => 0.3 + 0.002 * step);
  const inked = async (points: number[][]) => {
    const colours = await coloursAt(editor.canvas, await editor.pixels(points));
    return colours.filter((colour) => Math.min(...colour) < 200).length / colours.length;
  };
  expect(await inked(steps.map((t) => [10 * t, 16 * t * (1 - t)]))).toBe(1);
  expect(await inked(steps.map((t) => [10 * t, 0]))).toBeCloseTo(0.63, 1);
});
