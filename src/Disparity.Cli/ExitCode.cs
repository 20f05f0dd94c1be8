namespace Disparity.Cli;

/// <summary>What the command returns to the shell, other than 0.</summary>
internal static class ExitCode
{
    /// <summary>The data, formula or options cannot be used.</summary>
    public const int Refused = 1;

    /// <summary>The command line could not be parsed.</summary>
    public const int Usage = 2;

    /// <summary>A fault in the program: EX_SOFTWARE of sysexits.h.</summary>
    public const int Fault = 70;

    /// <summary>What shells give a program that Ctrl-C ended.</summary>
    public const int Interrupted = 130;
}
