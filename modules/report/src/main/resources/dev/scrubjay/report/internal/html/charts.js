// Decides what each chart shows, from the page's data and the reader's choices.
(() => {
  "use strict";
  const MAX_LINES = 12;
  const MAX_MARKS = 600;
  const PAPER_WIDTH = 660;
  const OUTCOMES = [["failure", "failure"], ["due", "DUE"], ["sdc", "SDC"]];
  const data = JSON.parse(document.getElementById("data").textContent);
  const everyPoint = data.points.map((point, index) => index);
  // In a small sweep each point has a colour of its own, the same over the mission as against cost.
  const isSmall = everyPoint.length <= MAX_LINES;
  const axes = data.axes.filter((axis) => axis.labels.length > 1);
  const horizontal = Math.max(0, axes.indexOf(data.axes[data.horizontal]));
  const nameOf = (point, keys = axes) => keys.map((axis) => `${axis.key} = ${axis.labels[axis.ofPoints[point]]}`).join(", ");
  const heading = (point) => `#${point + 1} ${nameOf(point)}`.trim();
  const without = (index) => axes.filter((axis, i) => i !== index);

  /** Groups points by their values of some keys, in the order of the sweep. */
  function groups(points, keys) {
    const byValues = new Map();
    for (const point of points) {
      const values = keys.map((axis) => axis.ofPoints[point]).join();
      if (!byValues.has(values)) byValues.set(values, []);
      byValues.get(values).push(point);
    }
    return [...byValues.values()];
  }

  /** Gives each combination of some keys a line, and parts the lines into pages by as few leading keys as will do. */
  function pages(keys) {
    const linesFrom = (first) => keys.slice(first).reduce((count, axis) => count * axis.labels.length, 1);
    const most = Math.max(1, Math.min(MAX_LINES, Math.floor((MAX_MARKS * linesFrom(0)) / everyPoint.length)));
    let fixed = 0;
    while (fixed < keys.length - 1 && linesFrom(fixed) > most) fixed++;
    const [leading, free] = [keys.slice(0, fixed), keys.slice(fixed)];
    const legend = free.map((axis) => axis.key).join(" | ");
    const valuesOf = (point) => free.map((axis) => axis.labels[axis.ofPoints[point]]).join(" | ");
    return groups(everyPoint, leading).flatMap((points) => {
      const lines = groups(points, free).map((line) => ({ name: valuesOf(line[0]), points: line }));
      const size = Math.ceil(lines.length / Math.ceil(lines.length / most));
      const parts = [];
      for (let from = 0; from < lines.length; from += size) {
        const part = lines.slice(from, from + size);
        const ends = new Set([part[0].name, part.at(-1).name]);
        const span = size === lines.length ? "" : `${legend} = ${[...ends].join(" to ")}`;
        parts.push({ name: [nameOf(points[0], leading), span].filter(Boolean).join(", "), legend, lines: part });
      }
      return parts;
    });
  }

  /** Returns the page that the reader chose; at first, one on which something failed. */
  function choosePage(choose, keys) {
    const all = pages(keys);
    const hasFailure = (line) => line.points.some((point) => data.points[point].failure[0] > 0);
    const first = Math.max(0, all.findIndex((page) => page.lines.some(hasFailure)));
    return all[choose("Show", all.map((page) => page.name), first)];
  }

  /** Returns the mark of an estimate, or of its upper bound if it is zero. */
  function markOf(point, [outcome, label], x, more = "") {
    const [p, low, high, text] = data.points[point][outcome];
    const [y, from, to] = [p || high, low, high].map(Math.log10);
    return { x, y, low: from, high: to, bound: p === 0, text: `${heading(point)}: ${label} ${text}${more}` };
  }

  function probabilityAxis(title, lines) {
    const places = lines.flatMap((line) => line.marks.flatMap((mark) => [mark.y, mark.low, mark.high]));
    const scale = scales.probability(places.filter(Number.isFinite).map((place) => 10 ** place));
    return { title: `${title} (log scale)`, scale };
  }

  const byPlace = (marks) => marks.filter((mark) => Number.isFinite(mark.y)).sort((a, b) => a.x - b.x);
  const chooseOutcome = (choose) => OUTCOMES[choose("Outcome", OUTCOMES.map(([, label]) => label))];

  /** With nothing swept, the kinds of failure stand side by side. */
  function kindsChart() {
    const scale = scales.sweep({ labels: OUTCOMES.map(([, label]) => label), values: [] });
    const marks = everyPoint.flatMap((point) => OUTCOMES.map((outcome, i) => markOf(point, outcome, i)));
    const lines = [{ marks: byPlace(marks) }];
    return { x: { title: "outcome", scale }, y: probabilityAxis("probability", lines), lines };
  }

  function sweepChart(choose) {
    if (axes.length === 0) return kindsChart();
    const outcome = chooseOutcome(choose);
    const across = choose("Against", axes.map((axis) => axis.key), horizontal);
    const axis = axes[across];
    const scale = scales.sweep(axis);
    const page = choosePage(choose, without(across));
    const lines = page.lines.map(({ name, points }, i, all) => {
      const aside = scale.categories ? (i - (all.length - 1) / 2) * Math.min(0.1, 0.7 / all.length) : 0;
      const marks = points.map((point) => markOf(point, outcome, scale.place(axis.ofPoints[point]) + aside));
      return { name, marks: byPlace(marks) };
    });
    const y = probabilityAxis(`probability of ${outcome[1]}`, lines);
    return { x: { title: axis.key, scale }, y, legend: page.legend, lines, joined: !scale.categories };
  }

  function timeChart(choose) {
    const { length, unit } = data.mission;
    const scale = scales.mission(length);
    const keys = isSmall ? axes : [...without(horizontal), ...axes.slice(horizontal, horizontal + 1)];
    const page = choosePage(choose, keys);
    const lines = page.lines.map(({ name, points: [point] }) => {
      const marks = data.points[point].overTime.map((p, i, all) => {
        const time = (length * (i + 1)) / all.length;
        const text = `${heading(point)}: ${scales.format(p)} by ${scales.format(time)} ${unit}`;
        return { x: scale.place(time), y: Math.log10(p), fromZero: all[i - 1] === 0, text };
      });
      return { name, marks: byPlace(marks) };
    });
    const x = { title: unit === "%" ? "share of the mission (%)" : `mission time (${unit})`, scale };
    const y = probabilityAxis("probability of a failed read", lines);
    return { x, y, legend: page.legend, lines, joined: true, curves: true };
  }

  function costChart(choose) {
    const cost = data.costs[choose("Cost", data.costs.map((each) => each.name))];
    const scale = scales.cost(cost.ofPoints, cost.unit);
    const marksOf = (points) =>
      byPlace(
        points.map((point) => {
          const value = cost.ofPoints[point];
          return markOf(point, OUTCOMES[0], scale.place(value), `; ${cost.name} ${scales.format(value)}${cost.unit}`);
        }),
      );
    const page = choosePage(choose, isSmall ? axes : without(horizontal));
    const lines = page.lines.map(({ name, points }) => ({ name, marks: marksOf(points) }));
    const shown = new Set(page.lines.flatMap((line) => line.points));
    if (shown.size < everyPoint.length) {
      lines.unshift({ name: "other points", faint: true, marks: marksOf(everyPoint.filter((point) => !shown.has(point))) });
    }
    const y = probabilityAxis("probability of failure", lines);
    return { x: { title: cost.name, scale }, y, legend: page.legend, lines };
  }

  /** Keeps a chart in an element, and returns the function that draws it again. */
  function mount(element, build) {
    element.replaceChildren();
    const controls = plot.add(element, "div", "controls");
    const area = plot.add(element, "div", "area");
    const menus = new Map();
    let free = () => {};
    let drawnAt = 0;

    /** Returns the index of the reader's choice from a menu, which starts anew when its options change. */
    function choose(title, options, first = 0) {
      if (!menus.has(title)) {
        const label = plot.add(controls, "label", "", title);
        const select = plot.add(label, "select");
        select.addEventListener("change", render);
        menus.set(title, { label, select });
      }
      const menu = menus.get(title);
      if (menu.options !== JSON.stringify(options)) {
        menu.options = JSON.stringify(options);
        menu.select.replaceChildren();
        options.forEach((option, i) => menu.select.add(new Option(option, i, false, i === first)));
        menu.label.hidden = options.length < 2;
      }
      return menu.select.selectedIndex;
    }

    function render() {
      free();
      drawnAt = area.clientWidth;
      const onPaper = document.documentElement.classList.contains("paper");
      free = plot.draw(area, build(choose), onPaper ? PAPER_WIDTH : Math.max(240, drawnAt));
    }

    addEventListener("resize", () => area.clientWidth !== drawnAt && render());
    render();
    return render;
  }

  const builders = { sweep: sweepChart, time: timeChart, cost: costChart };
  const renders = [...document.querySelectorAll("[data-chart]")].map((element) => mount(element, builders[element.dataset.chart]));
  const renderAll = () => renders.forEach((render) => render());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", renderAll);
  // A canvas keeps the colours and width that it was drawn with, so paper needs its own.
  for (const [event, onPaper] of [["beforeprint", true], ["afterprint", false]]) {
    addEventListener(event, () => {
      document.documentElement.classList.toggle("paper", onPaper);
      renderAll();
    });
  }
})();
