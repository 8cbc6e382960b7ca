// Draws one chart with uPlot, with its legend and a readout for pointer and keyboard.
// A chart is {x, y: {title, scale}, legend, lines, joined, curves}. A line is {name, marks, faint}. A mark is {x, y, low, high,
// bound, text} in the places of the scales. Curves have a marker only at their end.
const plot = (() => {
  "use strict";
  const FONT = '12px system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';
  const COLOURS = 6;
  const DASHES = [[], [7, 4]];
  const DENSE = 60;
  const Y_AXIS = 58;
  const TITLE = 22;
  const RIGHT = 14;
  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = FONT;
  const widthOf = (text) => ruler.measureText(text).width;
  const css = (name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

  function add(parent, tag, className = "", text = "") {
    return parent.appendChild(Object.assign(document.createElement(tag), { className, textContent: text }));
  }

  /** Lines differ in marker as well as colour, and past the last colour in their dashes too. */
  function styleOf(line, index) {
    return line.faint
      ? { colour: css("--faint"), shape: 0, dash: [], size: 1.5 }
      : {
          colour: css(`--line${index % COLOURS}`),
          shape: (index + Math.floor(index / COLOURS) * 2) % 5,
          dash: DASHES[Math.floor(index / COLOURS) % DASHES.length],
          dense: line.marks.length > DENSE,
          size: line.marks.length > DENSE ? 2 : 4,
        };
  }

  /** Draws a disc, square, triangle, diamond or star. */
  function marker(ctx, shape, x, y, size) {
    const corners = [16, 4, 3, 4, 10][shape];
    const turn = shape === 1 ? Math.PI / 4 : 0;
    const radius = size * [1, 1.25, 1.4, 1.3, 1.6][shape];
    ctx.beginPath();
    for (let i = 0; i < corners; i++) {
      const angle = turn + (2 * Math.PI * i) / corners;
      const reach = shape === 4 && i % 2 ? radius / 2 : radius;
      ctx.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
    }
    ctx.fill();
  }

  function stroke(ctx, ...runs) {
    ctx.beginPath();
    for (const run of runs) run.forEach(([x, y], i) => (i ? ctx.lineTo(x, y) : ctx.moveTo(x, y)));
    ctx.stroke();
  }

  /** Breaks a label into at most five lines of a width. */
  function wrap(label, width) {
    const lines = [""];
    for (const piece of label.replace(/\s+/g, " ").slice(0, 200).match(/[^ ,:-]*[ ,:-]?/gu)) {
      if (lines.at(-1) && widthOf(lines.at(-1) + piece) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
    return [...lines.slice(0, 4), lines.slice(4).join("")].filter(Boolean).map((line) => shorten(line.trim(), width));
  }

  function shorten(text, width) {
    const letters = [...text.slice(0, 200)];
    if (widthOf(text) <= width) return text;
    while (letters.length > 1 && widthOf(letters.join("") + "\u2026") > width) letters.pop();
    return letters.join("") + "\u2026";
  }

  /** Leaves out the ticks whose labels would run into the one before. */
  function fitted(scale, room) {
    const ticks = scale.ticks(room);
    const width = scale.categories ? Math.max(48, room / ticks.length - 8) : 110;
    const kept = [];
    let free = -Infinity;
    for (const { at, label } of ticks) {
      const centre = (room * (at - scale.range[0])) / (scale.range[1] - scale.range[0]);
      if (centre < free) continue;
      const lines = wrap(label, Math.min(width, 2 * (room + RIGHT - centre)));
      const half = Math.max(0, ...lines.map(widthOf)) / 2 + 3;
      if (centre - half < free) continue;
      kept.push({ at, label: lines.join("\n"), lines: lines.length });
      free = centre + half + (scale.categories ? 0 : 8);
    }
    return kept;
  }

  function axis(name, { title, scale }, ticks, size, room) {
    const grid = { stroke: css("--rule"), width: 1 };
    return {
      scale: name,
      label: shorten(title + (scale.note ? ` (${scale.note})` : ""), room),
      labelFont: FONT,
      labelSize: TITLE,
      font: FONT,
      stroke: css("--muted"),
      size,
      space: 1,
      grid: { ...grid, show: !scale.categories },
      ticks: { ...grid, size: 5 },
      splits: () => ticks.map((tick) => tick.at),
      values: () => ticks.map((tick) => tick.label),
    };
  }

  /** Joins estimates. A bound is no estimate, and a zero that is set apart is not on the scale. */
  function path(u, chart, line) {
    const joined = new Path2D();
    let open = false;
    for (const mark of chart.joined && !line.faint ? line.marks : []) {
      joined[open && !mark.bound ? "lineTo" : "moveTo"](u.valToPos(mark.x, "x", true), u.valToPos(mark.y, "y", true));
      open = !mark.bound && mark.x !== chart.x.scale.apart;
    }
    return { stroke: joined };
  }

  function drawMarks(u, chart, line, style) {
    const { ctx } = u;
    const ratio = uPlot.pxRatio;
    const floor = (u.bbox.top + u.bbox.height) / ratio;
    const yOf = (place) => Math.min(floor, u.valToPos(Math.max(place, chart.y.scale.range[0]), "y", true) / ratio);
    const cap = style.size;
    ctx.save();
    ctx.scale(ratio, ratio);
    Object.assign(ctx, { strokeStyle: style.colour, fillStyle: style.colour, lineWidth: cap > 2 ? 1.5 : 0.75 });
    line.marks.forEach((mark, i) => {
      const [x, y] = [u.valToPos(mark.x, "x", true) / ratio, yOf(mark.y)];
      const dash = (at) => [[x - cap, at], [x + cap, at]];
      ctx.setLineDash(mark.fromZero ? [2, 3] : []);
      if (mark.fromZero) stroke(ctx, [[x, floor], [x, y]]);
      if (mark.bound) {
        const tip = y + 4 * cap;
        stroke(ctx, dash(y), [[x, y], [x, tip]], [[x - cap, tip - cap], [x, tip], [x + cap, tip - cap]]);
      } else if (!chart.curves || i === line.marks.length - 1) {
        if (!chart.curves && !line.faint) {
          ctx.globalAlpha = style.dense ? 0.25 : 1;
          stroke(ctx, dash(yOf(mark.low)), dash(yOf(mark.high)), [[x, yOf(mark.low)], [x, yOf(mark.high)]]);
          ctx.globalAlpha = 1;
        }
        marker(ctx, style.shape, x, y, style.size);
      }
    });
    ctx.restore();
  }

  function addLegend(parent, chart, styles) {
    const legend = add(parent, "ul", "legend");
    if (chart.legend) add(legend, "li", "aside", `${chart.legend}:`);
    chart.lines.forEach((line, i) => {
      if (!line.name) return;
      const item = add(legend, "li");
      const ctx = Object.assign(add(item, "canvas"), { width: 56, height: 28 }).getContext("2d");
      ctx.scale(2, 2);
      Object.assign(ctx, { strokeStyle: styles[i].colour, fillStyle: styles[i].colour, lineWidth: 1.5 });
      ctx.setLineDash(styles[i].dash);
      if (chart.joined && !line.faint) stroke(ctx, [[0, 7], [28, 7]]);
      marker(ctx, styles[i].shape, 14, 7, line.faint ? 2 : 4);
      add(item, "span", "", line.name + (line.marks.length ? "" : " (nothing failed)"));
    });
  }

  /** Names the mark nearest the pointer, or the one that the arrow keys have reached. */
  function addReadout(parent, u, chart) {
    const marks = chart.lines.flatMap((line) => line.marks);
    const readout = add(parent, "p", "readout", "Point at a mark, or focus the chart and use the arrow keys.");
    readout.setAttribute("aria-live", "polite");
    const ring = Object.assign(add(u.over, "div", "ring"), { hidden: true });
    const at = (mark) => [u.valToPos(mark.x, "x"), u.valToPos(mark.y, "y")];
    let current = -1;
    const show = (index) => {
      if (index === current) return;
      current = index;
      const [left, top] = at(marks[index]);
      Object.assign(ring.style, { left: `${left}px`, top: `${top}px` });
      ring.hidden = false;
      readout.textContent = marks[index].text;
    };
    const point = (event) => {
      const distances = marks.map(at).map(([x, y]) => Math.hypot(x - event.offsetX, y - event.offsetY));
      show(distances.reduce((best, distance, i) => (distance <= distances[best] ? i : best), 0));
    };
    u.over.addEventListener("pointermove", point);
    u.over.addEventListener("pointerdown", point);
    u.root.tabIndex = 0;
    u.root.setAttribute("role", "group");
    u.root.setAttribute("aria-label", `Chart of ${chart.y.title} against ${chart.x.title}. Arrow keys read its marks.`);
    u.root.addEventListener("keydown", (event) => {
      const next = { ArrowRight: current + 1, ArrowLeft: current - 1, Home: 0, End: marks.length - 1 }[event.key];
      if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      show(Math.max(0, Math.min(marks.length - 1, next)));
    });
  }

  /** Fills an element with a chart, and returns a function that frees it. */
  function draw(parent, chart, width) {
    parent.replaceChildren();
    if (chart.lines.every((line) => line.marks.length === 0)) {
      add(parent, "p", "aside", "Nothing failed at these points, so there is no curve to draw.");
      return () => {};
    }
    let coloured = 0;
    const styles = chart.lines.map((line) => styleOf(line, line.faint ? 0 : coloured++));
    const room = width - Y_AXIS - TITLE - RIGHT;
    const tall = width > 700 ? 320 : 260;
    const xTicks = fitted(chart.x.scale, room);
    const below = 12 + 18 * Math.max(1, ...xTicks.map((tick) => tick.lines));
    const options = {
      mode: 2,
      width,
      height: 10 + tall + below + TITLE,
      padding: [10, RIGHT, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: () => chart.x.scale.range },
        y: { range: () => chart.y.scale.range },
      },
      axes: [axis("x", chart.x, xTicks, below, room), axis("y", chart.y, chart.y.scale.ticks(tall), Y_AXIS, tall)],
      series: [
        {},
        ...chart.lines.map((line, i) => ({
          facets: [{ scale: "x", auto: true }, { scale: "y", auto: true }],
          stroke: styles[i].colour,
          dash: styles[i].dash.map((length) => length * uPlot.pxRatio),
          width: 1.5,
          pxAlign: 0,
          paths: (u) => path(u, chart, line),
        })),
      ],
      hooks: { drawSeries: [(u, i) => drawMarks(u, chart, chart.lines[i - 1], styles[i - 1])] },
    };
    const data = chart.lines.map((line) => [line.marks.map((mark) => mark.x), line.marks.map((mark) => mark.y)]);
    addLegend(parent, chart, styles);
    const u = new uPlot(options, [null, ...data], parent);
    addReadout(parent, u, chart);
    return () => u.destroy();
  }

  return { add, draw };
})();
