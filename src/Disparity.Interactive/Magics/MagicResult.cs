namespace Disparity.Interactive;

/// <summary>What a magic command shows, and what it leaves in a variable of which declared type.</summary>
internal sealed record MagicResult(object Shown, object? Value = null, Type? Type = null)
{
    public static MagicResult Of<T>(T value, object? shown = null)
        where T : notnull => new(shown ?? value, value, typeof(T));
}
