using System.Globalization;
using Disparity.Reporting;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive;

/// <summary>Offers what can come next in a magic command: options, their values, live variables and the data's columns.</summary>
/// <param name="magic">The command.</param>
/// <param name="variables">The notebook's variables.</param>
/// <param name="typed">The line up to the cursor.</param>
internal sealed class Completer(Magic magic, Variables variables, string typed)
{
    /// <summary>The items, and where in the line the text that they replace starts.</summary>
    public (int Start, IEnumerable<CompletionItem> Items) Complete()
    {
        Word[] words = Word.Split(typed);
        Word? current = words[^1].End == typed.Length ? words[^1] : null;
        Word[] before = words[1..(current is null ? ^0 : ^1)];
        Word[] arguments = [.. before.Where((word, i) => !word.IsOption && (i == 0 || AwaitingValue(before[i - 1]) is null))];
        CommandParameter? option = before.Length > 0 ? AwaitingValue(before[^1]) : null;
        CommandParameter? wanted = option ?? magic.Arguments.ElementAtOrDefault(arguments.Length);

        object? subject = arguments.Length > 0 ? variables.Find(arguments[0].Text) : null;
        int start = current?.Start ?? typed.Length;
        IEnumerable<CompletionItem> items;
        if (current is { IsOption: true } || wanted is null)
        {
            items = UnusedOptions(before);
        }
        else if (IsFormula(wanted, subject) && current is { IsOpen: true })
        {
            start = typed.LastIndexOfAny([.. "\" ~+-*/:^(,"]) + 1;
            items = Fields(ColumnsOf(subject, responses: false).Select(Node.Name.Quote), "A column.");
        }
        else if (IsFormula(wanted, subject) && wanted.IsOptional && option is null)
        {
            items = Fields(
                ColumnsOf(subject, responses: false).Select(name => name.Contains(' ') ? $"\"{name}\"" : name), "A column.")
                .Concat(UnusedOptions(before));
        }
        else if ((option?.Placeholder ?? wanted.Name) is "FILE" or "FOLDER")
        {
            start += current is { IsQuoted: true } ? 1 : 0;
            items = Values(wanted).Concat(FileNames.After(typed[start..], current is { IsQuoted: true }))
                .Concat(option is null && wanted.IsOptional ? UnusedOptions(before) : []);
        }
        else
        {
            start = Math.Max(start + (current is { IsQuoted: true } ? 1 : 0), typed.LastIndexOf(',') + 1);
            items = Values(wanted)
                .Concat(Names(wanted, subject, current is { IsQuoted: true }))
                .Concat(option is null && wanted.IsOptional ? UnusedOptions(before) : []);
        }

        string prefix = typed[start..].TrimStart('`');
        items = items.Where(item => item.DisplayText.TrimStart('`', '"').StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        return (start, items.Select(InPlace));
    }

    private static bool IsFormula(CommandParameter wanted, object? subject) =>
        (wanted.Name + wanted.Placeholder).Contains("FORMULA", StringComparison.Ordinal)
        || (subject is DataFrame && wanted == PlotCommand.Kind);

    /// <summary>Editors sort by this text, and would otherwise put the options, with their dashes, first.</summary>
    private static CompletionItem InPlace(CompletionItem item, int place) => new(
        item.DisplayText,
        item.Kind,
        sortText: place.ToString("D5", CultureInfo.InvariantCulture),
        documentation: item.Documentation);

    /// <summary>The columns of a table, or those that a result was computed from.</summary>
    private static IEnumerable<string> ColumnsOf(object? value, bool responses) => value switch
    {
        DataFrame data => data.Columns.Select(column => column.Name),
        RegressionFit fit => responses ? fit.Model.ResponseNames : fit.Model.Covariates.Select(covariate => covariate.Name),
        ConditionalDensity density =>
            responses ? density.Responses : density.Frame.Covariates.Select(covariate => covariate.Name),
        BootstrapResult bootstrap => ColumnsOf(bootstrap.Fit, responses),
        Comparison comparison => ColumnsOf(comparison.Fits[0], responses),
        GroupFit group => ColumnsOf(group.Fit, responses),
        _ => [],
    };

    private static IEnumerable<string> TermsOf(object? value) => value switch
    {
        RegressionFit fit => fit.TermNames,
        BootstrapResult bootstrap => TermsOf(bootstrap.Fit),
        Comparison comparison => TermsOf(comparison.Fits[0]),
        GroupFit group => TermsOf(group.Fit),
        IEnumerable<GroupFit> groups => groups.SelectMany(TermsOf).Distinct(),
        _ => [],
    };

    private CommandParameter? AwaitingValue(Word word) =>
        word.IsOption ? magic.Options.FirstOrDefault(option => option.Flag == word.Text && option.Placeholder.Length > 0) : null;

    private IEnumerable<CompletionItem> UnusedOptions(Word[] used) => magic.Options
        .Where(option => used.All(word => word.Text != option.Flag))
        .Select(option => new CompletionItem(option.Flag, "Property", documentation: option.Description));

    private IEnumerable<CompletionItem> Values(CommandParameter parameter) => parameter.Values
        .Select(value => new CompletionItem(value.Word, "EnumMember", documentation: value.Description ?? parameter.Description))
        .Concat((VariableKind.For(parameter) is { } kind ? variables.OfKind(kind) : [])
            .Select(variable => new CompletionItem(variable.Name, "Local", documentation: Formatters.Describe(variable.Value))));

    private static IEnumerable<CompletionItem> Names(CommandParameter wanted, object? subject, bool isQuoted)
    {
        return wanted.Placeholder == "TERM" ? Fields(TermsOf(subject).Select(Spell), "A coefficient.")
            : wanted.Placeholder.Contains("COLUMN", StringComparison.Ordinal)
                ? Fields(ColumnsOf(subject, wanted.Name == "response").Select(Spell), "A column.")
            : [];

        string Spell(string name) => name.Contains(' ') && !isQuoted ? $"\"{name}\"" : name;
    }

    private static IEnumerable<CompletionItem> Fields(IEnumerable<string> names, string description) =>
        names.Select(name => new CompletionItem(name, "Field", documentation: description));
}
