namespace Disparity;

/// <summary>A refusal: the input cannot be used as it is. The message names the cause and the remedy.</summary>
public class DisparityException : Exception
{
    private static readonly AsyncLocal<bool> IsInCell = new();

    private readonly bool isBrief = IsInCell.Value;

    /// <summary>Creates a refusal.</summary>
    /// <param name="message">The cause and the remedy.</param>
    /// <param name="innerException">The failure behind it, if any.</param>
    public DisparityException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }

    /// <summary>The stack trace. It is empty in a notebook's cell, whose host would print it under the remedy.</summary>
    public override string? StackTrace => isBrief ? "" : base.StackTrace;

    /// <summary>The usual text of an exception; in a notebook's cell, the message alone.</summary>
    public override string ToString() => isBrief ? Message : base.ToString();

    /// <summary>Runs a notebook's cell. The setting travels with its flow of execution, and reaches no other code.</summary>
    internal static async Task WithoutStackTracesAsync(Func<Task> cell)
    {
        IsInCell.Value = true;
        await cell().ConfigureAwait(false);
    }
}
