namespace Disparity;

/// <summary>Finds the strongest cause of a fit's unusual rows, sets its rows aside, and looks again.</summary>
internal sealed class CauseSearch
{
    // The chance that rows which are unusual at random seem to gather. Values and repairs add theirs.
    private const double GatheringAlarmRate = 0.03;

    // Of more unusual rows than this, or more sound ones, a sample is searched.
    private const int MostRows = 5000;

    // A slip says more than a place does, and is preferred if it explains this share of the same rows.
    private const double SameRowsShare = 2.0 / 3;

    // A column whose ranks correlate so well with the response's restates it, and would only say that far values are far.
    private const double RestatingCorrelation = 0.95;

    private readonly RegressionFit fit;
    private readonly MarkedRows rows;
    private readonly FitColumns columns;

    /// <param name="fit">The fit.</param>
    /// <param name="takesAtypical">
    /// Whether to take in the rows that the target kept although they lie far from the typical row, as at a ceiling or a bend.
    /// </param>
    public CauseSearch(RegressionFit fit, bool takesAtypical = false)
    {
        this.fit = fit;
        var isUnusual = fit.Residuals.Flag(RowResiduals.DefaultFalseAlarmRate);
        var weights = fit.Residuals.Weights;
        var typicalWeights = (takesAtypical ? fit.Solution.TypicalWeights : null) ?? weights;
        for (var row = 0; row < isUnusual.Length; row++)
        {
            isUnusual[row] |= weights[row] < Root.LowWeight;
            HasAtypical |= !isUnusual[row] && typicalWeights[row] < Root.LowWeight;
            isUnusual[row] |= typicalWeights[row] < Root.LowWeight;
        }

        rows = new(isUnusual, MostRows);
        columns = new(fit);
        Unusual = rows.OpenRows(rows.IsMarked);
    }

    /// <summary>The rows that were discounted or are outliers, and any atypical ones.</summary>
    public int[] Unusual { get; }

    /// <summary>Whether some are only atypical.</summary>
    public bool HasAtypical { get; }

    /// <summary>The causes, strongest first. Each is found only when asked for.</summary>
    public IEnumerable<Cause> Causes(CancellationToken cancellationToken)
    {
        if (Unusual.Length == 0)
        {
            yield break;
        }

        var sample = new List<Variable>();
        foreach (var name in columns.Responses.Concat(columns.Covariates).Concat(columns.Others))
        {
            cancellationToken.ThrowIfStopped();
            sample.AddRange(columns.At(name, rows.Sample) is { } column ? [column] : []);
        }

        var gatherings = new GatheringSearch(rows, [.. Clues(sample)], columns.ClustersAt(rows.Sample), GatheringAlarmRate);
        var values = new ValueSearch(fit, rows, columns, sample);
        var repairs = fit.IsExact ? null : new RepairSearch(fit, rows, columns, sample);
        while (true)
        {
            var place = gatherings.Run(cancellationToken) is { } gathering
                ? GatheringCause.Of(fit, gathering, rows, columns)
                : null;
            if (Choose(values.Run(cancellationToken), repairs?.Run(cancellationToken), place) is not { } cause)
            {
                yield break;
            }

            yield return cause;
            rows.SetAside(cause.Scope);
        }
    }

    private static bool Covers(Cause cause, Cause other) =>
        cause == other || Shared(cause, other) >= SameRowsShare * other.Rows.Length;

    private static int Shared(Cause cause, Cause other) => cause.Rows.Count(row => Array.BinarySearch(other.Rows, row) >= 0);

    private Cause? Choose(Cause? value, Cause? repair, Cause? place)
    {
        List<Cause> found = [.. new[] { value, repair, place }.OfType<Cause>()];
        if (found.MaxBy(cause => cause.Evidence) is not { } strongest)
        {
            return null;
        }

        var chosen = found.First(cause => Covers(cause, strongest));
        if (place is null || chosen == place || !Covers(chosen, place) || place.Columns.Intersect(chosen.Columns).Any())
        {
            return chosen;
        }

        // One species may simply be 2.54 times the size of another, so the group is the finding and the unit a guess.
        if (chosen.Repair is { MayBeReal: true } factor && Covers(place, chosen) && 2 * place.Rows.Length > place.Scope.Length)
        {
            return place with
            {
                Statement = $"{place.Statement} They also fit if {factor.Words}.",
                Columns = [.. place.Columns, .. chosen.Columns],
            };
        }

        // Where the slip was made is part of the answer.
        var there = Shared(chosen, place);
        var those = chosen.Rows.Length == chosen.Scope.Length ? "them" : "those";
        var share = $"{(there == chosen.Rows.Length ? "All" : Phrases.Count(there))} of {those}";
        var where = GatheringCause.Where(fit, place.Gathering!).TrimEnd(',');
        return chosen with
        {
            Statement = $"{chosen.Statement} {share} are among the {Phrases.Rows(place.Scope.Length)} {where}.",
            Columns = [.. chosen.Columns, .. place.Columns],
        };
    }

    private IEnumerable<Clue> Clues(List<Variable> sample)
    {
        var response = Grouping.Of(Gather.Rows(fit.Model.Response.Column(0), rows.Sample));
        var frame = fit.Model.Frame;
        foreach (var column in sample.Where(column => !columns.Responses.Contains(column.Name)))
        {
            var countsRows = column.Levels is null
                && column.Values.Index().All(cell => cell.Item == frame.RowNumber(rows.Sample[cell.Index]));
            if (columns.IsCovariate(column.Name))
            {
                yield return Clue.OfCovariate(column, rows.Marks);
            }
            else if (!countsRows && new Clue(column) is var clue && !Restates(clue, response))
            {
                yield return clue;
            }
        }

        // Sorting by the response puts its far values side by side.
        if (!RowOrderCheck.FollowsResponse(fit.Model))
        {
            yield return new(FitColumns.Order(rows.Sample));
        }
    }

    private static bool Restates(Clue clue, Grouping response)
    {
        if (clue.Column.Levels is not null)
        {
            return false;
        }

        int[] present = [.. Enumerable.Range(0, response.Codes.Length)
            .Where(place => !double.IsNaN(clue.Column.Values[place]))];
        var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(
            present.Select(place => (double)clue.Groups.Codes[place]), present.Select(place => (double)response.Codes[place]));
        return Math.Abs(correlation) > RestatingCorrelation;
    }
}
