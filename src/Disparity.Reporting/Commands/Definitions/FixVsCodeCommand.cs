namespace Disparity.Reporting;

internal sealed class FixVsCodeCommand() : CommandDefinition(
    "fix-vscode", "Keeps VS Code from losing its .NET Interactive kernel, by moving one file of Polyglot Notebooks.", variable: null)
{
    private static readonly CommandParameter Folder =
        new("FOLDER", "", "VS Code's user data folder. Default: the usual places.") { IsOptional = true };

    public override IReadOnlyList<CommandParameter> Arguments => [Folder];

    public override IEnumerable<CommandParameter> Options => [];

    // Examples are run as they stand, and this command changes the user's files.
    public override IReadOnlyList<string> Examples => ["#!fix-vscode --help"];

    public override bool ReadsTables => false;

    public override CommandResult Run(CommandCall call)
    {
        string? folder = call.Read(Folder)?.Text;
        VsCodeStorage[] found = folder is null
            ? [.. VsCodeStorage.OfThisUser()]
            : [.. new[] { VsCodeStorage.Within(folder) }.OfType<VsCodeStorage>()];
        if (found.Length == 0)
        {
            string where = folder is null ? "VS Code's usual places" : $"'{folder}'";
            throw Refusal.Of(
                $"Polyglot Notebooks has no folder in {where}. Open a notebook with it once, or name the folder that holds "
                + $"User/globalStorage/{VsCodeStorage.Extension}.");
        }

        string[] outcomes = Array.ConvertAll(found, Fix);
        return new(_ => outcomes.Aggregate(new Report(), (report, outcome) => report.AddParagraph(outcome)))
        {
            Table = () => Tables.Of(
                Tables.Texts("folder", found.Select(each => each.Folder)), Tables.Texts("outcome", outcomes)),
        };
    }

    private static string Fix(VsCodeStorage storage)
    {
        if (storage.NeedsFix)
        {
            storage.Fix();
            return $"Moved {VsCodeStorage.Manifest} into .config in '{storage.Folder}'. "
                + "If the kernel is already gone, run \"Developer: Reload Window\".";
        }

        return storage.IsSound
            ? $"Nothing to do in '{storage.Folder}': {VsCodeStorage.Manifest} is in .config."
            : $"Nothing to move in '{storage.Folder}': it has no {VsCodeStorage.Manifest}. Open a notebook, and run this again.";
    }
}
