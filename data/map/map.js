// Everything around the drawing: the legend, the inset, tooltips, controls and the opening view.
(() => {
  "use strict";

  const { svg, html, reach, drawSymbol, addScene } = acopio;
  const PAD = 8;
  const SCALE_WIDTH = 90;
  const INSET_TITLE_HEIGHT = 18;
  // A computer without Helvetica or its likes may set the labels this much wider.
  const FALLBACK_WIDENING = 1.2;
  // The inset is left out where it would leave less than this for the map itself.
  const LEAST_MAP_WIDTH = 300;

  function addLegend(container, scene) {
    const legend = html(container, "div", "acopio-legend");
    for (const [title, entries] of scene.legend) {
      const group = html(legend, "div", "acopio-legend-group");
      html(group, "strong", "", title);
      for (const [number, text] of entries) {
        const entry = html(group, "span", "");
        const radius = reach(scene.symbols[number]);
        const sample = svg(entry, "svg", { width: 2 * radius, height: 20, viewBox: `${-radius} -10 ${2 * radius} 20` });
        drawSymbol(sample, scene.symbols[number]);
        entry.append(text);
      }
    }
    L.DomEvent.disableClickPropagation(legend);
    return legend;
  }

  function addTooltips(container, signal) {
    const tip = html(container, "div", "acopio-tooltip");
    const follow = (event) => {
      const [heading, ...lines] = event.target.closest(".acopio-place, .acopio-leg")?.tooltip ?? [];
      tip.replaceChildren();
      if (heading === undefined) return;
      html(tip, "strong", "", heading);
      for (const line of lines) html(tip, "div", "", line);
      const { x, y } = L.DomEvent.getMousePosition(event, container);
      const fitsRight = x + 14 + tip.offsetWidth < container.clientWidth;
      const left = Math.max(0, fitsRight ? x + 14 : x - 14 - tip.offsetWidth);
      const top = Math.max(0, Math.min(y + 10, container.clientHeight - tip.offsetHeight - PAD));
      tip.style.transform = `translate(${left}px, ${top}px)`;
    };
    // A tap counts too, for tablets.
    for (const type of ["pointermove", "pointerdown"]) container.addEventListener(type, follow, { capture: true, signal });
    container.addEventListener("mouseleave", () => tip.replaceChildren(), { signal });
    return tip;
  }

  function addControls(map, legend, { words, markers, bounds, miles }, reset) {
    // The middle of the view is often open sea, so the + button closes in on the place nearest to it.
    const spots = markers.length ? markers.map(([at]) => at) : [L.latLngBounds(bounds).getCenter()];
    map.zoomIn = (levels = 1) => {
      const middle = map.getCenter();
      const nearest = spots.reduce((a, b) => (middle.distanceTo(b) < middle.distanceTo(a) ? b : a));
      return map.setZoomAround(map.getBounds().contains(nearest) ? nearest : middle, map.getZoom() + levels);
    };
    const titles = { zoomInTitle: words.zoomIn, zoomOutTitle: words.zoomOut };
    const buttons = L.control.zoom({ position: "topright", ...titles }).addTo(map);
    const bar = buttons.getContainer();
    const button = Object.assign(html(bar, "a", "acopio-reset"), { href: "#", role: "button", title: words.reset });
    L.DomEvent.disableClickPropagation(button).on(button, "click", L.DomEvent.stop).on(button, "click", reset);
    map.attributionControl.setPrefix("Leaflet").addAttribution("GSHHG, Natural Earth");
    // In the legend, since any corner of the map may hold a name. Its room is fixed, or a zoom could rewrap the legend.
    const scale = L.control.scale({ maxWidth: SCALE_WIDTH, metric: !miles, imperial: miles }).addTo(map);
    scale.getContainer().style.width = `${SCALE_WIDTH}px`;
    legend.insertBefore(scale.getContainer(), legend.children[1] ?? null);
    return [buttons, scale];
  }

  // Returns a function that shows or hides the inset and its box on the main map.
  function addInset(map, scene, signal) {
    const { bounds, zoom, size, layout } = scene.inset;
    const panel = html(map.getContainer(), "div", "acopio-inset");
    const view = html(panel, "div", "");
    Object.assign(view.style, { width: `${size[0]}px`, height: `${size[1]}px` });
    html(panel, "div", "acopio-inset-title", scene.words.inset).style.lineHeight = `${INSET_TITLE_HEIGHT}px`;
    L.DomEvent.disableClickPropagation(panel);

    const inset = L.map(view, { zoomControl: false, attributionControl: false, zoomSnap: 0, trackResize: false });
    for (const handler of ["dragging", "touchZoom", "doubleClickZoom", "scrollWheelZoom", "boxZoom", "keyboard"]) {
      inset[handler].disable();
    }
    signal.addEventListener("abort", () => [inset, panel].forEach((each) => each.remove()));
    const corners = (view) => L.bounds(bounds.map((corner) => view.project(corner)));
    inset.setView(bounds[0], zoom);
    const middle = inset.unproject(corners(inset).getCenter());
    // Not on a tap, which asks for a tooltip.
    view.addEventListener("click", (event) => {
      if (event.pointerType === "mouse") map.setView(inset.getCenter(), zoom + 0.5);
    });
    let drawn = false;
    const style = { color: scene.colours.text, weight: 1, fill: false, interactive: false };
    const box = L.rectangle(bounds, style);

    return (shown) => {
      panel.hidden = !shown;
      if (!shown) return box.remove();
      const { min, max } = corners(map);
      box.setBounds([map.unproject(min.subtract([PAD, PAD])), map.unproject(max.add([PAD, PAD]))]).addTo(map);
      // Its view never changes. Its size is unknown while the page around it is hidden.
      if (!drawn) addScene(inset.invalidateSize().setView(middle, zoom, { animate: false }), scene)(layout);
      drawn = true;
    };
  }

  const layoutAt = ({ layouts }, zoom) => layouts.findLast((each) => each.zoom <= zoom) ?? { ...layouts[0], labels: {} };

  // The view that fits the scene's bounds and margin between strips of these widths. Its origin is in pixels.
  function viewWithin(map, { bounds, style }, topLeft, bottomRight) {
    const zoom = map.getBoundsZoom(bounds, false, L.point(style.margin).multiplyBy(2).add(topLeft).add(bottomRight));
    const middle = L.bounds(bounds.map((corner) => map.project(corner, zoom))).getCenter();
    const centre = middle.add(L.point(bottomRight).subtract(topLeft).divideBy(2));
    return { zoom, centre: map.unproject(centre, zoom), origin: centre.subtract(map.getSize().divideBy(2)) };
  }

  function labelBoxes(map, scene, { zoom, origin }) {
    const { labels, moves } = layoutAt(scene, zoom);
    return Object.entries(labels).map(([row, [offset]]) => {
      const middle = map.project(scene.markers[row][0], zoom).subtract(origin).add(moves[row] ?? [0, 0]).add(offset);
      const half = L.point(FALLBACK_WIDENING * scene.labelWidths[row], scene.style.fontSize).divideBy(2).add([2, 2]);
      return L.bounds(middle.subtract(half), middle.add(half));
    });
  }

  // Labels never leave the margin, so a strip kept for a control keeps them off it. It may shrink the map,
  // so it is kept only if needed. This is arithmetic: the scene is still drawn once.
  function openingView(map, scene, left, bottom) {
    const container = map.getContainer();
    const { x, y } = container.getBoundingClientRect();
    const controls = [".leaflet-control-zoom", ".leaflet-control-attribution"].map((name) => {
      const box = container.querySelector(name).getBoundingClientRect();
      return L.bounds([box.left - x, box.top - y], [box.right - x, box.bottom - y]);
    });
    const [buttons, credit] = controls.map(({ min }) => map.getSize().subtract(min).add([2, 2]));
    const strips = [[0, bottom], [0, credit.y], [buttons.x, bottom], [buttons.x, credit.y]];
    const views = strips.map((each) => viewWithin(map, scene, [left, 0], each));
    const isClear = (view) => !labelBoxes(map, scene, view).some((box) => controls.some((each) => each.overlaps(box)));
    return views.sort((a, b) => b.zoom - a.zoom).find(isClear) ?? views.at(-1);
  }

  let current = null;

  // The scene takes the last one's place before the browser next paints.
  acopio.show = (map, scene) => {
    current?.abort();
    current = new AbortController();
    const { signal } = current;
    const foreign = new Set();
    map.eachLayer((layer) => foreign.add(layer));

    const container = map.getContainer();
    container.classList.add("acopio-map");
    for (const [name, colour] of Object.entries(scene.colours)) container.style.setProperty(`--${name}`, colour);
    L.setOptions(map, { zoomSnap: scene.style.zoomStep, minZoom: 1, maxZoom: 16 });
    // One finger scrolls the page; two move the map.
    if (L.Browser.mobile && !map.scrollWheelZoom.enabled()) map.dragging.disable();

    const redraw = addScene(map, scene);
    const legend = addLegend(container, scene);
    const showInset = scene.inset && addInset(map, scene, signal);
    const tip = addTooltips(container, signal);

    const insetFits = () =>
      scene.inset &&
      container.clientWidth >= scene.inset.size[0] + LEAST_MAP_WIDTH &&
      container.clientHeight >= scene.inset.size[1] + INSET_TITLE_HEIGHT + legend.offsetHeight + 2 * PAD;

    const moveend = () => {
      redraw(layoutAt(scene, map.getZoom()));
      if (showInset) showInset(insetFits() && map.getZoom() < scene.inset.zoom - 0.5);
    };

    // The view follows the container's size until the user moves it.
    let moved = false;
    let fitting = false;
    const events = { moveend, "dragstart zoomstart": () => (moved ||= !fitting) };
    map.on(events);
    const fit = () => {
      if (!container.clientWidth || !container.clientHeight) return;
      container.style.setProperty("--legend-height", `${legend.offsetHeight}px`);
      map.invalidateSize({ pan: moved, debounceMoveend: true });
      if (moved) return;
      const left = insetFits() ? scene.inset.size[0] + PAD : 0;
      const { centre, zoom } = openingView(map, scene, left, legend.offsetHeight);
      fitting = true;
      map.setView(centre, zoom, { animate: false });
      fitting = false;
    };
    let fitted;
    const follow = () => {
      const size = [container.clientWidth, container.clientHeight, legend.offsetHeight].join();
      if (size !== fitted) fit();
      fitted = size;
    };
    const observer = new ResizeObserver(follow);
    observer.observe(container);
    observer.observe(legend);
    const controls = addControls(map, legend, scene, () => {
      moved = false;
      fit();
    });
    signal.addEventListener("abort", () => {
      observer.disconnect();
      map.off(events).eachLayer((layer) => foreign.has(layer) || layer.remove());
      for (const each of [...controls, legend, tip]) each.remove();
    });
    // The observer reports with the next frame, and a tab that is not in front gets few or none.
    follow();
  };
})();
