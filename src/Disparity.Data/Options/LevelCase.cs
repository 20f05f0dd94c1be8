namespace Disparity.Data;

/// <summary>What to make of text values that differ only in case.</summary>
public enum LevelCase
{
    /// <summary>They are one level, under its most common spelling.</summary>
    Merge,

    /// <summary>They are different levels.</summary>
    Keep,
}
