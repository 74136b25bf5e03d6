import { type Curve, coloursAt, expect, test } from "./support";
import { centreAt, polynomial } from "./support/geometry";

/** How far inside the union of the curve's disks each point lies, by brute force. */
function depths(curve: Curve, points: number[][]): number[] {
  const disks = Array.from({ length: 1001 }, (_, i) => [...centreAt(curve, i / 1000), polynomial(curve.radii, i / 1000)]);
  return points.map(([x, y]) => Math.max(...disks.map((disk) => disk[2] - Math.hypot(x - disk[0], y - disk[1]))));
}

const CASES = {
  "a cusp": "0,0,0.5,1;6,6,0.5,1;0,6,0.5,1;6,0,0.5,1",
  "a loop": "0,0,0.4,1;11,7,0.4,1;-5,7,0.4,1;6,0,0.4,1",
  "a radius that outruns its centre": "0,0,2,1;0.3,0.3,0.1,1;4,6,0.1,1;9,0,1,1",
};

for (const [name, disks] of Object.entries(CASES)) {
  test(`both envelopes are the union of their disks at ${name}`, async ({ editor }) => {
    await editor.open(`#v=1&p=${disks}&m=2`);
    const [original, reduced] = [await editor.curve(), (await editor.result()).curve];
    const [camera, box] = [await editor.camera(), await editor.box()];
    const points: number[][] = [];
    for (let x = 60 - box.width / 2; x < box.width / 2; x += 9) {
      for (let y = 30 - box.height / 2; y < box.height / 2; y += 9) {
        points.push([camera.x + x / camera.scale, camera.y + y / camera.scale]);
      }
    }
    const colours = await coloursAt(editor.canvas, await editor.pixels(points));
    const [inOriginal, inReduced] = [depths(original, points), depths(reduced, points)];
    const margin = 3 / camera.scale;
    const clearOfControls = ([x, y]: number[]) =>
      original.points.every(([cx, cy], i) => Math.hypot(x - cx, y - cy) > original.radii[i] + margin);

    // The ground is white, the reduced envelope tints it orange, and the original covers that in blue.
    const regions: [(i: number) => boolean, (colour: number[]) => boolean][] = [
      [(i) => inOriginal[i] > margin, ([red, , blue]) => blue - red > 20],
      [(i) => inOriginal[i] < -margin && inReduced[i] > margin && clearOfControls(points[i]), ([red, , blue]) => red > 228 && red - blue > 12],
      [(i) => inReduced[i] < -margin && clearOfControls(points[i]), ([red, , blue]) => red > 228 && red <= blue],
    ];
    for (const [holds, looksRight] of regions) {
      const seen = colours.filter((_, i) => holds(i));
      expect(seen.length).toBeGreaterThan(20);
      // The rest lie under a curve, a control polygon or a label.
      expect(seen.filter(looksRight).length / seen.length).toBeGreaterThan(0.93);
    }
  });
}
