namespace Disparity.Reporting;

/// <summary>A command's name, options, help and action, for both the command line and the magic commands.</summary>
/// <param name="name">The word after <c>disparity</c> or <c>#!</c>.</param>
/// <param name="summary">What it does, in a sentence.</param>
/// <param name="variable">The variable in which a notebook keeps its result by default; null if it has none.</param>
internal abstract class CommandDefinition(string name, string summary, string? variable)
{
    /// <summary>Every command, in the order of the help. To add one, write its class and name it here.</summary>
    public static IReadOnlyList<CommandDefinition> All { get; } =
    [
        new DataCommand(),
        new DescribeCommand(),
        new DensityCommand(),
        new FitCommand(),
        new BootstrapCommand(),
        new CompareCommand(),
        new RankCommand(),
        new DiagnoseCommand(),
        new ExplainCommand(),
        new AugmentCommand(),
        new TestCommand(),
        new EffectsCommand(),
        new ContrastCommand(),
        new RatiosCommand(),
        new LoadCommand(),
        new PredictCommand(),
        new ScreenCommand(),
        new PlotCommand(),
        new FixVsCodeCommand(),
    ];

    public string Name => name;

    public string Summary => summary;

    public string? Variable => variable;

    /// <summary>Those of <see cref="Inputs"/>, and words of the command's own.</summary>
    public abstract IReadOnlyList<CommandParameter> Arguments { get; }

    /// <summary>The command's own options. A host adds those that say where the result goes.</summary>
    public abstract IEnumerable<CommandParameter> Options { get; }

    /// <summary>Magic commands that run as they stand, once those of the commands before this one have.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    /// <summary>Whether the result is a chart alone, which has no text, JSON or CSV.</summary>
    public virtual bool IsPicture => false;

    /// <summary>Whether the command line offers it the options for reading a table.</summary>
    public virtual bool ReadsTables => true;

    /// <summary>Does the work. Options are read first, so that a mistake in one is refused before any long work.</summary>
    public abstract CommandResult Run(CommandCall call);
}
