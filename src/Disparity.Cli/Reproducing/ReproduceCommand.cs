using System.CommandLine;

namespace Disparity.Cli;

/// <summary><c>disparity reproduce</c>. Only its flags are here, so that the other commands never load the studies.</summary>
internal static class ReproduceCommand
{
    /// <summary>The values of <c>--parts</c>, in the order of the members of PaperPart.</summary>
    public static IReadOnlyList<string> Parts { get; } = ["linear", "logistic", "phosphorus", "contamination", "binomial"];

    public static Command Create()
    {
        var output = new Option<string[]>("--output")
        {
            HelpName = "FILE",
            Description = "A .html, .md, .json or .txt file for the report. Repeat it for several. Default: text on standard output.",
        };
        var command = new Command("reproduce", "Recompute the tables and figures of Hooker (2016), and compare them.") { output }
            .With("replicates", "N", "The data sets in each experiment. Default: 5000, as in the paper, which takes minutes.")
            .With("bootstrap", "B", "The bootstrap samples for each fit, or 0 for none. Default: 100, as in the paper.")
            .With("parts", "NAMES", "The experiments to run, between commas. Default: all.", Parts)
            .With("seed", "S", "The seed. Default: 1.")
            .With("time-limit", "TIME", "Stop after this long, such as 30s or 5m, and report the finished data sets. Ctrl-C does the same.")
            .With("threads", "N", "The most threads to use. The result does not depend on it. Default: one per processor.");
        command.SetAction((parse, token) => Task.FromResult(ReproductionRun.Run(parse, parse.GetValue(output) ?? [], token)));
        return command;
    }
}
