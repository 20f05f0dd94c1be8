namespace Disparity;

/// <summary>The rows' hat values in a fit's equations, for its means or for its scale. It owns scratch space.</summary>
internal sealed class HatValues
{
    private readonly EstimatingEquations equations;
    private readonly List<(int Pair, int Copies, RowForm Form)> terms = [];
    private double[]? scratch;

    public HatValues(EstimatingEquations equations, bool ofScale)
    {
        this.equations = equations;
        var predictors = equations.Model.Predictors;
        for (var k = 0; k < predictors.Count; k++)
        {
            for (var l = 0; l <= k && IsChosen(k); l++)
            {
                if (IsChosen(l))
                {
                    var form = PredictorCovariance.Form(predictors[k], predictors[l], equations.InverseInformation);
                    terms.Add((PredictorBlocks.Pair(k, l), k == l ? 1 : 2, form));
                }
            }
        }

        bool IsChosen(int k) => predictors[k].Parameter.Role == ParameterRole.Scale == ofScale;
    }

    public double[] AtAllRows()
    {
        var values = LongArrays.Zeros(equations.Model.Rows);
        if (terms.Count > 0)
        {
            foreach (var block in equations.Blocks())
            {
                Evaluate(block, block.Part(values));
            }
        }

        return values;
    }

    /// <summary>Overwrites the values at one of the equations' blocks.</summary>
    public void Evaluate(RowBlock block, Span<double> values)
    {
        var model = equations.Model;
        var responses = Math.Max(model.Response.Columns, model.Distribution.MeanCount - 1);
        var variances = block.Rows(scratch ??= new double[block.Values.Length]);
        values.Clear();
        foreach (var (pair, copies, form) in terms)
        {
            form.Evaluate(block.First, variances);
            Spans.Multiply(variances, block.Rows(block.Information.Column(pair)), variances);
            Spans.MultiplyAdd(variances, (double)copies / responses, values, values);
        }

        Spans.Clamp(values, 0, 1, values);
    }
}
