namespace Disparity.Benchmarks;

/// <summary>Prints Markdown tables a row at a time, as the measurements come in.</summary>
internal static class Table
{
    public static void Start(params string[] headings)
    {
        Console.WriteLine();
        Row(headings);
        Row([.. headings.Select((_, column) => column == 0 ? "---" : "---:")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Time(double seconds) => seconds switch
    {
        < 0.9995e-3 => $"{seconds * 1e6:G3} µs",
        < 0.9995 => $"{seconds * 1e3:G3} ms",
        _ => $"{seconds:G3} s",
    };

    public static string Times(double ratio) => ratio < 10 ? $"{ratio:F1}×" : $"{ratio:F0}×";
}
