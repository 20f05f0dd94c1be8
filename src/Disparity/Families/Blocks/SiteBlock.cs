using System.Numerics;
using System.Runtime.CompilerServices;

namespace Disparity;

/// <summary>Which derivatives of the log density a <see cref="SiteBlock"/> is to be filled with.</summary>
internal enum Curvature
{
    /// <summary>The scores, and minus the second derivatives.</summary>
    Observed,

    /// <summary>The scores and the Fisher information.</summary>
    Expected,

    /// <summary>The Fisher information, which needs no responses.</summary>
    InformationOnly,
}

/// <summary>
/// The sites and responses of a run of rows, as columns, with room for their derivatives. Every column is padded to
/// whole <see cref="Lanes"/>, and what lies past the last row means nothing.
/// </summary>
internal class SiteBlock
{
    private readonly double[] rowEta;
    private readonly double[] rowResponse;

    protected SiteBlock(int capacity, int predictors, int responses)
    {
        var length = Lanes.Pad(capacity);
        Eta = new(length, predictors);
        Response = new(length, responses);
        Scores = new(length, predictors);
        Information = new(length, predictors * (predictors + 1) / 2);
        Trials = new double[length];
        Weights = new double[length];
        Array.Fill(Trials, 1);
        rowEta = new double[predictors];
        rowResponse = new double[responses];
    }

    /// <summary>The number of rows.</summary>
    public int Count { get; protected set; }

    public Matrix Eta { get; }

    public Matrix Response { get; }

    public double[] Trials { get; }

    /// <summary>The rows' weights. A row with none may be skipped, and its results are then undefined.</summary>
    public double[] Weights { get; }

    /// <summary>A column for each linear predictor.</summary>
    public Matrix Scores { get; }

    /// <summary>A column for each entry of the lower triangle, row by row.</summary>
    public Matrix Information { get; }

    /// <summary>The <see cref="Site.Inputs"/> of every row in turn.</summary>
    protected ReadOnlyMemory<double> Inputs { get; set; }

    /// <summary>A row's site, which holds until the next is asked for.</summary>
    public Site SiteAt(int row)
    {
        Eta.CopyRow(row, rowEta);
        var width = Inputs.IsEmpty ? 0 : Inputs.Length / Count;
        return new(rowEta, Trials[row], Inputs.Span.Slice(row * width, width));
    }

    /// <summary>A row's response, which holds until the next is asked for.</summary>
    public ReadOnlySpan<double> ResponseAt(int row)
    {
        Response.CopyRow(row, rowResponse);
        return rowResponse;
    }

    /// <summary>The part of a column that holds the rows, as whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<double>> Vectors(double[] column) => Lanes.Write(column.AsSpan(0, Lanes.Pad(Count)));

    /// <summary>Stores a row's scores, and a multiple of its matrix (row by row) as its information.</summary>
    public void Store(int row, ReadOnlySpan<double> scores, ReadOnlySpan<double> matrix, double multiple)
    {
        for (int k = 0, pair = 0; k < scores.Length; k++)
        {
            Scores[row, k] = scores[k];
            for (var l = 0; l <= k; l++)
            {
                Information[row, pair++] = multiple * matrix[k * scores.Length + l];
            }
        }
    }

    /// <summary>Multiplies a column by the weights. Where they are zero, so is the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(double[] column)
    {
        var values = Vectors(column);
        var weights = Vectors(Weights);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Vector.ConditionalSelect(
                Vector.Equals(weights[i], Vector<double>.Zero), Vector<double>.Zero, weights[i] * values[i]);
        }
    }

    /// <summary>Halves a column, and clears it where the weights are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void HalveOrClear(double[] column)
    {
        var values = Vectors(column);
        var weights = Vectors(Weights);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Vector.ConditionalSelect(
                Vector.Equals(weights[i], Vector<double>.Zero), Vector<double>.Zero, values[i] * 0.5);
        }
    }

    public void Weigh(Matrix columns)
    {
        for (var k = 0; k < columns.Columns; k++)
        {
            Weigh(columns.Column(k));
        }
    }
}
