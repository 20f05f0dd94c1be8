using Disparity.Reporting;

namespace Disparity.Interactive;

/// <summary>
/// A magic command as it was typed. Every word must find its place or the line is refused: the host's own parser would drop
/// the rest of an unquoted formula without a word.
/// </summary>
internal sealed class MagicLine
{
    private readonly Dictionary<string, Word> _values = [];

    public MagicLine(Magic magic, string line)
    {
        Magic = magic;
        Word[] words = Word.Split(line);
        CheckQuotes(words);
        var arguments = new List<Word>();
        for (int i = 1; i < words.Length; i++)
        {
            if (!words[i].IsOption)
            {
                arguments.Add(arguments.Count < magic.Arguments.Count ? words[i] : throw Surplus(words[i], words));
                continue;
            }

            CommandParameter option = FindOption(words[i].Text);
            Word value = option.Placeholder.Length == 0 ? words[i]
                : i + 1 < words.Length && !words[i + 1].IsOption ? words[++i]
                : throw Refusal.Of($"{option.Flag} needs a value, as in {option.Flag} {option.Example}.");
            if (!_values.TryAdd(option.Name, value))
            {
                throw Refusal.Of($"{option.Flag} is given twice; keep one.");
            }
        }

        foreach ((CommandParameter argument, Word word) in magic.Arguments.Zip(arguments))
        {
            _values.Add(argument.Name, word);
        }

        CommandParameter? missing = magic.Arguments.FirstOrDefault(argument => !argument.IsOptional && !Has(argument));
        if (missing is not null && !Has(Magic.Help) && !OnlyReloads)
        {
            throw Missing(missing);
        }
    }

    public Magic Magic { get; }

    public bool OnlyReloads => _values.Count == 1 && Has(Magic.Reload);

    public Word? this[CommandParameter parameter] => _values.GetValueOrDefault(parameter.Name);

    public bool Has(CommandParameter parameter) => _values.ContainsKey(parameter.Name);

    public string? TextOf(string name) => _values.GetValueOrDefault(name)?.Text;

    public DisparityException Missing(CommandParameter argument) =>
        Refusal.Of($"#!{Magic.Name} needs its {argument.Name}, as in: {Magic.Definition.Examples[0]}");

    private static void CheckQuotes(Word[] words)
    {
        if (words.FirstOrDefault(word => word.IsOpen) is { } open)
        {
            throw Refusal.Of($"The quote before '{open.Text}' is never closed; end it with \" on the same line.");
        }

        if (words.Any(word => !word.IsQuoted && word.Text is ['\'' or '“' or '”' or '„' or '‘', _, ..]))
        {
            throw Refusal.Of($"Only plain double quotes hold text together, as in \"y ~ x\"; replace the other quotes with them.");
        }

        if (words.Zip(words.Skip(1)).FirstOrDefault(pair => pair.First.End == pair.Second.Start) is ({ } first, { } second))
        {
            throw Refusal.Of($"'{second.Text}' follows \"{first.Text}\" without a space; within quotes, write a quote as \\\" or use '.");
        }
    }

    private CommandParameter FindOption(string typed)
    {
        if (Magic.Options.FirstOrDefault(option => option.Flag == typed) is { } found)
        {
            return found;
        }

        string remedy = typed.Contains('=') ? "put a space between an option and its value, not '='."
            : Spelling.Nearest(typed, Magic.Options.Select(option => option.Flag)) is { } nearest ? $"did you mean {nearest}?"
            : $"#!{Magic.Name} --help lists those it has.";
        throw Refusal.Of($"#!{Magic.Name} has no option {typed}; {remedy}");
    }

    private DisparityException Surplus(Word surplus, Word[] words) =>
        words.Any(word => !word.IsQuoted && word.Text.Contains('~'))
        && Magic.Definition.Examples.FirstOrDefault(example => example.Contains('~')) is { } quoted
            ? Refusal.Of($"A formula with spaces must stand in double quotes, as in: {quoted}")
            : Refusal.Of($"#!{Magic.Name} has no place for '{surplus.Text}'; put text with spaces in double quotes, and -- before an option.");
}
