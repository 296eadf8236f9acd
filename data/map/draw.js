// Draws a scene from core/report/map/payload.py on a Leaflet map. Users' text is only ever set as text.
var acopio = {};

(() => {
  "use strict";

  const SVG = "http://www.w3.org/2000/svg";

  function svg(parent, tag, attributes = {}) {
    const node = parent.appendChild(document.createElementNS(SVG, tag));
    for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
    return node;
  }

  function html(parent, tag, className, text = "") {
    const node = L.DomUtil.create(tag, className, parent);
    node.textContent = text;
    return node;
  }

  // An SVG group in a pane of its own, which Leaflet moves with the map. The padding is in widths of the view.
  function addSheet(map, name, zIndex, padding, attributes) {
    const pane = map.getPane(name) ?? map.createPane(name);
    pane.style.zIndex = zIndex;
    L.svg({ pane: name, padding }).addTo(map);
    return svg(pane.firstChild, "g", attributes);
  }

  const reach = (symbol) => Math.max(0, ...symbol.map((shape) => shape.radius));

  function drawSymbol(parent, symbol) {
    for (const { radius, fill, stroke, width, points, dashed, text } of symbol) {
      if (text) {
        const font = { "font-size": 11, "font-weight": 700, "text-anchor": "middle", dy: "0.35em" };
        svg(parent, "text", { fill, ...font }).textContent = text;
        continue;
      }
      const paint = { fill: fill ?? "none", stroke: stroke ?? "none", "stroke-width": width };
      if (dashed) paint["stroke-dasharray"] = "3 2";
      if (points.length) svg(parent, "polygon", { points: points.join(" "), ...paint });
      else svg(parent, "circle", { r: radius, ...paint });
    }
  }

  // A leg with no bends bows to one side.
  function courseOf(start, bends, end, bow) {
    if (bends.length) return [start, ...bends, end];
    const chord = end.subtract(start);
    const sideways = L.point(chord.y, -chord.x).multiplyBy(bow);
    const steps = 2 + Math.min(Math.floor(start.distanceTo(end) / 8), 40);
    return Array.from({ length: steps + 1 }, (_, step) => step / steps).map((share) =>
      start.add(chord.multiplyBy(share)).add(sideways.multiplyBy(2 * share * (1 - share))),
    );
  }

  function drawArrow(parent, course, width, bySea, { hairline, faint }) {
    const d = `M${course.map(({ x, y }) => `${x},${y}`).join(" ")}`;
    const stroke = { "stroke-width": width, "stroke-opacity": width < hairline ? faint : 1 };
    if (bySea) stroke["stroke-dasharray"] = `${5 + width} ${3 + width / 2}`;
    svg(parent, "path", { class: "acopio-flow", d, ...stroke });
    svg(parent, "path", { class: "acopio-target", d });

    const lengths = course.slice(1).map((point, step) => point.distanceTo(course[step]));
    const length = lengths.reduce((a, b) => a + b);
    const head = 2.4 + 0.8 * width;
    if (width < hairline || length <= 22 + 2 * head) return;
    let step = 0;
    let left = Math.max(0.55 * length, length - 42);
    while (left >= lengths[step]) left -= lengths[step++];
    const ahead = course[step + 1].subtract(course[step]);
    const at = course[step].add(ahead.multiplyBy(left / lengths[step]));
    svg(parent, "polygon", {
      class: "acopio-arrowhead",
      points: `${1.4 * head},0 ${-head},${head} ${-head},${-head}`,
      transform: `translate(${at.x} ${at.y}) rotate(${(Math.atan2(ahead.y, ahead.x) * 180) / Math.PI})`,
    });
  }

  function drawFigures(root, map, scene, layout) {
    const [legs, leaders, minors, majors, labels] = Array.from({ length: 5 }, () => svg(root, "g"));
    // Thousands of small markers would bury the lines to true positions.
    if (scene.dense) minors.after(leaders);
    const origin = map.getPixelOrigin();
    const visible = map.getPixelBounds().pad(0.5);
    const near = L.bounds(visible.min.subtract(origin), visible.max.subtract(origin));
    const line = (parent, name, a, b) => svg(parent, "line", { class: name, x1: a.x, y1: a.y, x2: b.x, y2: b.y });
    const leader = (a, b) => line(leaders, "acopio-leader", a, b);
    // Over the other markers, or a name could be read as a neighbour's.
    const boldLeader = (a, b) => ["acopio-leader-halo", "acopio-leader"].forEach((name) => line(labels, name, a, b));

    const points = scene.markers.map(([at, number, text, tooltip, major, minor], row) => {
      const truePoint = map.project(at).subtract(origin);
      const point = truePoint.add(layout.moves[row] ?? [0, 0]);
      if (!near.contains(point)) return point;
      const symbol = scene.symbols[number];
      if (point.distanceTo(truePoint) > reach(symbol)) leader(truePoint, point);
      const scale = layout.crowded.includes(row) ? scene.style.smallest : minor ? layout.shrink : 1;
      const transform = `translate(${point.x} ${point.y}) scale(${scale})`;
      const group = svg(major ? majors : minors, "g", { class: "acopio-place", transform });
      group.tooltip = tooltip;
      drawSymbol(group, symbol);
      if (layout.labels[row]) {
        const [offset, leaderEnd] = layout.labels[row];
        if (leaderEnd) (scene.dense ? boldLeader : leader)(point, point.add(leaderEnd));
        const { x, y } = point.add(offset);
        const style = { "font-size": scene.style.fontSize, "font-weight": major ? 700 : 400 };
        if (scene.dense) style.style = "stroke-width: 6; stroke-linejoin: round";
        svg(labels, "text", { class: "acopio-label", x, y, ...style }).textContent = text;
      }
      return point;
    });

    for (const [start, end, width, tooltip, bends, bySea] of scene.legs) {
      const turns = bends.map((at) => map.project(at).subtract(origin));
      const course = courseOf(points[start], turns, points[end], scene.style.bow);
      if (!near.intersects(L.bounds(course))) continue;
      const group = svg(legs, "g", { class: bySea ? "acopio-leg acopio-by-sea" : "acopio-leg" });
      group.tooltip = tooltip;
      drawArrow(group, course, width, bySea, scene.style);
    }
  }

  // Returns a function that redraws the markers, legs and labels in a given layout.
  function addScene(map, scene) {
    const root = addSheet(map, "figures", 450, 0.5, { class: "acopio-figures" });
    let redrawGround;
    return (layout) => {
      // A layer that is added before the view is known would be drawn twice.
      (redrawGround ??= acopio.addGround(map, scene))();
      root.replaceChildren();
      drawFigures(root, map, scene, layout);
    };
  }

  Object.assign(acopio, { svg, html, addSheet, reach, drawSymbol, addScene });
})();
