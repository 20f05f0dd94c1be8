using System.Globalization;
using Disparity.Studies;
using static Disparity.Benchmarks.Table;

namespace Disparity.Benchmarks;

/// <summary>The times of fits, most of them beside those of R.</summary>
internal static class SpeedReport
{
    public static void Linear(Scratch scratch)
    {
        Start("Work", "Ours", "lmrob", "Faster than lmrob", "Than rlm", "Than lm");

        // Tiered compilation takes some seconds to finish with all the code that a small fit passes through.
        var samples = Workloads.Samples(Workloads.Small);
        TimeFits(samples, new());
        TimeFits(samples, Workloads.Centered);

        var small = Default(Workloads.Small);
        Default(Workloads.Linear(1000, 5));
        Default(Workloads.Linear(100_000, 10));
        Default(Workloads.Linear(1_000_000, 10));
        Compare("centered NED with bandwidth choice, n = 31", TimeFits(samples, Workloads.Centered), small);
        Compare("one bootstrap refit of that", TimeRefits(samples, Workloads.Centered), small);
        Compare("one bootstrap refit of the default, n = 31", TimeRefits(samples, new()), small);

        double[] Default(Scenario scenario)
        {
            var data = Workloads.Samples(scenario);
            var (ours, theirs) = Clock.ByTurns(
                () => TimeFits(data, new()), () => TimeInR(scratch, scenario, data, "lmrob", "rlm", "lm"));
            Compare($"default fit, n = {scenario.Rows:N0}, {scenario.Width} covariates", ours, theirs);
            return theirs;
        }

        static void Compare(string work, double ours, double[] theirs) =>
            Row([work, Time(ours), Time(theirs[0]), .. theirs.Select(time => Times(time / ours))]);
    }

    public static void Wide(Scratch scratch)
    {
        Start("Default fit", "Ours", "lm", "Slower");
        foreach (var scenario in new[] { Workloads.Linear(5000, 50), Workloads.Linear(5000, 200) })
        {
            var samples = Workloads.Samples(scenario);
            var (ours, lm) = Clock.ByTurns(() => TimeFits(samples, new()), () => TimeInR(scratch, scenario, samples, "lm"));
            Row($"n = {scenario.Rows:N0}, {scenario.Width} covariates", Time(ours), Time(lm[0]), Times(ours / lm[0]));
        }
    }

    public static void Counts(Scratch scratch)
    {
        Start("Default fit, n = 10,000, 5 covariates", "Ours", "glmrob", "Faster");
        foreach (var (name, scenario) in new[]
        {
            ("Poisson", Workloads.Counts("poisson")), ("binomial of 8", Workloads.Counts("binomial", 8)), ("Bernoulli", Workloads.Counts("binomial")),
        })
        {
            var samples = Workloads.Samples(scenario);
            var (ours, theirs) = Clock.ByTurns(
                () => TimeFits(samples, scenario.Options), () => TimeInR(scratch, scenario, samples, scenario.Family));
            Row(name, Time(ours), Time(theirs[0]), Times(theirs[0] / ours));
        }
    }

    public static void KernelScaling()
    {
        Start("Two covariates, with bandwidth choice", "n = 10,000", "n = 100,000", "Growth", "Binning error");
        var (smaller, larger) = (Workloads.Samples(Workloads.Linear(10_000, 2)), Workloads.Samples(Workloads.Linear(100_000, 2)));
        foreach (var method in new[] { Method.Centered, Method.Uncentered, Method.Homoscedastic, Method.Marginal })
        {
            var options = new FitOptions { Method = method };
            var (first, second) = (TimeFits(smaller, options), TimeFits(larger, options));
            var error = method == Method.Marginal ? "" : $"{BinningError(Regression.Fit(smaller[0].ToDataFrame(), Sample.Formula, options)):F3}";
            Row(OptionRules.Name(method), Time(first), Time(second), Times(second / first), error);
        }
    }

    /// <summary>How far the estimates are from those that exact kernel sums give at the same bandwidths.</summary>
    private static double BinningError(RegressionFit fit)
    {
        var theta = fit.Solution.Theta;
        var estimate = new KernelEstimate(fit.Density.Estimate.Layout, fit.Density.Estimate.Bandwidths, default, exact: true);
        var exact = new DisparityProblem(fit.Model, estimate, fit.Options, default)
            .Solve(estimate, theta, KernelEstimator.StepMetric(fit.Model, theta), new Rng(1), default);
        return fit.Coefficients.Concat(fit.LogScale)
            .Zip(fit.Maps, (term, map) => Math.Abs(map.Estimate(exact.Theta) - term.Estimate) / term.StdError).Max();
    }

    public static void SecondCore()
    {
        Start("Work", "One thread", "Two threads", "Gain", "Same results");
        var scenario = Workloads.Linear(200, 3);
        var fit = Regression.Fit(scenario.Draw(new Rng(1)).ToDataFrame(), Sample.Formula);
        Gain("bootstrap, n = 200, 2,000 replicates", threads => fit.Bootstrap(2000, 1, new() { Threads = threads }).Coefficients[1].Replicates);

        var grouped = LargeGroups.Grouped(200_000, 3, 1000);
        Gain("by group, 1,000 groups of 200", threads =>
            [.. GroupFitting.Fit(grouped, Sample.Formula, "group", new(), threads, default).Select(group => group.Fit.Coefficients[1].Estimate)]);

        var study = new Study
        {
            Generate = random => scenario.Draw(new Rng(random.Next())).ToDataFrame(),
            Formula = Sample.Formula,
            Methods = [new("default", new())],
        };
        Gain("study, n = 200, 1,000 data sets", threads => study.Run(1000, new() { Threads = threads })["default", "x1"].Values);

        static void Gain(string name, Func<int, IReadOnlyList<double>> work)
        {
            var (one, two) = (Clock.Elapsed(() => work(1)), Clock.Elapsed(() => work(2)));
            Row(name, Time(one), Time(two), $"{one / two:F2}×", work(1).SequenceEqual(work(2)) ? "yes" : "NO");
        }
    }

    public static void ColdStarts(Scratch scratch)
    {
        Start("In a fresh process", "Time");
        LargeFile.WriteCsv(scratch.PathOf("small.csv"), Workloads.Small.Draw(new Rng(1)).ToDataFrame());
        Row("`disparity fit` of 31 rows, start to exit",
            Time(Clock.Elapsed(() => scratch.Tool("fit", "small.csv", Sample.Formula))));

        File.WriteAllText(scratch.PathOf("first.dib"), $$"""
            #!csharp
            #r "nuget: Disparity.Interactive"
            #!csharp
            var data = Datasets.Phosphorus();
            var clock = System.Diagnostics.Stopwatch.StartNew();
            Regression.Fit(data, "plant ~ inorg + organic");
            System.IO.File.WriteAllText(@"{{scratch.PathOf("ticks.txt")}}", clock.Elapsed.Ticks.ToString());
            """);
        scratch.Tool("run", "first.dib", "--output", "first.html");
        var ticks = long.Parse(File.ReadAllText(scratch.PathOf("ticks.txt")), CultureInfo.InvariantCulture);
        Row("the first `Regression.Fit` in a notebook", Time(new TimeSpan(ticks).TotalSeconds));
    }

    private static double TimeFits(Sample[] samples, FitOptions options)
    {
        var frames = Array.ConvertAll(samples, sample => sample.ToDataFrame());
        return Clock.Processor(() => Array.ForEach(frames, frame => Regression.Fit(frame, Sample.Formula, options))) / frames.Length;
    }

    private static double TimeRefits(Sample[] samples, FitOptions options)
    {
        const int Replicates = 50;
        var fits = Array.ConvertAll(samples, sample => Regression.Fit(sample.ToDataFrame(), Sample.Formula, options));
        return Clock.Processor(() => Array.ForEach(fits, fit => fit.Bootstrap(Replicates, 1, new() { Threads = 1 }))) / (Replicates * fits.Length);
    }

    public static double[] TimeInR(Scratch scratch, Scenario scenario, Sample[] samples, params string[] tasks) =>
        [.. scratch.R("speed.R", [scratch.Write(samples), scenario.Trials, scenario.Rows, scenario.Width, .. tasks]).Select(line => line[0])];
}
