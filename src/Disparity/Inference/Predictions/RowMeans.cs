namespace Disparity;

/// <summary>The estimates that <see cref="PredictionTable"/> gives, for one row and any number of levels.</summary>
internal sealed class RowMeans
{
    private readonly RegressionFit fit;
    private readonly Model model;
    private readonly Design[] designs;
    private readonly int[] designOfPredictor;
    private readonly LinearForm[] predictors;
    private readonly (AliasRelation Relation, LinearForm Value)[] aliases;

    public RowMeans(RegressionFit fit)
    {
        this.fit = fit;
        model = fit.Model;
        var frame = model.Frame;
        designs = [.. new[] { frame.Mean, frame.Scale, frame.Zeros }.OfType<Design>()];
        designOfPredictor = [.. model.Predictors
            .Select(predictor => ModelBuilder.DesignFor(predictor.Parameter, frame.Mean, frame.Scale, frame.Zeros))
            .Select(design => Array.FindIndex(designs, known => ReferenceEquals(known, design)))];

        var factors = model.Levels?.Factors ?? [];
        predictors = [.. model.Predictors.Select((predictor, k) => new LinearForm(
            predictor.Basis.State,
            fit.Solution.Theta[predictor.First..(predictor.First + predictor.Count)],
            k == 0 ? factors : [],
            factors.Select(factor => factor.Effects)))];

        var relations = AliasRelation.Of(model).Select(relation => new LevelAlias(relation, []));
        aliases = [.. relations.Concat(model.Levels?.Aliases ?? []).Select(alias =>
            (alias.Relation, new LinearForm(model.Mean.Basis.State, alias.Relation.Coefficients, factors, alias.Effects)))];
    }

    /// <summary>Sets the means, or NaN if the fit gives none. False if the row has a level that the fit has not seen.</summary>
    public bool TryFill(IReadOnlyList<Variable> covariates, Span<double> means)
    {
        var rows = new DesignRow[designs.Length];
        for (var d = 0; d < rows.Length; d++)
        {
            if (model.Frame.RowAt(designs[d], covariates) is not { } row)
            {
                return false;
            }

            rows[d] = row;
        }

        var eta = new double[predictors.Length];
        for (var k = 0; k < eta.Length; k++)
        {
            var row = designOfPredictor[k] < 0 ? DesignRow.Constant : rows[designOfPredictor[k]];
            eta[k] = predictors[k].At(row) + row.Offset;
        }

        var site = new Site(eta, inputs: model.Inputs is null ? [] : Inputs(rows[0]));
        means.Fill(double.NaN);
        if (Prediction.HasMean(fit, site) && IsEstimable(rows[0]))
        {
            model.Distribution.Mean(site, means);
        }

        return true;
    }

    private double[] Inputs(DesignRow row)
    {
        var values = new double[designs[0].ColumnNames.Count];
        row.Cells.ForEach(cell => values[cell.Column] = cell.Value);
        return designs[0].HasIntercept ? values[1..] : values;
    }

    private bool IsEstimable(DesignRow row)
    {
        foreach (var (relation, expected) in aliases)
        {
            var value = row[relation.Column];
            if (!relation.Allows(value - expected.At(row), value))
            {
                return false;
            }
        }

        // Levels that no chain of fitted rows links have no common origin.
        var components = model.Levels?.Components ?? [];
        for (var k = 0; k < components.Count; k++)
        {
            var code = row.AbsorbedCodes[k];
            if (double.IsNaN(code) || components[k][(int)code] != components[0][(int)row.AbsorbedCodes[0]])
            {
                return false;
            }
        }

        return true;
    }
}
