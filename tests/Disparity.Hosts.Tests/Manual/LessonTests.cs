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
}
