using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Disparity.Data;

/// <summary>
/// Splits text into rows and cells. CSV libraries do not split on runs of whitespace, and most take the inch mark in
/// <c>5" pipe</c> for an opening quote, which swallows the following rows.
/// </summary>
/// <param name="text">The text, which the reader closes.</param>
/// <param name="separator">The character between cells; a space for any run of spaces and tabs.</param>
internal sealed class DelimitedReader(TextReader text, char separator) : RowReader
{
    private char[] buffer = new char[1 << 15];
    private int[] bounds = new int[64];
    private readonly List<int> escapedCells = [];
    private int position;
    private int length;
    private bool atEnd;
    private long nextLine = 1;

    public override ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => column < Count ? buffer.AsSpan(bounds[2 * column], bounds[(2 * column) + 1]) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<char> TextUpTo(int column, out int length)
    {
        length = column < Count ? bounds[(2 * column) + 1] : 0;
        return column < Count ? buffer.AsSpan(0, bounds[2 * column] + length) : default;
    }

    public override bool Read()
    {
        if (TrySplitUnquotedRow())
        {
            return true;
        }

        while (!(position < length && TrySplitRow()))
        {
            if (atEnd)
            {
                return false;
            }

            Refill();
        }

        foreach (var column in escapedCells)
        {
            var unescaped = this[column].ToString().Replace("\"\"", "\"");
            unescaped.CopyTo(buffer.AsSpan(bounds[2 * column]));
            bounds[(2 * column) + 1] = unescaped.Length;
        }

        return true;
    }

    public override void Dispose() => text.Dispose();

    private void Refill()
    {
        Array.Copy(buffer, position, buffer, 0, length - position);
        (length, position) = (length - position, 0);
        if (length == buffer.Length)
        {
            if (length >= ReadLimits.RowLength)
            {
                throw Refusal.Of(
                    $"The row on line {nextLine} is past the limit of {ReadLimits.RowLength:N0} characters. Look for a quote that is never closed.");
            }

            Array.Resize(ref buffer, 2 * length);
        }

        length += text.ReadBlock(buffer, length, buffer.Length - length);
        atEnd = length < buffer.Length;
    }

    /// <summary>
    /// Finds the cells of the usual row, many characters at a time. False at a quote, or near the buffer's end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySplitUnquotedRow()
    {
        if (separator == ' ' || !Vector128.IsHardwareAccelerated)
        {
            return false;
        }

        var chars = buffer.AsSpan(0, length);
        var start = position;
        StartRow();
        for (var first = position; first + Vector256<ushort>.Count < chars.Length; first += Vector256<ushort>.Count)
        {
            var some = Vector256.Create<ushort>(MemoryMarshal.Cast<char, ushort>(chars[first..]));
            var isSpecial = Find(some, separator) | Find(some, '\n') | Find(some, '\r') | Find(some, '"');
            for (var places = isSpecial.ExtractMostSignificantBits(); places != 0; places &= places - 1)
            {
                var end = first + BitOperations.TrailingZeroCount(places);
                if (chars[end] == '"')
                {
                    return false;
                }

                Add(chars, start, end);
                start = end + 1;
                if (chars[end] != separator)
                {
                    position = chars[end..] is ['\r', '\n', ..] ? start + 1 : start;
                    nextLine++;
                    return true;
                }
            }
        }

        return false;

        static Vector256<ushort> Find(Vector256<ushort> some, char wanted) =>
            Vector256.Equals(some, Vector256.Create((ushort)wanted));
    }

    private void StartRow()
    {
        Count = 0;
        Line = nextLine;
        StartsQuoted = false;
        QuotedCells = 0;
    }

    /// <summary>Finds the cells of the next row. False if the buffer ends before the row does.</summary>
    private bool TrySplitRow()
    {
        var chars = buffer.AsSpan(0, length);
        var (i, innerLines) = (position, 0);
        StartRow();
        escapedCells.Clear();
        while (true)
        {
            while (i < chars.Length && (chars[i] == ' ' || (chars[i] == '\t' && separator != '\t')))
            {
                i++;
            }

            var end = i < chars.Length && chars[i] == '"' ? AddQuoted(chars, i, ref innerLines) : AddPlain(chars, i, i);

            // One character of lookahead tells \r from \r\n.
            if (end >= chars.Length - 1 && !atEnd)
            {
                return false;
            }

            if (end == chars.Length || chars[end] is '\r' or '\n')
            {
                position = Math.Min(chars.Length, end + (chars[end..] is ['\r', '\n', ..] ? 2 : 1));
                nextLine += innerLines + 1;
                return true;
            }

            i = end + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddPlain(ReadOnlySpan<char> chars, int start, int searchFrom)
    {
        var end = EndOfCell(chars, searchFrom);
        if (end > start || separator != ' ')
        {
            Add(chars, start, end);
        }

        return end;
    }

    private int AddQuoted(ReadOnlySpan<char> chars, int open, ref int innerLines)
    {
        var (close, escaped) = (open, false);
        while (true)
        {
            var distance = chars[(close + 1)..].IndexOf('"');
            if (distance < 0)
            {
                return atEnd ? AddUnclosed(chars, open) : chars.Length;
            }

            close += distance + 1;
            if (chars[close..] is not ['"', '"', ..])
            {
                break;
            }

            (close, escaped) = (close + 1, true);
        }

        var inner = chars[(open + 1)..close];
        var breaks = inner.ContainsAny('\r', '\n') ? inner.Count('\n') + inner.Count('\r') - inner.Count("\r\n") : 0;
        var end = EndOfCell(chars, close + 1);
        if (!chars[(close + 1)..end].Trim().Trim('\u001A').IsEmpty)
        {
            // Text goes on after the quote, so the quotes were part of it.
            return breaks == 0 ? AddPlain(chars, open, close) : AddUnclosed(chars, open);
        }

        innerLines += breaks;
        StartsQuoted |= Count == 0;
        QuotedCells++;
        if (escaped)
        {
            escapedCells.Add(Count);
        }

        Add(chars, open + 1, close);
        return end;
    }

    private int AddUnclosed(ReadOnlySpan<char> chars, int open) => chars[position] == '#'
        ? AddPlain(chars, open, open)
        : throw Refusal.Of($"A quote on line {Line} is never closed. Close it, or write a quote inside a quoted cell twice.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfCell(ReadOnlySpan<char> chars, int start)
    {
        var distance = separator == ' ' ? chars[start..].IndexOfAny(" \t\r\n") : chars[start..].IndexOfAny(separator, '\r', '\n');
        return distance < 0 ? chars.Length : start + distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ReadOnlySpan<char> chars, int start, int end)
    {
        while (start < end && IsPadding(chars[start]))
        {
            start++;
        }

        while (start < end && IsPadding(chars[end - 1]))
        {
            end--;
        }

        if (2 * Count == bounds.Length)
        {
            Widen();
        }

        bounds[2 * Count] = start;
        bounds[(2 * Count++) + 1] = end - start;
    }

    private void Widen() => Array.Resize(ref bounds, Count < ReadLimits.Columns
        ? 2 * Math.Min(2 * Count, ReadLimits.Columns)
        : throw Refusal.Of($"Line {Line} has more than the limit of {ReadLimits.Columns:N0} cells. Keep only the columns that the model needs."));
}
