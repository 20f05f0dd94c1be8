namespace Disparity;

/// <summary>Finds a factor on one column, or an exchange of two, that makes unusual rows fit.</summary>
internal sealed class RepairSearch
{
    // By chance, the likelihood ratio of some factor or exchange passes its threshold at most so often. The bounds are
    // loose, that of factors the more since they face further tests: each gives under 1% of false alarms.
    private const double FactorAlarmBound = 0.2;
    private const double SwapAlarmBound = 0.03;

    // Enough rows to find a slip that a twentieth of the unusual ones share.
    private const int MostRows = 200;

    // Of the covariates, and of the other columns, only so many are tried: those with the strangest values.
    private const int MostColumns = 8;

    // In logs of likelihood. A familiar factor on the response may lose so much to a plain shift, and an estimated
    // one must win by so much.
    private const double MostLossToShift = 2;
    private const double LeastWinOverShift = 3.5;

    // An estimated factor must be at least this far from 1. One for a covariate is looked for in steps of 2%.
    private const double LeastFactor = 1.4;
    private const double FactorStep = 1.02;
    private const int FactorSteps = 12;

    private readonly RegressionFit fit;
    private readonly MarkedRows rows;
    private readonly FitColumns columns;
    private readonly RowJudge judge;
    private readonly Dictionary<string, double[]> sampled;
    private readonly List<SoundValues> covariates;
    private readonly List<SoundValues> others;

    /// <param name="fit">The fit.</param>
    /// <param name="rows">Its rows.</param>
    /// <param name="columns">Its table.</param>
    /// <param name="sample">The table's columns on the sampled rows.</param>
    public RepairSearch(RegressionFit fit, MarkedRows rows, FitColumns columns, IReadOnlyList<Variable> sample)
    {
        this.fit = fit;
        this.rows = rows;
        this.columns = columns;
        judge = new(fit, columns);
        sampled = sample.ToDictionary(column => column.Name, column => column.Values);
        Response = SoundValues.Of(sample.FirstOrDefault(column => column.Name == judge.Response), rows.Marks);
        covariates = Strangest(columns.Covariates);
        others = Strangest(columns.Others);

        List<SoundValues> Strangest(IEnumerable<string> names) => [.. sample.IntersectBy(names, column => column.Name)
            .Select(column => SoundValues.Of(column, rows.Marks))
            .OfType<SoundValues>()
            .OrderByDescending(column => sampled[column.Name].Where((_, place) => rows.Marks[place]).Take(MostRows)
                .Count(value => column.Density(value) == 0 && !double.IsNaN(value)))
            .Take(MostColumns)];
    }

    /// <summary>The response's column, if it can be repaired.</summary>
    public SoundValues? Response { get; }

    public Cause? Run(CancellationToken cancellationToken)
    {
        var open = Array.FindAll(rows.OpenPlaces(), place => rows.Marks[place]);
        var stride = (open.Length + MostRows - 1) / MostRows;
        int[] unusual = [.. open.Where((_, k) => k % stride == 0).Select(place => rows.Sample[place])];
        var found = new List<(Repair Repair, double Evidence)>();
        foreach (var repair in unusual.Length == 0 ? [] : Factors(unusual).Concat(Swaps()))
        {
            cancellationToken.ThrowIfStopped();
            var bound = repair.IsSwap ? SwapAlarmBound : FactorAlarmBound;
            found.Add((repair, new RepairTrial(repair, unusual, this).LogRatio() + Math.Log(repair.Prior * bound)));
        }

        var (best, evidence) = found.Where(each => each.Evidence > 0)
            .OrderByDescending(each => each.Evidence)
            .FirstOrDefault(each => Withstands(each.Repair, unusual));
        return best is null ? null : CauseOf(best, evidence);
    }

    /// <summary>A column's values at some rows.</summary>
    public double[] Cells(string name, int[] some)
    {
        var places = Array.ConvertAll(some, row => Array.BinarySearch(rows.Sample, row));
        return Array.TrueForAll(places, place => place >= 0)
            ? Gather.Rows(sampled[name], places)
            : Gather.Rows(columns.Whole(name).Values, some);
    }

    public double ScoreOf(int row) => fit.Residuals.Standardized[row];

    /// <summary>The normal scores of rows with new cells, and the change in each response that adds 1 to its score.</summary>
    public (double[] Scores, double[] Widths) ScoresAndWidths(int[] some, Dictionary<string, double[]> cells)
    {
        var scores = judge.Scores(some, cells);
        if (Response is null)
        {
            return (scores, LongArrays.Filled(some.Length, 1));
        }

        var step = judge.IsCount ? 1 : 1e-4 * Response.Spread;
        var responses = cells.GetValueOrDefault(Response.Name) ?? Cells(Response.Name, some);
        var stepped = judge.Scores(some, new Dictionary<string, double[]>(cells)
        {
            [Response.Name] = Array.ConvertAll(responses, value => value + step),
        });
        return (scores, [.. stepped.Zip(scores, (after, before) => step / Math.Abs(after - before))]);
    }

    private IEnumerable<Repair> Factors(int[] unusual)
    {
        // The response is as likely to be at fault as all the covariates together.
        var shares = covariates.Select(column => (Column: column, Share: 0.5 / covariates.Count));
        foreach (var (column, share) in Response is null ? shares : shares.Prepend((Response, 0.5)))
        {
            var estimates = EstimateFactor(column, unusual).Select(factor => Repair.ByEstimate(column, factor, share));
            foreach (var repair in Repair.Familiar(column, share).Concat(estimates))
            {
                yield return repair;
            }
        }
    }

    private IEnumerable<double> EstimateFactor(SoundValues column, int[] unusual)
    {
        var values = Cells(column.Name, unusual);
        var isPlainResponse = column == Response && values.SequenceEqual(Gather.Rows(fit.Residuals.Observed, unusual));
        var factor = isPlainResponse
            ? Statistics.Median([.. unusual.Select((row, i) => values[i] == 0 ? 0 : fit.Residuals.Fitted[row] / values[i])])
            : column.Median / Statistics.Median(values);
        var size = Math.Abs(Math.Log(factor));
        if (!column.ArePositive || !double.IsFinite(size) || size < Math.Log(LeastFactor))
        {
            return [];
        }

        return isPlainResponse
            ? [factor]
            : Enumerable.Range(-FactorSteps, 2 * FactorSteps + 1).Select(step => factor * Math.Pow(FactorStep, step));
    }

    /// <summary>Exchanges within the formula get most of the prior, and those with a column outside it the rest.</summary>
    private IEnumerable<Repair> Swaps()
    {
        const double WithinShare = 0.75;
        List<SoundValues> own = Response is null ? covariates : [.. covariates, Response];
        var pairs = own.Count * (own.Count - 1) / 2;
        return own.SelectMany((first, k) => own.Skip(k + 1)
            .Select(second => new Repair([first, second], 1, WithinShare / pairs))
            .Concat(others.Select(second => new Repair([first, second], 1, (1 - WithinShare) / (own.Count * others.Count)))));
    }

    /// <summary>Whether no simpler account does as well: luck among many faults, or a shift.</summary>
    private bool Withstands(Repair repair, int[] unusual)
    {
        var trial = new RepairTrial(repair, unusual, this, triesAll: true);
        var scalesResponse = repair.Columns is [var only] && only == Response;
        return trial.IsSharp
            && trial.Mended.Length > 0
            && (!scalesResponse || trial.LogRatioToShift() > (repair.IsEstimated ? LeastWinOverShift : -MostLossToShift));
    }

    private Cause CauseOf(Repair repair, double evidence)
    {
        var mended = new RepairTrial(repair, rows.OpenRows(rows.IsMarked), this).Mended;
        var cells = repair.Apply([.. repair.Columns.Select(column => Cells(column.Name, mended))]);
        if (judge.IsCount && Response is not null && cells.TryGetValue(Response.Name, out var counts))
        {
            cells[Response.Name] = Array.ConvertAll(counts, Math.Round);
        }

        var statement = $"{FitSummary.Subject(fit, mended)} {(mended.Length == 1 ? "fits" : "fit")} if {repair.Words}.";
        var advice = $"Check {(mended.Length == 1 ? "it" : "them")} against the source, and correct the table.";
        var kind = repair.IsSwap ? FindingKind.Swap : FindingKind.Unit;
        List<string> names = [.. repair.Columns.Select(column => column.Name)];
        return new(kind, names, mended, statement, Remedy.Replace(advice, mended, cells), evidence) { Repair = repair };
    }
}
