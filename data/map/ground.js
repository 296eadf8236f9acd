// The coasts, borders and overlays of a scene.
(() => {
  "use strict";

  // In widths of the view, on each side.
  const PADDING = 1;
  const STEPS_PER_DEGREE = 1000;

  // A map has ten times the points that one view can show, and Leaflet is slow to find that out.
  // Left out are those within a pixel of the last, and those that pass beyond one edge of the view.
  function thinned(steps, [south, west, north, east], pixel) {
    const line = [];
    const keep = (lat, lon) => line.push(new L.LatLng(lat / STEPS_PER_DEGREE, lon / STEPS_PER_DEGREE));
    let [lat, lon, keptLat, keptLon, sharedEdges] = [0, 0, Infinity, Infinity, 0];
    for (let i = 0; i < steps.length; i += 2) {
      lat += steps[i];
      lon += steps[i + 1];
      const edges = (lat < south) | ((lon < west) << 1) | ((lat > north) << 2) | ((lon > east) << 3);
      const isLast = i === steps.length - 2;
      if (sharedEdges & edges && !isLast) {
        sharedEdges &= edges;
      } else if (sharedEdges || isLast || Math.abs(lat - keptLat) + Math.abs(lon - keptLon) > pixel) {
        if (sharedEdges) keep(lat - steps[i], lon - steps[i + 1]);
        keep((keptLat = lat), (keptLon = lon));
        sharedEdges = edges;
      }
    }
    return line;
  }

  // Returns a function that redraws the coasts and borders for the map's view.
  acopio.addGround = (map, { basemap, overlays, colours }) => {
    // Beneath the street tiles, so that there is still a map when they cannot be fetched.
    acopio.addPane(map, "ground", 150);
    const ground = { renderer: L.svg({ pane: "ground", padding: PADDING }), interactive: false, smoothFactor: 0.5 };
    const layers = {
      land: L.polygon([], { ...ground, color: colours.coast, weight: 0.8, fillColor: colours.land, fillOpacity: 1 }),
      states: L.polyline([], { ...ground, color: colours.border, weight: 0.8 }),
      countries: L.polyline([], { ...ground, color: colours.coast, weight: 1 }),
    };
    for (const layer of Object.values(layers)) layer.addTo(map);
    for (const { points, colour, filled } of overlays) {
      // An area may be several overlapping shapes in one outline, so it has no border and is never simplified.
      const area = filled ? { stroke: false, fillRule: "nonzero", smoothFactor: 0, noClip: true } : {};
      const style = { color: colour, weight: 2, fillOpacity: 0.17, interactive: false, ...area };
      (filled ? L.polygon : L.polyline)(points, { ...style, className: "acopio-overlay" }).addTo(map);
    }
    return () => {
      const { min, max } = map.getPixelBounds().pad(PADDING);
      const corners = [[min.x, max.y], [max.x, min.y]].map((corner) => map.unproject(corner));
      const box = corners.flatMap(({ lat, lng }) => [lat * STEPS_PER_DEGREE, lng * STEPS_PER_DEGREE]);
      const pixel = (box[3] - box[1]) / (max.x - min.x);
      for (const [name, layer] of Object.entries(layers)) {
        layer.setLatLngs(basemap[name].map((steps) => thinned(steps, box, pixel)));
      }
    };
  };
})();
