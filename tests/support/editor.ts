import { expect, type Locator, type Page } from "@playwright/test";
import { EXAMPLE_4 } from "./cases";
import type { Result } from "./cli";
import { type Curve, readLink } from "./link";
import type { Pixel } from "./pointer";

/** The page, as a user finds their way round it. */
export class Editor {
  readonly canvas: Locator;
  readonly plot: Locator;
  readonly rms: Locator;
  readonly verdict: Locator;
  readonly alert: Locator;

  constructor(
    readonly page: Page,
    readonly url: string,
  ) {
    this.canvas = page.getByTestId("canvas");
    this.plot = page.getByTestId("plot");
    this.rms = page.getByTestId("error-rms");
    this.verdict = page.getByTestId("enclosure");
    this.alert = page.getByRole("alert");
  }

  /** Loads the page with no link, as a newcomer does. */
  arrive(): Promise<void> {
    return this.open("");
  }

  /** Loads the page with a fragment, such as `#v=1&…`, and waits for the result. */
  async open(fragment = this.url.includes("#") ? "" : EXAMPLE_4): Promise<void> {
    await this.page.goto(this.url + fragment);
    await expect(this.canvas).toHaveAttribute("data-camera");
    await this.settled();
  }

  /** Waits until the last input has been drawn and its result has arrived. */
  async settled(): Promise<void> {
    // A busy machine counts as a slow device, which draws in a timer's task. Timers fire in order.
    await this.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(() => requestAnimationFrame(drawn)))));
    await expect(this.verdict).not.toHaveAttribute("data-state", "pending");
  }

  /** Puts a link in the address bar of the open tab, as pasting one does. */
  async paste(fragment: string): Promise<void> {
    await this.page.goto(this.url + fragment);
    await this.settled();
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Presses one button of a group, such as `Paper` of `Method`. */
  async choose(group: string, name: string): Promise<void> {
    await this.page.getByRole("group", { name: group }).getByRole("button", { name }).click();
    await this.settled();
  }

  /** Chooses a command or a switch from a menu. */
  async command(menu: string, name: string): Promise<void> {
    await this.button(menu).click();
    await this.page.getByRole("menu").getByRole("menuitem", { name }).or(this.page.getByRole("menuitemcheckbox", { name })).click();
    await this.settled();
  }

  /** The address, once it has caught up with the edits. */
  async link(): Promise<string> {
    await this.settled();
    // Timers fire in order, so the app's shorter one has run by then however busy the machine is.
    return this.page.evaluate(() => new Promise<string>((done) => setTimeout(() => done(location.href), 400)));
  }

  /** The curve being edited. */
  async curve(): Promise<Curve> {
    return readLink(await this.link()).curve;
  }

  /** The result on screen, at full precision. */
  async result(): Promise<Result> {
    await this.settled();
    const figure = (id: string) => data<number>(this.page.getByTestId(id), "value");
    const [points, weights, radii] = await data<[number[][], number[], number[]]>(this.page.getByTestId("results"), "curve");
    const proved = (await this.verdict.getAttribute("data-state")) === "proved";
    return {
      curve: { points, weights, radii },
      error: { rms: await figure("error-rms"), max: await figure("error-max"), hausdorff: await figure("error-hausdorff") },
      enclosure: { proved, added_radius: await figure("spare-radius") },
    };
  }

  /** The point at the middle of the canvas, and the pixels to one unit. */
  async camera(): Promise<{ x: number; y: number; scale: number }> {
    await this.settled();
    const [x, y, scale] = await data<number[]>(this.canvas, "camera");
    return { x, y, scale };
  }

  /** Where these points of the curve's plane are in the window. */
  async pixels(points: number[][]): Promise<Pixel[]> {
    const [camera, box] = [await this.camera(), await this.box()];
    return points.map(([x, y]) => ({
      x: box.x + box.width / 2 + (x - camera.x) * camera.scale,
      y: box.y + box.height / 2 - (y - camera.y) * camera.scale,
    }));
  }

  /** Where a control disk's centre is in the window. */
  async centre(disk: number): Promise<Pixel> {
    return (await this.pixels((await this.curve()).points))[disk];
  }

  /** Where a knob of the selected disk is in the window. */
  async knob(name: "radius" | "weight"): Promise<Pixel> {
    await this.settled();
    const [[x, y], box] = [await data<number[]>(this.canvas, `${name}-knob`), await this.box()];
    return { x: box.x + x, y: box.y + y };
  }

  box(): Promise<DOMRect> {
    return this.canvas.evaluate((canvas) => canvas.getBoundingClientRect().toJSON());
  }
}

async function data<T>(element: Locator, name: string): Promise<T> {
  const text = await element.getAttribute(`data-${name}`);
  if (text === null) throw new Error(`${element} has no data-${name}`);
  return JSON.parse(text);
}
