namespace Disparity;

/// <summary>Reads one covariate of a fit from a single record, where that takes no interpreting.</summary>
internal sealed class RecordCovariate(RecordMember member, Variable fitted)
{
    private readonly double[] missingCodes = NewNumbers.MissingCodes(fitted.Reading);
    private readonly LevelList? levels = fitted.Reading.Kind == ColumnKind.Text ? LevelList.Of(fitted.Levels!) : null;
    private readonly Variable missing = fitted with { Values = [double.NaN] };

    public RecordMember Member => member;

    /// <summary>The covariate in one row; null if the value is not plainly one of its kind or of its levels.</summary>
    public Variable? Read(object record)
    {
        var value = member.ValueIn(record);
        if (levels is null)
        {
            if (member.Kind != missing.Reading.Kind)
            {
                return null;
            }

            var number = RecordMember.Number(value);
            return missing.Levels is null && missingCodes.Contains(number) ? missing : missing with { Values = [number] };
        }

        // With the row's own level alone, no function of a factor has to pass over the others.
        return ColumnReader.Text(value) switch
        {
            null => missing with { Levels = [levels[0]] },
            var text when levels.Contains(text) => missing with { Values = [0], Levels = [text] },
            _ => null,
        };
    }
}
