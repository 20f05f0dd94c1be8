namespace Disparity;

/// <summary>A refusal: the input cannot be used as it is. The message names the cause and the remedy.</summary>
public class DisparityException : Exception
{
    /// <summary>Creates a refusal.</summary>
    /// <param name="message">The cause and the remedy.</param>
    /// <param name="innerException">The failure behind it, if any.</param>
    public DisparityException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
