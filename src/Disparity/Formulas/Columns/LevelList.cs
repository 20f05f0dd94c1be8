using System.Collections;

namespace Disparity;

/// <summary>Distinct levels in order, among which one is found in a time that does not grow with their number.</summary>
internal sealed class LevelList(IReadOnlyList<string> levels) : IReadOnlyList<string>
{
    public int Count => levels.Count;

    private Dictionary<string, int> Places => field ??= levels.Index().ToDictionary(level => level.Item, level => level.Index);

    public string this[int index] => levels[index];

    public static LevelList Of(IReadOnlyList<string> levels) => levels as LevelList ?? new(levels);

    /// <summary>A level's place, or NaN if it is not in the list.</summary>
    public double CodeOf(string level) => Places.TryGetValue(level, out var place) ? place : double.NaN;

    public bool Contains(string level) => Places.ContainsKey(level);

    public IEnumerator<string> GetEnumerator() => levels.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
