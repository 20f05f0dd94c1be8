namespace Disparity;

/// <summary>The usual ways to write true and false.</summary>
internal static class BooleanWords
{
    private const int Longest = 9;

    public static bool? Parse(string word) => word.Length > Longest ? null : word.ToLowerInvariant() switch
    {
        "true" or "t" or "yes" or "y" or "wahr" or "ja" or "vrai" or "oui" or "verdadero" or "vero" => true,
        "false" or "f" or "no" or "n" or "falsch" or "nein" or "faux" or "non" or "falso" => false,
        _ => null,
    };
}
