// The manual's pictures of the page, from the built site: `node scripts/stills.mjs`.

import { ROOT, atRest, startSite } from "../tests/browser/harness.mjs";

const VIEWPORT = { width: 1180, height: 660 };
/** Each picture's name in `docs`, and its link. */
const STILLS = {
  "guide-teach": "solver=ff&capacity=100&items=15x6,34x6,51x6&lane2=solver:ffd&step=15&present=1",
  "guide-operator": "solver=gga-cgt&generator=triplets&n=48&instance-seed=120&lane2=mutation-rate@20:0&step=60&series=best,mean",
  "guide-cut": "solver=bfd&capacity=2400&kerf=3&items=1150x2,900x3,764x5&labels=side,top,shelf&step=99",
  vms: "problem=temporal&solver=ff&node-cores=8&node-memory=16&large-above=16&vms=6:4:0:8,2:14:1:9,4:8:5:11,2:8:6:12,4:4:9:12&step=3",
  fragments: "problem=fragment&solver=gga&heuristic=g-plus&population=6&elite=2&generator=p2&n=12&capacity=20&smallest=5&largest=18&instance-seed=4&step=4",
};

const site = await startSite();
for (const [name, keys] of Object.entries(STILLS)) {
  const page = await site.open(`#${keys}`, { viewport: VIEWPORT, reducedMotion: "reduce" });
  await page.locator("[data-stage] svg").first().waitFor();
  await atRest(page);
  await page.screenshot({ path: `${ROOT}/docs/${name}.png` });
}
await site.close();
