// A rule's portrait on the page.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { atRest, labels, press, startSite } from "./harness.mjs";

const site = await startSite();
after(() => site.close());

test("the portrait follows the run, stays in the link, and tries the rule on other lists", async () => {
  // Worst Fit gives the 2 to the bin with a room of 4, where Best Fit would take the room of 3.
  const page = await site.open("#solver=wf&capacity=10&items=7,6,2,9&step=4");
  await press(page, "Portrait");
  await atRest(page, { show: "portrait" });
  await page.reload();
  await atRest(page, { show: "portrait" });
  assert.match((await labels(page)).join(" "), /75%/);
  await press(page, "On other lists");
  await page.getByRole("dialog").getByText("Sum of Squares").first().waitFor();
});
