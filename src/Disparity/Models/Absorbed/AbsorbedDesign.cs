namespace Disparity;

/// <summary>The part of building a model that concerns its absorbed factors.</summary>
internal static class AbsorbedDesign
{
    // As in R's lm: a column with less than this share of its norm left is a combination of the others.
    private const double AliasTolerance = 1e-7;

    public static LevelLayout LayoutOf(ModelFrame frame) => new([.. frame.Absorbed!.Codings.Zip(
        frame.Mean.AbsorbedCodes,
        (coding, codes) => new Grouping(Array.ConvertAll(codes, code => (int)code), coding.Categories!.Count))]);

    /// <summary>The basis of the columns that neither the levels nor the earlier columns span.</summary>
    public static Basis BasisOf(ModelFrame frame)
    {
        var design = frame.Mean.Matrix;
        var basis = new Basis(design, hasIntercept: true);
        var layout = LayoutOf(frame);
        CheckRows(frame, layout.Rank);
        var projection = layout.Projection();
        projection.Reweigh(design.Column(0));
        int[] kept = [.. Enumerable.Range(0, design.Columns).Where(j => basis.CoefficientWeights(j) is not null)];
        double[][] within = [.. basis.Z.AllColumns.Skip(1).Select(column => column.ToArray())];
        Array.ForEach(within, column => projection.Demean(column, LevelProjection.Exact));
        var lost = Spanned(within, basis.Z).ConvertAll(k => kept[k + 1]);
        CheckRows(frame, layout.Rank + within.Length - lost.Count);
        double[][] columns = [.. design.AllColumns.Select((column, j) => lost.Contains(j) ? new double[design.Rows] : column)];
        return lost.Count == 0 ? basis : new(new(design.Rows, columns), hasIntercept: true);
    }

    /// <summary>Which of a basis's columns the levels and the earlier columns span.</summary>
    /// <param name="within">Its columns after the intercept, without the levels' means. They are overwritten.</param>
    /// <param name="z">The basis.</param>
    public static List<int> Spanned(double[][] within, Matrix z)
    {
        var spanned = new List<int>();
        foreach (var (k, column) in within.Index())
        {
            foreach (var earlier in within.Take(k).Where((_, l) => !spanned.Contains(l)))
            {
                Spans.MultiplyAdd(earlier, -Spans.Dot(earlier, column), column, column);
            }

            var remainder = Statistics.Norm(column);
            Spans.Divide(column, remainder, column);
            if (!(remainder > AliasTolerance * Statistics.Norm(z.Column(k + 1))))
            {
                spanned.Add(k);
            }
        }

        return spanned;
    }

    /// <summary>Whether the listed levels span an earlier column, which R would keep in place of the last level.</summary>
    public static bool AliasesEarlierTerm(Model model)
    {
        var mean = model.Mean;
        if (model.Frame.Absorbed?.ListedAt is not { } position || mean.Count == mean.Design.Matrix.Columns)
        {
            return false;
        }

        var plain = new Basis(mean.Design.Matrix, hasIntercept: true);
        return Enumerable.Range(0, position)
            .Any(j => mean.Basis.CoefficientWeights(j) is null && plain.CoefficientWeights(j) is not null);
    }

    /// <summary>The coefficients that a user sees: those of every listed level, or after a '|' only the slopes.</summary>
    /// <param name="model">The fitted model.</param>
    /// <param name="maps">Those of the design's own columns.</param>
    public static CoefficientMap[] Maps(Model model, CoefficientMap[] maps)
    {
        if (model.Frame.Absorbed!.ListedAt is not { } position)
        {
            return maps[1..];
        }

        var factor = model.Levels!.Factors[0];
        var intercept = maps[0] with
        {
            Weights = [0, .. factor.Means.Select((means, j) => maps[0].Weights![j + 1] - means[0])],
            Level = (factor.Effects[0], factor.Variances[0]),
        };
        var levels = model.Frame.Absorbed.Codings[0].ColumnNames(full: false).Select((name, k) => Level(name, k + 1));
        return [intercept, .. maps[1..position], .. levels, .. maps[position..]];

        CoefficientMap Level(string name, int level)
        {
            var weights = new double[model.Mean.Count];
            for (var j = 1; j < weights.Length; j++)
            {
                weights[j] = factor.Means[j - 1][0] - factor.Means[j - 1][level];
            }

            return new(name, model.Mean, -1, weights)
            {
                Level = (factor.Effects[level] - factor.Effects[0], factor.Variances[level] + factor.Variances[0]),
            };
        }
    }

    private static void CheckRows(ModelFrame frame, int coefficients)
    {
        if (frame.Count <= coefficients)
        {
            var (name, coding) = frame.Absorbed!.Names.Zip(frame.Absorbed.Codings).MaxBy(pair => pair.Second.Categories!.Count);
            throw Refusal.Of(
                $"There are too few rows: {frame.Count:N0} for {coefficients:N0} coefficients, since {name} has "
                + $"{coding.Categories!.Count:N0} levels. If it identifies rows, leave it out; otherwise merge its levels.");
        }
    }
}
