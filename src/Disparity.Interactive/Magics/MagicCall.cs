namespace Disparity.Interactive;

/// <summary>What a magic command works with.</summary>
internal sealed record MagicCall(MagicLine Line, Variables Variables, ProgressBar Progress, CancellationToken CancellationToken)
{
    /// <summary>The value of the variable that a parameter names.</summary>
    public T Get<T>(Parameter parameter) => (T)Variables.Get(Line[parameter]!.Text, parameter.Variable!);
}
