using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Finds a DataFrame's columns by name, and explains a name that it lacks.</summary>
internal sealed class ColumnCatalog(DataFrame data)
{
    private readonly List<string> found = [];

    /// <summary>The names that formulas have asked for, in order.</summary>
    public IEnumerable<string> Found => found.Distinct();

    public bool Contains(string name) => data.Columns.IndexOf(name) >= 0;

    public DataFrameColumn Find(string name) => Contains(name) ? data.Columns[name] : throw Refusal.Of($"{Missing(name, quote: false)}");

    public DataFrameColumn Find(Node.Name name)
    {
        found.Add(name.Value);
        return Contains(name.Value) ? data.Columns[name.Value] : throw name.Place.Error($"{Missing(name.Value, quote: true)}");
    }

    private string Missing(string name, bool quote)
    {
        var names = data.Columns.Select(column => column.Name).ToList();

        // A name such as "dose-rate", typed without backticks, arrives here as its first word.
        var meant = Spelling.Nearest(name, names)
            ?? names.Find(other => !Lexer.IsPlainName(other) && other.StartsWith(name, StringComparison.Ordinal));
        var advice = meant is null ? Spelling.Suggest(name, names, "columns")
            : quote && !Lexer.IsPlainName(meant) ? $"Did you mean {Node.Name.Quote(meant)}, with the backticks?"
            : $"Did you mean '{meant}'?";
        return $"The data have no column '{name}'. {advice}";
    }
}
