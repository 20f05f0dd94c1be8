namespace Disparity.Data;

/// <summary>The sizes past which the reader refuses at once.</summary>
internal static class ReadLimits
{
    public const long FileBytes = 16L << 30;
    public const long PipeBytes = 1L << 30;
    public const long UnpackedWorkbookBytes = 2L << 30;
    public const int Rows = 100_000_000;
    public const int Columns = 100_000;
    public const int RowLength = 1 << 24;

    public const string OutOfMemory = "The table does not fit in memory. " + Remedy;

    private const string Remedy = "Keep only the rows and columns that the model needs, or read the first rows with --rows.";

    /// <summary>Refuses a table whose numbers alone would leave no room to work.</summary>
    public static void CheckTable(long rows, int columns)
    {
        if (rows > Rows)
        {
            throw Refusal.Of($"The file has {rows:N0} lines, and the limit is {Rows:N0}. {Remedy}");
        }

        var needed = rows * columns * sizeof(double);
        if (needed > 1 << 24 && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is var available && needed > available * 0.75)
        {
            throw Refusal.Of(
                $"{rows:N0} lines of {columns:N0} columns need {needed >> 20:N0} MB, too much of the {available >> 20:N0} MB of memory. {Remedy}");
        }
    }
}
