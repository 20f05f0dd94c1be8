namespace Disparity.Reporting;

/// <summary>
/// Okabe and Ito's color-blind-safe colors, as far as they show on both white and near-black, and a few more.
/// Dashes and symbols back them up.
/// </summary>
internal static class Palette
{
    public const string Robust = "#1584c9", Classical = "#e69f00", Outlier = "#d55e00", Density = "#009e73", Data = "#858585";

    /// <summary>Text that must be readable without knowing the theme.</summary>
    public const string Ink = "#7d7d7d";

    public const string Grid = "rgba(128,128,128,0.18)", Clear = "rgba(0,0,0,0)";

    private const string Pink = "#cc79a7", Sky = "#56b4e9", Purple = "#8c62c9", Olive = "#999933";

    private static readonly string[] Colors = [Robust, Classical, Density, Pink, Sky, Outlier, Data];
    private static readonly string[] Dashes = ["solid", "dash", "dashdot", "dot", "longdash", "longdashdot"];
    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross"];

    // None is the outliers' color, and the one nearest to it comes late.
    private static readonly string[] GroupColors = [Robust, Density, Pink, Classical, Purple, Sky, Olive];

    /// <summary>How many groups of rows can have a color of their own.</summary>
    public static int GroupCount => GroupColors.Length;

    public static string Group(int index) => GroupColors[index % GroupColors.Length];

    /// <summary>The grays of the rows that have a rare level or none.</summary>
    public static string Rest(int index) => index == 0 ? Data : "#b8b8b8";

    /// <summary>A method's color in every chart. None is that of the outliers, the rows or the kernel estimate.</summary>
    public static string Of(Method method) => method switch
    {
        Method.MaximumLikelihood => Classical,
        Method.Centered => Purple,
        Method.Uncentered => Pink,
        Method.Homoscedastic => Sky,
        Method.Marginal => Olive,
        Method.Huber => "#2fb8ad",
        Method.GerviniYohai => "#a0674b",
        _ => Robust,
    };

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
