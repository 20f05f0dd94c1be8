using Plotly.NET;

namespace Disparity.Reporting;

/// <summary>The look of every chart. It is a Plotly template, so that a user's own template replaces it.</summary>
internal static class HouseStyle
{
    public static Template Create()
    {
        Layout layout = new Layout().With(
            ("font.family", "system-ui, 'Segoe UI', sans-serif"), ("font.size", 12), ("font.color", Palette.Ink),
            ("paper_bgcolor", Palette.Clear), ("plot_bgcolor", Palette.Clear));
        foreach (string axis in (string[])["xaxis", "yaxis"])
        {
            layout.With(
                (axis + ".gridcolor", Palette.Grid), (axis + ".zeroline", false),
                (axis + ".showline", true), (axis + ".linecolor", Palette.Ink),
                (axis + ".ticks", "outside"), (axis + ".ticklen", 3), (axis + ".tickcolor", Palette.Ink));
        }

        return new Template().With(("layout", layout));
    }
}
