using System.Globalization;

namespace Disparity.Data.Tests;

/// <summary>The vector code for numbers against the framework's parser and the plain loop.</summary>
public class QuickNumberTests
{
    // Digits and marks stand before a cell in a file too, and must not leak into it.
    private const string Before = "1.5,-22.25,333,4444.0625,55555,99.9";

    [Fact]
    public void Any_text_is_read_as_the_plain_loop_reads_it_or_left_to_that()
    {
        var random = new Random(1);

        // The last three have the low byte of a digit or a point.
        char[] characters = [.. "0001234567890123456789012345678901234567899..,-+e /:\u0131\u012E\uFF11"];
        var taken = 0;
        for (var trial = 0; trial < 200_000; trial++)
        {
            var cell = (trial % 3 == 0 ? "-" : "")
                + new string(random.GetItems(characters, random.Next(trial % 50 == 0 ? 200 : 26)));
            if (PlainNumber.TryParseEnd(Before + cell, cell.Length, out var value, out var marks, out var decimals))
            {
                taken++;
                Assert.True(PlainNumber.TryParse(cell, out _, out var plainMarks), cell);
                AssertBits(cell.Replace(',', '.'), value);
                Assert.Equal(plainMarks, marks);
                Assert.Equal(cell.Split('.', ',').Skip(1).Sum(part => part.Length), decimals);
            }
        }

        Assert.InRange(taken, DecimalDigits.IsFast ? 20_000 : 0, 150_000);
    }

    [Fact]
    public void Numbers_at_and_beside_the_midpoint_of_two_doubles_round_as_the_framework_does()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 30_000; trial++)
        {
            // An odd number of 54 bits, halved so many times, has as many decimals.
            var decimals = trial % 4;
            var odd = (ulong)random.NextInt64(1L << 53, 1L << 54) | 1;
            var digits = (odd * (ulong)Math.Pow(5, decimals) + (ulong)(trial % 3) - 1).ToString(CultureInfo.InvariantCulture);
            var cell = digits.Insert(digits.Length - decimals, ".");

            Assert.True(PlainNumber.TryParse(cell, out var value, out _), cell);
            AssertBits(cell, value);
        }
    }

    [Theory]
    [InlineData("R", "\n")]
    [InlineData("G15", "\r\n")]
    [InlineData("F3", "\r")]
    [InlineData("F19", "\n")]
    public void A_long_file_keeps_every_digit_and_gap(string format, string ending)
    {
        var random = new Random(3);
        string[] cells = [.. Enumerable.Range(0, 12_000).Select(i => i % 97 == 50
            ? "NA"
            : ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 6)))
                .ToString(format, CultureInfo.InvariantCulture))];
        var data = Sample.Load(
            $"a,b,c{ending}" + string.Join(ending, cells.Chunk(3).Select(row => string.Join(',', row)))).Data;

        Assert.Equal(
            cells.Select(cell => cell == "NA" ? null : (object)double.Parse(cell, CultureInfo.InvariantCulture)),
            data.Rows.SelectMany(row => row));
    }

    private static void AssertBits(string cell, double value) => Assert.True(
        BitConverter.DoubleToInt64Bits(double.Parse(cell, CultureInfo.InvariantCulture))
            == BitConverter.DoubleToInt64Bits(value),
        cell);
}
