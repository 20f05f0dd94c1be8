using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Disparity.Hosts.Tests;

/// <summary>
/// A notebook whose text quotes its results. An HTML comment right after a number holds the C# that computes it, and one
/// that starts with "check:" holds a condition. Each sees the variables of the cells above it, and those of the folded
/// solutions so far, which Run All does not run.
/// </summary>
internal sealed partial class Lesson(string path)
{
    private static readonly JsonSerializerOptions JupytersStyle = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly JsonNode _notebook = JsonNode.Parse(File.ReadAllText(path));

    private IEnumerable<(int Index, JsonNode Cell, string Text)> Prose => _notebook["cells"].AsArray().Index()
        .Where(each => (string)each.Item["cell_type"] == "markdown")
        .Select(each => (each.Index, each.Item, SavedNotebook.Text(each.Item["source"])));

    /// <summary>
    /// The notebook with cells after each text that run its solution, and write the values of its quotes to a file.
    /// </summary>
    public string WithChecks(string valuesPath)
    {
        JsonNode copy = _notebook.DeepClone();
        foreach (var (index, _, text) in Prose.Where(cell => Quote().IsMatch(cell.Text)).Reverse())
        {
            IEnumerable<string> values = Quote().Matches(text)
                .Select(quote =>
                    $"Convert.ToString({quote.Groups["code"]}, System.Globalization.CultureInfo.InvariantCulture)");
            string code = $"// Cell {index + 1}'s quotes\n"
                + $"System.IO.File.AppendAllLines(@\"{valuesPath}\", [{string.Join(",\n", values)}]);";
            foreach (string source in Solutions(text).Append(code).Reverse())
            {
                copy["cells"].AsArray().Insert(index + 1, new JsonObject { ["cell_type"] = "code", ["source"] = source });
            }
        }

        return copy.ToJsonString();
    }

    /// <summary>
    /// Describes each quote that the values contradict. With <paramref name="mend"/>, numbers are rewritten instead.
    /// </summary>
    public string[] Stale(IEnumerable<string> values, bool mend)
    {
        var remaining = new Queue<string>(values);
        var stale = new List<string>();
        foreach (var (index, cell, text) in Prose)
        {
            string mended = Quote().Replace(text, quote =>
            {
                Group number = quote.Groups["number"];
                string value = remaining.Dequeue();
                string now = number.Success ? Like(number.Value, value) : value;
                if (number.Success ? now != number.Value && !mend : now != bool.TrueString)
                {
                    string before = Comment().Replace(text[..quote.Index], "").Split('\n')[^1] + number.Value;
                    stale.Add($"Cell {index + 1}, \"…{before[Math.Max(before.Length - 50, 0)..]}\": {quote.Groups["code"]} is {now}");
                }

                return number.Success ? now + quote.Value[number.Length..] : quote.Value;
            });
            if (mend && mended != text)
            {
                cell["source"] = new JsonArray([.. Line().Matches(mended).Select(line => (JsonNode)line.Value)]);
                File.WriteAllText(path, _notebook.ToJsonString(JupytersStyle) + "\n");
            }
        }

        return [.. stale];
    }

    /// <summary>
    /// Decimals in the text that have no comment, are outside code and formulas, and are no input of a code cell.
    /// </summary>
    public IEnumerable<string> UncheckedDecimals()
    {
        IEnumerable<string> code = _notebook["cells"].AsArray()
            .Where(cell => (string)cell["cell_type"] == "code").Select(cell => SavedNotebook.Text(cell["source"]));
        return Decimals(Prose.Select(cell => CodeOrFormula().Replace(Quote().Replace(cell.Text, ""), "")))
            .Except(Decimals(code.Concat(Prose.SelectMany(cell => Solutions(cell.Text)))));

        static IEnumerable<string> Decimals(IEnumerable<string> texts) =>
            texts.SelectMany(text => DecimalNumber().Matches(text)).Select(match => match.Value);
    }

    /// <summary>Each exercise's heading, and whether an empty cell, a hint, a tested answer and a solution follow it.</summary>
    public IEnumerable<(string Heading, bool IsComplete)> Exercises()
    {
        string[] cells = [.. _notebook["cells"].AsArray().Select(cell => SavedNotebook.Text(cell["source"]))];
        return Prose.SelectMany(cell => ExerciseHeading().Matches(cell.Text).Select(heading => (
            heading.Value,
            cells[(cell.Index + 1)..] is ["// Your answer", var folds, ..]
                && Fold().Matches(folds) is [var hint, var answer, _]
                && hint.Groups["title"].Value == "Hint"
                && Quote().IsMatch(answer.Value)
                && Solutions(folds).Any())));
    }

    /// <summary>Comments that follow no number and are no check, and so test nothing.</summary>
    public IEnumerable<string> StrayComments() =>
        Prose.SelectMany(cell => Comment().Matches(Quote().Replace(cell.Text, ""))).Select(comment => comment.Value);

    /// <summary>VS Code shows these as raw TeX.</summary>
    public IEnumerable<string> FormulasBeforeALetter() => Prose.SelectMany(cell => CodeOrFormula().Matches(cell.Text)
        .Where(match =>
            match.Value[0] == '$' && char.IsLetterOrDigit(cell.Text.ElementAtOrDefault(match.Index + match.Length)))
        .Select(match => match.Value));

    private static IEnumerable<string> Solutions(string text) => Fold().Matches(text)
        .Where(fold => fold.Groups["title"].Value == "Solution")
        .SelectMany(fold => CSharpBlock().Matches(fold.Value))
        .Select(block => block.Groups["code"].Value);

    /// <summary>Writes a value with the decimals of the quoted number, and as a percentage if that is one.</summary>
    private static string Like(string quoted, string value)
    {
        string digits = quoted.TrimEnd('%');
        int decimals = digits.Contains('.') ? digits.Length - digits.IndexOf('.') - 1 : 0;
        double number = double.Parse(value, CultureInfo.InvariantCulture) * (digits == quoted ? 1 : 100);
        return number.ToString($"F{decimals}", CultureInfo.InvariantCulture).Replace('-', '−') + quoted[digits.Length..];
    }

    [GeneratedRegex(@"<!-- check: (?<code>.*?) -->|(?<number>−?\d+(\.\d+)?%?)<!-- (?!check: )(?<code>.*?) -->")]
    private static partial Regex Quote();

    [GeneratedRegex("<details><summary>(?<title>.*?)</summary>.*?</details>", RegexOptions.Singleline)]
    private static partial Regex Fold();

    [GeneratedRegex("```csharp\n(?<code>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"### Exercise \d+")]
    private static partial Regex ExerciseHeading();

    [GeneratedRegex("<!--.*?-->")]
    private static partial Regex Comment();

    [GeneratedRegex(@"`[^`]*`|\$\$[^$]+\$\$|\$[^$]+\$")]
    private static partial Regex CodeOrFormula();

    [GeneratedRegex(@"(?<!(Theorem|Section) )\b\d+\.\d+")]
    private static partial Regex DecimalNumber();

    [GeneratedRegex(@".*\n|.+")]
    private static partial Regex Line();
}
