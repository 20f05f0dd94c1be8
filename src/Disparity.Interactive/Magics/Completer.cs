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
        Parameter? option = before.Length > 0 ? AwaitingValue(before[^1]) : null;
        Parameter? wanted = option ?? magic.Arguments.ElementAtOrDefault(arguments.Length);

        int start = current?.Start ?? typed.Length;
        IEnumerable<CompletionItem> items;
        if (current is { IsOption: true } || wanted is null)
        {
            items = UnusedOptions(before);
        }
        else if ((wanted.Name + wanted.Placeholder).Contains("FORMULA", StringComparison.Ordinal) && current is { IsOpen: true })
        {
            start = typed.LastIndexOfAny([.. "\" ~+-*/:^(,"]) + 1;
            items = Columns(arguments, Node.Name.Quote);
        }
        else
        {
            start = Math.Max(start + (current is { IsQuoted: true } ? 1 : 0), typed.LastIndexOf(',') + 1);
            items = Values(wanted)
                .Concat(wanted.Placeholder.Contains("COLUMN", StringComparison.Ordinal) ? Columns(arguments, name => name) : [])
                .Concat(option is null && wanted.IsOptional ? UnusedOptions(before) : []);
        }

        string prefix = typed[start..].TrimStart('`');
        return (start, items.Where(item => item.DisplayText.TrimStart('`').StartsWith(prefix, StringComparison.OrdinalIgnoreCase)));
    }

    private Parameter? AwaitingValue(Word word) =>
        word.IsOption ? magic.Options.FirstOrDefault(option => option.Flag == word.Text && option.Placeholder.Length > 0) : null;

    private IEnumerable<CompletionItem> UnusedOptions(Word[] used) => magic.Options
        .Where(option => used.All(word => word.Text != option.Flag))
        .Select(option => new CompletionItem(option.Flag, "Property", documentation: option.Description));

    private IEnumerable<CompletionItem> Values(Parameter parameter) => parameter.Values
        .Select(value => new CompletionItem(value.Word, "EnumMember", documentation: value.Description ?? parameter.Description))
        .Concat((parameter.Variable is { } kind ? variables.OfKind(kind) : [])
            .Select(variable => new CompletionItem(variable.Name, "Local", documentation: Formatters.Describe(variable.Value))));

    private IEnumerable<CompletionItem> Columns(Word[] arguments, Func<string, string> spell) =>
        arguments.Length > 0 && variables.Find(arguments[0].Text) is DataFrame data
            ? data.Columns.Select(column => new CompletionItem(spell(column.Name), "Field", documentation: $"A column of {arguments[0].Text}."))
            : [];
}
