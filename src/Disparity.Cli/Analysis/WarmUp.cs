using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Cli;

/// <summary>
/// A small fit takes a millisecond, and compiling its code a few hundred. So a second core fits a toy table, and thereby
/// compiles that code, while the first still parses the command line and reads the file.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            // As a task, a failure here cannot end the process.
            _ = Task.Factory.StartNew(FitToyTable, TaskCreationOptions.LongRunning);
        }
    }

    private static void FitToyTable()
    {
        var (x, y) = (new double[16], new double[16]);
        for (var i = 0; i < x.Length; i++)
        {
            (x[i], y[i]) = (i, i + Math.Sin(i));
        }

        y[0] = 50;
        var data = new DataFrame(new DoubleDataFrameColumn("x", x), new DoubleDataFrameColumn("y", y));
        FitOutcome.Of(Regression.Fit(data, "y ~ x")).ToReport().ToText();
    }
}
