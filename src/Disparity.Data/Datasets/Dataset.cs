using Microsoft.Data.Analysis;

namespace Disparity.Data;

/// <summary>A built-in data set, with the publication it comes from.</summary>
public sealed class Dataset
{
    internal Dataset(string name, string nameInR, string formula, string description, string source) =>
        (Name, NameInR, Formula, Description, Source) = (name, nameInR, formula, description, source);

    /// <summary>The name in commands.</summary>
    public string Name { get; }

    /// <summary>The model that is usually fitted to it.</summary>
    public string Formula { get; }

    /// <summary>What was measured, and why the table is a classic.</summary>
    public string Description { get; }

    /// <summary>The publication to cite.</summary>
    public string Source { get; }

    internal string NameInR { get; }

    /// <summary>Reads a fresh copy of the table.</summary>
    public DataFrame Read()
    {
        using var stream = Open();
        return DataFile.Load(stream, Name).Data;
    }

    /// <summary>Returns the name, the description and the source.</summary>
    public override string ToString() => $"{Name}: {Description} Source: {Source}";

    internal Stream Open() => typeof(Dataset).Assembly.GetManifestResourceStream(Name + ".csv")!;
}
