using System.Text.Json.Nodes;

namespace Disparity.Hosts.Tests;

/// <summary>The check of quoted numbers must itself be able to fail.</summary>
public class LessonTests
{
    [Fact]
    public void Stale_numbers_are_named_and_mended_but_a_false_claim_stays_a_failure()
    {
        using var scratch = new Scratch();
        scratch.Write("a.ipynb", """
            { "cells": [{ "cell_type": "markdown",
              "source": "Slope 1.30<!-- a -->, share 8%<!-- b -->, not 2.5 $\\beta$s. Small.<!-- check: c -->" }] }
            """);
        var lesson = new Lesson(scratch.PathOf("a.ipynb"));

        Assert.Empty(lesson.Stale(["1.304", "0.0751", "True"], mend: false));
        Assert.Equal(["Cell 1, \"…Slope 1.30\": a is −1.31"], lesson.Stale(["-1.306", "0.08", "True"], mend: false));
        Assert.EndsWith("c is False", Assert.Single(lesson.Stale(["-1.306", "0.12", "False"], mend: true)));
        Assert.Contains("Slope −1.31<!-- a -->, share 12%<!-- b -->", scratch.Read("a.ipynb"));
        Assert.Equal(["2.5"], lesson.UncheckedDecimals());
        Assert.Equal([@"$\beta$"], lesson.FormulasBeforeALetter());
    }

    [Fact]
    public void A_folded_solution_runs_before_its_answer_is_checked_and_an_untested_answer_is_incomplete()
    {
        using var scratch = new Scratch();
        scratch.Write("a.ipynb", new JsonObject { ["cells"] = new JsonArray([.. Exercise(1, "2<!-- x -->"), .. Exercise(2, "2")]) }.ToJsonString());
        var lesson = new Lesson(scratch.PathOf("a.ipynb"));

        Assert.Equal([true, false], lesson.Exercises().Select(exercise => exercise.IsComplete));
        JsonNode[] cells = new SavedNotebook(lesson.WithChecks("values.txt")).Cells;
        Assert.Equal("var x = 2;", (string)cells[3]["source"]);
        Assert.Contains("Convert.ToString(x,", (string)cells[4]["source"]);

        static JsonNode[] Exercise(int number, string answer) =>
        [
            Cell("markdown", $"### Exercise {number}"),
            Cell("code", "// Your answer"),
            Cell("markdown", Fold("Hint", "Add.") + Fold("Check your answer", answer) + Fold("Solution", "```csharp\nvar x = 2;\n```")),
        ];

        static JsonObject Cell(string type, string source) => new() { ["cell_type"] = type, ["source"] = source };

        static string Fold(string title, string text) => $"<details><summary>{title}</summary>\n\n{text}\n\n</details>\n\n";
    }

    [Fact]
    public void Every_lesson_has_exercises_and_each_has_all_its_parts()
    {
        Assert.All(Checkout.Files("notebooks", "0*.ipynb"), notebook =>
        {
            var exercises = new Lesson(Checkout.PathOf(notebook)).Exercises().ToList();
            Assert.NotEmpty(exercises);
            Assert.All(exercises, exercise => Assert.True(exercise.IsComplete, exercise.Heading));
        });
    }
}
