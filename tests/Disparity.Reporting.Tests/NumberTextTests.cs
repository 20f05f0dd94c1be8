using System.Globalization;
using CsCheck;

namespace Disparity.Reporting.Tests;

public class NumberTextTests
{
    [Theory]
    [InlineData(66.31234, "66.31")]
    [InlineData(0.25, "0.25")]
    [InlineData(1200, "1200")]
    [InlineData(-0.00123456, "-0.001235")]
    [InlineData(1.5e-9, "1.5e-9")]
    [InlineData(1e15, "1e15")]
    [InlineData(0, "0")]
    [InlineData(double.NaN, "NA")]
    [InlineData(double.NegativeInfinity, "-Inf")]
    public void One_number_keeps_four_digits(double value, string expected) => Assert.Equal(expected, NumberText.Short(value));

    [Fact]
    public void Estimates_share_decimals_and_small_ones_get_more() =>
        Assert.Equal(["66.312", "1.290", "0.00111", "2.000", null], NumberText.Estimates([66.3123, 1.2902, 0.001111, 2, double.NaN]));

    [Fact]
    public void Recorded_data_is_shown_exactly() => Assert.Equal(["0.40", "1234.25"], NumberText.Measurements([0.4, 1234.25]));

    [Fact]
    public void Values_on_a_huge_offset_stay_apart() =>
        Assert.Equal(3, NumberText.Measurements([1e9 + 1 / 3.0, 1e9 + 2 / 3.0, 1e9]).Distinct().Count());

    [Fact]
    public void Tiny_units_do_not_round_to_zero() => Assert.Equal(["1.23e-12", "4.00e-12"], NumberText.Measurements([1.234e-12, 4e-12]));

    [Fact]
    public void Zero_has_no_sign() => Assert.Equal(["0.00"], NumberText.Fixed([-0.001], 2));

    [Fact]
    public void Small_p_values_are_bounded() => Assert.Equal(["<0.0001", "0.0312"], new[] { 1e-9, 0.03123 }.Select(NumberText.PValue));

    [Fact]
    public void Every_estimate_reads_back_to_three_digits() =>
        Gen.Select(Gen.Double[-10, 10], Gen.Int[-30, 30], (digits, power) => digits * Math.Pow(10, power)).Array[1, 8].Sample(
            values => values.Zip(NumberText.Estimates(values))
                .All(pair => Math.Abs(double.Parse(pair.Second, CultureInfo.InvariantCulture) - pair.First) <= 0.005 * Math.Abs(pair.First)),
            seed: "0000000000001", iter: 500, threads: 1);
}
