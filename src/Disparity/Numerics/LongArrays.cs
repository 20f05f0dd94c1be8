using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Disparity;

/// <summary>
/// Makes the arrays that are as long as the data. The first touch of each 4 KB page of fresh memory stops the program,
/// which can take longer than all the arithmetic of a large fit. So Linux is asked for pages of 2 MB, as NumPy does,
/// unless the host has set the switch <c>Disparity.DisableLargePages</c>.
/// </summary>
internal static partial class LongArrays
{
    // A shorter array may not cover a whole large page.
    private const long LeastBytes = 4 << 20;

    // MADV_HUGEPAGE, on every architecture that .NET runs on.
    private const int PreferLargePages = 14;

    /// <summary>An array whose values are undefined until they are written.</summary>
    public static T[] Unset<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        if (IsLong<T>(length))
        {
            Advise(MemoryMarshal.AsBytes(array.AsSpan()));
        }

        return array;
    }

    public static double[] Zeros(int length) => IsLong<double>(length) ? Filled(length, 0) : new double[length];

    public static double[] Copy(ReadOnlySpan<double> values)
    {
        var array = Unset<double>(values.Length);
        values.CopyTo(array);
        return array;
    }

    public static double[] Filled(int length, double value)
    {
        var array = Unset<double>(length);
        Array.Fill(array, value);
        return array;
    }

    private static bool IsLong<T>(int length) => (long)length * Unsafe.SizeOf<T>() >= LeastBytes;

    private static unsafe void Advise(Span<byte> bytes)
    {
        if (!OperatingSystem.IsLinux() || (AppContext.TryGetSwitch("Disparity.DisableLargePages", out var isOff) && isOff))
        {
            return;
        }

        fixed (byte* first = bytes)
        {
            // It is only a hint: where the system declines, the pages are small.
            var toPage = (int)(-(nint)first & (Environment.SystemPageSize - 1));
            _ = Madvise(first + toPage, (nuint)(bytes.Length - toPage), PreferLargePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static unsafe partial int Madvise(byte* start, nuint length, int advice);
}
