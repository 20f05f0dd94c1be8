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
        foreach (Magic magic in Magic.All)
        {
            // The host needs the options to accept the line and for its hover text. Their values are read by MagicLine.
            var directive = new KernelActionDirective("#!" + magic.Name)
            {
                Description = magic.Definition.Summary,
                Parameters = [.. magic.Options.Select(option => new KernelDirectiveParameter(option.Flag, option.Description))],
            };
            root.AddDirective(directive, (command, context) => ExplainAsync(context, () =>
                new MagicRunner(variables, context, warned.GetOrCreateValue(context)).RunAsync(new MagicLine(magic, LineOf(command)!))));
        }

        root.AddMiddleware((command, context, next) => command switch
        {
            RequestCompletions request when Complete(request, variables) is { } completions => Publish(completions, context),
            { Parent: SubmitCode cell } when IsRejection(command) => ExplainAsync(context, () => CheckLines(cell, () => next(command, context))),
            SubmitCode => Interruption.RunAsync(() => next(command, context), context.CancellationToken),
            _ => next(command, context),
        });
    }

    /// <summary>The line behind a directive's command, untouched. The command's type is internal, and only its text tells.</summary>
    public static string? LineOf(KernelCommand command) => command.ToString()?.Split("Directive: ", 2) is ["", var line] ? line : null;

    // The host replaces a cell that it cannot parse with such a command, whose message names no remedy.
    private static bool IsRejection(KernelCommand command) => command.GetType().Name == "AnonymousKernelCommand";

    private static Task CheckLines(SubmitCode cell, Func<Task> next)
    {
        foreach (string line in cell.Code.ReplaceLineEndings("\n").Split('\n'))
        {
            if (Magic.Starting(line) is { } magic)
            {
                _ = new MagicLine(magic, line);
            }
        }

        return next();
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
