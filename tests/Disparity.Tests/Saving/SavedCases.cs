using System.Text;
using Disparity.Data;
using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>A fit of every kind, on the table of the formula tests.</summary>
internal static class SavedCases
{
    public static Dictionary<string, (string Formula, string Flags)> All { get; } = new()
    {
        ["gaussian"] = ("y ~ ns(x, 3) + poly(z, 2) + C(a, ref = 'mid') + flag + I(m - mean(m))", "weights w"),
        ["binomial"] = ("s / m ~ x + z", "family binomial; weights m; link probit"),
        ["poisson"] = ("count ~ x + a + offset(log(w))", "family poisson"),
        ["negative-binomial"] = ("count ~ x", "family negative-binomial"),
        ["gamma"] = ("exp(y / 3) ~ x + z", "family gamma; scale ~ b"),
        ["ordinal"] = ("a ~ x + y", "family ordinal"),
        ["multinomial"] = ("k ~ x", "family multinomial"),
        ["multivariate-normal"] = ("cbind(y, z) ~ x", "family multivariate-normal"),
        ["joint"] = ("cbind(flag, y) ~ x", "family joint"),
        ["curve"] = ("count ~ p * exp(q * x)", "start p=1, q=0.3"),
        ["zeros"] = ("ifelse(z > 0.5, 0, count) ~ x", "family poisson; zeros ~ b"),
        ["two-part"] = ("ifelse(z > 0.5, 0, y) ~ x", "family gamma; zeros ~ 1; link identity"),
        ["clusters"] = ("y ~ x + z", "cluster m"),
        ["overdispersed"] = ("count * w * k ~ x", "family poisson"),
        ["found-zeros"] = ("ifelse(m > 11, 0, 8 + count) ~ x", "family poisson"),
        ["found-spread"] = ("ifelse(b == 'p', 30, 1) * sin(100 * y) ~ b + x", "weights w"),
        ["amounts"] = ("y^2 ~ x", "family poisson; method ml"),
        ["counts-and-size"] = ("cbind(count, y) ~ x", "family joint; method ml"),
        ["pair"] = ("cbind(s, m - s) ~ x", "family binomial; link cloglog"),
        ["trials"] = ("s ~ x", "family binomial; trials 20"),
        ["outcome"] = ("b ~ x", "family binomial"),
        ["dot"] = ("y ~ . - k - `dose (mg)` + log(w)", "weights w; offset z; subset x > 0.7; method huber; level 0.9"),
        ["aliased"] = ("y ~ x + I(2 * x + (x > 5))", "method ml; sampling-weights w"),
        ["exact"] = ("2 * x + 1 ~ I(x)", "method ml"),
        ["absorbed"] = ("y ~ x + z | a + b", "weights w"),
        ["absorbed-counts"] = ("count * k ~ x + I(a == 'mid') | a", "family poisson; cluster m"),
        ["spread-by-fitted"] = ("(3 + x + 2 * z) * (1 + (3 + x + 2 * z)^3 * sin(100 * y) / 4000) ~ x + z", "level 0.95"),
        ["products"] = ("y ~ poly(x, 2) * a + C(k):z + I(b == 'p') + tolower(b):flag", "method ml"),
        ["long-tails"] = ("exp(3 * sin(100 * y)) ~ x", "target mean"),
        ["kernel"] = ("y ~ x", "method centered"),
    };

    /// <summary>Rows that were not fitted: one far out, one with a gross response and one with a missing covariate.</summary>
    public static DataFrame NewRows() => DataFile.Load(new MemoryStream("""
        x,z,dose (mg),a,b,k,flag,w,m,trials,y,count,s
        1.1,0.3,2,low,p,2,TRUE,1,10,10,4.5,2,4
        3.2,-1,5,high,q,10,FALSE,3,15,15,7.5,9,9
        7,0.9,5,mid,q,5,FALSE,2,8,8,9,30,8
        2,0,3,mid,p,5,TRUE,1,20,20,60,200,0
        ,0,3,mid,p,5,TRUE,1,12,12,5,3,6
        """u8.ToArray()), "new").Data;

    public static RegressionFit Fit(string name)
    {
        var (formula, flags) = All[name];
        var options = flags.Split("; ").Select(flag => flag.Split(' ', 2)).ToDictionary(flag => flag[0], flag => flag[1]);
        return Regression.Fit(Frames.Mixed(), formula, OptionCatalog.Fit.Apply(new(), options.GetValueOrDefault));
    }

    public static string Json(RegressionFit fit) => FitFile.Write(FitState.Of(fit));

    public static SavedFit Load(string json) => SavedFit.Load(new MemoryStream(Encoding.UTF8.GetBytes(json)));

    /// <summary>The numbers that follow from the model alone, and so from no choice of a numerical method.</summary>
    public static double[] LastingAnswers(SavedFit fit) =>
    [
        .. fit.Predict(NewRows(), scale: PredictionScale.Link).Columns.SelectMany(column => ColumnReader.Read(column).Values),
        .. fit.Screen(NewRows()).NumbersIn("fitted", "standardized"),
        .. fit.Coefficients.ToDataFrame().NumbersIn("estimate", "upper"),
    ];

    /// <summary>Every number that a fit gives for the new rows. Categories and quasi-likelihoods have no prediction interval.</summary>
    public static double[] Answers(SavedFit fit, DataFrame rows)
    {
        var hasNoInterval = fit.Family == Family.Multinomial || fit.Family == Family.Ordinal || fit.Formula == All["amounts"].Formula;
        DataFrame[] tables =
        [
            fit.Predict(rows),
            fit.Predict(rows, scale: PredictionScale.Link, level: 0.8),
            fit.Predict(rows, hasNoInterval ? IntervalKind.Confidence : IntervalKind.Prediction),
            fit.Screen(rows),
            fit.Coefficients.ToDataFrame(),
            fit.LogScale.ToDataFrame(),
        ];
        return [.. tables.SelectMany(table => table.Columns).SelectMany(column => ColumnReader.Read(column).Values)];
    }
}
