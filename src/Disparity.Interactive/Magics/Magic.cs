namespace Disparity.Interactive;

/// <summary>A magic command: how it is written, and the call into the library behind it.</summary>
/// <param name="name">The name without <c>#!</c>.</param>
/// <param name="summary">What it does, in a sentence.</param>
/// <param name="variable">The variable that holds its result unless <c>--name</c> says otherwise; null if it has no result.</param>
internal abstract class Magic(string name, string summary, string? variable)
{
    public static Parameter Help { get; } = new("help", "", "Show this help.");

    /// <summary>The limit of work that has no partial result to keep.</summary>
    public static Parameter TimeLimit { get; } = new("time-limit", "TIME", "Give up after this long, such as 30s or 5m.");

    public static IReadOnlyList<Magic> All { get; } =
    [
        new DataMagic(), new DensityMagic(), new FitMagic(), new BootstrapMagic(), new CompareMagic(),
        new DiagnoseMagic(), new PredictMagic(), new PlotMagic(), new HelpMagic(),
    ];

    public string Name => name;

    public string Summary => summary;

    public string? DefaultVariable => variable;

    public abstract IReadOnlyList<Parameter> Arguments { get; }

    public IReadOnlyList<Parameter> Options => field ??= variable is null
        ? [.. OwnOptions, Help]
        : [new("name", "VARIABLE", $"The C# variable that holds the result. Default: {variable}."), .. OwnOptions, Help];

    /// <summary>Lines that run as they stand, once those of the commands before this one have.</summary>
    public abstract IReadOnlyList<string> Examples { get; }

    protected abstract IEnumerable<Parameter> OwnOptions { get; }

    /// <summary>The command that a line starts with, if it is one of ours.</summary>
    public static Magic? Starting(string line) => All.FirstOrDefault(magic =>
        line.StartsWith("#!" + magic.Name, StringComparison.Ordinal) && line[(magic.Name.Length + 2)..] is "" or [' ' or '\t', ..]);

    /// <summary>Does the work, on a thread of its own.</summary>
    public abstract MagicResult Run(MagicCall call);
}
