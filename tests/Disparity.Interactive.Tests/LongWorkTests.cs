using Disparity.Reporting;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive.Tests;

[Collection(Session.Collection)]
public class LongWorkTests(Session session)
{
    private const string Endless =
        $"#!fit soil \"{Session.Formula}\" --method centered --name slow\n#!bootstrap slow --replicates 1000000 --threads 1";

    [Fact]
    public async Task A_time_limit_keeps_the_finished_replicates_and_the_result_replaces_the_bar()
    {
        DisplayEvent[] displays = await session.RunAsync(Endless + " --time-limit 2s --name limited");

        var result = session.Get<BootstrapResult>("limited");
        Assert.InRange(result.Completed, 2, 999_999);
        DisplayEvent[] updates = [.. displays.Where(display => display.ValueId == displays[^1].ValueId)];
        Assert.InRange(updates.Length, 2, 20);
        Assert.Contains("<progress", Session.As(updates[0], "text/html"));
        Assert.Contains("time limit", Session.As(updates[^1], "text/plain"));
    }

    [Fact]
    public async Task Canceling_stops_the_work_and_leaves_the_kernel_usable()
    {
        using var cancellation = new CancellationTokenSource();
        using var watcher = session.Root.KernelEvents.Subscribe(kernelEvent =>
        {
            if (kernelEvent is DisplayEvent display && Session.As(display, "text/plain").Contains("1,000,000 replicates"))
            {
                _ = cancellation.CancelAsync();
            }
        });

        await Record.ExceptionAsync(() => session.Root.SendAsync(new SubmitCode(Endless + " --name canceled"), cancellation.Token));

        Assert.True(cancellation.IsCancellationRequested);
        Assert.Equal("alive", await session.ShowAsync("\"alive\""));
        Assert.Null(session.Get<BootstrapResult>("canceled"));
    }

    [Fact]
    public async Task The_stop_button_replaces_the_bar()
    {
        string last = null;
        using var watcher = session.Root.KernelEvents.Subscribe(kernelEvent =>
        {
            last = kernelEvent is DisplayEvent display ? Session.As(display, "text/plain") : last;
            if (kernelEvent is DisplayEvent && last.Contains("1,000,000 replicates"))
            {
                _ = Task.Run(() => session.Root.SendAsync(new Cancel()));
            }
        });

        await Record.ExceptionAsync(() => session.Root.SendAsync(new SubmitCode(Endless + " --name stopped")));

        Assert.Equal("Stopped.", last.Trim());
    }

    [Theory]
    [InlineData("Regression.Fit(soil, \"plant ~ inorg\", new() { Method = Method.Centered }).Bootstrap(1000000);")]
    [InlineData("while (true) { Regression.Fit(soil, \"plant ~ inorg\"); }")]
    public async Task The_stop_button_ends_a_call_that_has_no_token(string call)
    {
        await session.RunAsync("var began = new System.Threading.Tasks.TaskCompletionSource<bool>();"
            + "var ended = new System.Threading.Tasks.TaskCompletionSource<bool>();");
        string cell = $"try {{ began.SetResult(true); {call} }} catch (OperationCanceledException) {{ ended.SetResult(true); }}"
            + "finally { ended.TrySetResult(false); }";
        var began = session.Get<TaskCompletionSource<bool>>("began");
        var ended = session.Get<TaskCompletionSource<bool>>("ended");
        Task running = Task.Run(() => session.Root.SendAsync(new SubmitCode(cell)));
        await began.Task;

        await session.Root.SendAsync(new Cancel());

        Assert.True(await ended.Task.WaitAsync(TimeSpan.FromMinutes(1)));
        await Record.ExceptionAsync(() => running);
        Assert.Equal("20", await session.ShowAsync("ols.Bootstrap(20).Completed.ToString()"));
    }

    [Fact]
    public async Task A_fit_gives_up_at_its_time_limit_even_in_code_that_never_looks()
    {
        await session.RunAsync("""
            var gate = new System.Threading.ManualResetEventSlim(true);
            var stuck = DisparityMeasure.FromFunction("stuck", d => { gate.Wait(); return Math.Exp(-d) - 1 + d; });
            gate.Reset();
            """);

        string message = await session.FailAsync($"#!fit soil \"{Session.Formula}\" --disparity stuck --time-limit 0.2s --name late");

        session.Get<ManualResetEventSlim>("gate").Set();
        Assert.Contains("time limit of 0.2s", message);
        Assert.Null(session.Get<RegressionFit>("late"));
    }

    [Theory]
    [InlineData(250, null, "[#####...............] 250 of 1,000 replicates, about 30 s left")]
    [InlineData(250, 20, "[##########..........] 250 of 1,000 replicates, about 10 s left")]
    [InlineData(10, null, "[....................] 10 of 1,000 replicates, about 16 min left")]
    [InlineData(0, null, "Working, 10 s so far")]
    public void The_time_left_follows_the_pace_or_the_limit(int done, int? limit, string expected)
    {
        var bar = new ProgressMeter().Expect(1000, "replicates", limit is null ? null : TimeSpan.FromSeconds(limit.Value));
        bar.Report(done);
        Assert.Equal(expected, ProgressBar.Draw(bar, TimeSpan.FromSeconds(10)).Text);
    }
}
