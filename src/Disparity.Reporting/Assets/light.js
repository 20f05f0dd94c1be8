// Every chart carries this script, so it is kept small. LightChart writes the frames that it reads.
// The picture stays an image, in which nothing can run, and each change gives it a new source.
(() => {
  if (window.disparityCharts) return window.disparityCharts.drawAll();

  const bytesOf = text => Uint8Array.from(atob(text), letter => letter.charCodeAt(0));
  const plain = label => new DOMParser().parseFromString(String(label).replaceAll("<br>", "\n"), "text/html").body.textContent;
  const short = value => typeof value === "number" ? +value.toPrecision(4) : value;
  const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

  async function liven(chart, packed) {
    const stream = new Blob([bytesOf(packed)]).stream().pipeThrough(new DecompressionStream("gzip"));
    const frames = await new Response(stream).json();
    if (chart.dataset.state !== "waking") return;

    const { data, layout } = JSON.parse(chart.dataset.figure);
    const image = chart.querySelector("img");
    const tip = create("div", { className: "disparity-tip", hidden: true });
    const groupOf = index => data[index].legendgroup || index;
    const hiddenGroups = new Set();
    let frame = frames[0];
    frame.svg ??= new TextDecoder().decode(bytesOf(image.src.split(",")[1]));

    function paint() {
      const rules = data.map((_, index) => hiddenGroups.has(groupOf(index)) ? `.t${index}{display:none}` : "").join("");
      image.src = "data:image/svg+xml," + encodeURIComponent(frame.svg.replace(/<\/svg>$/, `<style>${rules}</style>$&`));
    }

    const pixelOf = event => [event.offsetX, event.offsetY].map(offset => offset * image.naturalWidth / image.width);
    const entryAt = (x, y) => frame.legend.find(([left, top, right, bottom]) => x >= left && x <= right && y >= top && y <= bottom);

    image.onclick = event => {
      const entry = entryAt(...pixelOf(event));
      if (!entry) return;
      if (!hiddenGroups.delete(groupOf(entry[4]))) hiddenGroups.add(groupOf(entry[4]));
      paint();
    };

    image.onmouseleave = () => tip.hidden = true;
    image.onmousemove = event => {
      const [x, y] = pixelOf(event);
      let nearest, reach = 20;
      for (const target of frame.targets) {
        const distance = Math.hypot(target[0] - x, target[1] - y);
        if (distance >= reach || hiddenGroups.has(groupOf(target[2]))) continue;
        nearest = target;
        reach = distance;
      }
      image.style.cursor = entryAt(x, y) ? "pointer" : "";
      tip.hidden = !nearest;
      if (!nearest) return;
      const trace = data[nearest[2]], point = nearest[3];
      const own = name => Array.isArray(trace[name]) ? trace[name][point] : trace[name];
      const values = `(${short(own("x") ?? point)}, ${short(own("y"))})`;
      tip.textContent = plain(own("hovertext") ?? [own("text") ?? trace.name, values].filter(Boolean).join("<br>"));
      tip.style.left = Math.max(0, Math.min(event.offsetX + 14, image.width - tip.offsetWidth)) + "px";
      tip.style.top = event.offsetY + 14 + "px";
    };

    if (frames.length > 1) {
      const slider = create("input", { type: "range", max: frames.length - 1, ariaLabel: "Slider of the chart" });
      slider.value = layout.sliders[0].active ?? 0;
      slider.oninput = () => {
        frame = frames[slider.value];
        paint();
      };
      slider.oninput();
      image.after(slider);
    }

    chart.append(tip);
    chart.querySelector(".disparity-note").textContent =
      "To zoom, this chart needs plotly.js. In a notebook, scroll to the #r cell or run #!plot --reload.";
    chart.dataset.state = "light";
  }

  for (const holder of document.querySelectorAll(".disparity-chart:not([data-state]) > [data-disparity-light]")) {
    const chart = holder.parentElement;
    chart.dataset.state = "waking";
    // If this fails too, the picture stays, with the note that says that it is a still.
    liven(chart, holder.dataset.disparityLight).catch(() => {});
  }
})();
