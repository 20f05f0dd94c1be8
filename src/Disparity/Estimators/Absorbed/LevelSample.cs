namespace Disparity;

/// <summary>Chooses, by their content, the rows of a model with absorbed levels that can be judged or are searched.</summary>
internal static class LevelSample
{
    // Twice the sample of a model without levels, since levels of two rows take up half of it.
    private const int LeastRows = 4000;
    private const int RowsPerCoefficient = 100;

    // More rows than this say little more about a level, and would crowd out the other levels.
    private const int RowsPerLevel = 40;

    // The multiples of the golden ratio spread evenly, whatever pattern the levels' names follow.
    private const double Golden = 0.6180339887498949;

    /// <summary>
    /// Those of some rows that have a mate in each of their levels, and for counts one above zero. The others are
    /// fitted exactly, and say nothing of the slopes or the scale.
    /// </summary>
    public static int[] WithMates(Model model, LevelLayout layout, int[] rows)
    {
        var y = model.Response.Column(0);
        var isCount = !model.Distribution.IsLinearNormal;
        for (int unchanged = 0, k = 0; unchanged < layout.Factors.Count; k = (k + 1) % layout.Factors.Count)
        {
            var codes = layout.Factors[k].Codes;
            var sizes = new double[layout.Factors[k].Count];
            var isEmpty = new bool[sizes.Length];
            Array.Fill(isEmpty, isCount);
            foreach (var row in rows)
            {
                sizes[codes[row]] += Math.Max(1, model.Frequencies?[row] ?? 1);
                isEmpty[codes[row]] &= y[row] == 0;
            }

            var isDropping = sizes.Where((size, level) => size > 0 && (size < 2 || isEmpty[level])).Any();
            rows = isDropping ? Array.FindAll(rows, row => sizes[codes[row]] >= 2 && !isEmpty[codes[row]]) : rows;
            unchanged = isDropping ? 1 : unchanged + 1;
        }

        return rows;
    }

    /// <summary>The rows of some levels, on which a large model's roots are compared; null for a small one.</summary>
    public static int[]? For(Model model, LevelLayout layout)
    {
        var wanted = Math.Max(LeastRows, RowsPerCoefficient * model.MeanCoefficients);
        if (model.Rows <= 1.5 * wanted)
        {
            return null;
        }

        var levels = layout.Factors[0];
        var ones = model.Mean.Z.Column(0);
        var projection = new LevelProjection([levels]);
        projection.Reweigh(ones);
        double[][] columns =
            [AbsorbedStarts.Linked(model), .. model.Mean.Z.AllColumns.Skip(1).Select(column => LongArrays.Copy(column))];
        Array.ForEach(columns, column => projection.Demean(column, 0));
        var order = OrderOf(model, layout, columns);
        var rare = SpanningSample.Rows(new(model.Rows, [ones, .. columns[1..]]), order, wanted)[wanted..];

        // A sample of one factor's levels can leave another's too thin, and then has to grow.
        for (var target = wanted; 1.5 * target < model.Rows; target *= 2)
        {
            var rows = WithMates(model, layout, Draw(levels, order, rare, target));
            if (rows.Length - layout.Select(rows).Rank >= wanted / 3)
            {
                return rows;
            }
        }

        return null;
    }

    /// <summary>The order of the rows, given the response and then the slopes' columns without the levels' means.</summary>
    public static RowOrder OrderOf(Model model, LevelLayout layout, double[][] columns) => new(
        new(model.Rows, [model.Mean.Z.Column(0), .. columns[1..]]),
        columns[0],
        layout.Factors.Select(factor => Array.ConvertAll(factor.Codes, code => (double)code))
            .Concat([model.Frequencies, model.Precisions, model.Mean.Offset])
            .OfType<double[]>());

    private static int[] Draw(Grouping levels, RowOrder order, int[] rare, int target)
    {
        var sizes = levels.Sizes();
        var share = target / sizes.Sum(size => (double)Math.Min(size, RowsPerLevel));
        var most = RowsPerLevel * Math.Max(1, share);
        bool[] isChosen = [.. sizes.Select((_, level) => level * Golden % 1 < share)];
        Array.ForEach(rare, row => isChosen[levels.Codes[row]] = true);

        // Every so many rows along the order keep a level's share of large residuals.
        var due = new double[levels.Count];
        var rows = new List<int>();
        foreach (var row in order.Sort([.. Enumerable.Range(0, levels.Codes.Length).Where(row => isChosen[levels.Codes[row]])]))
        {
            var level = levels.Codes[row];
            due[level] += Math.Min(1, most / sizes[level]);
            if (due[level] >= 0.5)
            {
                due[level]--;
                rows.Add(row);
            }
        }

        return [.. rows.Union(rare)];
    }
}
