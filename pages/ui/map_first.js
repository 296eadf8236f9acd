// Tells the server that this tab has drawn what it was sent, once the browser's other windows have too.
async function reportWhenDrawn(address) {
  const isDrawn = () =>
    document.querySelector("iframe[title*=folium]")?.contentDocument?.querySelector(".acopio-figures > g") &&
    !document.querySelector("[data-testid=stSkeleton]");
  const drawn = async () => {
    // A tab in the background draws nothing, and one that has left the page may have no map.
    for (let polls = 0; polls < 100 && !document.hidden && !isDrawn(); polls++) {
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  // A plain http:// address of another computer has no locks.
  await (navigator.locks?.request("acopio-drawing", { mode: "shared" }, drawn) ?? drawn());
  await navigator.locks?.request("acopio-drawing", () => {});
  navigator.sendBeacon(address);
}
