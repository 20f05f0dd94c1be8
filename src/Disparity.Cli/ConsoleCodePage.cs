using System.Text;

namespace Disparity.Cli;

/// <summary>
/// Switches a Windows console to UTF-8, and back. The code page belongs to the console, so it would outlive this process
/// and garble the output of the programs that follow.
/// </summary>
internal sealed class ConsoleCodePage : IDisposable
{
    private readonly Encoding? _before = OperatingSystem.IsWindows() ? Console.OutputEncoding : null;

    public ConsoleCodePage() => Set(Encoding.UTF8);

    public void Dispose() => Set(_before);

    private void Set(Encoding? encoding)
    {
        try
        {
            if (_before is not null && encoding is not null)
            {
                Console.OutputEncoding = encoding;
            }
        }
        catch (IOException)
        {
            // A process without a console, such as a scheduled task, has no code page to set.
        }
    }
}
