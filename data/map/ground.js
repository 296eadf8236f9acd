// The coasts, borders and overlays of a scene.
(() => {
  "use strict";

  // In widths of the view, on each side.
  const PADDING = 1;
  const STEPS_PER_DEGREE = 1000;

  // A map has ten times the points that one view can show. Left out are those within a pixel of the last,
  // and those that pass beyond one edge of the view. A line that is wholly beyond one edge has none left.
  function thinned(steps, { south, west, north, east, pixel }) {
    const line = [];
    let lat = 0, lon = 0, keptLat = Infinity, keptLon = Infinity, sharedEdges = 0, edgesOfAll = ~0;
    for (let i = 0; i < steps.length; i += 2) {
      lat += steps[i];
      lon += steps[i + 1];
      const edges = (lat < south) | ((lon < west) << 1) | ((lat > north) << 2) | ((lon > east) << 3);
      const isLast = i === steps.length - 2;
      edgesOfAll &= edges;
      if (sharedEdges & edges && !isLast) {
        sharedEdges &= edges;
      } else if (sharedEdges || isLast || Math.abs(lat - keptLat) + Math.abs(lon - keptLon) > pixel) {
        if (sharedEdges) line.push(lat - steps[i], lon - steps[i + 1]);
        line.push((keptLat = lat), (keptLon = lon));
        sharedEdges = edges;
      }
    }
    return edgesOfAll ? [] : line;
  }

  // The padded view, in steps.
  function viewOf(map) {
    const { min, max } = map.getPixelBounds().pad(PADDING);
    const corners = [[min.x, max.y], [max.x, min.y]].map((corner) => map.unproject(corner));
    const [south, west, north, east] = corners.flatMap(({ lat, lng }) => [lat * STEPS_PER_DEGREE, lng * STEPS_PER_DEGREE]);
    return { south, west, north, east, pixel: (east - west) / (max.x - min.x) };
  }

  // Leaflet's own lines would project, clip and simplify each of two thousand, which takes most of a drawing's time.
  function pathOf(map, view, lines) {
    const origin = map.getPixelOrigin();
    const rounded = (pixels) => Math.round(10 * pixels) / 10;
    let path = "";
    for (const steps of lines) {
      const line = thinned(steps, view);
      for (let i = 0; i < line.length; i += 2) {
        const { x, y } = map.project(new L.LatLng(line[i] / STEPS_PER_DEGREE, line[i + 1] / STEPS_PER_DEGREE));
        path += `${i ? " " : "M"}${rounded(x - origin.x)},${rounded(y - origin.y)}`;
      }
    }
    return path;
  }

  // Returns a function that redraws the coasts and borders for the map's view.
  acopio.addGround = (map, { basemap, overlays, colours }) => {
    // Beneath the street tiles, so that there is still a map when they cannot be fetched.
    const root = acopio.addSheet(map, "ground", 150, PADDING, { fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" });
    const paths = {
      land: acopio.svg(root, "path", { stroke: colours.coast, "stroke-width": 0.8, fill: colours.land, "fill-rule": "evenodd" }),
      states: acopio.svg(root, "path", { stroke: colours.border, "stroke-width": 0.8 }),
      countries: acopio.svg(root, "path", { stroke: colours.coast, "stroke-width": 1 }),
    };
    for (const { points, colour, filled } of overlays) {
      // An area may be several overlapping shapes in one outline, so it has no border and is never simplified.
      const area = filled ? { stroke: false, fillRule: "nonzero", smoothFactor: 0, noClip: true } : {};
      const style = { color: colour, weight: 2, fillOpacity: 0.17, interactive: false, ...area };
      (filled ? L.polygon : L.polyline)(points, { ...style, className: "acopio-overlay" }).addTo(map);
    }
    return () => {
      const view = viewOf(map);
      for (const [name, path] of Object.entries(paths)) path.setAttribute("d", pathOf(map, view, basemap[name]));
    };
  };
})();
