using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Directives;
using Microsoft.DotNet.Interactive.Events;

namespace Disparity.Interactive;

/// <summary>Connects the magic commands to a kernel. All that depends on the workings of .NET Interactive's parser is here.</summary>
internal static class Directives
{
    public static bool AreIn(Kernel root) => root.KernelInfo.SupportedDirectives.Any(directive => directive.Name == "#!disparity");

    public static void AddTo(Kernel root, Variables variables)
    {
        var warned = new ConditionalWeakTable<KernelInvocationContext, HashSet<string>>();
        var files = new NotebookFiles();
        foreach (Magic magic in Magic.All)
        {
            // The host needs the options to accept the line and for its hover text. Their values are read by MagicLine.
            var directive = new KernelActionDirective("#!" + magic.Name)
            {
                Description = magic.Definition.Summary,
                Parameters = [.. magic.Options.Select(option => new KernelDirectiveParameter(option.Flag, option.Description))],
            };
            root.AddDirective(directive, (command, context) => ExplainAsync(context, () =>
                new MagicRunner(variables, files, context, warned.GetOrCreateValue(context))
                    .RunAsync(new MagicLine(magic, LineOf(command)!))));
        }

        root.AddMiddleware((command, context, next) => command switch
        {
            RequestCompletions request when Complete(request, variables) is { } completions => Publish(completions, context),
            { Parent: SubmitCode cell } when IsRejection(command) =>
                ExplainAsync(context, () => ReconsiderAsync(root, cell, context, () => next(command, context))),
            SubmitCode => Interruption.RunAsync(
                () => DisparityException.WithoutStackTracesAsync(() => next(command, context)), context.CancellationToken),
            _ => next(command, context),
        });
    }

    /// <summary>The line behind a directive's command, untouched. The command's type is internal, and only its text tells.</summary>
    public static string? LineOf(KernelCommand command) => command.ToString()?.Split("Directive: ", 2) is ["", var line] ? line : null;

    // The host replaces a cell that it cannot parse with such a command, whose message names no remedy.
    private static bool IsRejection(KernelCommand command) => command.GetType().Name == "AnonymousKernelCommand";

    /// <summary>
    /// Names the mistake in a rejected cell. It may have none: the host parses a cell when it is submitted, which can be while
    /// the cell before it is still loading these commands. Then it is submitted again.
    /// </summary>
    private static async Task ReconsiderAsync(
        Kernel root, SubmitCode cell, KernelInvocationContext context, Func<Task> reject)
    {
        MagicLine[] lines = [.. cell.Code.ReplaceLineEndings("\n").Split('\n')
            .Select(line => Magic.Starting(line) is { } magic ? new MagicLine(magic, line) : null)
            .OfType<MagicLine>()];
        if (lines.Length == 0 || (await root.SubmissionParser.SplitSubmission(Copy())).Any(IsRejection))
        {
            await reject();
            return;
        }

        SubmitCode again = Copy();
        again.SetParent(cell, bubbleEvents: true);
        KernelCommandResult result = await root.SendAsync(again, context.CancellationToken);
        if (result.Events.OfType<CommandFailed>().FirstOrDefault() is { } failure)
        {
            context.Fail(context.Command, failure.Exception, failure.Message);
        }

        SubmitCode Copy() => new(cell.Code, cell.TargetKernelName);
    }

    /// <summary>Fails the cell with a refusal's message alone. Any other exception is a fault, and keeps its stack trace.</summary>
    private static async Task ExplainAsync(KernelInvocationContext context, Func<Task> run)
    {
        try
        {
            await run();
        }
        catch (DisparityException refusal)
        {
            context.Fail(context.Command, message: refusal.Message);
        }
    }

    private static CompletionsProduced? Complete(RequestCompletions request, Variables variables)
    {
        LinePosition cursor = request.LinePosition;

        // The host passes the line alone, without the spaces at its end.
        string typed = request.Code.PadRight(cursor.Character)[..cursor.Character];
        if (cursor.Line != 0 || Magic.Starting(typed) is not { } magic || typed.Length == magic.Name.Length + 2)
        {
            return null;
        }

        (int start, IEnumerable<CompletionItem> items) = new Completer(magic, variables, typed).Complete();
        return new CompletionsProduced([.. items], request, new LinePositionSpan(cursor with { Character = start }, cursor));
    }

    private static Task Publish(KernelEvent kernelEvent, KernelInvocationContext context)
    {
        context.Publish(kernelEvent);
        return Task.CompletedTask;
    }
}
