// Tells the server that this tab has drawn what it was sent.
async function reportWhenDrawn(address) {
  const isDrawn = () =>
    document.querySelector("iframe[title*=folium]")?.contentDocument?.querySelector(".acopio-figures > g") &&
    !document.querySelector("[data-testid=stSkeleton]");
  // A tab in the background draws nothing, and one that has left the page may have no map.
  for (let polls = 0; polls < 100 && !document.hidden && !isDrawn(); polls++) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  navigator.sendBeacon(address);
}
