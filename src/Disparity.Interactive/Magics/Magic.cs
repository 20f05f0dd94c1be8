using Disparity.Reporting;

namespace Disparity.Interactive;

/// <summary>A command as a notebook offers it.</summary>
internal sealed class Magic(CommandDefinition definition)
{
    public static CommandParameter Help { get; } = new("help", "", "Show this help.");

    /// <summary>The limit of work that has no partial result to keep.</summary>
    public static CommandParameter TimeLimit { get; } = new("time-limit", "TIME", "Give up after this long, such as 30s or 5m.");

    public static CommandParameter Reload { get; } = new("reload", "", "Load the script that makes charts interactive again.");

    public static IReadOnlyList<Magic> All { get; } =
        [.. CommandDefinition.All.Append(new HelpCommand()).Select(definition => new Magic(definition))];

    public CommandDefinition Definition => definition;

    /// <summary>The name without <c>#!</c>.</summary>
    public string Name => definition.Name;

    public IReadOnlyList<CommandParameter> Arguments => field ??= definition.Arguments;

    public IReadOnlyList<CommandParameter> Options => field ??= [.. AllOptions().DistinctBy(option => option.Name)];

    /// <summary>The command that a line starts with, if it is one of ours.</summary>
    public static Magic? Starting(string line) => All.FirstOrDefault(magic =>
        line.StartsWith("#!" + magic.Name, StringComparison.Ordinal)
        && line[(magic.Name.Length + 2)..] is "" or [' ' or '\t', ..]);

    private IEnumerable<CommandParameter> AllOptions()
    {
        if (definition.Variable is not { } variable)
        {
            return [Help];
        }

        CommandParameter name = new("name", "VARIABLE", $"The C# variable that holds the result. Default: {variable}.");
        CommandParameter[] forCharts = definition.IsPicture ? [Reload] : [];
        return [name, .. definition.Options.Where(option => !option.IsCommandLineOnly),
            ResultOutput.File, .. forCharts, TimeLimit, Help];
    }
}
