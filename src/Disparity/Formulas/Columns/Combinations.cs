namespace Disparity;

/// <summary>The factor <c>a:b</c>, whose levels are the combinations that occur.</summary>
internal static class Combinations
{
    public const char Mark = ':';

    /// <summary>The factors that a node joins with colons; null if it does not.</summary>
    public static IEnumerable<Node>? PartsOf(Node node) =>
        node is Node.Chain chain && chain.Steps.All(step => step.Operator == ":") ? chain.Children : null;

    /// <summary>The combined factor, the first part varying slowest. It is missing where any part is.</summary>
    public static Operand Of(IEnumerable<Operand> parts)
    {
        Operand? combined = null;
        foreach (var part in parts.Select(part => part.AsFactor()))
        {
            var earlier = combined;
            var count = part.Levels!.Count;
            var keys = Operators.Map(earlier ?? new([0]), part, (before, own) => before * count + own).Values;
            var used = keys.Where(key => !double.IsNaN(key)).Distinct().Order().ToArray();
            var codes = Array.ConvertAll(keys, key => double.IsNaN(key) ? key : Array.BinarySearch(used, key));
            combined = new(codes, Array.ConvertAll(used, Name));

            string Name(double key)
            {
                var own = Quoted(part.Levels[(int)(key % count)]);
                return earlier is { Levels: { } levels } ? $"{levels[(int)(key / count)]}{Mark}{own}" : own;
            }
        }

        return combined!.Value;
    }

    // Otherwise the pair "9:00" and "a" would have the name of the pair "9" and "00:a".
    private static string Quoted(string level) => level.AsSpan().ContainsAny(Mark, '`') ? Node.Name.Quote(level) : level;
}
