// Replaces each still picture by its live form. If that fails, the still one stays.
for (const figure of document.querySelectorAll(".live")) {
  const spec = JSON.parse(figure.querySelector("script").textContent);
  const still = figure.querySelector("img");
  const room = spec.signals.find((signal) => signal.name === "room");
  const axisWidth = 85;
  room.value = Math.min(room.value, figure.clientWidth - axisWidth);
  const container = figure.appendChild(document.createElement("div"));
  const view = new vega.View(vega.parse(spec), { renderer: "canvas", container, hover: true });
  view.description(still.alt);
  view.runAsync().then(() => still.remove());
}
