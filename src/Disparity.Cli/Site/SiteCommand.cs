using System.CommandLine;

namespace Disparity.Cli;

/// <summary><c>disparity site</c>. Only its flags are here, so that the other commands never load the compiler.</summary>
internal static class SiteCommand
{
    public static Command Create()
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description = "A folder with a README.md. The site is that page and all that its links lead to.",
            DefaultValueFactory = _ => ".",
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The folder for the site, whose first page is index.html.",
            HelpName = "FOLDER",
            Required = true,
        };
        var command = new Command("site", "Run a folder's notebooks, and write them and its Markdown pages as a static site.")
        {
            folder,
            output,
        };
        command.SetAction(async (parse, cancellationToken) =>
        {
            TextWriter log = parse.InvocationConfiguration.Error;
            await SiteWriter.WriteAsync(parse.GetRequiredValue(folder), parse.GetRequiredValue(output), log, cancellationToken);
            return 0;
        });
        return command;
    }
}
