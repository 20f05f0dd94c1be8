// Replaces each chart's still picture with plotly.js (MIT license, Plotly, Inc.), which is packed below.
// A chart's data-state goes from absent through "drawing" to "drawn" or "failed". Before that, light.js may have made
// it "waking" and then "light".
(() => {
  if (window.disparityCharts) return window.disparityCharts.drawAll();

  async function loadPlotly() {
    const bytes = Uint8Array.from(atob("PACKED_PLOTLY"), letter => letter.charCodeAt(0));
    const source = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
    // A module of our own keeps plotly.js away from the host's RequireJS and from any other copy on the page.
    const module = {};
    new Function("module", "exports", "define", source)(module, {});
    return module.exports;
  }

  const plotly = loadPlotly();
  const textColor = element => getComputedStyle(element).color;

  async function draw(chart) {
    chart.dataset.state = "drawing";
    const note = chart.querySelector(".disparity-note");
    const plot = document.createElement("div");
    try {
      const Plotly = await plotly;
      const { data, layout = {}, config, frames } = JSON.parse(chart.dataset.figure);
      // A chart with a background or text color of its own keeps it; the others follow the theme.
      const styled = read => read(layout) ?? read(layout.template?.layout ?? {});
      const followsTheme = layout.meta?.followsTheme && styled(style => style.paper_bgcolor) === "rgba(0,0,0,0)"
        && styled(style => style.font?.color) === layout.meta.ink;
      if (followsTheme) layout.font = { ...layout.font, color: textColor(chart) };
      chart.prepend(plot);
      await Plotly.newPlot(plot, { data, layout, frames, config: { displaylogo: false, typesetMath: false, ...config } });
      chart.replaceChildren(plot);
      chart.dataset.followsTheme = Boolean(followsTheme);
      chart.dataset.state = "drawn";
      new ResizeObserver(() => plot.offsetWidth && Plotly.Plots.resize(plot)).observe(chart);
    } catch (error) {
      plot.remove();
      note.textContent = `The interactive chart could not be drawn: ${error.message ?? error}`;
      chart.dataset.state = "failed";
    }
  }

  async function applyTheme() {
    for (const chart of document.querySelectorAll('.disparity-chart[data-follows-theme="true"]')) {
      const plot = chart.firstChild;
      if (plot.layout.font.color !== textColor(chart)) (await plotly).relayout(plot, { "font.color": textColor(chart) });
    }
  }

  const waiting = ".disparity-chart[data-figure]:is(:not([data-state]), [data-state=waking], [data-state=light])";
  const drawAll = () => document.querySelectorAll(waiting).forEach(draw);
  window.disparityCharts = { drawAll, plotly };

  // VS Code and JupyterLab announce a new theme in attributes, and load its colors a moment later.
  const themeWatcher = new MutationObserver(() => [0, 1000].forEach(delay => setTimeout(applyTheme, delay)));
  [document.documentElement, document.body].forEach(element => themeWatcher.observe(element, { attributes: true }));
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", applyTheme);
  drawAll();
})();
