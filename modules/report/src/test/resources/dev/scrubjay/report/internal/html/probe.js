// Looks at the reports in this page's frames as a reader would, and writes what it saw into the page as JSON.
// It waits only for microtasks, so all is done by the end of the load event, when Chromium prints the page.
const settled = async () => {
  for (let i = 0; i < 20; i++) await null;
};

/** Returns the first and last rows of a column of pixels that have the colour of the first line. */
function extent(image, x) {
  const rows = [];
  for (let y = 0; y < image.height; y++) {
    const at = 4 * (y * image.width + Math.floor(x));
    const [red, green, blue, alpha] = image.data.subarray(at, at + 4);
    if (alpha > 60 && blue - red > 90 && blue > green) rows.push(y);
  }
  return rows.length ? [rows[0], rows.at(-1)] : [];
}

/** Draws a chart again after a choice, and returns its labels with their places and what is drawn above them. */
async function look(frame, chart, menu, option) {
  const labels = [];
  const context = frame.CanvasRenderingContext2D.prototype;
  const fillText = context.fillText;
  context.fillText = function (text, x, y) {
    labels.push({ text, x, y, upright: this.textAlign === "right" });
    fillText.call(this, text, x, y);
  };
  const selects = [...chart.querySelectorAll("select")];
  const select = selects.find((each) => each.parentNode.firstChild.data === menu) ?? selects[0];
  if (option !== undefined) select.selectedIndex = option;
  select?.dispatchEvent(new frame.Event("change"));
  await settled();
  context.fillText = fillText;
  const root = chart.querySelector(".uplot");
  const press = (key) => {
    root.dispatchEvent(new frame.KeyboardEvent("keydown", { key }));
    return chart.querySelector(".readout").textContent;
  };
  const canvas = root.querySelector("canvas");
  const image = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return {
    labels: labels.map((label) => ({ ...label, drawn: label.upright ? [] : extent(image, label.x) })),
    legend: [...chart.querySelectorAll(".legend li")].map((item) => item.textContent),
    readouts: ["Home", "ArrowRight", "End"].map(press),
    options: select ? select.options.length : 0,
  };
}

addEventListener("load", async () => {
  const seen = {};
  for (const { id, contentWindow: frame, contentDocument: page } of document.querySelectorAll("iframe")) {
    const charts = {};
    for (const chart of page.querySelectorAll("[data-chart]")) {
      charts[chart.dataset.chart] = await look(frame, chart, "Show");
    }
    const sweep = page.querySelector("[data-chart=sweep]");
    if (id === "grid") {
      charts.lastPage = await look(frame, sweep, "Show", charts.sweep.options - 1);
      charts.turned = await look(frame, sweep, "Against", 0);
    } else if (id === "periods") {
      charts.sdc = await look(frame, sweep, "Outcome", 2);
    }
    seen[id] = {
      charts,
      title: page.querySelector("h1").textContent,
      foreign: page.querySelectorAll("img, b").length + (frame.ran ? 1 : 0),
      overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    };
  }
  // The one message that the console should have: the policy refuses a script that is not the page's own.
  const page = frames[0].document;
  page.body.append(Object.assign(page.createElement("script"), { textContent: "window.ran = true" }));
  seen.strangerRan = frames[0].ran === true;
  document.getElementById("seen").textContent = JSON.stringify(seen);
});
