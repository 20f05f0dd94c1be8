namespace Disparity.Studies;

/// <summary>
/// The numbers in G. Hooker (2016), "Consistency, efficiency and robustness of conditional disparity methods", Bernoulli 22(2),
/// as printed, less the timings. No estimate of ours depends on them, but for the rows of Table 5 that say so.
/// </summary>
internal static class Published
{
    /// <summary>The mean and sd of log σ, β0, β1, β2 and β3 in turn.</summary>
    public static IReadOnlyDictionary<string, double[]> Table1 { get; } = new Dictionary<string, double[]>
    {
        ["Lik"] = [-0.10, 0.14, 1.00, 0.28, 1.00, 0.40, 0.99, 0.40, 0.99, 0.43],
        ["G–Y"] = [-0.10, 0.19, 1.00, 0.30, 1.00, 0.43, 0.99, 0.42, 0.99, 0.46],
        ["HD.c"] = [0.13, 0.44, 0.97, 0.34, 0.94, 0.60, 0.94, 0.50, 1.05, 0.60],
        ["NED.c"] = [0.12, 0.23, 0.98, 0.30, 0.95, 0.40, 0.94, 0.40, 1.04, 0.45],
        ["HD"] = [0.26, 0.37, 0.94, 0.40, 0.87, 0.39, 0.86, 0.51, 1.11, 0.58],
        ["NED"] = [0.25, 0.16, 0.94, 0.30, 0.87, 0.35, 0.87, 0.36, 1.11, 0.45],
        ["HD.h"] = [-0.18, 0.32, 0.95, 0.50, 0.88, 0.34, 0.88, 0.34, 1.10, 0.75],
        ["NED.h"] = [-0.17, 0.21, 0.95, 0.34, 0.88, 0.34, 0.88, 0.34, 1.09, 0.50],
        ["HD.m"] = [0.05, 0.17, 1.00, 0.29, 1.00, 0.43, 1.00, 0.42, 1.00, 0.45],
        ["NED.m"] = [0.06, 0.16, 1.00, 0.30, 1.00, 0.44, 1.00, 0.44, 1.00, 0.47],
    };

    /// <summary>The corrected mean, sd and coverage of β0, β1, β2 and β3 in turn.</summary>
    public static IReadOnlyDictionary<string, double[]> Table2 { get; } = new Dictionary<string, double[]>
    {
        ["Lik"] = [1.00, 0.28, 0.92, 1.00, 0.40, 0.92, 1.00, 0.40, 0.91, 0.99, 0.41, 0.92],
        ["Hub"] = [1.00, 0.29, 0.91, 1.00, 0.41, 0.91, 1.00, 0.41, 0.91, 0.99, 0.43, 0.91],
        ["G–Y"] = [1.01, 0.31, 0.91, 1.00, 0.43, 0.92, 1.00, 0.43, 0.91, 0.99, 0.45, 0.92],
        ["HD.c"] = [1.00, 0.31, 0.95, 0.99, 0.43, 0.93, 0.99, 0.43, 0.93, 1.00, 0.46, 0.95],
        ["NED.c"] = [1.00, 0.31, 0.96, 0.99, 0.42, 0.94, 0.99, 0.43, 0.94, 1.00, 0.46, 0.95],
        ["HD"] = [0.99, 0.42, 0.98, 0.98, 0.59, 0.95, 0.97, 0.48, 0.94, 1.02, 0.62, 0.98],
        ["NED"] = [0.99, 0.30, 0.98, 0.97, 0.40, 0.96, 0.97, 0.40, 0.96, 1.02, 0.44, 0.98],
        ["HD.h"] = [0.99, 0.58, 0.81, 0.97, 0.38, 0.86, 0.98, 0.39, 0.84, 1.02, 0.76, 0.81],
        ["NED.h"] = [1.00, 0.36, 0.86, 0.97, 0.39, 0.86, 0.98, 0.40, 0.86, 1.01, 0.52, 0.87],
        ["HD.m"] = [1.00, 0.31, 0.90, 0.99, 0.44, 0.95, 1.00, 0.46, 0.95, 1.00, 0.47, 0.95],
        ["NED.m"] = [1.00, 0.32, 0.90, 0.99, 0.46, 0.94, 1.00, 0.47, 0.94, 1.00, 0.48, 0.95],
    };

    /// <summary>The mean and sd of β0, β1, β2 and β3 in turn.</summary>
    public static IReadOnlyDictionary<string, double[]> Table3 { get; } = new Dictionary<string, double[]>
    {
        ["LR"] = [0.00, 0.29, 0.53, 0.42, 0.52, 0.42, 0.52, 0.44],
        ["HD"] = [-0.01, 0.33, 0.57, 0.44, 0.56, 0.44, 0.58, 0.49],
        ["NED"] = [-0.01, 0.29, 0.51, 0.39, 0.50, 0.39, 0.54, 0.44],
    };

    /// <summary>The corrected mean, sd and coverage of β0, β1, β2 and β3 in turn.</summary>
    public static IReadOnlyDictionary<string, double[]> Table4 { get; } = new Dictionary<string, double[]>
    {
        ["LR"] = [-0.01, 0.28, 0.97, 0.51, 0.40, 0.97, 0.49, 0.40, 0.97, 0.50, 0.42, 0.97],
        ["HD"] = [0.00, 0.31, 0.96, 0.55, 0.43, 0.95, 0.53, 0.44, 0.94, 0.52, 0.46, 0.96],
        ["NED"] = [-0.01, 0.28, 0.95, 0.50, 0.40, 0.94, 0.49, 0.40, 0.94, 0.50, 0.42, 0.95],
    };

    /// <summary>The estimate, corrected estimate and bootstrap sd of log σ, β0, β1 and β2 in turn. Row LR has σ for log σ.</summary>
    public static IReadOnlyDictionary<string, double[]> Table5 { get; } = new Dictionary<string, double[]>
    {
        ["LR"] = [20.68, 17.01, 7.89, 56.25, 35.98, 19.52, 1.79, 1.80, 0.65, 0.09, 0.08, 0.50],
        ["Hub"] = [2.14, 2.14, 0.57, 59.08, 59.99, 10.87, 1.36, 1.40, 0.39, 0.09, 0.06, 0.28],
        ["G–Y"] = [2.51, 2.80, 0.38, 66.47, 63.02, 8.86, 1.29, 1.28, 0.33, -0.11, -0.05, 0.23],
        ["HD.c"] = [2.26, 2.23, 0.12, 54.27, 53.84, 5.39, 1.30, 1.22, 0.33, 0.24, 0.25, 0.12],
        ["NED.c"] = [2.16, 2.14, 0.12, 53.19, 53.08, 6.78, 1.23, 1.15, 0.32, 0.27, 0.27, 0.15],
        ["HD"] = [2.44, 2.39, 0.13, 61.39, 59.57, 10.95, 1.01, 1.12, 0.27, 0.09, 0.10, 0.21],
        ["NED"] = [2.40, 2.40, 0.16, 56.78, 52.45, 14.08, 1.03, 1.15, 0.30, 0.19, 0.25, 0.26],
        ["HD.h"] = [2.42, 2.45, 0.20, 50.80, 44.02, 10.33, 1.47, 1.53, 0.32, 0.20, 0.22, 0.25],
        ["NED.h"] = [2.33, 2.32, 0.18, 52.77, 49.08, 10.29, 1.35, 1.31, 0.30, 0.21, 0.24, 0.26],
        ["HD.m"] = [2.35, 2.17, 0.33, 74.71, 70.99, 13.69, 1.58, 1.08, 1.09, -0.42, -0.22, 0.45],
        ["NED.m"] = [2.36, 2.28, 0.32, 60.33, 57.20, 11.46, 1.21, 1.08, 0.71, 0.10, 0.22, 0.35],
    };

    /// <summary>A method's row from a column on, or three NaNs if the paper lacks the method.</summary>
    public static double[] Cells(IReadOnlyDictionary<string, double[]> table, string method, int column) =>
        table.GetValueOrDefault(PaperMethods.Label(method))?[column..] ?? [double.NaN, double.NaN, double.NaN];
}
