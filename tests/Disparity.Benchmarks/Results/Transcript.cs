using System.Text;

namespace Disparity.Benchmarks;

/// <summary>Keeps what is printed, and still shows it as it comes.</summary>
internal sealed class Transcript(TextWriter console) : TextWriter
{
    private readonly StringBuilder text = new();

    public override Encoding Encoding => console.Encoding;

    public static string Of(Action print)
    {
        var console = Console.Out;
        using var transcript = new Transcript(console);
        Console.SetOut(transcript);
        try
        {
            print();
            return transcript.text.ToString();
        }
        finally
        {
            Console.SetOut(console);
        }
    }

    public override void Write(char value)
    {
        console.Write(value);
        text.Append(value);
    }
}
