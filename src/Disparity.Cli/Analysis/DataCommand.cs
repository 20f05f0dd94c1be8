using System.CommandLine;
using Disparity.Data;
using Disparity.Reporting;
using Microsoft.Data.Analysis;

namespace Disparity.Cli;

/// <summary><c>disparity data</c>: a table as the reader sees it, or the list of built-in data sets.</summary>
internal static class DataCommand
{
    public static Command Create()
    {
        var data = Invocation.DataArgument();
        data.Arity = ArgumentArity.ZeroOrOne;
        return Invocation.Complete(new("data", "Show how a file is read. Without a file, list the built-in data sets.") { data }, Run);
    }

    private static void Run(Invocation call)
    {
        if (call.Parse.GetValue<string>("DATA") is null)
        {
            var list = new DataFrame(Column("name", set => set.Name), Column("formula", set => set.Formula),
                Column("description", set => set.Description), Column("source", set => set.Source));
            TableOutput.Write(call, list, [], () => Datasets.All.Aggregate(new Report("Built-in data sets"), (report, set) =>
                report.AddHeading(set.Name).AddParagraph(set.Description)
                    .AddParagraph("Model: " + set.Formula).AddParagraph("Source: " + set.Source)));
            return;
        }

        var file = call.Load();
        TableOutput.Write(call, file.Data, [], () => file.ToReport());
    }

    private static StringDataFrameColumn Column(string name, Func<Dataset, string> cell) => new(name, Datasets.All.Select(cell));
}
