namespace Disparity.Data;

/// <summary>What a file shows about its decimal mark.</summary>
/// <param name="Option">The mark that the user named.</param>
/// <param name="FileMarks">The marks in all its columns of numbers.</param>
/// <param name="Separator">The character between its cells; null for a sheet.</param>
internal sealed record MarkEvidence(DecimalMark? Option, NumberMarks FileMarks, char? Separator)
{
    /// <summary>The option decides, then the column's own numbers, then those of the other columns.</summary>
    public DecimalMark? Certain(NumberMarks own)
    {
        // A sheet's stored numbers say nothing about how its text cells were typed.
        var others = FileMarks & (Separator is null ? NumberMarks.DecimalComma : NumberMarks.Certain);
        return Option ?? ((own & NumberMarks.Certain) == 0 ? others : own & NumberMarks.Certain) switch
        {
            NumberMarks.DecimalPoint => DecimalMark.Point,
            NumberMarks.DecimalComma => DecimalMark.Comma,
            _ => null,
        };
    }

    /// <summary>1.234 alone has decimals, except where semicolons hint at a country that writes thousands so.</summary>
    public DecimalMark? Likely(NumberMarks own)
    {
        var isAlone = own == NumberMarks.DoubtfulPoint && (Separator is null || (FileMarks & NumberMarks.Certain) == 0);
        return Certain(own) ?? (isAlone && Separator != ';' ? DecimalMark.Point : null);
    }

    /// <summary>The mark that new data for a column with these marks are expected to have.</summary>
    public char? Expected(NumberMarks own) => Likely(own) switch
    {
        DecimalMark.Comma => ',',
        DecimalMark.Point when Separator is not null || Option is not null => '.',
        _ => null,
    };
}
