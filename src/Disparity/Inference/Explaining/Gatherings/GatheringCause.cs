namespace Disparity;

/// <summary>Puts a gathering of unusual rows into words, and chooses its remedy.</summary>
internal sealed class GatheringCause
{
    // Rows lie on one side if this share of them do.
    private const double OneSidedShare = 0.85;

    // A factor with more levels than this is added to a formula only by the levels that stand out.
    private const int FewLevels = 20;

    // A run has slid if this share of its rows then fit, and half lie within so many scales. A smooth series comes a little
    // nearer by sliding, too.
    private const double SlidShare = 0.9;
    private const double SlidMedian = 1.5;

    private readonly RegressionFit fit;
    private readonly Gathering gathering;
    private readonly FitColumns columns;
    private readonly int[] scope;
    private readonly int[] unusual;

    // 1 if the rows lie above the fit, -1 if below, and otherwise 0.
    private readonly int side;

    private GatheringCause(RegressionFit fit, Gathering gathering, MarkedRows rows, FitColumns columns)
    {
        this.fit = fit;
        this.gathering = gathering;
        this.columns = columns;
        scope = gathering.RowsIn(rows, columns);
        unusual = Array.FindAll(scope, rows.IsMarked);
        var above = unusual.Average(row => fit.Residuals.Observed[row] > fit.Residuals.Fitted[row] ? 1 : 0);
        var isOneSided = fit.Model.Distribution.HasSignedScores && Math.Max(above, 1 - above) >= OneSidedShare;
        side = isOneSided ? Math.Sign(above - 0.5) : 0;
    }

    private bool IsMost => 2 * unusual.Length > scope.Length;

    public static Cause Of(RegressionFit fit, Gathering gathering, MarkedRows rows, FitColumns columns)
    {
        var cause = new GatheringCause(fit, gathering, rows, columns);
        var kind = gathering.Conditions.Any(condition => condition.IsRange) ? FindingKind.Range : FindingKind.Group;
        var remedy = gathering.IsRun ? cause.RemedyForRun() : cause.RemedyForGroup();
        kind = gathering.IsRun ? FindingKind.Run : kind;
        return new(kind, gathering.Columns, cause.unusual, cause.Statement(rows), remedy, gathering.Evidence)
        {
            Scope = cause.scope,
            Gathering = gathering,
        };
    }

    /// <summary>Such as "where lab is 'C'" or "from row 61 to row 72".</summary>
    public static string Where(RegressionFit fit, Gathering gathering)
    {
        string End(Index end) => fit.Model.Frame.RowLabel((int)gathering.Conditions[0].Values[end]);
        return gathering.IsRun ? $"from row {End(0)} to row {End(^1)}" : gathering.Where;
    }

    private string Statement(MarkedRows rows)
    {
        var statement = $"{Phrases.Share(unusual.Length, scope.Length)} {Where(fit, gathering)} lie {Distance()}";
        if (unusual.Length < scope.Length)
        {
            var elsewhere = rows.OpenTally.Marked - unusual.Length;
            var verb = elsewhere == 1 ? "is" : "are";
            statement += $", while {(elsewhere == 0 ? "none" : Phrases.Count(elsewhere))} of the other "
                + $"{Phrases.Count(rows.OpenTally.Size - scope.Length)} {verb} unusual";
        }

        if (rows.HasSetAside)
        {
            statement = $"Of the remaining rows, {char.ToLowerInvariant(statement[0])}{statement[1..]}";
        }

        return gathering.Shared is { } shared ? $"{statement}. In each of the unusual ones, {shared.Words}." : $"{statement}.";
    }

    private string Distance()
    {
        if (side == 0)
        {
            return "far from the fit";
        }

        var sizes = Array.ConvertAll(unusual, row => Math.Abs(fit.Residuals.Observed[row] - fit.Residuals.Fitted[row]));
        var typical = Statistics.Median(sizes);
        var distance = Statistics.Mad(sizes, typical) < typical / 2 ? $"about {Phrases.Number(typical, 2)}" : "far";
        return $"{distance} {(side > 0 ? "above" : "below")} the fit";
    }

    private Remedy RemedyForRun()
    {
        var judge = new RowJudge(fit, columns);
        foreach (var (step, way) in new[] { (1, "down"), (-1, "up") })
        {
            // The row at the end that the values slid toward has lost its own.
            var moved = step > 0 ? scope[..^1] : scope[1..];
            if (judge.Response is not { } response || moved.Length < GatheringSearch.FewestMarked)
            {
                break;
            }

            var values = columns.Whole(response).Values;
            var cells = new Dictionary<string, double[]> { [response] = Array.ConvertAll(moved, row => values[row + step]) };
            var scores = judge.Scores(moved, cells);
            if (scores.Count(RowJudge.Fits) >= SlidShare * moved.Length
                && Statistics.Mad(scores, 0) * Statistics.NormalQuartile < SlidMedian)
            {
                return Remedy.Replace($"Their {response} seems to have slid {way} by one row: move it back.", moved, cells);
            }
        }

        return Remedy.LeaveOut("Check what happened there: a batch, a period or a block that was pasted in.", scope);
    }

    private Remedy RemedyForGroup()
    {
        var term = NewTerm();
        var check = gathering.Subset is { } subset ? $"leave them out with {subset}" : "check them";

        // Levels may lie on both sides, each on its own.
        var hasLevels = IsMost && gathering.Conditions is [{ Values.Length: > 1 }]
            && term?.StartsWith("I(", StringComparison.Ordinal) == false;
        if (term is not null && (side != 0 || hasLevels) && fit.Model.Inputs is null)
        {
            var bar = fit.Model.Frame.Absorbed is { IsListed: false } ? fit.Formula.LastIndexOf('|') : fit.Formula.Length;
            var formula = $"{fit.Formula[..bar].TrimEnd()} + {term} {fit.Formula[bar..]}".TrimEnd();
            return new($"Add {term} to the formula, or check those rows.", "With that term") { Formula = formula };
        }

        var spread = term ?? (gathering.Expression is null ? null : $"I({gathering.Expression})");
        var mayScale = fit.Model is { Scale: not null, HasScaleFormula: false, Frame.Absorbed: null };
        if (side == 0 && !IsMost && mayScale && spread is not null && fit.Model.Distribution.HasSignedScores)
        {
            return new($"If they only vary more, use --scale \"~ {spread}\"; otherwise {check}.", "With that scale")
            {
                Scale = $"~ {spread}",
            };
        }

        return IsMost
            ? Remedy.LeaveOut($"Fit those rows apart, or {check}.", scope)
            : new("Look for what else sets them apart. If they are sound, --method ml counts them in full.", "With --method ml")
            {
                IsOrdinaryFit = true,
            };
    }

    /// <summary>A term that would give the group a mean of its own; null if it has one, or is mostly sound.</summary>
    private string? NewTerm()
    {
        if (gathering.Conditions is [{ IsMissing: false } only])
        {
            var name = Node.Name.Quote(only.Column.Name);
            var isCovariate = columns.IsCovariate(only.Column.Name);
            if (isCovariate && only.Column.IsDiscrete)
            {
                return null;
            }

            var hasFewLevels = !only.Column.Values.Distinct().Skip(FewLevels).Any();
            var isFactor = only.IsRange
                ? hasFewLevels && side == 0 && IsMost && !only.Column.IsDate
                : hasFewLevels || !only.IsShort;
            if (!isCovariate && isFactor)
            {
                return only.Column.IsDiscrete ? name : $"C({name})";
            }

            if (!isCovariate && only.IsRange && !IsMost)
            {
                return name;
            }
        }

        return IsMost && gathering.Expression is { } expression ? $"I({expression})" : null;
    }
}
