using Microsoft.Data.Analysis;
using static Disparity.Tests.Frames;

namespace Disparity.Tests;

/// <summary>Weights by height and age, with errors of sd 4, beside columns that have nothing to do with them.</summary>
internal sealed class People
{
    public const string Formula = "weight ~ height + age";

    public People(int rows = 200, int seed = 1)
    {
        Rng = new(seed);
        Height = Each(_ => Math.Round(172 + 9 * Rng.NextNormal(), 1));
        Age = Each(_ => (double)Rng.Next(20, 71));
        Weight = Each(row => Math.Round(0.9 * Height[row] - 85 + 0.1 * Age[row] + 4 * Rng.NextNormal(), 1));
        Lab = Each(_ => $"{(char)('A' + Rng.Next(8))}");
        Night = Each(_ => Rng.Next(2) == 0);
        Day = Each(row => new DateTime(2024, 1, 1).AddDays(row));
        Rng.Shuffle(Day);
        Noise = Each(_ => Math.Round(Rng.NextNormal(), 2));

        T[] Each<T>(Func<int, T> value) => [.. Enumerable.Range(0, rows).Select(value)];
    }

    public Rng Rng { get; }

    public double[] Height { get; }

    public double[] Age { get; }

    public double[] Weight { get; }

    public string[] Lab { get; }

    public bool[] Night { get; }

    public DateTime[] Day { get; }

    public double[] Noise { get; }

    /// <summary>Spoils the rows that pass a test, and returns their numbers.</summary>
    public int[] Spoil(Func<int, bool> isSpoiled, Action<int> spoil)
    {
        int[] rows = [.. Enumerable.Range(0, Weight.Length).Where(isSpoiled)];
        Array.ForEach(rows, spoil);
        return Array.ConvertAll(rows, row => row + 1);
    }

    public int[] Raise(Func<int, bool> isRaised) => Spoil(isRaised, row => Weight[row] = Math.Round(Weight[row] + 40, 1));

    public DataFrame ToTable() => new(
        Numbers("weight", Weight),
        Numbers("height", Height),
        Numbers("age", Age),
        Texts("lab", Lab),
        new BooleanDataFrameColumn("night", Night),
        new DateTimeDataFrameColumn("day", Day),
        Numbers("noise", Noise));

    public RegressionFit Fit(FitOptions? options = null) => Regression.Fit(ToTable(), Formula, options);
}
