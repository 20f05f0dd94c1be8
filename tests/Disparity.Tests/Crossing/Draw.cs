using Microsoft.Data.Analysis;

namespace Disparity.Tests;

/// <summary>What is amiss in a table, or what it has beyond its family.</summary>
internal enum Structure
{
    None,
    Outliers,
    Leverage,
    SpreadAlongX,
    SpreadByLevel,
    LongTails,
    ExtraZeros,
    Ties,
    Missing,
}

/// <summary>A family, link, formula, options and kind of structure, all drawn from one seed, with a table to fit.</summary>
internal sealed record Draw
{
    // More levels than this are absorbed even when written as a term.
    private const int ManyLevels = 104;

    public Draw(int seed)
    {
        var rng = new Rng(seed);
        Seed = seed;
        Family = Pick(rng, [.. Family.BuiltIn, Family.Gaussian, Family.Gaussian, Family.Gaussian, Family.Poisson, Family.Poisson]);
        Link = Family.Links.Count > 0 && rng.Next(3) == 0 ? Pick(rng, [.. Family.Links]) : null;
        Structure = Pick(rng, Enum.GetValues<Structure>());
        IsCurve = Family.TakesCurve && Link is null && rng.Next(4) == 0;
        var canAbsorb = (Family == Family.Gaussian || Family == Family.Poisson) && Link is null && !IsCurve;
        Levels = canAbsorb && rng.Next(3) == 0 ? Pick(rng, [6, 6, 12, 12, 20, 20, 20, ManyLevels]) : 0;
        Rows = Levels > 0 ? Math.Max(80, Levels * 6) : Pick(rng, [25, 60, 60, 120, 120, 250]);
        Terms = IsCurve
            ? "exp(p + q * x)"
            : Pick(rng, ["x", "x + z", "x + a", "x * a", "x * z", "poly(x, 2) + a", "ns(x, 3) + z", "x + log(e)", "0 + a + x"]);
        Flags = DrawFlags(rng);
        Data = DrawnTable.Of(this, rng);
    }

    public int Seed { get; }

    public Family Family { get; }

    public Link? Link { get; }

    public Structure Structure { get; }

    public bool IsCurve { get; }

    /// <summary>The number of levels of g, which can be absorbed; 0 if the model has no such factor.</summary>
    public int Levels { get; }

    public int Rows { get; }

    /// <summary>The right side, without g.</summary>
    public string Terms { get; init; }

    /// <summary>How g joins the terms.</summary>
    public string Join { get; init; } = "+";

    /// <summary>The options, as the command line spells them.</summary>
    public Dictionary<string, string> Flags { get; init; }

    public DataFrame Data { get; init; }

    /// <summary>The rows to predict, which stay in their order when the table is shuffled.</summary>
    public DataFrame NewRows { get => field ?? Data.Head(8); init; }

    public bool HasTwoResponses => Family == Family.MultivariateNormal || Family == Family.Joint;

    public string Formula => $"{(HasTwoResponses ? "cbind(y, y2)" : "y")} ~ {Terms}{(Levels > 0 ? $" {Join} g" : "")}";

    public FitOptions Options => OptionCatalog.Fit.Apply(new(), Flags.GetValueOrDefault);

    /// <summary>The same draw with a column rewritten, in the new rows too.</summary>
    public Draw With(string column, Func<DataFrame, DataFrameColumn> rewrite)
    {
        return this with { Data = Rewritten(Data), NewRows = Rewritten(NewRows) };

        DataFrame Rewritten(DataFrame table) => new(table.Columns.Select(each => each.Name == column ? rewrite(table) : each));
    }

    public Draw WithCurve(string terms, FormattableString start) =>
        this with { Terms = terms, Flags = new(Flags) { ["start"] = FormattableString.Invariant(start) } };

    public override string ToString() =>
        $"\"{Formula}\" {string.Join(' ', Flags.Select(flag => $"--{flag.Key} \"{flag.Value}\""))} ({Rows} rows, {Structure})";

    private static T Pick<T>(Rng rng, T[] choices) => choices[rng.Next(choices.Length)];

    /// <summary>Mostly options that suit the family, and now and then one that must be refused.</summary>
    private Dictionary<string, string> DrawFlags(Rng rng)
    {
        var hasScale = Family == Family.Gaussian || Family == Family.Gamma || Family == Family.NegativeBinomial;
        var flags = new Dictionary<string, string> { ["family"] = Family.Name };
        Add("link", Link is not null, Link is { } link ? OptionRules.Name(link) : "");
        Add("start", IsCurve, "p=0.5, q=0.3");
        Add("trials", Family == Family.Binomial && rng.Next(2) == 0, "m");
        Add("method", rng.Next(4) == 0, "ml");
        Add("method", rng.Next(12) == 0 && Rows <= 60, "huber", "gervini-yohai", "centered", "uncentered", "homoscedastic", "marginal");
        Add("disparity", rng.Next(8) == 0 && !flags.ContainsKey("method"), "hellinger");
        Add("scale", rng.Next(hasScale && Levels == 0 ? 4 : 40) == 0, "~ 1", "~ x", "~ a");
        Add("zeros", rng.Next(Family.TakesZeros && Structure == Structure.ExtraZeros ? 2 : 60) == 0, "~ 1", "~ x");
        Add("weights", rng.Next(6) == 0, "w");
        Add("offset", rng.Next(IsCurve || Family.Links.Count == 0 ? 60 : 8) == 0, "o");
        Add("cluster", rng.Next(6) == 0, "c", "c", "c,t");
        Add("serial", rng.Next(flags.ContainsKey("cluster") ? 60 : 12) == 0, "t");
        Add("sampling-weights", rng.Next(10) == 0, "s");
        Add("standard-errors", rng.Next(12) == 0, "model", "sandwich");
        Add("subset", rng.Next(12) == 0, "e < 2.7");
        Add("target", rng.Next(3) == 0 && !flags.ContainsKey("method"), "mean", "typical");
        return flags;

        void Add(string flag, bool isDrawn, params string[] values)
        {
            var value = Pick(rng, values);
            if (isDrawn)
            {
                flags[flag] = value;
            }
        }
    }
}
