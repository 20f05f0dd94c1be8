using System.Diagnostics.CodeAnalysis;
using Microsoft.Data.Analysis;

namespace Disparity;

/// <summary>Makes a table of your own objects.</summary>
public static class Records
{
    /// <summary>What trimming must keep of a record's type.</summary>
    internal const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicFields;

    /// <summary>A table with a row for each record, and a column for each public property or field.</summary>
    /// <typeparam name="T">
    /// Its numbers, Booleans, dates and text are kept, and null is missing. Enums, characters and GUIDs become text, and
    /// times become days. Members of other types are left out.
    /// </typeparam>
    /// <param name="records">The rows, which are enumerated once.</param>
    /// <exception cref="DisparityException">The type has no such member, or a record is null.</exception>
    public static DataFrame ToDataFrame<[DynamicallyAccessedMembers(Members)] T>(IEnumerable<T> records)
    {
        ArgumentNullException.ThrowIfNull(records);
        var members = RecordMember.AllOf(typeof(T));
        return members.Count > 0 ? Table(members, records) : throw Refusal.Of(
            $"{typeof(T).Name} has no public property or field that holds a number, Boolean, date or text. "
            + $"Select the columns first, as in rows.Select(row => new {{ row.X, row.Y }}).");
    }

    internal static DataFrame Table<T>(IEnumerable<RecordMember> members, IEnumerable<T> records)
    {
        List<object> rows = [.. records.Select((record, row) =>
            (object?)record ?? throw Refusal.Of($"Record {row + 1} is null. Leave it out."))];

        // Row numbers give the table its length when a fit has no covariates.
        List<DataFrameColumn> columns = [.. members.Select(member => member.ToColumn(rows))];
        return new(columns.Count > 0 ? columns : [new RowNumberColumn("(row)", [.. Enumerable.Range(1, rows.Count)])]);
    }
}
