using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>A model frame without its rows, as plain data: all that it needs to read and code new ones.</summary>
/// <param name="Names">The columns that the formulas mention, even if only to remove them.</param>
/// <param name="Dot">The columns that <c>.</c> stood for; empty if there is no dot.</param>
/// <param name="Columns">How each column of the covariates and the response was read.</param>
/// <param name="Responses">The value of the left side, or of each argument of its cbind().</param>
/// <param name="Learned">What the terms learned.</param>
internal sealed record FrameState(
    IReadOnlyList<string> Names,
    IReadOnlyList<string> Dot,
    IReadOnlyList<ColumnState> Columns,
    IReadOnlyList<ColumnState> Responses,
    LearnedState Learned)
{
    /// <summary>A table with no rows, against which the formulas can be expanded again.</summary>
    public DataFrame Header() => new(Names.Select(name => new DoubleDataFrameColumn(name)));
}

/// <summary>A <see cref="Variable"/> without its values.</summary>
internal sealed record ColumnState(string Name, ColumnReading Reading, IReadOnlyList<string>? Levels = null)
{
    public static ColumnState Of(Variable variable) =>
        new(variable.Name, variable.Reading, variable.Reading.Kind == ColumnKind.Text ? variable.Levels : null);

    public Variable ToVariable()
    {
        var texts = Levels is null ? null : LevelList.Of(Levels);
        var levels = Reading.Kind == ColumnKind.Boolean ? Disparity.Levels.Boolean : texts;
        return new(Name, [], levels, IsDiscrete: levels is not null) { Reading = Reading };
    }
}
