// Pans and zooms the map by moving its view box. Without script the whole map still shows.
(() => {
  const map = document.getElementById("map");
  if (!map) return;
  const view = map.viewBox.baseVal;
  const fullWidth = view.width;
  const unitsPerPixel = () => 1 / map.getScreenCTM().a;

  function redraw() {
    map.style.setProperty("--pixel", unitsPerPixel());
    const lengthPerPixel = unitsPerPixel() * map.dataset.length;
    if (!lengthPerPixel) return;
    const power = 10 ** Math.floor(Math.log10(130 * lengthPerPixel));
    const length = [5, 2, 1].map((step) => step * power).find((round) => round <= 130 * lengthPerPixel);
    const bar = document.getElementById("scale");
    bar.style.width = `${length / lengthPerPixel}px`;
    bar.textContent = `${Number(length.toPrecision(1))} ${map.dataset.unit}`;
  }

  function zoom(factor, fixed = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) {
    const shrink = Math.min(Math.max(view.width / factor, fullWidth / 40), fullWidth * 1.5) / view.width;
    view.x = fixed.x - (fixed.x - view.x) * shrink;
    view.y = fixed.y - (fixed.y - view.y) * shrink;
    view.width *= shrink;
    view.height *= shrink;
    redraw();
  }

  const under = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
  let grabbed = null;
  map.addEventListener("pointerdown", (event) => {
    grabbed = under(event);
    map.setPointerCapture(event.pointerId);
  });
  map.addEventListener("pointermove", (event) => {
    if (!grabbed) return;
    const now = under(event);
    view.x += grabbed.x - now.x;
    view.y += grabbed.y - now.y;
  });
  map.addEventListener("lostpointercapture", () => (grabbed = null));
  map.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, under(event));
  }, { passive: false });
  map.addEventListener("dblclick", (event) => zoom(2, under(event)));
  document.getElementById("zoom-in").addEventListener("click", () => zoom(1.6));
  document.getElementById("zoom-out").addEventListener("click", () => zoom(1 / 1.6));

  const slider = document.getElementById("year");
  const stations = [...map.querySelectorAll("[data-ports]")].map((node) => ({ node, ports: node.dataset.ports.split(",").map(Number) }));
  const mostPorts = Math.max(1, ...stations.map(({ ports }) => ports.at(-1)));
  slider?.addEventListener("input", () => {
    document.getElementById("year-caption").textContent = slider.dataset.captions.split("|")[slider.value];
    for (const { node, ports } of stations) {
      node.style.display = ports[slider.value] ? "" : "none";
      node.querySelector("circle")?.setAttribute("r", 8 + 6 * Math.sqrt(ports[slider.value] / mostPorts));
    }
  });

  window.addEventListener("resize", redraw);
  redraw();
})();
