namespace Disparity;

/// <summary>
/// Faults fall anywhere. Where the discounted rows gather in an arm, level, dose, period or cluster, the data cannot
/// tell a faulty group from a real one, so the user must hear of the group and of the ordinary estimate.
/// </summary>
internal static class DiscountedGroupCheck
{
    // The chance that faults which fall on rows at random seem to gather.
    private const double FalseAlarmRate = 0.02;

    // Of more discounted rows than this, or more kept ones, a sample is searched.
    private const int MostRows = 2000;

    // Under this share of the rows, a range that a gap of one robust standard deviation parts from the bulk is
    // a plain cluster of bad leverage points, which the method is there to discount.
    private const double SmallShare = 0.15;

    // A covariate with no more values than this was set by design, and its far values are doses rather than faults.
    private const int FewValues = 20;

    public static FitWarning? Run(RegressionFit fit)
    {
        if (fit.Solution.RowWeights is not { } weights
            || Spans.CountBelow(weights, Root.LowWeight) < GatheringSearch.FewestMarked)
        {
            return null;
        }

        var marks = Array.ConvertAll(weights, weight => weight < Root.LowWeight);
        var rows = new MarkedRows(marks, MostRows);
        var columns = new FitColumns(fit);
        var gathering = Find(fit, rows, columns);
        return (gathering is null ? null : Warning(fit, gathering, rows, columns)) ?? AmongNonzero(fit, marks);
    }

    /// <summary>
    /// Looks in the columns that the fit read. A run of rows is no group, but it may be one subject of a table that is
    /// listed by subject, so only then are the other columns read.
    /// </summary>
    private static Gathering? Find(RegressionFit fit, MarkedRows rows, FitColumns columns)
    {
        var own = Clues(columns.Covariates.Union(columns.Design));
        var order = new Clue(FitColumns.Order(rows.Sample));
        var found = Search([.. own, order]);
        if (found is not { IsRun: true })
        {
            return found;
        }

        var named = Search([.. own, .. Clues(columns.Others.Except(columns.Design)), order]);
        var isLevels = named is { IsRun: false } && !named.Conditions.Any(condition => condition.IsRange);
        return isLevels && fit.Ordinary.Moved is not null ? named : Search(own);

        Gathering? Search(List<Clue> clues) =>
            new GatheringSearch(rows, clues, columns.ClustersAt(rows.Sample), FalseAlarmRate).Run(default);

        List<Clue> Clues(IEnumerable<string> names) => [.. names.Select(name => columns.At(name, rows.Sample))
            .OfType<Variable>()
            .Select(column => columns.IsCovariate(column.Name) ? Clue.OfCovariate(column, rows.Marks) : new(column))];
    }

    private static FitWarning? Warning(RegressionFit fit, Gathering gathering, MarkedRows rows, FitColumns columns)
    {
        var group = gathering.RowsIn(rows, columns);
        var discounted = Array.FindAll(group, rows.IsMarked);
        var isMost = 2 * discounted.Length > group.Length;
        var isLeverage = group.Length < SmallShare * rows.Count
            && gathering.Conditions.Any(condition => columns.IsCovariate(condition.Column.Name) && IsApart(condition));

        // A whole level or range that the fit does not describe matters even if no estimate moves.
        var isWhole = isMost && gathering.Conditions.Count == 1;
        if (isLeverage || (!isWhole && fit.Ordinary.Moved is null))
        {
            return null;
        }

        var consequence = isMost ? "the fit does not describe them" : "the fit describes only the rest of that group";
        var ordinary = fit.Ordinary.Moved is { } moved
            ? $" With all rows, --method ml puts {moved.Term} at {moved.Estimates}."
            : "";
        return Refusal.Warning(
            WarningKind.DiscountedGroup,
            $"{Phrases.Share(discounted.Length, group.Length)} {gathering.Where} were discounted, so {consequence}."
            + $"{ShareOfWeight(fit, discounted)}{ordinary} If they are not faults, {Remedy(fit, gathering, columns, isMost)}.");
    }

    private static string ShareOfWeight(RegressionFit fit, int[] rows) =>
        FitSummary.ShareOfWeight(fit, rows) is { } share ? $" They hold {share}." : "";

    private static string Remedy(RegressionFit fit, Gathering gathering, FitColumns columns, bool isMost)
    {
        if (!isMost || gathering.Conditions is not [{ Column: var column }] || !columns.IsCovariate(column.Name))
        {
            return "use --method ml, or add a term for what sets them apart";
        }

        var name = Node.Name.Quote(column.Name);
        return column.IsDiscrete
            ? $"give that level its own slopes by an interaction with {name}, or fit the levels apart with --by"
            : $"let the mean bend, {CurveCheck.HowToBend(fit, column.Name)}, or add a term for what sets them apart";
    }

    /// <summary>Where most responses are zero, a fit can explain them by taking all the others for faults.</summary>
    private static FitWarning? AmongNonzero(RegressionFit fit, bool[] marks)
    {
        var response = fit.Model.Response.Column(0);
        var nonzero = 0;
        var count = 0;
        for (var row = 0; row < response.Length; row++)
        {
            nonzero += response[row] != 0 ? 1 : 0;
            count += response[row] != 0 && marks[row] ? 1 : 0;
        }

        var isMost = 2 * count > nonzero && count >= GatheringSearch.FewestMarked;
        return !isMost || !fit.Model.Distribution.HasSignedScores ? null : Refusal.Warning(
            WarningKind.DiscountedGroup,
            $"{count:N0} of the {nonzero:N0} responses that are not zero were discounted, so the fit describes "
            + $"mainly the zeros. "
            + $"If they are not faults, model the zeros apart with --zeros, or use --method ml "
            + $"--standard-errors sandwich.");
    }

    /// <summary>Whether there is a wide gap between the median of a measured covariate and the values of a condition.</summary>
    private static bool IsApart(Condition condition)
    {
        var values = Array.FindAll(condition.Column.Values, double.IsFinite);
        double[] distinct = [.. values.Distinct().Order()];
        if (condition.Column.IsDiscrete || distinct.Length <= Math.Min(FewValues, values.Length / 2))
        {
            return false;
        }

        var median = Statistics.Median(values);
        var spread = Statistics.Spread(values, median);
        var holds = condition.On(condition.Column with { Values = values });
        var nearest = values.Where((_, place) => holds(place)).MinBy(value => Math.Abs(value - median));
        var between =
            Array.FindAll(distinct, value => value >= Math.Min(median, nearest) && value <= Math.Max(median, nearest));
        return between.Skip(1).Where((value, before) => value - between[before] > spread).Any();
    }
}
