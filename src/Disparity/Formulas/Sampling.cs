using System.Text.RegularExpressions;

namespace Disparity;

/// <summary>How the used rows were sampled: in clusters, in sequence, or with unequal chances.</summary>
internal sealed partial class Sampling
{
    /// <param name="options">The options that name the columns.</param>
    /// <param name="column">A column's values on the used rows.</param>
    /// <param name="isColumn">Whether a column was read.</param>
    public Sampling(FrameOptions options, Func<string, Variable> column, Predicate<string> isColumn)
    {
        Clusters = [.. (options.Cluster ?? []).Select(name => Groups(Combined(name, column, isColumn), "cluster"))];
        Periods = options.Serial is { } serial ? Groups(RequireOrder(column(serial)), "serial") : null;
        if (options.SamplingWeights is { } weights)
        {
            Weights = [.. column(weights).Values];
            Spans.Divide(Weights, Spans.Max(Weights), Weights);
            Spans.Divide(Weights, Spans.Average(Weights), Weights);
        }
    }

    /// <summary>One grouping for each cluster column.</summary>
    public IReadOnlyList<Grouping> Clusters { get; }

    /// <summary>The rows of each value of the serial column, in order; null without it.</summary>
    public Grouping? Periods { get; }

    /// <summary>The sampling weights, scaled to a mean of 1; null without them.</summary>
    public double[]? Weights { get; }

    /// <summary>Whether the rows are other than independent draws with equal chances.</summary>
    public bool IsComplex => Clusters.Count > 0 || Periods is not null || Weights is not null;

    /// <summary>The columns behind one name among the clusters: itself, or else the parts of <c>a:b</c>.</summary>
    public static string[] PartsOf(string cluster, Predicate<string> isColumn) => isColumn(cluster)
        ? [cluster]
        : Array.ConvertAll(cluster.Split(Combinations.Mark, StringSplitOptions.TrimEntries), part => part.Trim('`'));

    /// <summary>All the names that may be columns which describe the sampling.</summary>
    public static IEnumerable<string> Columns(FrameOptions options) => (options.Cluster ?? [])
        .SelectMany(cluster => PartsOf(cluster, _ => false).Prepend(cluster))
        .Append(options.Serial)
        .Append(options.SamplingWeights)
        .OfType<string>();

    private static Variable Combined(string name, Func<string, Variable> column, Predicate<string> isColumn)
    {
        if (isColumn(name))
        {
            return column(name);
        }

        var parts = PartsOf(name, isColumn).Select(column).Select(part => new Operand(part.Values, part.Levels));
        var (codes, levels) = Combinations.Of(parts);
        return new(name, codes, levels, IsDiscrete: true);
    }

    private static Grouping Groups(Variable column, string option)
    {
        var groups = Grouping.Of(column.Values);
        return groups.Count > 1 ? groups : throw Refusal.Of(
            $"The {option} column '{column.Name}' has the same value in every row, so no standard error can come from it. "
            + $"Name another column, or leave {option} out.");
    }

    /// <summary>Text sorts in order of time only if it is written alike and year first, as 2020Q1 is.</summary>
    private static Variable RequireOrder(Variable column)
    {
        if (column.Levels is not { } levels)
        {
            return column;
        }

        var shapes = levels.Select(level => Digit().Replace(level, "0")).Distinct().Take(2).ToList();
        return shapes is [var shape] && shape.StartsWith("0000", StringComparison.Ordinal) ? column : throw Refusal.Of(
            $"The serial column must put the rows in order, but '{column.Name}' is text, with the values "
            + $"{Spelling.List(levels)}. Use numbers or dates; for groups without an order, use cluster.");
    }

    [GeneratedRegex("[0-9]")]
    private static partial Regex Digit();
}
