namespace Disparity.Reporting;

/// <summary>
/// Okabe and Ito's color-blind-safe colors, as far as they show on both white and near-black. Dashes and symbols back them up.
/// </summary>
internal static class Palette
{
    public const string Robust = "#1584c9", Classical = "#e69f00", Outlier = "#d55e00", Density = "#009e73", Data = "#858585";

    /// <summary>Text that must be readable without knowing the theme.</summary>
    public const string Ink = "#7d7d7d";

    public const string Grid = "rgba(128,128,128,0.18)", Clear = "rgba(0,0,0,0)";

    private static readonly string[] Colors = [Robust, Classical, Density, "#cc79a7", "#56b4e9", Outlier, Data];
    private static readonly string[] Dashes = ["solid", "dash", "dashdot", "dot", "longdash", "longdashdot"];
    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross"];

    /// <summary>The index of the color and dash of the nth robust method, or of maximum likelihood if null.</summary>
    public static int Style(int? robust) => robust switch { null => 1, 0 => 0, int n => 2 + (n - 1) % 5 };

    public static string Series(int index) => Colors[index % Colors.Length];

    public static string Dash(int index) => Dashes[index % Dashes.Length];

    public static string Symbol(int index) => Symbols[index % Symbols.Length];

    /// <summary>The opacity of a share of the highest density. It rises fast at first, so that an outlier's faint bump shows.</summary>
    public static double Shade(double share) => Math.Round(0.75 * Math.Pow(share, 0.7), 3);

    public static string Translucent(string color, double opacity)
    {
        byte[] rgb = Convert.FromHexString(color.AsSpan(1));
        return FormattableString.Invariant($"rgba({rgb[0]},{rgb[1]},{rgb[2]},{opacity})");
    }
}
