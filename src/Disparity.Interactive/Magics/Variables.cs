using Microsoft.CodeAnalysis.CSharp;
using Microsoft.DotNet.Interactive.CSharp;

namespace Disparity.Interactive;

/// <summary>The notebook's C# variables.</summary>
internal sealed class Variables(CSharpKernel kernel)
{
    public static void CheckName(string name)
    {
        if (!SyntaxFacts.IsValidIdentifier(name) || SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None)
        {
            throw Refusal.Of($"'{name}' cannot be the name of a C# variable; use letters and digits, such as --name fit2.");
        }
    }

    public IEnumerable<(string Name, object Value)> OfKind(VariableKind kind) => (kernel.ScriptState?.Variables ?? [])
        .Reverse().DistinctBy(variable => variable.Name)
        .Where(variable => variable.Value is { } value && kind.Accepts(value.GetType()))
        .Select(variable => (variable.Name, variable.Value));

    /// <summary>The value of a variable, or null if there is none. Other magic commands write <c>@name</c>, so that is taken too.</summary>
    public object? Find(string name) => kernel.TryGetValue(name.TrimStart('@'), out object value) ? value : null;

    public object Get(string name, VariableKind kind)
    {
        bool exists = kernel.TryGetValue(name.TrimStart('@'), out object? value);
        if (value is not null && kind.Accepts(value.GetType()))
        {
            return value;
        }

        if (value is SavedFit && kind.Accepts(typeof(RegressionFit)))
        {
            throw Refusal.Of(
                $"'{name}' is a saved fit, which holds no rows, and this needs them; make the fit again with #!fit.");
        }

        string[] usable = [.. OfKind(kind).Select(variable => variable.Name)];
        string remedy = usable.Length == 0 ? $"make one with {kind.Source}."
            : !exists && Spelling.Nearest(name, usable) is { } nearest ? $"did you mean '{nearest}'?"
            : $"use {Spelling.List(usable)}, or make one with {kind.Source}.";
        throw exists
            ? Refusal.Of($"'{name}' is {(value is null ? "null" : "of type " + TypeName(value))}, but {kind.Noun} is needed here; {remedy}")
            : Refusal.Of($"There is no variable '{name}', and {kind.Noun} is needed here; {remedy}");
    }

    public Task SetAsync(string name, object value, Type type) => kernel.SetValueAsync(name, value, type);

    private static string TypeName(object value) => value is IEnumerable<GroupFit> ? "IReadOnlyList<GroupFit>" : value.GetType().Name.Split('`')[0];
}
