// The part of the chart's benchmark that runs in the page.

/** @returns {Promise<number>} The milliseconds from a press on the tab to the first frame with the stable region. */
export async function timeFirstChart() {
  const tab = [...document.querySelectorAll("button")].find((button) => button.textContent === "Ranges");
  if (!tab) throw new Error("The chart has no tab.");
  const start = performance.now();
  tab.click();
  do await new Promise(requestAnimationFrame);
  while (!document.querySelector("[data-plot=regions] .plot-legend")?.textContent?.includes("stable"));
  return performance.now() - start;
}
